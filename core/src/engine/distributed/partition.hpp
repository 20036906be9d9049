// The communities of a rank's vertices, numbered as variants/partition.hpp numbers them.
#pragma once

#include "engine/distributed/scope.hpp"

namespace labelprop::detail {

/// The rank with a community's first vertex gives it its number. The ranks must own ascending ids.
distributed_labeling number_communities(const all_ranks& whole, const run_state& run);

}  // namespace labelprop::detail
