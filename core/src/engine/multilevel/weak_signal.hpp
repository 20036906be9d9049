// Whether sampling has anything to find, at a fraction of its cost. It is a power iteration on
// non-backtracking walks, from random values. Where there are groups, the values grow faster than
// by chance. Chance is measured beside them, by the same iteration with a random sign on each edge.
#pragma once

#include <span>

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

/// Whether the vertices that have one of the `labels` form groups that are weak, but within the
/// reach of sampling.
bool has_detectable_groups(const level& graph, std::span<const label_id> labels, run_state& run);

}  // namespace labelprop::detail
