// Groups that share vertices have far more edges between them than by chance, so `balanced` and
// `multilevel` merge them. Taken as a graph by itself, such a community shows its groups again.
#pragma once

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

/// Divides each community into the parts that have evidence within it, and those parts likewise.
clustering evident_parts(const level& graph, clustering communities, double resolution,
                         run_state& run);

}  // namespace labelprop::detail
