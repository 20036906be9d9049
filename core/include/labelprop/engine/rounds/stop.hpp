// When a propagation has converged.
#pragma once

#include <labelprop/engine/rounds/run_state.hpp>
#include <labelprop/engine/tuning.hpp>

namespace labelprop::detail {

/// What a stop rule may know. It is asked before the first round too.
struct progress {
  std::int64_t rounds = 0;
  round_counts last_round = {};
  round_counts round_before = {};
  std::uint64_t movable = 0;  ///< Vertices that are not fixed.
  std::int64_t age = 0;
  bool list_is_empty = false;  ///< No vertex is waiting for a visit.
};

struct stop_rule {
  enum class test : std::uint8_t {
    dominant,    ///< Every vertex holds a dominant label.
    few_change,  ///< Less than `share` of the movable vertices, or none, changed or nearly did.
    empty_list,  ///< The active list has run dry.
  };

  test when = test::few_change;
  double share = 0;
  std::int64_t least_rounds = 0;
  std::int64_t most_rounds = std::numeric_limits<std::int64_t>::max();
  /// Do not begin if every label is dominant already.
  bool unless_dominant = false;
  /// Also stop when modularity falls, with the labels from before the fall.
  bool at_peak = false;
  /// With `few_change`, a share up to this will do once it has all but ceased to fall.
  double stalled_share = 0;

  /// `settled()` says whether every label is dominant. It may cost a pass over the graph.
  template <predicate Settled>
  [[nodiscard]] bool reached(const progress& so_far, Settled settled) const {
    if (so_far.age >= most_rounds || so_far.age < least_rounds) {
      return so_far.age >= most_rounds;
    }
    if (when != test::few_change) {
      return when == test::dominant ? settled() : so_far.list_is_empty;
    }
    if (so_far.rounds == 0) {
      return unless_dominant && settled();
    }
    // A label that is still spreading to unlabeled vertices is given time, however few it gains.
    if (so_far.last_round.newly_labeled > 0) {
      return false;
    }
    const double moving = so_far.last_round.moving();
    const bool stalled =
        so_far.rounds > 1 && moving > tuning::stalled_fall * so_far.round_before.moving();
    return moving == 0 || moving < std::max(share, stalled ? stalled_share : 0) *
                                       static_cast<double>(so_far.movable);
  }
};

inline constexpr stop_rule until_dominant{.when = stop_rule::test::dominant};
inline constexpr stop_rule until_none_change{};

constexpr stop_rule until_few_change(double share) {
  return {.share = share, .unless_dominant = true};
}

/// No later round could change anything after one that changed nothing.
constexpr stop_rule for_rounds(std::int64_t rounds) { return {.most_rounds = rounds}; }

}  // namespace labelprop::detail
