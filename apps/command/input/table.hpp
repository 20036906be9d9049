// The form of a table, told from its first rows.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/records.hpp"
#include "input/text_file.hpp"
#include "tables/names.hpp"

namespace labelprop::cli {

using tables::column_called;
using tables::column_key;
using tables::named_ends;
using tables::names_a_vertex;
using tables::naming;

/// A title and a header take at most so many rows.
inline constexpr std::size_t max_heading_rows = 20;

struct table_sample {
  char separator = blanks;
  std::vector<record> rows = {};  ///< The first ones, up to any that is malformed.
  line_cursor start{};

  /// The later half of the rows, which a title or a header seldom reaches.
  [[nodiscard]] std::span<const record> body() const {
    return std::span(rows).subspan(rows.size() / 2);
  }

  /// The number of fields that most of the body has.
  [[nodiscard]] std::size_t width() const;

  /// Whether the row is an edge with its attributes, as NetworkX writes them.
  [[nodiscard]] bool has_dictionaries(std::size_t row) const {
    return separator == blanks && row < rows.size() && rows[row][2].starts_with('{');
  }

  /// `.` or `,`, or 0 if neither the column nor the separator tells.
  [[nodiscard]] char decimal_mark(std::size_t column) const;
};

table_sample sample_rows(const text_file& file, char separator, line_cursor start,
                         std::size_t most = 200);

/// If `separator` is 0, it is the one under which a row `is_header`, or else the likeliest.
table_sample sample_table(const text_file& file, char separator,
                          const std::function<bool(const record&)>& is_header = nullptr);

/// Whether one of the first lines, which may follow a title, passes the test.
bool any_top_line(const text_file& file, const std::function<bool(std::string_view)>& test);

}  // namespace labelprop::cli
