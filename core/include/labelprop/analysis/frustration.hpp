#pragma once

#include <labelprop/analysis/grouping.hpp>
#include <labelprop/graph/csr_graph.hpp>

namespace labelprop {
namespace detail {

LABELPROP_ENTRY double frustration_of(const csr_graph& graph,
                                      const std::vector<std::int64_t>& groups, int threads);

}  // namespace detail

/// The weight of the positive edges between communities, plus that of the negative edges inside
/// them, without its sign. It is what the variant `correlation` minimizes. Costs O(n + m), and does
/// not depend on `threads`. Throws as `label_propagation` does.
template <class Graph, class Communities,
          detail::when<detail::is_adjacency<Graph> && detail::is_membership<Communities>> = 0>
double frustration(const Graph& graph, const Communities& communities, int threads = 0) {
  return detail::frustration_of(detail::as_csr(graph, threads, weight_signs::any),
                                detail::group_values(communities), threads);
}

}  // namespace labelprop

#ifndef LABELPROP_COMPILED
#include <labelprop/engine/entries/frustration.hpp>
#endif
