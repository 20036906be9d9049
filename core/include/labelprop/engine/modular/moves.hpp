// Rounds of a level's rule.
#pragma once

#include <labelprop/engine/modular/overflow.hpp>
#include <labelprop/engine/modular/penalty.hpp>
#include <labelprop/engine/rounds/rounds.hpp>
#include <labelprop/engine/schedules/random_order.hpp>

namespace labelprop::detail {

/// For vertices that start alone.
constexpr annealing from_scratch(double resolution, pace its_pace = pace::rough) {
  return {.resolution = resolution,
          .noisy_rounds = tuning::noisy_rounds,
          .tolerance = tuning::rough_tolerance,
          .pace = its_pace};
}

constexpr stop_rule until_calm(const annealing& settings) {
  const bool is_rough = settings.pace != pace::thorough;
  return {
      .share = settings.tolerance,
      .most_rounds = settings.noisy_rounds + (settings.temperature == 0 ? tuning::calm_rounds : 0),
      .early_share = is_rough ? tuning::early_tolerance : 0,
      .is_hasty = settings.pace == pace::hasty,
      .stalled_share = is_rough ? tuning::stalled_tolerance * settings.tolerance : 0,
      .impatient_from = settings.noisy_rounds};
}

/// Moves vertices between the given labels until few move. Returns the number of moves.
template <any_level Level, update_rule Rule = typename Level::rule>
std::uint64_t move_vertices(const Level& graph, const annealing& settings,
                            std::span<label_id> labels, label_sums& sums, run_state& run) {
  sums.grow(graph.label_count());
  const std::uint64_t before = run.result.updates;
  run_rounds(scope_of(graph.votes()),
             propagation<Rule>{.graph = graph.graph.get(),
                               .rule = Rule(graph, settings, sums),
                               .threads = run.threads,
                               .states = labels,
                               .fixed = graph.fixed,
                               .instructions = run.instructions,
                               .last_updates = settings.noisy_rounds > 0 ? labels.size() : 0},
             random_order<Rule>(busy_rounds::parallel, graph.depth > 0 ? tuning::coarse_effort : 1),
             until_calm(settings), run);
  if constexpr (std::same_as<Level, level>) {
    LABELPROP_ASSERT(Rule(graph, settings, sums).is_in_step_with(labels, run.threads));
    if (graph.max_size > 0) {
      evict_overflow(graph, labels, sums.sizes);
    }
  }
  return run.result.updates - before;
}

template <any_level Level>
std::uint64_t move_vertices(const Level& graph, const annealing& settings,
                            std::span<label_id> labels, run_state& run) {
  label_sums sums = sums_for(graph, settings.guard, run.threads);
  return move_vertices(graph, settings, labels, sums, run);
}

}  // namespace labelprop::detail
