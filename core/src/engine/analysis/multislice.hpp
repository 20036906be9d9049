// Multislice modularity (Mucha et al. 2010), as a level for the search of `multilevel`.
#pragma once

#include <labelprop/analysis/timeline.hpp>

#include "engine/analysis/stacked_slices.hpp"
#include "engine/rounds/run_state.hpp"

namespace labelprop::detail {

timeline search_slices(const stacked_slices& stack, double coupling, const multilevel& variant,
                       run_state& run);

}  // namespace labelprop::detail
