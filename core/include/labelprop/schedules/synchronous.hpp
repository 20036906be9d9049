#pragma once

#include <labelprop/engine/active_set.hpp>
#include <labelprop/engine/board.hpp>
#include <labelprop/engine/rule.hpp>
#include <labelprop/support/memory.hpp>
#include <labelprop/support/random.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace labelprop::detail {

/// All vertices choose from the states of the last round, and change at once.
///
/// Left alone, such rounds end in a cycle of two on a bipartite graph. If `damped`, a vertex that
/// would go back to the label that it last left does so only on the toss of a coin.
template <update_rule Rule>
class synchronous {
 public:
  explicit synchronous(bool damped) : damped_(damped) {}

  void run_round(board<Rule>& game) {
    if (next_.empty()) {
      next_.resize(game.size());
      left_.assign(damped_ ? game.size() : 0, no_label);
    }
    game.choose_bookkeeping();
    if (game.few) {
      run_on_list(game, *game.few);
    } else {
      run_on_all(game);
    }
  }

 private:
  using state = typename Rule::state;

  void run_on_list(board<Rule>& game, std::vector<vertex_id>& few) {
    const std::vector<vertex_id> due = std::exchange(few, {});
    for (const vertex_id v : due) {
      game.active.remove(v);
    }
    for (const vertex_id v : due) {
      choose(game, v, game.workers[0], [&](vertex_id u) {
        if (!game.active.contains(u)) {
          game.active.add(u);
          few.push_back(u);
        }
      });
    }
    for (const vertex_id v : due) {
      game.store(v, next_[v]);
    }
  }

  void run_on_all(board<Rule>& game) {
    const active_set due = game.active;
    if (game.tracking) {
      game.active.clear(game.threads);
    }
    due.for_each(game.threads, game.graph->voters().grain(), [&](vertex_id v, std::size_t thread) {
      if (v + 2 < game.size() && due.contains(v + 2)) {
        game.prefetch_voters(v + 2);
      }
      choose(game, v, game.workers[thread], [&](vertex_id u) { game.active.add_shared(u); });
    });
    due.for_each(game.threads, default_grain,
                 [&](vertex_id v, std::size_t) { game.store(v, next_[v]); });
  }

  template <std::invocable<vertex_id> Wake>
  void choose(const board<Rule>& game, vertex_id v, typename board<Rule>::worker& self, Wake wake) {
    const state before = game.states[v];
    decision<state> next = game.decide(v, game.current(), self, game.round);
    if (damped_ && label_of(next.state) != label_of(before)) {
      if (label_of(next.state) == left_[v] && mix(mix(game.round.key, order_subject), v) % 2 == 0) {
        next = {.state = before, .unsettled = true};
      } else {
        left_[v] = label_of(before);
      }
    }
    game.announce(v, next, game.current(), self, wake);
    // A vertex that changes looks again: a neighbor may have let it sleep for its old state.
    if (game.tracking && next.state != before) {
      wake(v);
    }
    next_[v] = next.state;
  }

  bool damped_;
  buffer<state> next_;
  buffer<label_id> left_;
};

}  // namespace labelprop::detail
