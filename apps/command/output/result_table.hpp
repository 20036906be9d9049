#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "detection/findings.hpp"
#include "input/input_graph.hpp"
#include "labels/label_files.hpp"
#include "output/table_file.hpp"

namespace labelprop::cli {

/// A row for each vertex: its name, its community, and any confidence, levels, overlap and label.
class result_table {
 public:
  result_table(const input_graph& graph, const findings& found, const community_names& names,
               const arguments& given);

  [[nodiscard]] const input_graph& graph() const { return *graph_; }
  [[nodiscard]] int threads() const { return threads_; }
  [[nodiscard]] const findings& found() const { return *found_; }
  [[nodiscard]] const community_names& names() const { return *names_; }
  [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }

  /// The vertices in the order of the file, but for those that an update removed.
  [[nodiscard]] const std::vector<vertex_id>& rows() const { return rows_; }
  [[nodiscard]] std::string cell(vertex_id v, std::size_t column) const;

  /// What the input calls the vertex besides its id, and else its name.
  [[nodiscard]] std::string label(vertex_id v) const;

  /// Whether its cells are numbers that need not be whole.
  [[nodiscard]] bool has_fractions(std::size_t column) const {
    return column >= 2 && column < first_level_;
  }

  /// Whether all its cells are numbers. Never so for the names of vertices.
  [[nodiscard]] bool has_numbers(std::size_t column) const {
    return output_table{rows_.size()}.has_numbers(column_at(column));
  }

  [[nodiscard]] table_column column_at(std::size_t column) const;

 private:
  const input_graph* graph_;
  const findings* found_;
  const community_names* names_;
  int threads_;
  std::optional<std::size_t> label_;  // A column of the input's attributes.
  std::vector<std::string> columns_{"vertex", "community"};
  std::size_t first_level_ = 2;  // A column.
  std::vector<vertex_id> rows_;
};

/// As CSV, JSON, GraphML or GEXF by the extension of `path`, and else as TSV.
void write_result(const result_table& table, const std::string& path, output_file& file);

}  // namespace labelprop::cli
