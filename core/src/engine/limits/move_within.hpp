// Local moving that breaks no limit on sizes which was met before.
#pragma once

#include "engine/limits/size_limits.hpp"
#include "engine/multilevel/move_settings.hpp"

namespace labelprop::detail {

/// In a restart, a move must gain this many average votes times `sqrt(degree)`. Two votes against
/// one are still enough.
inline constexpr double restart_inertia = 0.55;

/// Lets the vertices move. With a `min_size`, all moves into and out of a community that no longer
/// meets the limits are then taken back, since meeting them anew would move many more vertices. For
/// that the level must have its sizes.
void move_within(const size_limits& limits, const level& graph, const move_settings& moving,
                 buffer<label_id>& labels, run_state& run);

}  // namespace labelprop::detail
