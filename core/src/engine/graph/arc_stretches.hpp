// A loop over a short row mispredicts its end. So passes that do little for each arc go over
// stretches of consecutive arcs, each with its source vertex.
#pragma once

#include <cstddef>

#include "engine/graph/rows.hpp"

namespace labelprop::detail {

struct arc_stretch {
  static constexpr std::size_t most = 512;

  const vertex_id* sources;  ///< The vertex of each arc.
  const vertex_id* targets;
  std::size_t count;
  bool goes_on;  ///< Whether the first arc is not the first of its row.
};

/// Calls `visit` for the arcs of these vertices in order, for as long as it returns true. Returns
/// whether it always did.
bool for_stretches(const rows& graph, std::size_t first, std::size_t last,
                   callback<const arc_stretch&, bool&> visit);

}  // namespace labelprop::detail
