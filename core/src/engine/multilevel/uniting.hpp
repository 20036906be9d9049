// Modularity cuts a large, even group into pieces that fit its random edges. Those pieces are
// loose, and have more edges to each other than to other groups.
#pragma once

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

/// A contracted level with only the arcs between its loose groups.
level among_loose_groups(const level& coarse, const run_state& run);

/// Lets the loose groups of a contracted level merge at a lower resolution, and keeps the unions
/// that save decisively more nats than their pieces.
buffer<label_id> unite_pieces(const level& coarse, double resolution, run_state& run);

}  // namespace labelprop::detail
