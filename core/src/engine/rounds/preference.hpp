// Vertex preference (Leung et al. 2009, section IV A): some vertices' votes count for more.
#pragma once

#include <span>

#include "engine/rounds/run_state.hpp"
#include "engine/rounds/vote_graph.hpp"

namespace labelprop::detail {

/// Multiplies the votes of each vertex by its preference to the given power. Zero casts no vote.
void prefer(vote_graph& graph, std::span<const double> preference, double power,
            const team& threads);

/// Folds the caller's preference, if there is one, into the votes. It does so only once.
void apply_preference(vote_graph& graph, run_state& run, double power = 1);

}  // namespace labelprop::detail
