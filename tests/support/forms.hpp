// The forms in which one graph may be stored.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "support/graphs.hpp"

namespace labelprop::test {

struct form {
  std::string name;
  edge_graph graph;
};

/// Each edge so many times.
edge_graph repeated(const edge_graph& graph, int times);

/// The directed graph with an arc each way for each edge, and so two for a loop.
edge_graph reciprocal(const edge_graph& graph);

/// The edges in another order, repeated, split, scaled, and both ways if the graph is undirected.
std::vector<form> forms_of(const edge_graph& graph, std::uint64_t seed);

}  // namespace labelprop::test
