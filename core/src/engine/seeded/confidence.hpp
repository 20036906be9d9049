// How sure the result is of each vertex.
#pragma once

#include <span>

#include "engine/rounds/run_state.hpp"
#include "engine/rounds/vote_graph.hpp"

namespace labelprop::detail {

/// To be called before the labels change. Returns `no_label` for each vertex that no initial label
/// reaches, or nothing if there are no initial labels.
buffer<label_id> begin_confidence(const vote_graph& graph, run_state& run);

/// Multiplies what the variant says by the share of each vertex's votes that its community casts.
void finish_confidence(const vote_graph& graph, std::span<const label_id> reached, run_state& run);

}  // namespace labelprop::detail
