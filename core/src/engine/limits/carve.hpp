// Cuts the communities that are too large into connected parts of about equal size. `rebalance`
// cannot shrink a community that has few neighbors, such as the pages of a site around its hubs.
#pragma once

#include "engine/limits/size_limits.hpp"

namespace labelprop::detail {

clustering carve(const level& graph, const clustering& found, const size_limits& limits,
                 const team& threads);

}  // namespace labelprop::detail
