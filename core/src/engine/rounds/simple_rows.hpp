// Rows without loops, in which parallel arcs are one arc of their summed weight.
#pragma once

#include "engine/rounds/vote_graph.hpp"

namespace labelprop::detail {

/// Whether no vertex votes at itself, or twice at another.
bool is_simple(const vote_graph& graph, const team& threads);

/// The rows of voters, with the summed worth of each. They have no weights if all are 1.
rows simple_rows(const vote_graph& graph, const team& threads);

}  // namespace labelprop::detail
