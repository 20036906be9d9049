// What stands in a file of UCINET's DL before `data:`.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "formats/scanner.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

struct dl_header {
  std::size_t rows = 0;
  std::size_t columns = 0;
  bool two_sides = false;
  std::size_t matrices = 1;
  std::string format = "fullmatrix";
  bool has_diagonal = true;
  std::vector<std::string> row_labels = {};
  std::vector<std::string> column_labels = {};
  bool embeds_row_labels = false;
  bool embeds_column_labels = false;
};

/// Leaves the text after `data:`.
dl_header read_dl_header(const text_file& file, scanner& text);

/// The next word or quoted label, which blanks or commas end. Empty at the end of the file, or with
/// `within_line` at that of the line.
std::string_view take_dl_word(const text_file& file, scanner& text, bool within_line = false);

}  // namespace labelprop::cli
