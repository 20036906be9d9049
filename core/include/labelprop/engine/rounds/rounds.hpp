// The engine: runs rounds of a rule on a schedule until a stop rule fires.
#pragma once

#include <labelprop/engine/rounds/propagation.hpp>
#include <labelprop/engine/rounds/scope.hpp>
#include <labelprop/engine/rounds/stop.hpp>

namespace labelprop::detail {

/// The order of the visits within a round. Each propagation works on a copy of its own.
template <class Schedule, class Rule>
concept schedule_for = update_rule<Rule> && requires(Schedule order, propagation<Rule>& state) {
  order.run_round(state);
};

/// While the votes shift, takes note of the labels after each quarter of the way.
template <update_rule Rule>
void note_stage(const propagation<Rule>& state, const stop_rule& stop, run_state& run) {
  const auto quarter = [&](std::int64_t age) { return 4 * age / stop.least_rounds; };
  if (run.stages != nullptr && run.stages->size() < 3 &&
      quarter(state.round.age) > quarter(state.round.age - 1)) {
    run.stages->push_back(labels_of(state.states, state.threads));
  }
}

template <graph_scope Scope, update_rule Rule>
bool is_done(const Scope& whole, propagation<Rule>& state, const stop_rule& stop,
             const progress& so_far, peak_watch& peak) {
  if constexpr (keeps_sums<Rule>) {
    // Under a penalty modularity rises, and the best label need not be dominant.
    return stop.reached(so_far, [] { return false; });
  } else {
    const auto modularity_with = [&](std::span<const label_id> labels) {
      return whole.modularity(labels, state.threads);
    };
    return (stop.at_peak && peak.fell(state.states, state.threads, modularity_with)) ||
           stop.reached(so_far, [&] { return whole.total(state.settled() ? 0 : 1) == 0; });
  }
}

inline std::uint64_t count_movable(const vote_graph& graph, std::span<const std::uint8_t> fixed,
                                   const team& threads) {
  return threads.count_if(graph.vertex_count(), [&](std::size_t v) {
    return graph.voters().degree(v) > 0 && (fixed.empty() || fixed[v] == 0);
  });
}

template <graph_scope Scope, update_rule Rule, schedule_for<Rule> Schedule>
void run_rounds(const Scope& whole, propagation<Rule> state, const Schedule& schedule,
                const stop_rule& stop, run_state& run) {
  auto order = whole.fit(schedule);
  progress so_far{.movable = whole.total(count_movable(*state.graph, state.fixed, state.threads)),
                  .age = state.round.age};
  if constexpr (keeps_sums<Rule>) {
    state.rule.begin(state.states, state.threads);
  }
  if constexpr (priced_rule<Rule>) {
    state.rule.rest_the_settled(state.states, state.active, state.threads);
  }
  peak_watch peak;

  while (run.going() && !is_done(whole, state, stop, so_far, peak) && run.may_begin_round()) {
    state.round.key = mix(mix(0, run.settings.seed), static_cast<std::uint64_t>(run.result.rounds));
    order.run_round(state);
    LABELPROP_ASSERT(!state.few || state.few->size() == state.active.count(state.threads));

    const round_counts counts = total_counts(whole, state.take_counts());
    state.last_updates = counts.updates;
    if (counts.newly_labeled > 0) {
      peak.forget();
    } else if (state.rule.shift_at(++state.round.age)) {
      if constexpr (!keeps_sums<Rule>) {  // Under a penalty the votes never shift.
        state.wake_all();
        note_stage(state, stop, run);
      }
    }
    ++so_far.rounds;
    so_far.round_before = std::exchange(so_far.last_round, counts);
    so_far.age = state.round.age;
    if (counts.moving() < tuning::stalled_fall * so_far.low) {
      so_far.low = counts.moving();
      so_far.last_low = so_far.age;
    }
    so_far.list_is_empty = state.few && state.few->empty();
    run.end_round(counts);
  }
}

/// Calls `use` with a state for each of the labels, and copies the labels back. `kept` has the
/// states from one call to the next, unless they are the labels themselves.
template <vertex_state State, callable<std::span<State>> Use>
void with_states(run_state& run, buffer<State>& kept, Use use) {
  if constexpr (std::same_as<State, label_id>) {
    use(run.labels);
  } else {
    kept.resize(run.labels.size(), State{no_label});
    run.threads.for_each(kept.size(), [&](std::size_t v) {
      kept[v] = label_of(kept[v]) == run.labels[v] ? kept[v] : State{run.labels[v]};
    });
    use(kept);
    run.threads.for_each(kept.size(), [&](std::size_t v) { run.labels[v] = label_of(kept[v]); });
  }
}

/// Propagates `run.labels`, and leaves every vertex with a label.
template <voting_graph Graph, update_rule Rule, schedule_for<Rule> Schedule>
void propagate(const Graph& graph, const Rule& rule, const Schedule& order, const stop_rule& stop,
               run_state& run) {
  const graph_scope auto whole = scope_of(graph);
  buffer<typename Rule::state_type> kept;
  const auto converge = [&](std::span<const std::uint8_t> fixed, std::int64_t age) {
    with_states(run, kept, [&](std::span<typename Rule::state_type> states) {
      run_rounds(whole,
                 propagation<Rule>{.graph = &graph,
                                   .rule = rule,
                                   .threads = run.threads,
                                   .states = states,
                                   .fixed = fixed,
                                   .instructions = run.instructions,
                                   .last_updates = run.initial_values.empty() ? states.size() : 0,
                                   .round = {.age = age}},
                 order, stop, run);
    });
    LABELPROP_ASSERT(for_all(
        fixed.size(), [&](std::size_t v) { return fixed[v] == 0 || run.labels[v] != no_label; }));
  };
  converge(run.fixed, 0);
  if (run.settings.flood_unreached && whole.has_initial_labels(run)) {
    whole.flood(run);
    return;
  }

  // What no initial label reached forms communities of its own, while the rest holds still.
  const buffer<std::uint8_t> reached = whole.label_unreached(run);
  if (whole.total(reached.size()) > 0) {
    converge(reached, 0);
    // Along directed edges the new communities may outvote the rest.
    if (!graph.symmetric()) {
      converge(run.fixed, round_context::mature);
    }
  }
}

/// Calls `use` with the cheapest votes that are worth what the graph says.
template <callable<unit_votes> Use>
void with_votes(const vote_graph& graph, Use use) {
  if (graph.weights().empty()) {
    use(unit_votes{});
  } else {
    use(weighted_votes{{}, graph.weights()});
  }
}

}  // namespace labelprop::detail
