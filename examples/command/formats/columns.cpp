#include "formats/columns.hpp"

#include <algorithm>
#include <array>

#include "formats/column_names.hpp"
#include "input/table.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// A date, a time of day, or a Unix time from 1990 to 2100, in seconds or a finer unit.
bool is_time(std::string_view cell) {
  const double value = parse_number<double>(cell).value_or(0);
  return std::ranges::any_of(
             std::array{1.0, 1e3, 1e6, 1e9},
             [&](double unit) { return value > 6.3e8 * unit && value < 4.1e9 * unit; }) ||
         (cell.size() > 4 && is_digit(cell[0]) &&
          cell.find_first_of("-/:") != std::string_view::npos &&
          cell.find_first_not_of("0123456789-/:.+ TZ") == std::string_view::npos);
}

}  // namespace

double table_columns::share(std::size_t column, cell_test test) const {
  double filled = 0;
  double passed = 0;
  for (const record& row : rows) {
    filled += row[column].empty() ? 0 : 1;
    passed += !row[column].empty() && test(row[column]) ? 1 : 0;
  }
  return passed / std::max(filled, 1.0);
}

bool table_columns::is_filled(std::size_t column) const {
  return std::ranges::any_of(rows, [&](const record& row) { return !row[column].empty(); });
}

bool table_columns::numbers_the_rows(std::size_t column) const {
  std::size_t next = !rows.empty() && rows[0][column] == "0" ? 0 : 1;
  return !rows.empty() && std::ranges::all_of(rows, [&](const record& row) {
    return plain_value(row[column]) == next++;
  });
}

bool table_columns::has_index_name() const {
  const std::string key = column_key(header[0]);
  return has_header() && (key.empty() || is_among(key, "unnamed0 index id row no nr #")) &&
         (numbers_the_rows(0) || (key != "id" && header[0] != header[1]));
}

bool table_columns::holds_times(std::size_t column) const {
  return names_a_time(header[column]) || share(column, is_time) == 1;
}

bool table_columns::holds_flags(std::size_t column) const {
  return share(column, [](std::string_view cell) { return is_among(cell, "0 1 0.0 1.0"); }) == 1 &&
         share(column, [](std::string_view cell) { return cell[0] == '0'; }) > 0;
}

bool table_columns::holds_no_weights(std::size_t column) const {
  return holds_times(column) || names_an_id(header[column]) ||
         is_among(column_key(header[column]), "label type directed") ||
         (column == 0 && has_index_name()) ||
         ((has_header() || width > 3) &&
          (holds_flags(column) || (rows.size() >= 10 && numbers_the_rows(column))));
}

std::size_t table_columns::next_used(std::size_t column) const {
  for (std::size_t i = column; i < std::min(width, column + 10); ++i) {
    if (is_filled(i) || !header[i].empty()) {
      return i;
    }
  }
  return column;
}

std::string table_columns::name_of(std::size_t column) const {
  if (header[column].empty()) {
    return column == 2 ? "the third column" : concat("column ", column + 1);
  }
  return "the column " + shown(header[column]);
}

}  // namespace labelprop::cli
