// How the vertices of a level move: with what noise, under what guard, and for how long.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "engine/multilevel/evidence.hpp"

namespace labelprop::detail {

/// Which of the exits in `exit_tuning` may end local moving before its tolerance is reached.
enum class pace : std::uint8_t {
  thorough,    ///< Only `oscillating` and `stalled`.
  rough,       ///< Also `settled` and `slowing`.
  early_exit,  ///< All. For groups that are only the vertices of the next level.
};

/// The tolerance where a few wrong vertices may cost much: beside negative edges, or at a high
/// resolution, where one hub that has just moved leaves its many leaves at a loss.
inline constexpr double fine_tolerance = 0.001;

/// The 256 quantiles of Gumbel's distribution span this many times its scale.
inline constexpr double gumbel_range = 8.1;

struct move_settings {
  double resolution = 1;
  /// In this many first rounds, scores may get noise.
  std::int64_t noisy_rounds = 0;
  /// Stop when less than this share of the vertices moves. The default is in `moving_tuning`.
  std::optional<double> tolerance = {};
  detail::pace pace = pace::thorough;
  std::optional<merge_guard> guard = {};
  /// Whether `merge_groups` goes on to `unite_pieces`, where no more groups merge.
  bool unites_pieces = false;
  /// If not 0, the noise is Gumbel's, and the odds of a label are `exp(score / temperature)`. No
  /// rounds without noise follow.
  double temperature = 0;
  /// With a temperature, the 256 quantiles less the lowest, in units of `gumbel_range` / 2^24.
  const std::uint32_t* draws = nullptr;
  /// A move must gain `inertia * sqrt(degree)` average votes. By chance, the votes for a label vary
  /// with the root of the degree.
  double inertia = 0;
  /// Whether a vertex that loses at every label takes a new one. At a temperature none does. Nor
  /// does a group under a guard, since `unite_pieces` has joined groups at a loss.
  bool may_go_alone = true;
  /// If not 0, a vertex may take any label below this, even without a vote for it.
  std::size_t camps = 0;
  /// Every move gains: the vertices move one at a time, no penalty is negligible, and votes are
  /// summed before they are rounded.
  bool is_exact = false;
  /// The vote margins under the starting labels, if known. A vertex with enough starts inactive.
  std::span<const vote_margin> margins = {};
  /// If not empty, it gets for each vertex whether it was still active at the end.
  std::span<std::uint8_t> left_active = {};
};

}  // namespace labelprop::detail
