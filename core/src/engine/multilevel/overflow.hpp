// The vertices of one step do not see each other, so more of them may take a label than it has room
// for.
#pragma once

#include <span>

#include "engine/multilevel/level.hpp"
#include "engine/rounds/penalized_vote.hpp"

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

/// Takes vertices out of each label that is over `max_size`, those with the fewest votes from it
/// first. One of the caller's vertices goes to its strongest label with room. A group, or a vertex
/// without such a label, gets a new one. `sizes` are those of the labels.
void evict_overflow(const level& graph, std::span<label_id> labels, buffer<fraction>& sizes);

}  // namespace labelprop::detail
