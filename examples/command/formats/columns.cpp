#include "formats/columns.hpp"

#include <algorithm>

#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"

namespace labelprop::cli {

double table_columns::share(std::size_t column, bool (*test)(std::string_view)) const {
  double filled = 0;
  double passed = 0;
  for (const record& row : rows) {
    filled += row[column].empty() ? 0 : 1;
    passed += !row[column].empty() && test(row[column]) ? 1 : 0;
  }
  return passed / std::max(filled, 1.0);
}

bool table_columns::numbers_the_rows(std::size_t column) const {
  std::size_t next = !rows.empty() && rows[0][column] == "0" ? 0 : 1;
  const auto is_next = [&](const record& row) { return plain_value(row[column]) == next++; };
  return !rows.empty() && std::ranges::all_of(rows, is_next);
}

bool table_columns::holds_times(std::size_t column) const {
  return names_a_time(header[column]) || share(column, is_time) == 1;
}

bool table_columns::holds_flags(std::size_t column) const {
  return share(column, [](std::string_view cell) { return is_among(cell, "0 1 0.0 1.0"); }) == 1 &&
         share(column, [](std::string_view cell) { return cell[0] == '0'; }) > 0;
}

std::size_t table_columns::next_used(std::size_t column) const {
  for (std::size_t i = column; i < std::min(width, column + 10); ++i) {
    if (!header[i].empty() || share(i, [](std::string_view) { return true; }) > 0) {
      return i;
    }
  }
  return column;
}

std::string table_columns::name_of(std::size_t column) const {
  const std::string place = column == 2 ? "the third column" : concat("column ", column + 1);
  return header[column].empty() ? place : "the column " + shown(header[column]);
}

std::optional<std::size_t> find_weights(const table_columns& table, end_columns ends,
                                        std::vector<std::string>& notes) {
  const auto has_numbers = [&](std::size_t i) { return table.share(i, is_number) > 0; };
  const auto named = weight_column_in(table.header);
  if (named && !ends.has(*named) &&
      (has_numbers(*named) || column_key(table.header[*named]) != "value")) {
    return named;
  }
  const std::size_t after = table.next_used(std::max(ends.source, ends.target) + 1);
  const std::size_t first = std::min(ends.source, ends.target);
  const bool is_only = first == 1 || (first == 2 && names_an_index(table.header[0]));
  const std::size_t column =
      after >= table.width && table.has_header() && is_only ? first - 1 : after;
  const std::string_view name = table.header[column];
  const bool is_doubted = table.has_header() || table.width > 3;
  const bool is_id =
      names_an_id(name) || (column == 0 && names_an_index(name)) ||
      (is_doubted && (column == 0 || table.rows.size() >= 10) && table.numbers_the_rows(column));
  // Between blanks, words may come of names with spaces, and must get their error.
  const bool is_text = column < table.width && !has_numbers(column) &&
                       (table.has_header() || (table.separator != blanks && table.rows.size() > 1));
  if (!is_text && !is_id && !table.holds_times(column) &&
      !is_among(column_key(name), "label type directed") &&
      !(is_doubted && table.holds_flags(column))) {
    return column;
  }
  for (std::size_t i = after; i < std::min(table.width, after + 10); ++i) {
    if (has_numbers(i) || !table.has_header()) {
      notes.push_back(concat("There are no weights: ", table.name_of(i),
                             " is not taken for them. To pick a column, pass --weight."));
      break;
    }
  }
  return std::nullopt;
}

}  // namespace labelprop::cli
