#pragma once

#include <labelprop/analysis/measures.hpp>
#include <labelprop/options.hpp>
#include <labelprop/tracking/changes.hpp>
#include <labelprop/variants/list.hpp>

#include <initializer_list>

namespace labelprop {
namespace detail {

/// The engine's side of a tracker.
class tracker_engine {
 public:
  virtual ~tracker_engine() = default;

  [[nodiscard]] virtual std::unique_ptr<tracker_engine> copy() const = 0;

  /// Adds an edge of the first graph. `begin` follows the last one.
  virtual void add_edge(vertex_id source, vertex_id target, double weight) = 0;
  virtual void begin() = 0;

  virtual std::vector<event> apply(const change* changes, std::size_t count) = 0;
  [[nodiscard]] virtual std::size_t vertex_count() const = 0;
  [[nodiscard]] virtual std::size_t community_count() const = 0;
  [[nodiscard]] virtual std::int64_t community(vertex_id v) const = 0;
  [[nodiscard]] virtual std::vector<std::int64_t> communities() const = 0;
  [[nodiscard]] virtual double modularity() const = 0;
  [[nodiscard]] virtual labelprop::statistics statistics() const = 0;
  [[nodiscard]] virtual const summary& first_run() const = 0;
};

/// Runs the variant on the first graph.
LABELPROP_ENTRY std::unique_ptr<tracker_engine> start_tracking(const csr_graph& graph,
                                                               const balanced& variant,
                                                               const options& settings,
                                                               const inputs& given);

}  // namespace detail

/// Communities that follow a changing graph (Leung et al. 2009, section IV D). It keeps its own
/// copy of the graph, starts with the initial labels as they are or else with the result of
/// `balanced`, and then works only where a batch is felt. Every community stays connected, unless
/// fixed labels hold it together. An id, once ended, is not used again.
template <class Variant>
class basic_tracker {
  static_assert(std::is_same_v<Variant, balanced>, "labelprop: a tracker's variant is balanced");

 public:
  /// The arguments and errors are those of `label_propagation`, on the first graph.
  template <class Graph, detail::when<detail::is_adjacency<Graph>> = 0>
  explicit basic_tracker(const Graph& graph, const Variant& variant = {},
                         const options& settings = {}, const inputs& given = {})
      : engine_(detail::start_tracking(detail::as_csr(graph, settings.threads), variant, settings,
                                       given)) {
    const bool directed = detail::lists_directed_edges(graph);
    for (vertex_id v = 0; v < vertex_count(); ++v) {
      graph.for_each_neighbor(v, [&](auto u, auto... weight) {
        if (directed || static_cast<vertex_id>(u) >= v) {
          engine_->add_edge(v, static_cast<vertex_id>(u),
                            (1.0 * ... * static_cast<double>(weight)));
        }
      });
    }
    engine_->begin();
  }

  /// Takes a list of edges, as a csr_graph does, but keeps those of weight zero.
  template <class Edges, detail::when<detail::is_edge_sequence<Edges>> = 0>
  basic_tracker(std::size_t vertices, const Edges& edges,
                directedness kind = directedness::undirected, const Variant& variant = {},
                const options& settings = {}, const inputs& given = {})
      : engine_(detail::start_tracking(csr_graph(vertices, edges, kind, settings.threads), variant,
                                       settings, given)) {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      engine_->add_edge(static_cast<vertex_id>(edges[i].source),
                        static_cast<vertex_id>(edges[i].target), detail::weight_of(edges[i]));
    }
    engine_->begin();
  }

  basic_tracker(const basic_tracker& other) : engine_(other.engine_->copy()) {}
  basic_tracker& operator=(const basic_tracker& other) {  // NOLINT(*-self-assignment)
    *this = basic_tracker(other);
    return *this;
  }
  /// A tracker that was moved from can only be assigned to or destroyed.
  basic_tracker(basic_tracker&&) noexcept = default;
  basic_tracker& operator=(basic_tracker&&) noexcept = default;
  ~basic_tracker() = default;

  /// Applies the changes in order, updates the communities, and returns what happened to them.
  ///
  /// If a change is impossible, it throws bad_change and nothing has changed. If memory runs out
  /// halfway, the tracker is lost, and every later batch throws std::logic_error.
  std::vector<event> apply(std::initializer_list<change> batch) {
    return engine_->apply(batch.begin(), batch.size());
  }

#ifdef LABELPROP_CXX20
  std::vector<event> apply(std::span<const change> batch) {
    return engine_->apply(batch.data(), batch.size());
  }
#else
  template <class Changes, class = decltype(std::data(std::declval<const Changes&>()))>
  std::vector<event> apply(const Changes& batch) {
    return engine_->apply(std::data(batch), std::size(batch));
  }
#endif

  /// One more than the greatest id that a vertex ever had.
  [[nodiscard]] std::size_t vertex_count() const { return engine_->vertex_count(); }
  [[nodiscard]] std::size_t community_count() const { return engine_->community_count(); }

  /// Returns -1 if there is no such vertex.
  [[nodiscard]] std::int64_t community(vertex_id v) const { return engine_->community(v); }
  [[nodiscard]] std::vector<std::int64_t> communities() const { return engine_->communities(); }

  /// The present graph's modularity at resolution 1, without directions under `mode::all`. Costs
  /// O(n + m).
  [[nodiscard]] double modularity() const { return engine_->modularity(); }

  /// The figures of the present communities, likewise.
  [[nodiscard]] labelprop::statistics statistics() const { return engine_->statistics(); }

  /// The summary of the run on the first graph.
  [[nodiscard]] const summary& first_run() const { return engine_->first_run(); }

 private:
  friend struct tracker_access;
  std::unique_ptr<detail::tracker_engine> engine_;
};

using tracker = basic_tracker<balanced>;

}  // namespace labelprop

#ifndef LABELPROP_COMPILED
#include <labelprop/engine/entries/tracker.hpp>
#endif
