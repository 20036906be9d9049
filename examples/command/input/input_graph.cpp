#include "input/input_graph.hpp"

#include <labelprop/graph/csr_graph.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <string>
#include <tuple>
#include <utility>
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

template <std::copyable Edge>
void sort_edges(std::vector<Edge>& edges, bool directed) {
  for (Edge& edge : edges) {
    if (!directed && edge.target < edge.source) {
      std::swap(edge.source, edge.target);
    }
  }
  std::sort(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) {
    return std::tuple(a.source, a.target, detail::weight_of(a)) <
           std::tuple(b.source, b.target, detail::weight_of(b));
  });
}

}  // namespace

void renumber_vertices(input_graph& graph, const std::vector<vertex_id>& renumbered) {
  for (plain_edge& edge : graph.edges) {
    edge = {.source = renumbered[edge.source], .target = renumbered[edge.target]};
  }
  std::vector<std::string> groups(graph.groups.empty() ? 0 : renumbered.size());
  for (std::size_t v = 0; v < graph.groups.size(); ++v) {
    groups[renumbered[v]] = std::move(graph.groups[v]);
  }
  graph.groups = std::move(groups);
}

void order_by_name(input_graph& graph) {
  if (graph.is_table && !graph.names.all_integers()) {
    graph.file_order = graph.names.sort_as_text();
    renumber_vertices(graph, graph.file_order);
  }
}

csr_graph to_csr(const input_graph& graph, bool keep_directions, int threads) {
  const std::size_t n = graph.names.size();
  const directedness kind =
      graph.directed && keep_directions ? directedness::directed : directedness::undirected;
  if ((keep_directions && !graph.two_way.empty()) ||
      (!graph.file_order.empty() && !graph.weights.empty())) {
    return {n, weighted_edges_of(graph, keep_directions), kind, threads};
  }
  if (!graph.file_order.empty()) {
    std::vector<plain_edge> edges = graph.edges;
    sort_edges(edges, kind == directedness::directed);
    return {n, edges, kind, threads};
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
  if (!graph.file_order.empty()) {
    sort_edges(edges, graph.directed);
  }
  return edges;
}

}  // namespace labelprop::cli
