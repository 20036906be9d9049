// The vertices of one step do not see each other, so more of them may take a label than it has room
// for.
#pragma once

#include <labelprop/config.hpp>
#include <labelprop/engine/tally.hpp>
#include <labelprop/modular/label_sums.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/support/buffer.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace labelprop::detail {

/// Sums the votes at `v` by label.
template <on_demand = void>
void tally_votes(const level& graph, std::span<const label_id> labels, vertex_id v,
                 tally<double>& sums) {
  const rows& voters = graph.graph->voters();
  sums.count(voters.degree(v), labels.size(), [&](auto add) {
    for (arc_id arc = voters.offsets[v]; arc < voters.offsets[v + 1]; ++arc) {
      add(labels[voters.targets[arc]], graph.graph->worth(arc));
    }
  });
}

/// Takes the most loosely tied vertices out of each label that is over `max_size`. One of the
/// caller's goes to its strongest label with room. A group, or a vertex without such a label, is
/// left alone. `sizes` are those of the labels.
template <on_demand = void>
void shed(const level& graph, std::span<label_id> labels, buffer<fraction>& sizes) {
  std::vector<std::pair<double, vertex_id>> ties;
  for (vertex_id v = 0; v < labels.size(); ++v) {
    if (sizes[labels[v]] > graph.max_size && !graph.is_fixed(v)) {
      ties.emplace_back(graph.votes_within(v, labels).sum / graph.sizes[v], v);
    }
  }
  std::sort(ties.begin(), ties.end());
  tally<double> sums;
  label_id unused = 0;
  for (const auto& tie : ties) {
    const vertex_id v = tie.second;
    if (sizes[labels[v]] <= graph.max_size) {
      continue;
    }
    while (sizes[unused] > 0) {  // There is one, since a label with several vertices is over.
      ++unused;
    }
    std::pair best(0.0, unused);
    tally_votes(graph, labels, v, sums);
    sums.for_each([&](label_id label, double votes) {
      if (graph.depth == 0 && sizes[label] + graph.sizes[v] <= graph.max_size) {
        best = std::max(best, {votes, label});
      }
    });
    sizes[std::exchange(labels[v], best.second)] -= graph.sizes[v];
    sizes[best.second] += graph.sizes[v];
  }
}

}  // namespace labelprop::detail
