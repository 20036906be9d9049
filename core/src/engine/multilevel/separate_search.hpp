// Searches some communities again, each as a graph by itself. Nothing outside a community then has
// a say in its parts, and the search costs only its size.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

/// Gets a community as an undirected graph on one machine, and returns its parts. Threads call it
/// at once, each with a run of its own.
using part_finder = std::function<clustering(const level& alone, run_state& run)>;

/// Replaces each community that `is_chosen` by its parts. The largest keeps its number. Those with
/// a fixed vertex stay together. All the searches count as one round of the `run`, and each has the
/// round limit to itself. On ranks the communities must be as `level::pieces` returns them.
clustering search_separately(const level& graph, clustering communities,
                             std::span<const std::uint8_t> is_chosen, const part_finder& find_parts,
                             run_state& run);

/// All vertices of the level in one part.
inline clustering undivided(const level& alone) {
  return {.of = buffer<label_id>(alone.size(), 0), .count = 1};
}

}  // namespace labelprop::detail
