// The vertices of one step do not see each other, so more of them may take a label than it has room
// for.
#pragma once

#include <labelprop/engine/modular/label_sums.hpp>
#include <labelprop/engine/rounds/votes.hpp>
#include <labelprop/engine/support/heap.hpp>

namespace labelprop::detail {

/// For taking vertices by ascending rank. `other` is any second vertex that goes with it.
struct ranked_vertex {
  double rank;
  vertex_id vertex;
  vertex_id other = 0;

  [[nodiscard]] bool precedes(const ranked_vertex& next) const {
    return rank < next.rank || (rank == next.rank && vertex < next.vertex);
  }
};

/// Takes the most loosely tied vertices out of each label that is over `max_size`. One of the
/// caller's goes to its strongest label with room. A group, or a vertex without such a label, is
/// left alone. `sizes` are those of the labels.
inline void evict_overflow(const level& graph, std::span<label_id> labels,
                           buffer<fraction>& sizes) {
  heap<ranked_vertex> ties;
  for (vertex_id v = 0; v < labels.size(); ++v) {
    if (sizes[labels[v]] > graph.max_size && !graph.is_fixed(v)) {
      ties.push({graph.votes_within(v, labels).inside / graph.sizes[v], v});
    }
  }

  tally<double> sums;
  label_id unused = 0;
  while (!ties.empty()) {
    const vertex_id v = ties.pop().vertex;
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
  LABELPROP_ASSERT(!graph.fixed.empty() || sizes.greatest() <= graph.max_size);
}

}  // namespace labelprop::detail
