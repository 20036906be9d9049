#pragma once

#include <labelprop/analysis/frustration.hpp>
#include <labelprop/engine/rounds/vote_graph.hpp>

namespace labelprop::detail {

LABELPROP_ENTRY double frustration_of(const csr_graph& graph,
                                      const std::vector<std::int64_t>& groups, int threads) {
  check_length("community values", groups.size(), graph.vertex_count());
  const rows& arcs = signed_rows_of(graph);
  const auto of_vertex = [&, directed = graph.directed()](std::size_t v) {
    double sum = 0;
    arcs.for_each_arc(v, [&](vertex_id u, double weight) {
      sum += directed || u >= v ? std::max(0.0, groups[u] == groups[v] ? -weight : weight) : 0;
    });
    return sum;
  };
  return team(threads, arcs.work()).sum(groups.size(), of_vertex, arcs.grain());
}

}  // namespace labelprop::detail
