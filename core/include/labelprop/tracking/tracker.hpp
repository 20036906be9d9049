#pragma once

#include <labelprop/analysis/measures.hpp>
#include <labelprop/options.hpp>
#include <labelprop/tracking/changes.hpp>
#include <labelprop/variants/list.hpp>

#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace labelprop {
namespace detail {

struct tracker_state;

}  // namespace detail

class tracker;

/// All that the tracker knows, in a form that any platform and any later release loads.
LABELPROP_EXPORT std::string save_tracker(const tracker& saved);

/// The tracker goes on exactly as the saved one would in the same release. Throws
/// std::invalid_argument for bytes that are damaged, or of a later format. It finds accidents and
/// not forgeries, so load only bytes that you trust.
LABELPROP_EXPORT tracker load_tracker(std::string_view bytes);

/// Communities that follow a changing graph (Leung et al. 2009, section IV D). It keeps its own
/// copy of the graph, starts with the initial labels as they are or else with the result of
/// `balanced`, and then works only where a batch is felt. Every community stays connected, unless
/// fixed labels hold it together. An id, once ended, is not used again.
class tracker {
 public:
  /// The arguments and errors are those of `label_propagation`, on the first graph.
  template <class Graph, detail::when<detail::is_adjacency<Graph>> = 0>
  explicit tracker(const Graph& graph, const balanced& variant = {}, const options& settings = {},
                   const inputs& given = {})
      : tracker(without_edges(), detail::as_csr(graph, settings.threads), variant, settings,
                given) {
    const bool directed = detail::lists_directed_edges(graph);
    for (vertex_id v = 0, n = static_cast<vertex_id>(vertex_count()); v < n; ++v) {
      graph.for_each_neighbor(v, [&](auto u, auto... weight) {
        if (directed || static_cast<vertex_id>(u) >= v) {
          add_first_edge(v, static_cast<vertex_id>(u), (1.0 * ... * static_cast<double>(weight)));
        }
      });
    }
    end_first_edges();
  }

  /// Takes a list of edges, as a csr_graph does, but keeps those of weight zero.
  template <class Edges, detail::when<detail::is_edge_sequence<Edges>> = 0>
  tracker(std::size_t vertices, const Edges& edges, directedness kind = directedness::undirected,
          const balanced& variant = {}, const options& settings = {}, const inputs& given = {})
      : tracker(without_edges(), csr_graph(vertices, edges, kind, settings.threads), variant,
                settings, given) {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      add_first_edge(static_cast<vertex_id>(edges[i].source),
                     static_cast<vertex_id>(edges[i].target), detail::weight_of(edges[i]));
    }
    end_first_edges();
  }

  LABELPROP_EXPORT tracker(const tracker& other);
  LABELPROP_EXPORT tracker& operator=(const tracker& other);
  /// A tracker that was moved from can only be assigned to or destroyed.
  LABELPROP_EXPORT tracker(tracker&& other) noexcept;
  LABELPROP_EXPORT tracker& operator=(tracker&& other) noexcept;
  LABELPROP_EXPORT ~tracker();

  /// Applies the changes in order, updates the communities, and returns what happened to them. The
  /// batch is a vector, an array, a span or a list in braces.
  ///
  /// If a change is impossible, it throws bad_change and nothing has changed. If memory runs out
  /// halfway, the tracker is lost, and every later batch throws std::logic_error.
  template <class Changes = std::initializer_list<change>,
            class = decltype(std::data(std::declval<const Changes&>()))>
  std::vector<event> apply(const Changes& batch) {
    return apply_batch(std::data(batch), std::size(batch));
  }

  /// One more than the greatest id that a vertex ever had.
  [[nodiscard]] LABELPROP_EXPORT std::size_t vertex_count() const;
  [[nodiscard]] LABELPROP_EXPORT std::size_t community_count() const;

  /// Returns -1 if there is no such vertex.
  [[nodiscard]] LABELPROP_EXPORT std::int64_t community(vertex_id v) const;
  [[nodiscard]] LABELPROP_EXPORT std::vector<std::int64_t> communities() const;

  /// The present graph's modularity at resolution 1, without directions under `mode::all`. Costs
  /// O(n + m).
  [[nodiscard]] LABELPROP_EXPORT double modularity() const;

  /// The figures of the present communities, likewise.
  [[nodiscard]] LABELPROP_EXPORT labelprop::statistics statistics() const;

  /// The summary of the run on the first graph.
  [[nodiscard]] LABELPROP_EXPORT const summary& first_run() const;

 private:
  friend std::string save_tracker(const tracker& saved);
  friend tracker load_tracker(std::string_view bytes);

  struct without_edges {};

  /// Finds the first communities. The edges follow one by one, since a csr_graph has dropped those
  /// of weight zero.
  LABELPROP_EXPORT tracker(without_edges tag, const csr_graph& graph, const balanced& variant,
                           const options& settings, const inputs& given);
  LABELPROP_EXPORT void add_first_edge(vertex_id source, vertex_id target, double weight);
  LABELPROP_EXPORT void end_first_edges();
  LABELPROP_EXPORT std::vector<event> apply_batch(const change* changes, std::size_t count);

  std::unique_ptr<detail::tracker_state> state_;
};

}  // namespace labelprop
