#include "engine/multilevel/local_moving.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "engine/multilevel/overflow.hpp"
#include "engine/multilevel/penalty.hpp"
#include "engine/rounds/rounds.hpp"
#include "engine/schedules/random_order.hpp"
#include "engine/schedules/screened_order.hpp"

namespace labelprop::detail {
namespace {

/// The stop rule of local moving. `exit_tuning` explains its exits.
class moving_stop {
 public:
  moving_stop(const level& graph, const move_settings& settings, const run_state& run)
      : graph_(&graph),
        run_(&run),
        exits_(&run.tuning->exits),
        pace_(settings.pace),
        tolerance_(settings.tolerance.value_or(run.tuning->moving.tolerance)),
        noisy_rounds_(settings.noisy_rounds),
        is_sampling_(settings.temperature > 0),
        max_rounds_(noisy_rounds_ + (is_sampling_ ? 0 : run.tuning->moving.max_rounds)) {}

  bool operator()(const progress& so_far) {
    if (so_far.rounds == 0 || so_far.rounds >= max_rounds_) {
      return so_far.rounds >= max_rounds_;
    }
    const double moved = so_far.last_round.moving();
    return (is_sampling_ ? is_stalled(so_far) : is_oscillating(so_far) || is_noise_idle(so_far)) ||
           moved == 0 || moved < tolerated_share(so_far) * static_cast<double>(so_far.movable);
  }

 private:
  /// The last round whose moves fell below `ratio` times the earlier low.
  std::int64_t round_of_low(const progress& so_far, double ratio) {
    if (const double moved = so_far.last_round.moving(); moved < ratio * fewest_) {
      fewest_ = moved;
      round_of_fewest_ = so_far.rounds;
    }
    return round_of_fewest_;
  }

  bool is_stalled(const progress& so_far) {
    return exits_->stalled.enabled &&
           so_far.rounds - round_of_low(so_far, 1) >= exits_->stalled.rounds;
  }

  bool is_oscillating(const progress& so_far) {
    const auto& rule = exits_->oscillating;
    return rule.enabled &&
           so_far.rounds - std::max(round_of_low(so_far, rule.ratio), noisy_rounds_) >=
               rule.rounds &&
           so_far.last_round.moving() > rule.share * static_cast<double>(so_far.movable);
  }

  [[nodiscard]] bool is_noise_idle(const progress& so_far) {
    const auto& rule = exits_->idle_noise;
    if (!rule.enabled || so_far.rounds <= rule.rounds || so_far.rounds >= noisy_rounds_ ||
        lacks_hubs_ || so_far.last_round.moving() <= rule.ratio * so_far.round_before.moving()) {
      return false;
    }
    lacks_hubs_ = !has_hubs(*graph_, *run_);
    return !lacks_hubs_;
  }

  [[nodiscard]] double tolerated_share(const progress& so_far) const {
    const auto& [early_exit, settled, slowing, idle_noise, stalled, oscillating] = *exits_;
    const std::int64_t round = so_far.rounds;
    double share = tolerance_;
    if (pace_ == pace::thorough) {
      return share;
    }
    if (settled.enabled && round <= settled.rounds) {
      share = std::max(share, settled.share);
    }
    if (slowing.enabled && round > 1 &&
        so_far.last_round.moving() > slowing.ratio * so_far.round_before.moving()) {
      share = std::max(share, slowing.factor * tolerance_);
    }
    if (early_exit.enabled && pace_ == pace::early_exit && round > 1 &&
        round <= early_exit.rounds) {
      share = std::max(share, early_exit.share / static_cast<double>(round));
    }
    return share;
  }

