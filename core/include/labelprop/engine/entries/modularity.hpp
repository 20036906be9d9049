#pragma once

#include <labelprop/analysis/modularity.hpp>
#include <labelprop/engine/graph/modularity.hpp>
#include <labelprop/engine/rounds/numbering.hpp>
#include <labelprop/engine/rounds/vote_graph.hpp>

namespace labelprop::detail {

LABELPROP_ENTRY double modularity_of(const csr_graph& graph,
                                     const std::vector<std::int64_t>& groups, double resolution,
                                     int threads) {
  check_resolution(resolution);
  check_length("community values", groups.size(), graph.vertex_count());
  const team all(threads, rows_of(graph).work());
  return modularity_of(rows_of(graph), graph.directed(), as_labels(groups, all), resolution, all);
}

}  // namespace labelprop::detail
