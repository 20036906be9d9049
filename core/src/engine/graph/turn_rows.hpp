// The arcs of a directed graph the other way, or both ways.
#pragma once

#include "engine/graph/rows.hpp"

namespace labelprop::detail {

/// Each arc turned around, but for the loops unless they are wanted. Every row ascends.
rows reversed(const rows& graph, const team& threads, bool with_loops = true);

/// Each arc as it is and turned around, and a loop once. An ascending row stays so, and has the two
/// arcs of a mutual pair side by side.
rows both_ways(const rows& graph, const team& threads);

}  // namespace labelprop::detail
