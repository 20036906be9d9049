#pragma once

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/graph/copy_rows.hpp>
#include <labelprop/graph/rows.hpp>
#include <labelprop/graph/sort_rows.hpp>
#include <labelprop/support/callable.hpp>
#include <labelprop/support/parallel.hpp>
#include <labelprop/support/text.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <labelprop/graph/filter_rows.hpp>
#include <span>
#include <utility>

namespace labelprop {

struct plain_edge {
  vertex_id source = 0;
  vertex_id target = 0;
};

struct weighted_edge {
  vertex_id source = 0;
  vertex_id target = 0;
  double weight = 1;
};

/// A sequence, such as a vector, of values with the integers `source` and `target`, and perhaps a
/// `weight`. It is read from several threads at once.
template <class Edges>
concept edge_sequence = requires(const Edges& edges, std::size_t i) {
  { edges.size() } -> std::convertible_to<std::size_t>;
  { +edges[i].source } -> std::integral;
  { +edges[i].target } -> std::integral;
};

enum class directedness : std::uint8_t { undirected, directed };

class csr_graph;

namespace detail {

/// The arcs of positive weight.
inline const rows& rows_of(const csr_graph& graph);

/// All arcs.
inline const rows& signed_rows_of(const csr_graph& graph);

template <std::destructible Edge>
double weight_of([[maybe_unused]] const Edge& edge) {
  if constexpr (requires { edge.weight; }) {
    return static_cast<double>(edge.weight);
  } else {
    return 1;
  }
}

}  // namespace detail

/// The graph that the engine runs on without a copy: compressed sparse rows with 32-bit vertices
/// and 64-bit offsets, and no weight array unless there are weights. It never changes once built.
///
/// Edges of weight zero are left out. Building throws std::invalid_argument for an edge with an
/// infinite or NaN weight, a negative one unless `signs` allows it, or an end outside the graph,
/// and std::length_error for more than `max_vertex_count` vertices. `threads == 0` means all.
class csr_graph {
 public:
  csr_graph() = default;

  template <adjacency Graph>
  explicit csr_graph(const Graph& graph, int threads = 0,
                     weight_signs signs = weight_signs::positive)
      : rows_(detail::copy_rows(graph, threads, signs)),
        directed_(detail::lists_directed_edges(graph)) {
    set_positive_apart(signs, threads);
  }

  /// `edges` has each edge once, also for an undirected graph.
  template <edge_sequence Edges>
  csr_graph(std::size_t vertex_count, const Edges& edges,
            directedness kind = directedness::undirected, int threads = 0,
            weight_signs signs = weight_signs::positive)
      : rows_(sort_edges(vertex_count, edges, kind, threads, signs)),
        directed_(kind == directedness::directed) {
    set_positive_apart(signs, threads);
  }

  [[nodiscard]] std::size_t vertex_count() const { return rows_.vertex_count(); }
  [[nodiscard]] bool directed() const { return directed_; }
  [[nodiscard]] bool has_negative_weights() const { return !positive_.offsets.empty(); }

  /// In a directed graph, the ends of the edges that leave `v`.
  [[nodiscard]] std::span<const vertex_id> neighbors(vertex_id v) const { return rows_.row(v); }

  template <detail::callable<vertex_id, double> Visit>
  void for_each_neighbor(vertex_id v, Visit visit) const {
    for (detail::arc_id arc = rows_.offsets[v]; arc < rows_.offsets[v + 1]; ++arc) {
      visit(rows_.targets[arc], rows_.weight(arc));
    }
  }

 private:
  friend const detail::rows& detail::rows_of(const csr_graph& graph);
  friend const detail::rows& detail::signed_rows_of(const csr_graph& graph);

  template <detail::on_demand = void>
  void set_positive_apart(weight_signs signs, int threads) {
    if (signs == weight_signs::any &&
        std::ranges::any_of(rows_.weights, [](double weight) { return weight < 0; })) {
      positive_ = detail::filter_rows(
          rows_, rows_.weights, detail::team(threads, rows_.work()),
          [&](vertex_id, detail::arc_id arc) { return rows_.weights[arc] > 0; });
    }
  }

  template <edge_sequence Edges>
  static detail::rows sort_edges(std::size_t n, const Edges& edges, directedness kind,
                                 int thread_count, weight_signs signs) {
    const auto count = static_cast<std::size_t>(edges.size());
    const detail::team threads(thread_count, detail::work_of(n, 2 * count));
    constexpr bool weighted = requires { edges[0].weight; };
    const auto arcs_of = [&edges, n, kind, signs](std::size_t i, auto add) {
      const auto& edge = edges[i];
      if (!detail::is_vertex(edge.source, n) || !detail::is_vertex(edge.target, n)) {
        detail::reject_end(n, i, " (", edge.source, ", ", edge.target, ")");
      }
      const auto from = static_cast<vertex_id>(edge.source);
      const auto to = static_cast<vertex_id>(edge.target);
      const double weight = detail::weight_of(edge);
      if (!detail::is_weight_with(signs, weight)) {
        detail::reject_weight(weight, i, " (", from, ", ", to, ")");
      }
      if (weight != 0) {
        add(from, to, weight);
        if (kind == directedness::undirected && from != to) {
          add(to, from, weight);
        }
      }
    };
    return detail::row_sorter(n, weighted, threads).sort(count, arcs_of);
  }

  detail::rows rows_;
  detail::rows positive_;  // Empty unless a weight is negative.
  bool directed_ = false;
};

namespace detail {

inline const rows& rows_of(const csr_graph& graph) {
  return graph.has_negative_weights() ? graph.positive_ : graph.rows_;
}

inline const rows& signed_rows_of(const csr_graph& graph) { return graph.rows_; }

[[gnu::cold]] inline void reject_negative_weight(const rows& graph) {
  for (vertex_id v = 0; v < graph.vertex_count(); ++v) {
    for (arc_id arc = graph.offsets[v]; arc < graph.offsets[v + 1]; ++arc) {
      if (graph.weights[arc] < 0) {
        reject_weight(graph.weights[arc], "(", v, ", ", graph.targets[arc], ")");
      }
    }
  }
}

/// The graph itself if it is a csr_graph, and else a copy as one. Either way it has these signs.
template <adjacency Graph>
decltype(auto) as_csr(const Graph& graph, int threads,
                      weight_signs signs = weight_signs::positive) {
  if constexpr (std::same_as<Graph, csr_graph>) {
    if (signs != weight_signs::any && graph.has_negative_weights()) {
      reject_negative_weight(signed_rows_of(graph));
    }
    return (graph);
  } else {
    return csr_graph(graph, threads, signs);
  }
}

/// A graph as an adjacency without its negative edges.
struct positive_edges {
  const csr_graph* graph;

  [[nodiscard]] std::size_t vertex_count() const { return graph->vertex_count(); }
  [[nodiscard]] bool directed() const { return graph->directed(); }

  template <callable<vertex_id, double> Visit>
  void for_each_neighbor(vertex_id v, Visit visit) const {
    graph->for_each_neighbor(v,
                             [&](vertex_id u, double weight) { visit(u, std::max(weight, 0.0)); });
  }
};

}  // namespace detail
}  // namespace labelprop
