#pragma once

#include <labelprop/detail/graph_sources.hpp>

namespace labelprop {
namespace detail {

struct graph_access;

}  // namespace detail

/// Vertices that lie side by side in memory. In C++20 it converts to a std::span.
struct vertex_range {
  const vertex_id* first;
  std::size_t count;

  [[nodiscard]] const vertex_id* begin() const { return first; }
  [[nodiscard]] const vertex_id* end() const { return first + count; }
  [[nodiscard]] const vertex_id* data() const { return first; }
  [[nodiscard]] std::size_t size() const { return count; }
  [[nodiscard]] bool empty() const { return count == 0; }
  const vertex_id& operator[](std::size_t i) const { return first[i]; }
};

/// The graph that the engine runs on without a copy: compressed sparse rows with 32-bit vertices
/// and 64-bit offsets, and no weight array unless there are weights. It never changes once built,
/// so its copies share their arrays.
///
/// Edges of weight zero are left out. Building throws std::invalid_argument for an edge with an
/// infinite or NaN weight, a negative one unless `signs` allows it, or an end outside the graph,
/// and std::length_error for more than `max_vertex_count` vertices. `threads == 0` means all.
class csr_graph {
 public:
  csr_graph() = default;

  template <class Graph, detail::when<detail::is_adjacency<Graph>> = 0>
  explicit csr_graph(const Graph& graph, int threads = 0,
                     weight_signs signs = weight_signs::positive)
      : arrays_(detail::store_rows(graph, threads, signs)) {}

  /// `edges` has each edge once, also for an undirected graph.
  template <class Edges, detail::when<detail::is_edge_sequence<Edges>> = 0>
  csr_graph(std::size_t vertex_count, const Edges& edges,
            directedness kind = directedness::undirected, int threads = 0,
            weight_signs signs = weight_signs::positive)
      : arrays_(detail::store_edges(vertex_count, edges, kind, threads, signs)) {}

  [[nodiscard]] std::size_t vertex_count() const { return arrays_ ? arrays_->vertex_count : 0; }
  [[nodiscard]] bool directed() const { return arrays_ && arrays_->directed; }
  [[nodiscard]] bool has_negative_weights() const { return arrays_ && arrays_->positive; }

  /// Costs O(1), since the graph holds that part already.
  [[nodiscard]] csr_graph without_negative_edges() const {
    csr_graph part;
    part.arrays_ = arrays_ && arrays_->positive ? arrays_->positive : arrays_;
    return part;
  }

  /// In a directed graph, the ends of the edges that leave `v`.
  [[nodiscard]] vertex_range neighbors(vertex_id v) const {
    const detail::arc_id* const offsets = arrays_->offsets + v;
    return {arrays_->targets + offsets[0], static_cast<std::size_t>(offsets[1] - offsets[0])};
  }

  template <class Visit, detail::when<std::is_invocable_v<Visit&, vertex_id&, double&>> = 0>
  void for_each_neighbor(vertex_id v, Visit visit) const {
    const detail::graph_arrays& all = *arrays_;
    for (detail::arc_id arc = all.offsets[v], end = all.offsets[v + 1]; arc < end; ++arc) {
      visit(all.targets[arc], all.weights == nullptr ? 1.0 : all.weights[arc]);
    }
  }

 private:
  friend detail::graph_access;

  std::shared_ptr<const detail::graph_arrays> arrays_;  // Null for no vertices, until it is built.
};

namespace detail {

/// The graph as a csr_graph with these signs. It is copied only if it is of another type.
template <class Graph, when<is_adjacency<Graph>> = 0>
csr_graph as_csr(const Graph& graph, int threads, weight_signs signs = weight_signs::positive) {
  if constexpr (std::is_same_v<Graph, csr_graph>) {
    if (signs == weight_signs::any || !graph.has_negative_weights()) {
      return graph;
    }
  }
  return csr_graph(graph, threads, signs);  // It names any negative edge.
}

}  // namespace detail
}  // namespace labelprop
