#include "input/input_graph.hpp"

#include <labelprop/graph/csr_graph.hpp>

#include <cstddef>
#include <vector>

namespace labelprop::cli {
namespace {

struct edges_with_weights {
  const input_graph* graph;

  [[nodiscard]] std::size_t size() const { return graph->edges.size(); }
  weighted_edge operator[](std::size_t i) const {
    return {graph->edges[i].source, graph->edges[i].target,
            graph->weights.empty() ? 1 : graph->weights[i]};
  }
};

}  // namespace

csr_graph to_csr(const input_graph& graph, bool keep_directions, int threads) {
  const std::size_t n = graph.names.size();
  const directedness kind =
      graph.directed && keep_directions ? directedness::directed : directedness::undirected;
  if (keep_directions && !graph.two_way.empty()) {
    return {n, weighted_edges_of(graph, true), kind, threads};
  }
  if (graph.weights.empty()) {
    return {n, graph.edges, kind, threads};
  }
  return {n, edges_with_weights{&graph}, kind, threads};
}

std::vector<weighted_edge> weighted_edges_of(const input_graph& graph, bool keep_directions) {
  std::vector<weighted_edge> edges;
  edges.reserve(graph.edges.size());
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const weighted_edge edge = edges_with_weights{&graph}[i];
    edges.push_back(edge);
    if (keep_directions && !graph.two_way.empty() && graph.two_way[i] &&
        edge.source != edge.target) {
      edges.push_back({edge.target, edge.source, edge.weight});
    }
  }
  return edges;
}

}  // namespace labelprop::cli
