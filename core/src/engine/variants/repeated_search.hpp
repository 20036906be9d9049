// `balanced` and `multilevel` with several runs.
#pragma once

#include <labelprop/variants/any_variant.hpp>

#include <cstddef>

#include "engine/limits/size_limits.hpp"
#include "engine/multilevel/search.hpp"

namespace labelprop::detail {

/// Leaves the run with the consensus of so many searches, and with the stability if it wants a
/// confidence. A run that is canceled keeps the labels at hand, and has a confidence of 0.
void find_consensus(level finest, const search_plan& plan, const size_limits& limits,
                    std::size_t runs, run_state& run);

}  // namespace labelprop::detail
