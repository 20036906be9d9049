#pragma once

#include <labelprop/graph/adjacency.hpp>

#include <string_view>

#include "formats/graph_builder.hpp"

namespace labelprop::cli {

/// Turns the names in an edge list into vertices. While all are plain numbers, an edge holds those
/// and nothing is looked up. They are ranked at the end, in a bitmap that fits the cache.
class edge_ends {
 public:
  explicit edge_ends(graph_builder& builder) : builder_(&builder) {}

  /// Whether the builder's edges hold the numbers as they were written.
  [[nodiscard]] bool by_value() const { return by_value_; }

  void add(std::string_view source, std::string_view target);

  /// Gives the graph its names, and its edges the places of their ends among them.
  void finish();

 private:
  void turn_to_names();
  void rank_values(vertex_id largest);
  void join_spellings();

  graph_builder* builder_;
  bool by_value_ = true;
};

}  // namespace labelprop::cli
