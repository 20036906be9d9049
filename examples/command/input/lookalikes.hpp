#pragma once

#include <optional>
#include <string>
#include <utility>

#include "input/name_table.hpp"

namespace labelprop::cli {

/// Two names that a person may have meant as one: they differ only in the case of ASCII letters,
/// in the kind of a space, in a final period, or in how an accent is encoded.
std::optional<std::pair<std::string, std::string>> find_lookalikes(const name_table& names);

}  // namespace labelprop::cli
