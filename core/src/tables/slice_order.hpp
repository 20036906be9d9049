// The order of slices of time that a column names in text. docs/tasks/timeline.md has the rules.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "tables/table.hpp"

namespace labelprop::tables {

/// The places of the distinct `names`, earliest first. They are given by first appearance, and
/// `are_grouped` says that the rows of each follow one another. Throws a `refusal` if neither the
/// names nor the rows show the order.
std::vector<std::size_t> order_slices(std::span<const std::string> names, bool are_grouped,
                                      const option_words& words);

}  // namespace labelprop::tables
