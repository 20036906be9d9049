#pragma once

#include <cstddef>

#include "formats/graph_builder.hpp"
#include "input/lines.hpp"

namespace labelprop::cli {

/// The tuned loop for the rows that large edge lists consist of: two plain numbers, perhaps a
/// weight, and one separator between them. Adds them as edges by value, and stops before any other
/// line, which it leaves to the general reader. If `largest` is not 0, ends go from 1 to it.
void read_plain_rows(line_cursor& lines, char separator, bool weighted, std::size_t largest,
                     graph_builder& builder);

}  // namespace labelprop::cli
