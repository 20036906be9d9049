// Weights, labels and groups, in formats where vertices and edges have named attributes.
#pragma once

#include <labelprop/graph/adjacency.hpp>

#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/graph_builder.hpp"
#include "input/input_graph.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

/// Takes the attribute that --weight names, or else the likeliest that is called as weights are.
/// Which that is is known only at the end, so a bad number fails then.
class weight_attribute {
 public:
  weight_attribute(const text_file& file, const read_options& reading)
      : file_(&file), reading_(&reading) {}

  /// For a format that has a name of its own for weights.
  void else_take(std::string_view name) { own_name_ = name; }

  /// Whether an attribute of this name may hold the weights.
  bool wants(std::string_view name) { return attribute_called(name).rank.has_value(); }

  /// A later value for the same edge replaces an earlier one, unless it `adds` to it.
  void offer(std::size_t edge, std::string_view name, std::string_view text, std::size_t line,
             bool adds = false);

  /// For the edges that get no value.
  void offer_default(std::string_view name, std::string_view text, std::size_t line);

  /// Hands the weights over, and returns where they came from.
  std::string finish(graph_builder& builder) &&;

 private:
  struct attribute {
    std::string name;
    std::optional<std::size_t> rank = {};  ///< The lowest holds the weights.
    std::vector<double> weights = {};      ///< NaN for none.
    std::optional<double> fallback = {};
    std::exception_ptr fault = {};
    bool is_given = false;
    bool any_number = false;
  };

  attribute& attribute_called(std::string_view name);
  std::optional<double> read(attribute& it, std::string_view text, std::size_t line);

  const text_file* file_;
  const read_options* reading_;
  std::string_view own_name_;
  name_table keys_;  // The names in lower case.
  std::vector<attribute> attributes_;
};

/// Vertices that are declared under an id, before or after the edges that name them.
class declared_vertices {
 public:
  declared_vertices(const text_file& file, const read_options& reading, graph_builder& builder)
      : file_(&file), reading_(&reading), builder_(&builder), graph_(&builder.graph()) {}

  vertex_id declare(std::string_view id, std::size_t line);
  vertex_id mention(std::string_view id, std::size_t line);
  void label(vertex_id v, std::string_view text);

  /// Also keeps the attribute as the vertex's group, if groups are wanted and none has a likelier
  /// name.
  void describe(vertex_id v, std::string_view name, std::string_view text,
                value_type type = value_type::unknown);

  /// For the vertices that are declared from now on.
  void set_default(std::string_view name, std::string_view text);

  /// An end that is not declared is a vertex too. But it fails if vertices are declared and the
  /// edges name none of them, since these then go by other names.
  void check_ends() const;

  /// Of the first vertex that is named and never declared, or 0.
  [[nodiscard]] std::size_t undeclared_line() const;
  [[nodiscard]] std::string undeclared_id() const;
  [[nodiscard]] const std::vector<std::string>& labels() const { return labels_; }

 private:
  [[nodiscard]] std::size_t first_undeclared() const;
  void take_group(vertex_id v, std::string_view name, std::string_view text);

  const text_file* file_;
  const read_options* reading_;
  graph_builder* builder_;
  input_graph* graph_;
  std::vector<std::size_t> waiting_since_;  // A line, or 0 once declared.
  std::vector<std::string> labels_;
  std::optional<std::pair<std::string, std::string>> default_group_;  // Its name and its value.
  std::size_t group_rank_ = std::string_view::npos;
};

/// The lower, the likelier a column or attribute of this name holds groups. npos if it does not, or
/// if another is `wanted`.
std::size_t group_rank_of(std::string_view name, std::string_view wanted = {});

}  // namespace labelprop::cli
