#pragma once

#include <labelprop/analysis/modularity.hpp>
#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/label_propagation.hpp>
#include <labelprop/tracking/changes.hpp>
#include <labelprop/tracking/repair.hpp>
#include <labelprop/tracking/tracked_graph.hpp>
#include <labelprop/variants/balanced.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <span>
#include <stdexcept>
#include <vector>

namespace labelprop {

/// Communities that follow a changing graph (Leung et al. 2009, section IV D). It keeps its own
/// copy of the graph, starts with the result of `balanced`, and then works only where a batch is
/// felt. Every community stays connected. An id, once ended, is not used again.
template <std::same_as<balanced> Variant>
class basic_tracker {
 public:
  /// The arguments and errors are those of `label_propagation`, but no vertex may be fixed.
  template <adjacency Graph>
  explicit basic_tracker(const Graph& graph, const Variant& variant = {},
                         const options& settings = {}, const inputs& given = {})
      : basic_tracker(detail::as_csr(graph, settings.threads), variant, settings, given,
                      started{}) {
    const bool directed = detail::lists_directed_edges(graph);
    for (vertex_id v = 0; v < vertex_count(); ++v) {
      graph.for_each_neighbor(v, [&](detail::integer auto u, detail::number auto... weight) {
        if (directed || static_cast<vertex_id>(u) >= v) {
          tracked_.graph.add(v, static_cast<vertex_id>(u),
                             tracked_.in_units((1.0 * ... * static_cast<double>(weight))));
        }
      });
    }
    tracked_.recount_all();
  }

  /// Takes a list of edges, as a csr_graph does, but keeps those of weight zero.
  template <edge_sequence Edges>
  basic_tracker(std::size_t vertices, const Edges& edges,
                directedness kind = directedness::undirected, const Variant& variant = {},
                const options& settings = {}, const inputs& given = {})
      : basic_tracker(csr_graph(vertices, edges, kind, settings.threads), variant, settings, given,
                      started{}) {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      tracked_.graph.add(static_cast<vertex_id>(edges[i].source),
                         static_cast<vertex_id>(edges[i].target),
                         tracked_.in_units(detail::weight_of(edges[i])));
    }
    tracked_.recount_all();
  }

  /// Applies the changes in order, updates the communities, and returns what happened to them.
  ///
  /// If a change is impossible, it throws bad_change and nothing has changed. If memory runs out
  /// halfway, the tracker is lost, and every later batch throws std::logic_error.
  std::vector<event> apply(std::span<const change> batch) {
    if (halfway_) {
      throw std::logic_error("The tracker ran out of memory in an earlier batch. Make a new one.");
    }
    tracked_.graph.check(batch);
    halfway_ = true;
    for (const change& next : batch) {
      tracked_.apply(next);
    }
    repairer_.mend(tracked_);
    std::vector<event> events = tracked_.communities.close_batch();
    halfway_ = false;
    return events;
  }

  std::vector<event> apply(std::initializer_list<change> batch) {
    return apply(std::span(batch.begin(), batch.size()));
  }

  /// One more than the greatest id that a vertex ever had.
  [[nodiscard]] std::size_t vertex_count() const { return tracked_.graph.vertex_count(); }
  [[nodiscard]] std::size_t community_count() const { return tracked_.communities.count(); }

  /// Returns -1 if there is no such vertex.
  [[nodiscard]] std::int64_t community(vertex_id v) const {
    const detail::label_id label = tracked_.communities.label(v);
    return label == detail::no_label ? -1 : tracked_.communities.id(label);
  }

  [[nodiscard]] std::vector<std::int64_t> communities() const {
    std::vector<std::int64_t> all(vertex_count());
    for (vertex_id v = 0; v < all.size(); ++v) {
      all[v] = community(v);
    }
    return all;
  }

  /// The present graph's modularity at resolution 1, without directions under `mode::all`. Costs
  /// O(n + m).
  [[nodiscard]] double modularity() const {
    const bool directed = !tracked_.graph.symmetric();
    return labelprop::modularity(incoming_edges{&tracked_.graph, directed}, communities(), 1,
                                 threads_);
  }

  /// The summary of the run on the first graph.
  [[nodiscard]] const summary& first_run() const { return first_run_; }

 private:
  struct started {};

  struct incoming_edges {
    const detail::dynamic_graph* graph;
    bool one_way;

    [[nodiscard]] std::size_t vertex_count() const { return graph->vertex_count(); }
    [[nodiscard]] bool directed() const { return one_way; }
    template <std::invocable<vertex_id, double> Visit>
    void for_each_neighbor(vertex_id v, Visit visit) const {
      for (const detail::edge_end& end : graph->at(v)) {
        visit(end.other, end.incoming ? end.weight : 0);
      }
    }
  };

  basic_tracker(const csr_graph& graph, const Variant& variant, const options& settings,
                const inputs& given, started /*tag*/)
      : tracked_{.graph = {graph.vertex_count(), graph.directed(), settings.mode}},
        repairer_(variant, settings),
        threads_(settings.threads) {
    if (std::ranges::count(given.fixed, true) > 0) {
      throw std::invalid_argument("A tracker takes initial labels, but no fixed vertices.");
    }
    const detail::partition found = detail::find_communities(graph, variant, settings, given);
    std::vector<std::int64_t> ids;
    found.copy_to(ids);
    if (!ids.empty() && std::ranges::max(ids) > std::numeric_limits<std::int64_t>::max() / 2) {
      throw std::invalid_argument(
          "A tracker's labels must be below 2^62, to leave room for new ids.");
    }
    tracked_.communities.begin(found.numbers(), ids);
    first_run_ = found.summary();
    const detail::rows& arcs = detail::rows_of(graph);
    tracked_.unit =
        arcs.weights.empty() ? 0 : std::ldexp(1.0, std::ilogb(std::ranges::max(arcs.weights)));
    for (vertex_id v = 0; v < arcs.vertex_count(); ++v) {
      tracked_.graph.reserve(v, arcs.degree(v) + 1);
    }
  }

  detail::tracked_graph tracked_;
  detail::repairer<Variant> repairer_;
  int threads_;
  summary first_run_;
  bool halfway_ = false;
};

using tracker = basic_tracker<balanced>;

#ifdef LABELPROP_COMPILED_VARIANTS
extern template class basic_tracker<balanced>;
#endif

}  // namespace labelprop
