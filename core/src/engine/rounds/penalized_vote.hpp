// The vote at a vertex when labels have a penalty. It is counted in whole points, of which the
// vertex's volume has a fixed number. So weights have no unit, sums are the same in any order, and
// a kernel can add eight at a time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "engine/rounds/ballots.hpp"

namespace labelprop::detail {

/// A part of a whole, as an integer, so that threads can add such parts in any order.
using fraction = std::uint64_t;

inline constexpr double whole_fraction = 0x1p62;

constexpr fraction to_fraction(double parts) {
  return static_cast<fraction>(static_cast<std::int64_t>(parts));
}

constexpr double as_real(fraction part) {
  return static_cast<double>(static_cast<std::int64_t>(part)) / whole_fraction;
}

using points = std::int32_t;
using ballot_list = ballots<std::uint32_t>;

/// The points of a vertex's volume, with room for noise above them. The number is irrational, so
/// that no simple share of it lies where the last bit of a weight would decide its rounding.
inline constexpr double all_points = 0x1.6a09e667f3bcdp27;

/// From weights to points. There are only products here, which no compiler can fuse with a sum.
struct point_scale {
  double lift;  ///< A power of two that keeps `factor` finite.
  double factor;

  explicit point_scale(double volume)
      : lift(volume < 0x1p-900 ? 0x1p200 : 1), factor(all_points / (volume * lift)) {}

  /// At least 1, so that every edge counts.
  [[nodiscard]] std::uint32_t of(double weight) const {
    return static_cast<std::uint32_t>(static_cast<points>(weight * lift * factor)) | 1U;
  }

  [[nodiscard]] double real_points(double weight) const { return weight * lift * factor; }
  [[nodiscard]] double weight_of(double amount) const { return amount / factor / lift; }
};

/// A vertex that is about to choose.
struct chooser {
  vertex_id vertex;
  label_id own;
  std::uint32_t key;  ///< That of its `random_rank`.
  std::size_t degree;
  point_scale scale;
};

/// The votes for a vertex's own label, and those for all others.
struct divided_votes {
  points own = 0;
  points others = 0;  ///< Only the positive ones.
};

/// A label's score and its rank, which breaks ties, as one number. The highest wins.
constexpr std::int64_t ranked_gain(points score, std::uint32_t rank) {
  return (score * (std::int64_t{1} << 32U)) + rank;
}

constexpr points score_of(std::int64_t gain) { return static_cast<points>(gain >> 32U); }

/// A greater penalty would change nothing, since this one outweighs any votes.
inline constexpr points max_penalty = points{1} << 30U;

/// The penalties of all labels at one vertex. They are in proportion to the labels' weights.
struct penalty_table {
  const fraction* out;
  const fraction* in;  ///< Null if those are the same, and `out_factor` is for both.
  float out_factor;
  float in_factor;

  static float amount_of(fraction weight) {
    return static_cast<float>(static_cast<std::int64_t>(weight));
  }

  /// The factor for a penalty of so many points beside the whole graph.
  static float factor_for(double rate) {
    // In this order, `std::min` also drops the NaN of a vertex that has no volume.
    return static_cast<float>(std::min(double{max_penalty}, rate / whole_fraction));
  }

  [[nodiscard]] points of_weights(fraction its_out, fraction its_in) const {
    float penalty = amount_of(its_out) * out_factor;
    if (in != nullptr) {
      penalty += amount_of(its_in) * in_factor;
    }
    return static_cast<points>(std::min(penalty, static_cast<float>(max_penalty)));
  }

  [[nodiscard]] points of_label(label_id label) const {
    return of_weights(out[label], in != nullptr ? in[label] : 0);
  }
};

/// What a label must beat for a vertex to take it. Its score is its votes, plus a random bonus,
/// less its penalty.
struct move_terms {
  vertex_id vertex;
  label_id own;
  std::uint32_t key;     ///< That of the vertex's `random_rank`.
  points noise;          ///< Every bonus is below this.
  points least_penalty;  ///< A lower one counts as none.
  penalty_table penalties;
  std::int64_t own_gain = 0;
  /// The vertex is better off alone than with its label, and `own_gain` is that of being alone.
  bool leaves = false;
  /// If not null, the 256 equally likely sizes of the bonus, in units of `noise` / 2^24. Else the
  /// bonus is uniform.
  const std::uint32_t* draws = nullptr;

  [[nodiscard]] std::uint32_t rank(label_id label) const { return scramble(label ^ key); }
  [[nodiscard]] label_id label_with(std::int64_t gain) const {
    return unscramble(static_cast<std::uint32_t>(gain)) ^ key;
  }
  [[nodiscard]] float bonus_factor() const { return static_cast<float>(noise) * 0x1p-24F; }

  /// The bonus rises with the rank, so one hash gives both.
  [[nodiscard]] points bonus(std::uint32_t its_rank) const {
    return static_cast<points>(static_cast<float>(static_cast<points>(
                                   draws != nullptr ? draws[its_rank >> 24U] : its_rank >> 8U)) *
                               bonus_factor());
  }

  [[nodiscard]] points effective(points penalty) const {
    return penalty < least_penalty ? 0 : penalty;
  }

  /// A label with a lower score cannot win.
  [[nodiscard]] points to_beat() const { return score_of(own_gain); }

  [[nodiscard]] bool might_win(points votes) const { return votes + noise >= to_beat(); }

  [[nodiscard, gnu::always_inline]] points penalty_of(label_id label) const {
    return effective(penalties.of_label(label));
  }

  [[nodiscard, gnu::always_inline]] std::int64_t gain_for(label_id label,
                                                          std::uint32_t votes) const {
    const std::uint32_t its_rank = rank(label);
    return ranked_gain(static_cast<points>(votes) + bonus(its_rank) - penalty_of(label), its_rank);
  }

  /// The highest gain, of staying or of a label on the list. Every entry counts, even with 0 votes.
  [[nodiscard, gnu::always_inline]] std::int64_t best_gain(ballot_list list) const {
    std::int64_t best = own_gain;
    for (std::size_t i = 0; i < list.count; ++i) {
      best = std::max(best, gain_for(list.labels[i], list.votes[i]));
    }
    return best;
  }
};

}  // namespace labelprop::detail
