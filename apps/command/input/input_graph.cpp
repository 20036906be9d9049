#include "input/input_graph.hpp"

#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "input/words.hpp"

namespace labelprop::cli {
namespace {

struct edges_with_weights {
  const input_graph* graph;

  [[nodiscard]] std::size_t size() const { return graph->edges.size(); }
  weighted_edge operator[](std::size_t i) const {
    const std::vector<double>& weights = graph->counted_weights();
    return {graph->edges[i].source, graph->edges[i].target, weights.empty() ? 1 : weights[i]};
  }
};

/// Appends edge `i`. With `keep_directions`, an undirected one among directed ones goes both ways.
void append_edge(const input_graph& graph, std::size_t i, bool keep_directions,
                 std::vector<weighted_edge>& edges) {
  const weighted_edge edge = edges_with_weights{&graph}[i];
  edges.push_back(edge);
  if (keep_directions && !graph.two_way.empty() && graph.two_way[i] && edge.source != edge.target) {
    edges.push_back({edge.target, edge.source, edge.weight});
  }
}

void turn_to_second_side(const input_graph& graph, std::vector<weighted_edge>& edges) {
  for (weighted_edge& edge : edges) {
    if (graph.on_second_side[edge.source]) {
      std::swap(edge.source, edge.target);
    }
  }
}

/// The edges in an order that does not depend on the rows', since the sums of weights do.
std::vector<weighted_edge> sorted_edges(const std::vector<weighted_edge>& edges, std::size_t n,
                                        bool directed, int threads) {
  const auto turned = [directed](weighted_edge edge) {
    return directed || edge.source <= edge.target
               ? edge
               : weighted_edge{edge.target, edge.source, edge.weight};
  };
  std::vector<std::size_t> starts(n + 1);
  for (const weighted_edge& edge : edges) {
    ++starts[turned(edge).source];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<weighted_edge> sorted(edges.size());
  for (const weighted_edge& edge : edges) {
    sorted[--starts[turned(edge).source]] = turned(edge);
  }
  const auto sort_row = [&](std::size_t v) {
    std::ranges::sort(
        std::span(sorted).first(starts[v + 1]).subspan(starts[v]), {},
        [](const weighted_edge& edge) { return std::pair(edge.target, edge.weight); });
  };
  parallel_for(n, threads, sort_row, 1 + (8 * edges.size() / (n + 1)));
  return sorted;
}

}  // namespace

std::optional<vertex_id> find_vertex(const name_table& names, std::string_view name) {
  const auto v = names.find(name);
  return v ? v : names.find(whole_spelling(name).value_or(std::string(name)));
}

void sort_numbered_vertices(input_graph& graph) {
  const std::vector<vertex_id> renumbered = graph.names.sort_if_integers();
  if (!renumbered.empty()) {
    renumber_vertices(graph, renumbered);
  }
}

void renumber_vertices(input_graph& graph, const std::vector<vertex_id>& renumbered) {
  for (plain_edge& edge : graph.edges) {
    edge = {.source = renumbered[edge.source], .target = renumbered[edge.target]};
  }
  std::vector<std::string> groups(graph.groups.empty() ? 0 : renumbered.size());
  for (std::size_t v = 0; v < graph.groups.size(); ++v) {
    groups[renumbered[v]] = std::move(graph.groups[v]);
  }
  graph.groups = std::move(groups);
  graph.vertex_attributes.renumber(renumbered);
  if (graph.ids.size() > 0) {
    for (std::size_t v = graph.ids.size(); v < renumbered.size(); ++v) {
      graph.ids.add(concat("\n", v));  // A vertex of --nodes has no id.
    }
    graph.ids.renumber(renumbered);
  }
  if (const std::vector<bool> before = graph.on_second_side; !before.empty()) {
    graph.on_second_side.assign(renumbered.size(), false);
    for (std::size_t v = 0; v < before.size(); ++v) {
      graph.on_second_side[renumbered[v]] = before[v];
    }
  }
  if (graph.original) {
    const std::vector<xml_original::tag> before = graph.original->vertices;
    for (std::size_t v = 0; v < before.size(); ++v) {
      graph.original->vertices[renumbered[v]] = before[v];
    }
  }
}

void order_by_name(input_graph& graph) {
  if (graph.names.all_integers()) {  // They ascend already.
    return;
  }
  graph.file_order = graph.names.ranks(graph.has_side_marks);
  graph.names.renumber(graph.file_order);
  renumber_vertices(graph, graph.file_order);
}

csr_graph from_side_to_side(const input_graph& graph, int threads) {
  std::vector<weighted_edge> edges = weighted_edges_of(graph, false, threads);
  turn_to_second_side(graph, edges);
  return {graph.names.size(), edges, directedness::directed, threads};
}

csr_graph to_csr(const input_graph& graph, bool keep_directions, int threads) {
  const std::size_t n = graph.names.size();
  const directedness kind =
      graph.directed && keep_directions ? directedness::directed : directedness::undirected;
  if ((keep_directions && !graph.two_way.empty()) ||
      (!graph.file_order.empty() && !graph.counted_weights().empty())) {
    return {n, weighted_edges_of(graph, keep_directions, threads), kind, threads,
            weight_signs::any};
  }
  if (graph.counted_weights().empty()) {
    return {n, graph.edges, kind, threads};
  }
  return {n, edges_with_weights{&graph}, kind, threads, weight_signs::any};
}

sliced_graph to_slices(const input_graph& graph) {
  const bool has_sides = !graph.on_second_side.empty();
  sliced_graph sliced{
      graph.names.size(), std::vector<graph_slice>(graph.slices.names.size()),
      graph.directed || has_sides ? directedness::directed : directedness::undirected};
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    append_edge(graph, i, !has_sides, sliced.slices[graph.slices.of_edges[i]].edges);
  }
  for (std::size_t slice = 0; has_sides && slice < sliced.slices.size(); ++slice) {
    turn_to_second_side(graph, sliced.slices[slice].edges);
  }
  return sliced;
}

std::vector<weighted_edge> weighted_edges_of(const input_graph& graph, bool keep_directions,
                                             int threads) {
  std::vector<weighted_edge> edges;
  edges.reserve(graph.edges.size());
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    append_edge(graph, i, keep_directions, edges);
  }
  if (!graph.file_order.empty()) {
    return sorted_edges(edges, graph.names.size(), graph.directed, threads);
  }
  return edges;
}

}  // namespace labelprop::cli
