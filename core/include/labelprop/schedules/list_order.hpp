#pragma once

#include <labelprop/engine/board.hpp>
#include <labelprop/engine/rule.hpp>
#include <labelprop/schedules/exact_order.hpp>
#include <labelprop/support/random.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace labelprop::detail {

/// The active list (Xie and Szymanski 2011, section III). Every vertex starts on it. One is taken
/// off at random and chooses; if it changed, its neighbors with another label go back on. A round
/// is as many visits as the list was long when the round began.
class list_order {
 public:
  template <update_rule Rule>
  void run_round(board<Rule>& game) {
    if (!game.few) {
      game.few = game.active.list(game.threads);
    }
    std::vector<vertex_id>& list = *game.few;
    const std::uint64_t key = game.round.key;
    const auto decide = decider(game, game.workers[0]);
    for (std::size_t left = list.size(); left > 0 && !list.empty();) {
      // From a long list several are taken at once, so that their cache misses overlap.
      taken_.resize(
          std::clamp<std::size_t>(list.size() / 2048, 1, std::min<std::size_t>(left, 64)));
      for (vertex_id& v : taken_) {
        v = std::exchange(list[below(mix(mix(key, order_subject), left--), list.size())],
                          list.back());
        list.pop_back();
      }
      game.round.key = mix(key, left);  // A vertex may be visited twice in a round.
      visit_in_order(game, taken_, [&](vertex_id v) {
        game.active.remove(v);
        const std::ptrdiff_t known = std::ssize(list);
        game.update(v, decide(v), [&](vertex_id u) {
          if (u != v && !game.active.contains(u)) {
            game.active.add(u);
            list.push_back(u);
          }
        });
        std::sort(list.begin() + known,
                  list.end());  // So that the order of the edges is no matter.
      });
    }
  }

 private:
  std::vector<vertex_id> taken_;
};

}  // namespace labelprop::detail
