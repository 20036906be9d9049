#pragma once

#include <labelprop/engine/rounds/votes.hpp>

namespace labelprop::detail {

template <vertex_state State>
buffer<label_id> labels_of(std::span<State> states, const team& threads) {
  return threads.map<label_id>(states.size(), [&](std::size_t v) { return label_of(states[v]); });
}

/// Follows modularity from round to round (Leung et al. 2009, section IV A), by the graph's own
/// weights. It costs a pass over the graph each time.
class peak_watch {
 public:
  /// Takes note of the states, unless modularity has fallen. Then it puts the last ones back.
  template <vertex_state State, callable<std::span<const label_id>> Measure>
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
