#pragma once

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "engine/rounds/propagation.hpp"
#include "engine/schedules/across_ranks.hpp"

namespace labelprop::detail {

/// All vertices choose from the states of the last round, and change at once.
///
/// Left alone, such rounds end in a cycle of two on a bipartite graph. If `damped`, a vertex that
/// would go back to the label that it last left does so only on the toss of a coin.
template <update_rule Rule>
class synchronous {
 public:
  explicit synchronous(bool damped) : damped_(damped) {}

  void run_round(propagation<Rule>& state) {
    if (next_.empty()) {
      next_.resize(state.size());
      left_.assign(damped_ ? state.size() : 0, no_label);
    }
    if (const distributed_scope* const ranks = state.graph->scope().distributed()) {
      run_across(*ranks, state);
      return;
    }
    state.choose_bookkeeping();
    if (state.few) {
      run_on_list(state, *state.few);
    } else {
      run_on_all(state);
    }
  }

 private:
  using state_type = typename Rule::state_type;

  /// One exchange a round, so every vertex sees just what it would on one machine. None sleeps.
  void run_across(const distributed_scope& ranks, propagation<Rule>& state) {
    state.round.key = ranks.own_key(state.round.key);
    const std::vector before(state.states.data(), state.states.data() + state.size());
    state.tracking = false;
    state.wake_all();
    run_on_all(state);
    buffer<vertex_id> changed;
    for (vertex_id v = 0; v < before.size(); ++v) {
      if (state.states[v] != before[v]) {
        changed.push_back(v);
      }
    }
    exchange_states(ranks, state, changed);
  }

  void run_on_list(propagation<Rule>& state, buffer<vertex_id>& few) {
    const buffer<vertex_id> due = std::exchange(few, {});
    for (const vertex_id v : due) {
      state.active.remove(v);
    }
    for (const vertex_id v : due) {
      choose(state, v, state.workers[0], [&](vertex_id u) {
        if (!state.active.contains(u)) {
          state.active.add(u);
          few.push_back(u);
        }
      });
    }
    for (const vertex_id v : due) {
      state.store(v, next_[v]);
    }
  }

  void run_on_all(propagation<Rule>& state) {
    const active_set due = state.active;
    if (state.tracking) {
      state.active.clear(state.threads);
    }
    // One grain for both passes, so that a thread stores what is still in its cache.
    const task_grain grain = state.graph->voters().grain();
    due.for_each(state.threads, grain, [&](vertex_id v, std::size_t thread) {
      if (v + 2 < state.size() && due.contains(v + 2)) {
        state.prefetch_voters(v + 2);
      }
      choose(state, v, state.workers[thread], [&](vertex_id u) { state.active.add_shared(u); });
    });
    due.for_each(state.threads, grain, [&](vertex_id v, std::size_t) { state.store(v, next_[v]); });
  }

  template <std::invocable<vertex_id> Wake>
  void choose(const propagation<Rule>& state, vertex_id v, typename propagation<Rule>::worker& self,
              Wake wake) {
    const state_type before = state.states[v];
    decision<state_type> next = state.decide(v, state.current(), self, state.round);
    if (damped_ && label_of(next.state) != label_of(before)) {
      if (label_of(next.state) == left_[v] &&
          mix(mix(state.round.key, order_subject), v) % 2 == 0) {
        next = {.state = before, .unsettled = true};
      } else {
        left_[v] = label_of(before);
      }
    }
    state.announce(v, next, state.current(), self, wake);
    // A vertex that changes looks again: a neighbor may have let it sleep for its old state.
    if (state.tracking && next.state != before) {
      wake(v);
    }
    next_[v] = next.state;
  }

  bool damped_;
  buffer<state_type> next_;
  buffer<label_id> left_;
};

}  // namespace labelprop::detail
