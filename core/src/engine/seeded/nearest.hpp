// Labels for the vertices that are far from every seed.
#pragma once

#include "engine/rounds/run_state.hpp"
#include "engine/rounds/vote_graph.hpp"

namespace labelprop::detail {

/// Gives each vertex without a class that of the nearest one with a class, if any reaches it. An
/// arc's length is its resistance, `1 / weight`, or else 1. Returns the mean distance over the
/// vertices that then have a class and a vote.
double take_nearest_class(const vote_graph& graph, buffer<label_id>& classes, const team& threads,
                          bool by_weight = true);

}  // namespace labelprop::detail
