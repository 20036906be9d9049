// When a propagation has converged.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>

#include "engine/rounds/votes.hpp"

namespace labelprop::detail {

/// What a stop rule may know. It is asked before the first round too.
struct progress {
  std::int64_t rounds = 0;
  round_counts last_round = {};
  round_counts round_before = {};
  std::uint64_t movable = 0;   ///< Vertices that have voters, and are not fixed.
  std::int64_t age = 0;        ///< As in `round_context`.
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

  /// `settled()` says whether every label is dominant. It may cost a pass over the graph.
  template <std::predicate Settled>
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
    return moving == 0 || moving < share * static_cast<double>(so_far.movable);
  }
};

inline constexpr stop_rule until_dominant{.when = stop_rule::test::dominant};
inline constexpr stop_rule until_none_change{};

constexpr stop_rule until_few_change(double share) {
  return {.share = share, .unless_dominant = true};
}

/// No later round could change anything after one that changed nothing.
constexpr stop_rule for_rounds(std::int64_t rounds) { return {.most_rounds = rounds}; }

template <vertex_state State>
buffer<label_id> labels_of(std::span<State> states, const team& threads) {
  return threads.map<label_id>(states.size(), [&](std::size_t v) { return label_of(states[v]); });
}

/// Follows modularity from round to round (Leung et al. 2009, section IV A), by the graph's own
/// weights. It costs a pass over the graph each time.
class peak_watch {
 public:
  /// Takes note of the states, unless modularity has fallen. Then it puts the last ones back.
  template <vertex_state State, std::invocable<std::span<const label_id>> Measure>
  bool fell(std::span<State> states, const team& threads, Measure modularity_with) {
    buffer<label_id> now = labels_of(states, threads);
    const double modularity = modularity_with(now);
    constexpr double rounding = 1e-12;
    if (modularity < modularity_ - rounding) {
      threads.for_each(states.size(), [&](std::size_t v) { states[v] = State{before_[v]}; });
      return true;
    }
    modularity_ = modularity;
    before_ = std::move(now);
    return false;
  }

  /// A round that labels more vertices is not to be compared with the one before.
  void forget() { modularity_ = std::numeric_limits<double>::lowest(); }

 private:
  double modularity_ = std::numeric_limits<double>::lowest();
  buffer<label_id> before_;
};

}  // namespace labelprop::detail
