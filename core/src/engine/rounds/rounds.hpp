// The engine: runs rounds of a rule on a schedule until a stop rule fires.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/rounds/propagation.hpp"
#include "engine/rounds/scope.hpp"
#include "engine/rounds/stop.hpp"

namespace labelprop::detail {

/// The order of the visits within a round. Each propagation works on a copy of its own.
template <class Schedule, class Rule>
concept schedule_for = update_rule<Rule> && requires(Schedule order, propagation<Rule>& state) {
  order.run_round(state);
};

/// For a hierarchy: while the votes of attenuation shift, keeps the labels after each quarter of
/// the way.
template <update_rule Rule>
void note_stage(const propagation<Rule>& state, const stop_rule& stop, run_state& run) {
  const auto quarter = [&](std::int64_t age) { return 4 * age / stop.least_rounds; };
  if (run.stages != nullptr && run.stages->size() < 3 && state.rule.shift_at(state.round.age) &&
      quarter(state.round.age) > quarter(state.round.age - 1)) {
    run.stages->push_back(labels_of(state.states, state.threads));
  }
}

/// Whether a plurality vote has met its stop rule.
template <update_rule Rule>
bool is_done(propagation<Rule>& state, const stop_rule& stop, const progress& so_far,
             peak_watch& peak, run_state& run) {
  if (so_far.last_round.newly_labeled > 0) {
    peak.forget();
  } else if (so_far.rounds > 0) {
    note_stage(state, stop, run);
  }
  const graph_scope& whole = state.graph->scope();
  const auto modularity_with = [&](std::span<const label_id> labels) {
    return whole.modularity(*state.graph, labels, state.threads);
  };
  return (stop.at_peak && peak.fell(state.states, state.threads, modularity_with)) ||
         stop.reached(so_far, [&] { return whole.total(state.settled() ? 0 : 1) == 0; });
}

inline std::uint64_t count_movable(const vote_graph& graph, std::span<const std::uint8_t> fixed,
                                   const team& threads) {
  return threads.count_if(graph.vertex_count(), [&](std::size_t v) {
    return graph.voters().degree(v) > 0 && (fixed.empty() || fixed[v] == 0);
  });
}

/// Runs rounds until `is_done(progress)`, which is asked before each, or until the run ends.
template <update_rule Rule, schedule_for<Rule> Schedule, std::predicate<const progress&> IsDone>
void run_rounds(propagation<Rule>& state, Schedule order, run_state& run, IsDone is_done) {
  const graph_scope& whole = state.graph->scope();
  progress so_far{.movable = whole.total(count_movable(*state.graph, state.fixed, state.threads)),
                  .age = state.round.age};
  while (run.going() && !is_done(so_far) && run.may_begin_round()) {
    state.round.key = mix(mix(0, run.settings.seed), static_cast<std::uint64_t>(run.result.rounds));
    order.run_round(state);
    LABELPROP_ASSERT(!state.few || state.few->size() == state.active.count(state.threads));

    const round_counts counts = total_counts(whole, state.take_counts());
    state.last_updates = counts.updates;
    if (counts.newly_labeled == 0 && state.rule.shift_at(++state.round.age)) {
      state.wake_all();
    }
    ++so_far.rounds;
    so_far.round_before = std::exchange(so_far.last_round, counts);
    so_far.age = state.round.age;
    so_far.list_is_empty = state.few && state.few->empty();
    run.end_round(counts);
  }
}

/// Calls `use` with a state for each of the labels, and copies the labels back. `kept` has the
/// states from one call to the next, unless they are the labels themselves.
template <vertex_state State, std::invocable<std::span<State>> Use>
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
template <update_rule Rule, schedule_for<Rule> Schedule>
void propagate(const vote_graph& graph, const Rule& rule, const Schedule& order,
               const stop_rule& stop, run_state& run) {
  const graph_scope& whole = graph.scope();
  buffer<typename Rule::state_type> kept;
  const auto converge = [&](std::span<const std::uint8_t> fixed, std::int64_t age) {
    with_states(run, kept, [&](std::span<typename Rule::state_type> states) {
      propagation<Rule> state{.graph = &graph,
                              .rule = rule,
                              .threads = run.threads,
                              .states = states,
                              .fixed = fixed,
                              .instructions = run.instructions,
                              .last_updates = run.initial_values.empty() ? states.size() : 0,
                              .round = {.age = age}};
      peak_watch peak;
      run_rounds(state, order, run,
                 [&](const progress& so_far) { return is_done(state, stop, so_far, peak, run); });
    });
    LABELPROP_ASSERT(for_all(
        fixed.size(), [&](std::size_t v) { return fixed[v] == 0 || run.labels[v] != no_label; }));
  };
  converge(run.fixed, 0);
  if (run.settings.flood_unreached && whole.has_initial_labels(run)) {
    whole.flood(graph, run);
    return;
  }

  // What no initial label reached forms communities of its own, while the rest holds still.
  const buffer<std::uint8_t> reached = whole.label_unreached(run, {});
  if (whole.total(reached.size()) > 0) {
    converge(reached, 0);
    // Along directed edges the new communities may outvote the rest.
    if (!graph.symmetric()) {
      converge(run.fixed, round_context::mature);
    }
  }
}

/// Calls `use` with the cheapest votes that are worth what the graph says.
template <std::invocable<unit_votes> Use>
void with_votes(const vote_graph& graph, Use use) {
  if (graph.weights().empty()) {
    use(unit_votes{});
  } else {
    use(weighted_votes{{}, graph.weights()});
  }
}

}  // namespace labelprop::detail
