// Repairs see one community at a time, and keep decisions that were made on an older graph. So now
// and then `balanced` searches all the communities that have changed, from single vertices.
#pragma once

#include "engine/multilevel/search.hpp"
#include "engine/tracking/tracked_graph.hpp"

namespace labelprop::detail {

/// Renews the communities that have changed since the last call, but for those with fixed vertices.
void renew(tracked_graph& tracked, search_plan plan, const options& settings);

}  // namespace labelprop::detail
