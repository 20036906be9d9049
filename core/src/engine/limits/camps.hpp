// `correlation` with a count. Its communities are then called camps, and need not be connected.
#pragma once

#include <cstddef>

#include "engine/multilevel/search.hpp"

namespace labelprop::detail {

/// Makes so many camps of the run's communities. If those are too few, they are first divided by
/// their `positive` edges.
void form_camps(const level& graph, const vote_graph& positive, std::size_t count,
                const search_plan& plan, run_state& run);

}  // namespace labelprop::detail
