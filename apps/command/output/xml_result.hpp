// What the writers of GraphML and GEXF share: which attributes there are, and their values.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/attribute_table.hpp"
#include "output/output_file.hpp"
#include "output/result_table.hpp"

namespace labelprop::cli {

struct xml_column {
  std::string id;
  std::string name;
  value_type type = value_type::text;
  std::optional<std::string> fallback = {};
  bool is_wide = false;  ///< Whether a whole number may need 64 bits.
};

struct xml_value {
  const xml_column* column;
  std::string text;
};

class xml_result {
 public:
  explicit xml_result(const result_table& table);

  [[nodiscard]] const std::vector<xml_column>& vertex_columns() const { return vertex_columns_; }
  [[nodiscard]] const std::vector<xml_column>& edge_columns() const { return edge_columns_; }

  [[nodiscard]] std::string id_of(vertex_id v) const;

  /// The label comes first.
  [[nodiscard]] std::vector<xml_value> of_vertex(vertex_id v) const;

  /// Calls `write(source, target, values)`. In a directed graph an undirected edge is one each way,
  /// since NetworkX reads no mixed graph.
  void for_each_edge(const std::function<void(const std::string&, const std::string&,
                                              const std::vector<xml_value>&)>& write) const;

 private:
  const result_table* table_;
  name_table ids_;
  std::vector<xml_column> vertex_columns_;  // The label, the table's and then the input's.
  std::vector<xml_column> edge_columns_;    // The input's, and then any weights.
  std::size_t first_of_input_ = 0;
  std::optional<std::size_t> label_;   // The input's column of that name.
  std::optional<std::size_t> weight_;  // The input's column that the weights stand in for.
};

/// How a format adds columns to a file of its own kind.
struct xml_dialect {
  bool declares_inside_graph;
  std::function<std::string(const std::vector<xml_column>&)> declarations;
  /// `inside` is the name of the element that the values go into.
  std::function<std::string(const std::vector<xml_value>&, std::string_view inside)> values;
};

/// Writes the input as it was, with the table's columns added. Requires `graph().original`.
void write_into_original(const result_table& table, const xml_dialect& dialect, output_file& file);

inline constexpr std::string_view xml_declaration = R"(<?xml version="1.0" encoding="UTF-8"?>)";

}  // namespace labelprop::cli
