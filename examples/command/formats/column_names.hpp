// What the columns of an edge list are called.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "input/records.hpp"

namespace labelprop::cli {

struct end_columns {
  std::size_t source = 0;
  std::size_t target = 1;
  bool certain = false;  ///< If not, the names could also be those of two vertices.
};

/// From names such as `Source` and `Target`, `FromNodeId` and `ToNodeId`, or `Von` and `Nach`.
std::optional<end_columns> named_ends(const record& header);

/// From names that differ in a last letter or digit, such as `protein1` and `protein2`.
std::optional<end_columns> paired_ends(const record& header);

/// The first of the `names`, which are separated by spaces, that a column has.
std::optional<std::size_t> column_called(const record& header, std::string_view names);

std::optional<std::size_t> weight_column_in(const record& header);

/// A time, an id or the like, which is a number but no weight.
bool names_no_weight(std::string_view name);

/// One such as `Id`, as a table of vertices has first.
bool names_a_vertex(std::string_view name);

/// No name at all, or one such as `index`.
bool names_row_numbers(std::string_view name);

/// A warning if a vertex is called as a spreadsheet's row or column of sums is. Else empty.
std::string doubt_about_total(std::string_view vertex);

}  // namespace labelprop::cli
