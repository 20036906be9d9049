// What the schedules do besides their visits, when the graph is spread over ranks.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <utility>

#include "engine/rounds/propagation.hpp"
#include "engine/rounds/scope.hpp"
#include "engine/schedules/stepwise_order.hpp"

namespace labelprop::detail {

/// Sends the states of these vertices to their ghosts, and stores those that arrive.
template <update_rule Rule>
void exchange_states(const distributed_scope& ranks, propagation<Rule>& state,
                     std::span<const vertex_id> changed) {
  constexpr bool with_extra = !std::same_as<typename Rule::state_type, label_id>;
  buffer<state_change> changes(changed.size());
  for (std::size_t i = 0; i < changed.size(); ++i) {
    changes[i] = {.vertex = changed[i], .label = label_of(state.states[changed[i]]), .extra = 0};
    if constexpr (with_extra) {
      changes[i].extra = extra_of(state.states[changed[i]]);
    }
  }
  changes = ranks.exchange(changes, with_extra);
  if constexpr (penalized_rule<Rule>) {
    state.rule.sums().grow();
  }
  for (const state_change& each : changes) {
    if constexpr (with_extra) {
      state.store(each.vertex, {each.label, each.extra});
    } else {
      state.store(each.vertex, each.label);
    }
  }
}

/// Ghosts have no rows. So the rank of a changed vertex finds who must look again, and tells their
/// owners.
template <update_rule Rule>
void wake_across(const distributed_scope& ranks, propagation<Rule>& state,
                 const active_set& changed) {
  if (ranks.total(state.disturbs_most(changed) ? 1 : 0) > 0) {
    state.wake_all();
    return;
  }
  state.wake_disturbed(changed);
  buffer<vertex_id> ghosts;
  for (auto ghost = static_cast<vertex_id>(state.size()); ghost < state.states.size(); ++ghost) {
    if (std::exchange(state.disturbed[ghost], 0) != 0) {
      ghosts.push_back(ghost);
    }
  }
  for (const vertex_id v : ranks.notify_owners(ghosts)) {
    state.active.add(v);
  }
}

/// A round in random order. Neighbors on two ranks do not see each other's choice if their turns
/// fall between the same two exchanges. That seldom happens twice, so they do not swap labels for
/// ever.
template <update_rule Rule, step_visits<Rule> Visits>
void run_round_across(const distributed_scope& ranks, propagation<Rule>& state,
                      stepwise_order<Rule, Visits>& order) {
  constexpr std::size_t steps_per_exchange = 4;
  state.round.key = ranks.own_key(state.round.key);
  if constexpr (penalized_rule<Rule>) {
    state.rule.sums().total(ranks, state.states, state.threads);
  }
  order.begin_round(state);
  for (std::size_t step = 0; step < step_plan::turns; step += steps_per_exchange) {
    order.run_steps(state, step, steps_per_exchange);
    if (ranks.rank_count() > 1) {
      exchange_states(ranks, state, order.changed_in(step, steps_per_exchange));
    }
  }
  wake_across(ranks, state, order.changed());
}

}  // namespace labelprop::detail
