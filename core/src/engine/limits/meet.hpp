// Changes the communities of a search until they meet the limits on sizes and count.
#pragma once

#include "engine/limits/size_limits.hpp"
#include "engine/multilevel/search.hpp"

namespace labelprop::detail {

/// Leaves the run's labels as they are if they meet the limits, and counts those that stay too
/// small.
void meet_limits(level graph, const search_plan& plan, const size_limits& limits, run_state& run,
                 bool is_restart = false);

}  // namespace labelprop::detail
