#pragma once

#include <labelprop/analysis/timeline.hpp>
#include <labelprop/bgl/vertex_numbering.hpp>
#include <labelprop/graph/csr_graph.hpp>

#include <boost/range/distance.hpp>
#include <boost/range/iterator_range_core.hpp>

#include <algorithm>
#include <vector>

namespace labelprop::detail {

[[noreturn]] inline void reject_unset_weights() {
  reject(
      "All values of the graph's edge_weight property or bundled weight are zero, as if never "
      "set. Set them, or pass labelprop::unweighted().");
}

template <class Edge>
using property_probe =
    when<std::is_pointer_v<decltype(std::declval<const Edge&>().get_property())>>;

/// A BGL graph with its maps as a `labelprop::adjacency`. It needs out-edges only.
template <class Graph, class Chain>
class graph_view {
  static_assert(!is_distributed_graph<Graph>,
                "labelprop: only label_propagation and modularity take a distributed graph");

 public:
  graph_view(const Graph& g, const Chain& chain, weight_signs signs = weight_signs::positive)
      : g_(&g),
        weight_(choose_weight_map(g, chain)),
        numbering_(g, choose_index_map(g, chain)),
        signs_(signs) {}

  [[nodiscard]] const auto& numbering() const { return numbering_; }
  [[nodiscard]] std::size_t vertex_count() const { return numbering_.size(); }
  [[nodiscard]] static constexpr bool directed() { return boost::is_directed_graph<Graph>::value; }
  [[nodiscard]] static constexpr directedness kind() {
    return directed() ? directedness::directed : directedness::undirected;
  }

  /// Boost's own containers know their degrees, which spares the copy a pass over their edges.
  static constexpr bool labelprop_bounds_degrees =
      std::is_same_v<Graph, storage_of<Graph>> && declares_properties<Graph>;

  std::size_t degree_bound(std::size_t id, bool& any_weight) const {
    any_weight = weighted;
    return static_cast<std::size_t>(boost::distance(out_edges(numbering_[id], *g_)));
  }

  template <class Visit, when<std::is_invocable_v<Visit&, std::size_t, double>> = 0>
  void for_each_neighbor(vertex_id id, Visit visit) const {
    for_each_edge(
        id, [&](const edge_of<Graph>& /*e*/, auto... end_and_weight) { visit(end_and_weight...); });
  }

  [[nodiscard]] csr_graph to_csr(int threads) const {
    check_weights_were_set();
    return csr_graph(*this, safe_to_share ? threads : 1, signs_);
  }

  /// Each edge once, those of weight zero too.
  [[nodiscard]] std::vector<weighted_edge> edge_list() const {
    return edge_list([](const edge_of<Graph>& /*e*/) {});
  }

  /// `slice_map` has the time of each edge.
  template <class SliceMap, when<is_integer<readable<SliceMap, edge_of<Graph>>>> = 0>
  [[nodiscard]] sliced_graph to_slices(const SliceMap& slice_map) const {
    std::vector<std::int64_t> times;
    const std::vector<weighted_edge> edges = edge_list([&](const edge_of<Graph>& e) {
      times.push_back(static_cast<std::int64_t>(value_at(slice_map, e)));
    });
    return slice_edges(vertex_count(), edges, times, kind());
  }

 private:
  static constexpr bool weighted = !std::is_same_v<weight_map_type<Graph, Chain>, no_weights>;
  static constexpr bool weight_given = weighted && is_given<parameter_type<slot::weight, Chain>>;

  /// BGL does not promise that reading is thread-safe: a vector_property_map grows, an
  /// associative_property_map inserts, and a filter may do anything. So threads read only Boost's
  /// own containers, through their own maps.
  static constexpr bool safe_to_share =
      labelprop_bounds_degrees && !weight_given && !is_given<parameter_type<slot::index, Chain>>;

  /// Calls `visit(edge, other end)`, or `visit(edge, other end, weight)` if there are weights.
  template <class Visit,
            when<std::is_invocable_v<Visit&, edge_of<Graph>&, std::size_t, double>> = 0>
  void for_each_edge(vertex_id id, Visit visit) const {
    const vertex_of<Graph>& v = numbering_[id];
#ifdef __GNUC__  // An adjacency_list has the properties of each edge in a place of their own.
    if constexpr (weighted && detected<property_probe, edge_of<Graph>>) {
      for (const edge_of<Graph>& e : boost::make_iterator_range(out_edges(v, *g_))) {
        __builtin_prefetch(e.get_property());
      }
    }
#endif
    std::vector<edge_of<Graph>> open_loops;
    for (const edge_of<Graph>& e : boost::make_iterator_range(out_edges(v, *g_))) {
      const vertex_of<Graph> u = target(e, *g_);
      if (!directed() && u == v && closes_loop(e, open_loops)) {
        continue;
      }
      if constexpr (weighted) {
        const auto weight = static_cast<double>(value_at(weight_, e));
        if (!is_valid_weight(weight, signs_)) {
          reject_weight(weight, "(", numbering_.index_of(v), ", ", numbering_.index_of(u), ")");
        }
        visit(e, numbering_.id_of(u), weight);
      } else {
        visit(e, numbering_.id_of(u));
      }
    }
  }

  /// Also calls `note` with each edge that it lists.
  template <class Note, when<std::is_invocable_v<Note&, edge_of<Graph>&>> = 0>
  [[nodiscard]] std::vector<weighted_edge> edge_list(Note note) const {
    check_weights_were_set();
    std::vector<weighted_edge> edges;
    for (vertex_id v = 0; v < vertex_count(); ++v) {
      for_each_edge(v, [&](const edge_of<Graph>& e, std::size_t u, double weight = 1) {
        if (directed() || u >= v) {
          edges.push_back({v, static_cast<vertex_id>(u), weight});
          note(e);
        }
      });
    }
    return edges;
  }

  /// It reads no further than the first weight other than zero.
  void check_weights_were_set() const {
    bool has_edge = false;
    bool is_set = !weighted || weight_given;
    for (vertex_id v = 0; !is_set && v < vertex_count(); ++v) {
      for_each_neighbor(v, [&](std::size_t /*u*/, double weight = 1) {
        has_edge = true;
        is_set = is_set || weight != 0;
      });
    }
    if (has_edge && !is_set) {
      reject_unset_weights();
    }
  }

  /// Some undirected graphs list a loop twice and others once. The second listing is the same edge.
  static bool closes_loop(const edge_of<Graph>& e, std::vector<edge_of<Graph>>& open_loops) {
    const auto first = std::find(open_loops.begin(), open_loops.end(), e);
    if (first == open_loops.end()) {
      open_loops.push_back(e);
      return false;
    }
    open_loops.erase(first);
    return true;
  }

  const Graph* g_;
  weight_map_type<Graph, Chain> weight_;
  vertex_numbering<Graph, index_map_type<Graph, Chain>> numbering_;
  weight_signs signs_;
};

}  // namespace labelprop::detail
