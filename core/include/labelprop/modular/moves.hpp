// Rounds of a level's rule.
#pragma once

#include <labelprop/engine/rounds.hpp>
#include <labelprop/engine/stop.hpp>
#include <labelprop/modular/label_sums.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/modular/penalty.hpp>
#include <labelprop/schedules/random_order.hpp>

#include <concepts>
#include <cstdint>
#include <labelprop/modular/shed.hpp>
#include <span>

namespace labelprop::detail {

/// For vertices that start alone. What the loose tolerance leaves undone, refinement mends.
constexpr annealing from_scratch(double resolution) {
  return {.resolution = resolution, .noisy_rounds = 15, .tolerance = 0.02};
}

constexpr stop_rule until_calm(const annealing& settings) {
  // Along directed edges, moves need not raise modularity, and may go round in circles.
  constexpr std::int64_t calm_rounds = 50;
  return {.share = settings.tolerance,
          .most_rounds = settings.noisy_rounds + (settings.draws.empty() ? calm_rounds : 0),
          .stalled_share = 5 * settings.tolerance};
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
             random_order<Rule>(busy_rounds::parallel, graph.depth > 0 ? 4 : 1),
             until_calm(settings), run);
  if constexpr (std::same_as<Level, level>) {
    if (graph.max_size > 0) {
      shed(graph, labels, sums.sizes);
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
