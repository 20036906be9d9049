// Writes any table as TSV, CSV or JSON.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "output/output_file.hpp"

namespace labelprop::cli {

enum class cell_kind : std::uint8_t {
  text,
  number,  ///< An empty one is null in JSON.
  id,      ///< Text, but in JSON numbers if all cells of the column are the plain spelling of one.
};

struct table_column {
  std::string name;
  cell_kind kind;
  std::function<std::string(std::size_t)> cell;  ///< Of a row. Threads may call it at once.
};

struct output_table {
  std::size_t rows = 0;
  std::vector<table_column> columns = {};

  [[nodiscard]] bool has_numbers(const table_column& column) const;
};

/// A column with a member of each item. The items must outlive it.
template <std::copyable Item, std::invocable<const Item&> Figure>
table_column numbers_in(std::string name, const std::vector<Item>& items, Figure figure) {
  return {std::move(name), cell_kind::number,
          [&items, figure](std::size_t row) { return concat(std::invoke(figure, items[row])); }};
}

/// As CSV or JSON by the extension of `path`, and else as TSV.
void write_table(const output_table& table, const std::string& path, output_file& file,
                 int threads = 1);

}  // namespace labelprop::cli
