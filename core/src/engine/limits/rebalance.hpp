// Brings a given number of communities within the limits on their sizes, and keeps each connected.
// One that is too large passes branches of its spanning tree to a neighbor that is nearer to a
// community with room. One that is too small gets branches likewise. The problem is NP-hard, so
// this may fail where there is a way.
#pragma once

#include "engine/limits/size_limits.hpp"

namespace labelprop::detail {

/// `found` has as many communities as the limits say. Returns the best that any pass reached.
clustering rebalance(const level& graph, clustering found, const size_limits& limits,
                     run_state& run);

}  // namespace labelprop::detail
