#include "engine/multilevel/overflow.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "engine/rounds/votes.hpp"
#include "engine/support/heap.hpp"

namespace labelprop::detail {

void evict_overflow(const level& graph, std::span<label_id> labels, buffer<fraction>& sizes) {
  heap<ranked_vertex> ties;
  for (vertex_id v = 0; v < labels.size(); ++v) {
    if (sizes[labels[v]] > graph.max_size && !graph.is_fixed(v)) {
      ties.push({graph.votes_within(v, labels).inside / graph.sizes[v], v});
    }
  }

  tally<double> sums;
  label_id unused = 0;
  while (!ties.empty()) {
    const vertex_id v = take_top(ties).vertex;
    if (sizes[labels[v]] <= graph.max_size) {
      continue;
    }
    while (sizes[unused] > 0) {  // There is one, since a label with several vertices is over.
      ++unused;
    }
    std::pair best(0.0, unused);
    tally_votes(graph.votes(), labels, v, labels.size(), sums);
    sums.for_each([&](label_id label, double votes) {
      if (graph.depth == 0 && sizes[label] + graph.sizes[v] <= graph.max_size) {
        best = std::max(best, {votes, label});
      }
    });
    sizes[std::exchange(labels[v], best.second)] -= graph.sizes[v];
    sizes[best.second] += graph.sizes[v];
  }
  LABELPROP_ASSERT(!graph.fixed.empty() || greatest_in(sizes) <= graph.max_size);
}

}  // namespace labelprop::detail
