// How good given communities of a graph are.
#pragma once

#include <labelprop/analysis/grouping.hpp>
#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/variants/any_variant.hpp>

namespace labelprop {

struct community_statistics {
  std::int64_t community = 0;
  std::size_t size = 0;
  double inside = 0;  ///< The weight of the edges with both ends in it, loops included.
  double cut = 0;     ///< The weight of the edges with one end in it.
  /// `cut` divided by the volume of the community or of the rest, whichever is less. 0 if nothing
  /// is cut.
  double conductance = 0;
  /// In nats, what its edges say less the cost of naming its members. If that is positive, a random
  /// graph with the same degrees is unlikely to have such a group. Loops and isolated vertices do
  /// not count.
  double evidence = 0;
  double stability = 0;  ///< The mean of its vertices', if those were given.
};

struct statistics {
  std::vector<community_statistics> communities = {};  ///< By ascending value.
  /// The share of the edges' ends that lie in communities with positive evidence, or of their heads
  /// in a directed graph. Weights do not count in this share, so a few heavy edges cannot decide
  /// it.
  double evidence_share = 0;
};

/// The communities that are one vertex without an edge to another.
LABELPROP_EXPORT std::uint64_t lone_vertices(const statistics& figures);

/// Whether a random graph with the same degrees has communities as good. In a small graph even true
/// groups may lack evidence, so that takes 1,000 vertices that are not `lone`.
constexpr bool is_like_chance(double evidence_share, std::uint64_t vertices, std::uint64_t lone) {
  return vertices >= 1000 + lone && evidence_share < 0.002;
}

/// Whether plain propagation has ended in one giant community: one of 20 vertices or more, with 90%
/// of those that are not alone. A variant with a resolution never does so by accident.
LABELPROP_EXPORT bool has_flooded(const any_variant& variant,
                                  const std::vector<std::int64_t>& communities);

namespace detail {

LABELPROP_EXPORT double modularity_of(const csr_graph& graph,
                                      const std::vector<std::int64_t>& groups, double resolution,
                                      int threads);
LABELPROP_EXPORT double frustration_of(const csr_graph& graph,
                                       const std::vector<std::int64_t>& groups, int threads);
LABELPROP_EXPORT double potts_objective_of(const csr_graph& graph,
                                           const std::vector<std::int64_t>& groups,
                                           double resolution, const std::vector<double>& out,
                                           const std::vector<double>& in, int threads);
LABELPROP_EXPORT statistics statistics_of(const csr_graph& graph,
                                          const std::vector<std::int64_t>& groups,
                                          const std::vector<double>& stability, int threads);

}  // namespace detail

/// Modularity (Newman and Girvan 2004), with the graph's weights, and its directions if it has any
/// (Leicht and Newman 2008). A resolution above 1 favors smaller communities. A graph without edges
/// has modularity 0. Costs O(n + m), and does not depend on `threads`.
///
/// Throws as `label_propagation` does, and for a negative or infinite resolution.
template <class Graph, class Communities,
          detail::when<detail::is_adjacency<Graph> && detail::is_membership<Communities>> = 0>
double modularity(const Graph& graph, const Communities& communities, double resolution = 1,
                  int threads = 0) {
  return detail::modularity_of(detail::as_csr(graph, threads), detail::group_values(communities),
                               resolution, threads);
}

/// The weight of the positive edges between communities, plus that of the negative edges inside
/// them, without its sign. It is what the variant `correlation` minimizes. Costs O(n + m), and does
/// not depend on `threads`. Throws as `label_propagation` does.
template <class Graph, class Communities,
          detail::when<detail::is_adjacency<Graph> && detail::is_membership<Communities>> = 0>
double frustration(const Graph& graph, const Communities& communities, int threads = 0) {
  return detail::frustration_of(detail::as_csr(graph, threads, weight_signs::any),
                                detail::group_values(communities), threads);
}

/// What `correlation` maximizes: the weight of the edges inside the communities, less `resolution *
/// out * in / 2` for each. `out` and `in` are the sums of its vertex weights and in-weights, which
/// are as in `inputs`. Costs O(n + m), and does not depend on `threads`. Throws as
/// `label_propagation` does.
template <class Graph, class Communities,
          detail::when<detail::is_adjacency<Graph> && detail::is_membership<Communities>> = 0>
double potts_objective(const Graph& graph, const Communities& communities, double resolution,
                       const std::vector<double>& vertex_weights = {},
                       const std::vector<double>& vertex_in_weights = {}, int threads = 0) {
  return detail::potts_objective_of(detail::as_csr(graph, threads, weight_signs::any),
                                    detail::group_values(communities), resolution, vertex_weights,
                                    vertex_in_weights, threads);
}

/// The figures of each community, with the graph's weights, and its directions if it has any. Costs
/// O(n + m), and does not depend on `threads`. Throws as `modularity` does.
template <class Graph, class Communities,
          detail::when<detail::is_adjacency<Graph> && detail::is_membership<Communities>> = 0>
statistics find_statistics(const Graph& graph, const Communities& communities, int threads = 0) {
  return detail::statistics_of(detail::as_csr(graph, threads), detail::group_values(communities),
                               {}, threads);
}

/// For each community by ascending value, the mean `stability` of its vertices.
LABELPROP_EXPORT std::vector<double> mean_stabilities(const std::vector<std::int64_t>& communities,
                                                      const std::vector<double>& stability);

/// `find_statistics` with the stability of each community. That of each vertex is the confidence of
/// a variant with several `runs`. If it is empty, it counts as not given.
template <class Graph, class Communities,
          detail::when<detail::is_adjacency<Graph> && detail::is_membership<Communities>> = 0>
statistics find_statistics(const Graph& graph, const Communities& communities,
                           const std::vector<double>& stability, int threads = 0) {
  return detail::statistics_of(detail::as_csr(graph, threads), detail::group_values(communities),
                               stability, threads);
}

}  // namespace labelprop
