#include "output/table_file.hpp"

#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "input/words.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

/// `spell(row, text)` appends a row. Threads do that side by side.
template <std::invocable<std::size_t, std::string&> Spell>
void put_rows(std::size_t rows, int threads, output_file& file, Spell spell) {
  constexpr std::size_t per_text = 2048;
  constexpr std::size_t per_pass = 128 * per_text;
  constexpr std::size_t cost_of_a_row = 16;
  for (std::size_t first = 0; first < rows; first += per_pass) {
    const std::size_t count = std::min(rows - first, per_pass);
    std::vector<std::string> texts(1 + (count / per_text));
    const auto spell_some = [&](std::size_t i) {
      std::string text;
      for (std::size_t row = i * per_text; row < std::min(count, (i + 1) * per_text); ++row) {
        spell(first + row, text);
      }
      texts[i] = std::move(text);
    };
    parallel_for(texts.size(), threads, spell_some, cost_of_a_row * per_text);
    for (const std::string& text : texts) {
      file.put(text);
    }
  }
}

void write_separated(const output_table& table, char separator,
                     std::string (*field)(std::string_view), output_file& file, int threads) {
  const auto after = [&](const table_column& column) {
    return &column == &table.columns.back() ? '\n' : separator;
  };
  for (const table_column& column : table.columns) {
    file.put(column.name, std::string{after(column)});
  }
  put_rows(table.rows, threads, file, [&](std::size_t row, std::string& text) {
    for (const table_column& column : table.columns) {
      text += column.kind == cell_kind::number ? column.cell(row) : field(column.cell(row));
      text += after(column);
    }
  });
}

/// A sum of weights may overflow, and JSON has no infinity.
std::string json_number(const std::string& cell) {
  if (cell.ends_with("inf")) {
    return concat(cell.starts_with('-') ? "-" : "", std::numeric_limits<double>::max());
  }
  return cell.empty() ? "null" : cell;
}

void write_json(const output_table& table, output_file& file, int threads) {
  std::vector<bool> numbers;
  numbers.reserve(table.columns.size());
  for (const table_column& column : table.columns) {
    numbers.push_back(table.has_numbers(column));
  }
  file.put("[");
  put_rows(table.rows, threads, file, [&](std::size_t row, std::string& text) {
    text += row == 0 ? "\n" : ",\n";
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const std::string cell = table.columns[i].cell(row);
      text += concat(i == 0 ? "  {\"" : ", \"", table.columns[i].name,
                     "\": ", numbers[i] ? json_number(cell) : json_string(cell));
    }
    text += '}';
  });
  file.put("\n]\n");
}

}  // namespace

bool output_table::has_numbers(const table_column& column) const {
  for (std::size_t row = 0; row < rows && column.kind == cell_kind::id; ++row) {
    if (json_name(column.cell(row)).starts_with('"')) {
      return false;
    }
  }
  return column.kind != cell_kind::text;
}

void write_table(const output_table& table, const std::string& path, output_file& file,
                 int threads) {
  const std::string extension = extension_of(path);
  if (extension == "json") {
    write_json(table, file, threads);
  } else if (extension == "csv") {
    write_separated(table, ',', csv_field, file, threads);
  } else {
    write_separated(table, '\t', tsv_field, file, threads);
  }
}

}  // namespace labelprop::cli
