// What the columns of a table hold, in its first rows.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "input/records.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

struct table_columns {
  using cell_test = bool (*)(std::string_view);

  const text_file* file;
  char separator;
  const record& header;  ///< Without fields if there is none.
  std::span<const record> rows;
  std::size_t width = 0;
  bool is_whole = false;  ///< Whether the file has no more rows.

  [[nodiscard]] bool has_header() const { return !header.fields.empty(); }

  /// Of the cells that are not empty. Without any it is 0.
  [[nodiscard]] double share(std::size_t column, cell_test test) const;
  [[nodiscard]] bool is_filled(std::size_t column) const;
  [[nodiscard]] bool numbers_the_rows(std::size_t column) const;
  /// Whether the header calls the first column an index, or leaves it without a name.
  [[nodiscard]] bool has_index_name() const;
  [[nodiscard]] bool holds_times(std::size_t column) const;
  /// 0 and 1, and not only 1.
  [[nodiscard]] bool holds_flags(std::size_t column) const;
  [[nodiscard]] bool holds_no_weights(std::size_t column) const;

  /// The first from `column` on that is filled or has a name, or else `column`.
  [[nodiscard]] std::size_t next_used(std::size_t column) const;
  [[nodiscard]] std::string name_of(std::size_t column) const;
};

}  // namespace labelprop::cli
