#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <utility>

#include "engine/schedules/exact_order.hpp"

namespace labelprop::detail {

/// The active list (Xie and Szymanski 2011, section III). Every vertex starts on it. One is taken
/// off at random and chooses; if it changed, its neighbors with another label go back on. A round
/// is as many visits as the list was long when the round began.
class list_order {
 public:
  template <update_rule Rule>
  void run_round(propagation<Rule>& state) {
    if (!state.few) {
      state.few = state.active.list(state.threads);
    }
    buffer<vertex_id>& list = *state.few;
    const std::uint64_t key = state.round.key;
    const auto decide = decider(state, state.workers[0]);
    for (std::size_t left = list.size(); left > 0 && !list.empty();) {
      // From a long list several are taken at once, so that their cache misses overlap.
      taken_.resize(
          std::clamp<std::size_t>(list.size() / 2048, 1, std::min<std::size_t>(left, 64)));
      for (vertex_id& v : taken_) {
        v = std::exchange(list[below(mix(mix(key, order_subject), left--), list.size())],
                          list.back());
        list.pop_back();
      }
      state.round.key = mix(key, left);  // A vertex may be visited twice in a round.
      visit_in_order(state, taken_, [&](vertex_id v) {
        state.active.remove(v);
        const std::ptrdiff_t known = std::ssize(list);
        state.update(v, decide(v), [&](vertex_id u) {
          if (u != v && !state.active.contains(u)) {
            state.active.add(u);
            list.push_back(u);
          }
        });
        std::sort(list.begin() + known, list.end());  // The edges' order must not matter.
      });
    }
  }

 private:
  buffer<vertex_id> taken_;
};

}  // namespace labelprop::detail
