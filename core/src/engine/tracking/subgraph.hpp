#pragma once

#include <span>

#include "engine/support/place_table.hpp"
#include "engine/tracking/tracked_graph.hpp"

namespace labelprop::detail {

/// The level of these vertices and the edges among them, with the volumes that they have in the
/// whole graph.
level subgraph_of(const tracked_graph& tracked, std::span<const vertex_id> members,
                  place_table& places);

}  // namespace labelprop::detail