  const level* graph_;
  const run_state* run_;
  const exit_tuning* exits_;
  pace pace_;
  double tolerance_;
  std::int64_t noisy_rounds_;
  bool is_sampling_;
  std::int64_t max_rounds_;
  double fewest_ = std::numeric_limits<double>::max();
  std::int64_t round_of_fewest_ = 0;
  bool lacks_hubs_ = false;  // Once that is known.
};

/// In a block, a vertex sees its neighbors' new labels, but the volumes from before the step. So a
/// large group that has just taken the label of a small one draws others, without a penalty. Single
/// vertices can leave again, but groups stay merged. A contracted level therefore moves in blocks
/// only if its effective size, `sum(volume)^2 / sum(volume^2)`, is large enough for them too. With
/// slices that would have to hold in each, so it does not.
bool allows_blocks(const level& graph, const team& threads) {
  if (graph.depth == 0 || graph.size() < cached_vertices || graph.whole.in_volume <= 0) {
    return true;
  }
  if (graph.slices) {
    return false;
  }
  const auto share = [&](std::size_t v) { return graph.weight_of(v).out / graph.whole.in_volume; };
  const double sum = threads.sum(graph.size(), share);
  const double squares =
      threads.sum(graph.size(), [&](std::size_t v) { return share(v) * share(v); });
  return sum * sum >= static_cast<double>(cached_vertices) * squares;
}

/// Whether the vertices move in `screened_order`. Those that start alone move too often for that,
/// and refinement corrects them.
bool is_screened(const level& graph, const move_settings& settings, const search_tuning& tuning) {
  const bool is_calm = settings.pace == pace::thorough && settings.noisy_rounds == 0;
  return graph.scope().distributed() == nullptr &&
         (settings.is_exact ||
          (is_calm && settings.resolution > tuning.moving.screened_resolution));
}

}  // namespace

bool has_hubs(const level& graph, const run_state& run) {
  const double per_mean = graph.whole.arcs / graph.whole.in_volume;
  const double squares = graph.scope().real_total(run.threads.sum(graph.size(), [&](std::size_t v) {
    const auto degree = static_cast<double>(graph.graph->voters().degree(v));
    const double votes = std::min(graph.in_volume[v] * per_mean, heaviest_edge * degree);
    return votes * votes;
  }));
  return are_hubs(graph.whole.members, graph.whole.arcs, squares);
}

move_settings from_singletons(double resolution, const run_state& run, pace its_pace) {
  const search_tuning& tuning = *run.tuning;
  return {.resolution = resolution,
          .noisy_rounds = tuning.noise.enabled ? tuning.noise.rounds : 0,
          .tolerance = tuning.moving.rough_tolerance,
          .pace = its_pace};
}

std::uint64_t move_vertices(const level& graph, const move_settings& settings,
                            std::span<label_id> labels, run_state& run) {
  label_sums sums(graph, settings.guard, run);
  return move_vertices(graph, settings, labels, sums, run);
}

std::uint64_t move_vertices(const level& graph, const move_settings& settings,
                            std::span<label_id> labels, label_sums& sums, run_state& run) {
  const std::uint64_t before = run.result.updates;
  sums.begin(labels, run.threads);
  propagation<penalized> state{.graph = graph.graph.get(),
                               .rule = {graph, settings, sums, *run.tuning},
                               .threads = run.threads,
                               .states = labels,
                               .fixed = graph.fixed,
                               .instructions = run.instructions,
                               .last_updates = settings.noisy_rounds > 0 ? labels.size() : 0};
  state.rule.skip_settled_vertices(labels, state.active, run.threads);
  const auto stop = [&, is_done = moving_stop(graph, settings, run)](const progress& now) mutable {
    if (sums.by_slice) {
      sums.by_slice->make_room(labels, run.threads);
    }
    return is_done(now);
  };
  if (is_screened(graph, settings, *run.tuning)) {
    run_rounds(state, screened_order(), run, stop);
  } else {
    const std::size_t visit_cost = graph.depth > 0 ? run.tuning->moving.coarse_visit_cost : 1;
    run_rounds(state,
               random_order<penalized>(busy_rounds::parallel, visit_cost,
                                       allows_blocks(graph, run.threads)),
               run, stop);
  }
  LABELPROP_ASSERT(graph.scope().distributed() != nullptr ||
                   sums.is_in_step_with(labels, run.threads));
  run.threads.for_each(settings.left_active.size(), [&](std::size_t v) {
    settings.left_active[v] = state.active.contains(static_cast<vertex_id>(v)) ? 1 : 0;
  });
  if (graph.max_size > 0) {
    evict_overflow(graph, labels, sums.sizes);
  }
  return run.result.updates - before;
}

}  // namespace labelprop::detail
