// From the caller's graph to the first level. Whichever way the caller lists the edges, the level
// is the same: evidence counts pairs of vertices, and a second copy of an edge says nothing new.
#pragma once

#include <array>
#include <cstdint>
#include <mutex>
#include <optional>

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

/// A loop goes wherever its vertex does, so it is never a vote. It may still add to the volumes.
enum class loops : std::uint8_t {
  ignored,
  counted,  ///< As in modularity, which counts an undirected loop from both of its ends.
};

/// What the runs of a sweep have in common, so that it is made once. They may go on side by side,
/// and must have the same mode and the same fixed vertices. No variant that searches on levels
/// changes the `votes`.
struct shared_graph {
  vote_graph votes;
  std::mutex mutex = {};
  std::array<std::optional<level>, 2> finest = {};  ///< For each treatment of the loops.
};

/// The sum of the votes at each vertex.
buffer<double> votes_of_each(const vote_graph& graph, const team& threads);

/// The volumes of the level's vertices, by its own arcs.
void measure_volumes(level& finest, const team& threads);

/// Sets `whole` for a level that has its volumes.
void measure_whole(level& finest, const team& threads);

/// The level of the caller's graph, which must outlive it.
level finest_level(const vote_graph& graph, loops treatment, const run_state& run);

/// The same without directions and loops, but with the negative edges. On one machine.
level finest_signed_level(const csr_graph& graph, const run_state& run);

/// The finest level with every arc both ways.
level without_directions(level graph, const team& threads);

}  // namespace labelprop::detail
