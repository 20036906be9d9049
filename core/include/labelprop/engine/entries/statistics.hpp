#pragma once

#include <labelprop/analysis/statistics.hpp>
#include <labelprop/engine/analysis/community_sums.hpp>

namespace labelprop::detail {

LABELPROP_ENTRY statistics statistics_of(const csr_graph& graph,
                                         const std::vector<std::int64_t>& groups, int threads) {
  check_length("community values", groups.size(), graph.vertex_count());
  const run_state run{
      .settings = {}, .threads = team(threads, rows_of(graph).work()), .observer = {}};
  const clustering numbers = numbered_by_value(groups, run.threads);
  const vote_graph votes(graph, mode::in, run.threads);
  const level finest = finest_level(votes, loops::ignored, run);
  const buffer<community_sums> sums =
      sum_communities(votes, finest, numbers.of, numbers.count, run.threads);
  double all_loops = 0;
  for (const community_sums& each : sums) {
    all_loops += each.loops;
  }
  statistics found = read_statistics(sums, finest, votes.vote_weight(), all_loops);
  for (std::size_t v = 0; v < groups.size(); ++v) {
    found.communities[numbers.of[v]].community = groups[v];
  }
  return found;
}

}  // namespace labelprop::detail
