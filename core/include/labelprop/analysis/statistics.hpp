#pragma once

#include <labelprop/analysis/community_statistics.hpp>
#include <labelprop/analysis/grouping.hpp>
#include <labelprop/graph/csr_graph.hpp>

namespace labelprop {

namespace detail {

LABELPROP_ENTRY statistics statistics_of(const csr_graph& graph,
                                         const std::vector<std::int64_t>& groups, int threads);

}  // namespace detail

/// The figures of each community, with the graph's weights, and its directions if it has any. Costs
/// O(n + m), and does not depend on `threads`. Throws as `modularity` does.
template <class Graph, class Communities,
          detail::when<detail::is_adjacency<Graph> && detail::is_membership<Communities>> = 0>
statistics find_statistics(const Graph& graph, const Communities& communities, int threads = 0) {
  return detail::statistics_of(detail::as_csr(graph, threads), detail::group_values(communities),
                               threads);
}

}  // namespace labelprop

#ifndef LABELPROP_COMPILED
#include <labelprop/engine/entries/statistics.hpp>
#endif
