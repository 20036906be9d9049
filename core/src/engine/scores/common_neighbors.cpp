#include "engine/scores/common_neighbors.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace labelprop::detail {

clique_counts::clique_counts(const vote_graph& graph, cliques wanted, run_state& run)
    : graph_(graph, run.threads),
      triangles_(graph_.edge_bound(), 0),
      links_(wanted == cliques::of_four ? graph_.edge_bound() : 0, 0) {
  const std::size_t n = graph_.vertex_count();
  const auto cost_of = [&](std::size_t v) {
    return 1 + (std::uint64_t{graph_.row(v).size()} * graph_.row(v).size());
  };
  const std::uint64_t total = run.threads.sum(n, cost_of);
  // A graph that is too small for the run's threads may still have many cliques.
  const team threads =
      run.threads.size() > 1 || total < parallel_work ? run.threads : team(run.settings.threads);
  const std::uint64_t batch = batch_cost * threads.size();
  std::vector<scratch> spaces(threads.size());
  std::uint64_t done = 0;
  for (std::size_t first = 0, last = 0; first < n && run.going(); first = last) {
    for (const std::uint64_t limit = done + batch; last < n && done < limit; ++last) {
      done += cost_of(last);
    }
    const std::size_t grain =
        total < batch_cost / 64 ? n
                                : std::max<std::size_t>(1, (last - first) / (64 * threads.size()));
    threads.for_ranges(last - first, grain,
                       [&](std::size_t from, std::size_t to, std::size_t thread) {
                         for (std::size_t v = first + from; v < first + to; ++v) {
                           prefetch_ahead(v);
                           count_at(v, spaces[thread]);
                         }
                       });
    if (last < n) {
      run.report({.prepared = static_cast<double>(done) / static_cast<double>(total)});
    }
  }
}

void clique_counts::count_at(std::size_t v, scratch& space) {
  const std::span<const vertex_id> row = graph_.row(v);
  if (row.size() < 2) {
    return;
  }
  space.local.build(graph_, row);
  space.spokes.assign(row.size(), {});
  const bool of_four = !links_.empty() && space.local.links().size() >= 3;
  if (of_four) {
    space.local.make_bit_sets(row.size());
  }
  for (const local_graph::link& link : space.local.links()) {
    add_shared(triangles_[link.edge], 1U);
    ++space.spokes[link.a].count;
    ++space.spokes[link.b].count;
    if (of_four) {
      const std::uint64_t found = space.local.triangles_on(link);
      add_shared(links_[link.edge], found);
      space.spokes[link.a].links += found;
      space.spokes[link.b].links += found;
    }
  }
  for (std::size_t place = 0; place < row.size(); ++place) {
    add_shared(triangles_[graph_.first_edge(v) + place], space.spokes[place].count);
    if (of_four) {  // A local triangle was seen from both of its links at this place.
      add_shared(links_[graph_.first_edge(v) + place], space.spokes[place].links / 2);
    }
  }
}

}  // namespace labelprop::detail
