// Searches each large community again, as a graph by itself.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

/// Divides the communities of more than `size` vertices for as long as they divide, and returns the
/// new levels, finest first.
std::vector<clustering> divide_the_large(const level& graph, const clustering& communities,
                                         std::uint64_t size, double resolution, run_state& run);

}  // namespace labelprop::detail
