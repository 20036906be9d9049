#pragma once

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/graph/copy_rows.hpp>
#include <labelprop/graph/rows.hpp>
#include <labelprop/graph/sort_rows.hpp>
#include <labelprop/support/callable.hpp>
#include <labelprop/support/parallel.hpp>
#include <labelprop/support/text.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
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

inline const rows& rows_of(const csr_graph& graph);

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
/// Edges of weight zero are left out. Building throws std::invalid_argument for an edge with a
/// negative, infinite or NaN weight or an end outside the graph, and std::length_error for more
/// than `max_vertex_count` vertices. `threads == 0` means all.
class csr_graph {
 public:
  csr_graph() = default;

  template <adjacency Graph>
  explicit csr_graph(const Graph& graph, int threads = 0)
      : rows_(detail::copy_rows(graph, threads)), directed_(detail::lists_directed_edges(graph)) {}

  /// `edges` has each edge once, also for an undirected graph.
  template <edge_sequence Edges>
  csr_graph(std::size_t vertex_count, const Edges& edges,
            directedness kind = directedness::undirected, int threads = 0)
      : rows_(sort_edges(vertex_count, edges, kind, threads)),
        directed_(kind == directedness::directed) {}

  [[nodiscard]] std::size_t vertex_count() const { return rows_.vertex_count(); }
  [[nodiscard]] bool directed() const { return directed_; }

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

  template <edge_sequence Edges>
  static detail::rows sort_edges(std::size_t n, const Edges& edges, directedness kind,
                                 int thread_count) {
    const auto count = static_cast<std::size_t>(edges.size());
    const detail::team threads(thread_count, detail::work_of(n, 2 * count));
    constexpr bool weighted = requires { edges[0].weight; };
    const auto arcs_of = [&edges, n, kind](std::size_t i, auto add) {
      const auto& edge = edges[i];
      if (!detail::is_vertex(edge.source, n) || !detail::is_vertex(edge.target, n)) {
        detail::reject_end(n, i, " (", edge.source, ", ", edge.target, ")");
      }
      const auto from = static_cast<vertex_id>(edge.source);
      const auto to = static_cast<vertex_id>(edge.target);
      const double weight = detail::weight_of(edge);
      if (!detail::is_weight(weight)) {
        detail::reject_weight(weight, i, " (", from, ", ", to, ")");
      }
      if (weight > 0) {
        add(from, to, weight);
        if (kind == directedness::undirected && from != to) {
          add(to, from, weight);
        }
      }
    };
    return detail::row_sorter(n, weighted, threads).sort(count, arcs_of);
  }

  detail::rows rows_;
  bool directed_ = false;
};

namespace detail {

inline const rows& rows_of(const csr_graph& graph) { return graph.rows_; }

/// The graph itself if it is a csr_graph, and else a copy as one.
template <adjacency Graph>
decltype(auto) as_csr(const Graph& graph, int threads) {
  if constexpr (std::same_as<Graph, csr_graph>) {
    return (graph);
  } else {
    return csr_graph(graph, threads);
  }
}

}  // namespace detail
}  // namespace labelprop
