// How good given communities of a graph are.
#pragma once

#include <labelprop/analysis/community_statistics.hpp>
#include <labelprop/analysis/grouping.hpp>
#include <labelprop/graph/csr_graph.hpp>

namespace labelprop {
namespace detail {

LABELPROP_ENTRY double modularity_of(const csr_graph& graph,
                                     const std::vector<std::int64_t>& groups, double resolution,
                                     int threads);
LABELPROP_ENTRY double frustration_of(const csr_graph& graph,
                                      const std::vector<std::int64_t>& groups, int threads);
LABELPROP_ENTRY statistics statistics_of(const csr_graph& graph,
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

/// The figures of each community, with the graph's weights, and its directions if it has any. Costs
/// O(n + m), and does not depend on `threads`. Throws as `modularity` does.
template <class Graph, class Communities,
          detail::when<detail::is_adjacency<Graph> && detail::is_membership<Communities>> = 0>
statistics find_statistics(const Graph& graph, const Communities& communities, int threads = 0) {
  return detail::statistics_of(detail::as_csr(graph, threads), detail::group_values(communities),
                               {}, threads);
}

/// For each community by ascending value, the mean `stability` of its vertices.
LABELPROP_ENTRY std::vector<double> mean_stabilities(const std::vector<std::int64_t>& communities,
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

#ifndef LABELPROP_COMPILED
#include <labelprop/engine/entries/measures.hpp>
#endif
