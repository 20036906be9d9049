// Joins neighboring communities, until none is too small and there are not too many.
#pragma once

#include "engine/limits/size_limits.hpp"

namespace labelprop::detail {

struct join_plan {
  size_limits limits;
  double resolution = 1;
  /// Ignore `max_size` to reach the count, and join the smallest communities first.
  bool overfills = false;
};

/// Joins the communities `found`, which are the vertices of `coarse`, as far as the plan allows.
clustering join_communities(level coarse, const clustering& found, const join_plan& plan,
                            const team& threads);

}  // namespace labelprop::detail
