// Where in a table the cells of a matrix are, and whether it is one.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/lines.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

struct matrix_layout {
  char separator = 0;
  char decimal_mark = 0;
  line_cursor start{};                         ///< Of the rows of cells.
  std::vector<std::string> column_names = {};  ///< Empty if there are none.
  bool has_row_names = false;
  std::size_t columns = 0;
  bool is_evident = false;  ///< Whether it cannot well be a table of edges.
};

/// Empty, or a mark of a missing value such as `NA`.
bool is_empty_cell(std::string_view cell);

/// Nothing if the first rows are not mostly numbers.
std::optional<matrix_layout> survey_matrix(const text_file& file, char separator);

}  // namespace labelprop::cli
