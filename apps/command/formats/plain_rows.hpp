#pragma once

#include <cstddef>
#include <string_view>

#include "formats/graph_builder.hpp"
#include "input/lines.hpp"

namespace labelprop::cli {

/// A plain row has two ends, perhaps a weight, and one separator between them.
struct plain_layout {
  char separator;
  bool weighted;
  /// The ends are names of ASCII without quotes. Else they are plain numbers, and edges hold these.
  bool has_names;
  std::size_t largest;      ///< If it is not 0, numbers go from 1 to it.
  std::string_view header;  ///< A row that starts with this name is not plain.
};

/// The tuned loop for the rows that large edge lists consist of, on all threads. It adds their
/// edges in order, and stops before any other line, which it leaves to the general reader.
void read_plain_rows(line_cursor& lines, const plain_layout& layout, graph_builder& builder);

}  // namespace labelprop::cli
