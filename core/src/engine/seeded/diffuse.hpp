// Spreads scores from the seeds: each round, a vertex takes most of the mean of its voters' scores,
// and a seed adds its own class. With `s` for the seeds, the scores `x` solve
//
//   (fading * volume + flow * votes) * x = volume * s + flow * sum(vote * x of the voter).
//
// Spreading a score over D hops takes about D^2 rounds. So a short distance is accelerated by
// Chebyshev's method, and a long one starts from the same equations on a contraction.
#pragma once

#include <labelprop/variants/list.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "engine/multilevel/level.hpp"
#include "engine/seeded/class_scores.hpp"

namespace labelprop::detail {

/// Up to this stride, rounds on the graph itself are quick enough. Where a few hops reach most of a
/// graph, they are also more accurate than a start from a contraction.
inline constexpr double longest_plain_stride = 8;

/// What is the same on every level.
struct diffusion_terms {
  diffusion plan;
  double stride = 1;          ///< The hops over which the scores fade to `damping`.
  buffer<float> shares = {};  ///< Each class's share of what the seeds put in.
  std::uint64_t key = 0;      ///< Breaks ties between classes.

  /// The part of the scores that is lost in a hop.
  [[nodiscard]] double fading() const {
    return std::max(0x1p-40, 1 - std::pow(plan.damping, 1 / stride));
  }
  [[nodiscard]] bool is_far() const { return stride > longest_plain_stride; }
};

struct spread_scores {
  buffer<class_scores> of;  ///< Each vertex and ghost.
  bool is_settled = false;
};

/// Sets the `shares` of the terms, and solves the equations. A score of 1 is what the seeds would
/// bring over one stride, if that were spread evenly over the graph.
spread_scores spread(const level& graph, const class_table& seeds, diffusion_terms& terms,
                     run_state& run);

}  // namespace labelprop::detail
