#pragma once

#include <labelprop/analysis/grouping.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/support/parallel.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <vector>

namespace labelprop {

/// The weight of the positive edges between communities, plus that of the negative edges inside
/// them, without its sign. It is what the variant `correlation` minimizes. Costs O(n + m), and does
/// not depend on `threads`. Throws as `label_propagation` does.
template <adjacency Graph, membership Communities>
double frustration(const Graph& graph, const Communities& communities, int threads = 0) {
  const csr_graph& csr = detail::as_csr(graph, threads, weight_signs::any);
  detail::check_length("community values", std::ranges::size(communities), csr.vertex_count());
  const std::vector<std::uint32_t> groups = detail::compact_groups(communities);
  const auto of_vertex = [&](std::size_t v) {
    double sum = 0;
    csr.for_each_neighbor(static_cast<vertex_id>(v), [&](vertex_id u, double weight) {
      sum +=
          csr.directed() || u >= v ? std::max(0.0, groups[u] == groups[v] ? -weight : weight) : 0;
    });
    return sum;
  };
  const detail::rows& arcs = detail::signed_rows_of(csr);
  return detail::team(threads, arcs.work()).sum(groups.size(), of_vertex, arcs.grain());
}

}  // namespace labelprop
