#pragma once

#include <labelprop/engine/run_state.hpp>
#include <labelprop/engine/votes.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/callable.hpp>
#include <labelprop/support/parallel.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>

namespace labelprop::detail {

/// Follows modularity from round to round (Leung et al. 2009, section IV A), by the graph's own
/// weights. It costs a pass over the graph each time.
class peak_watch {
 public:
  explicit peak_watch(team threads) : threads_(std::move(threads)) {}

  /// Takes note of the states, unless modularity has fallen. Then it puts the last ones back.
  template <vertex_state State, callable<std::span<const label_id>> Measure>
  bool fell(std::span<State> states, Measure modularity_with) {
    now_.resize(states.size());
    threads_.for_each(states.size(), [&](std::size_t v) { now_[v] = label_of(states[v]); });
    const double modularity = modularity_with(now_);
    constexpr double rounding = 1e-12;
    if (modularity < modularity_ - rounding) {
      threads_.for_each(states.size(), [&](std::size_t v) { states[v] = State{before_[v]}; });
      return true;
    }
    modularity_ = modularity;
    std::swap(before_, now_);
    return false;
  }

  /// A round that labels more vertices is not to be compared with the one before.
  void forget() { modularity_ = std::numeric_limits<double>::lowest(); }

 private:
  team threads_;
  double modularity_ = std::numeric_limits<double>::lowest();
  buffer<label_id> before_;
  buffer<label_id> now_;
};

}  // namespace labelprop::detail
