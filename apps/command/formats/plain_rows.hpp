#pragma once

#include <cstddef>
#include <string_view>

#include "formats/graph_builder.hpp"
#include "input/lines.hpp"

namespace labelprop::cli {

/// The tuned loop for the rows that large edge lists consist of: two plain numbers, perhaps a
/// weight, and one separator between them. Adds them as edges by value, and stops before any other
/// line, which it leaves to the general reader. If `largest` is not 0, ends go from 1 to it.
void read_plain_rows(line_cursor& lines, char separator, bool weighted, std::size_t largest,
                     graph_builder& builder);

/// The same for names of ASCII without quotes. It also stops before a row that starts with
/// `header`.
void read_named_rows(line_cursor& lines, char separator, bool weighted, std::string_view header,
                     graph_builder& builder);

}  // namespace labelprop::cli
