// The search of `balanced` and of `multilevel`, which is the same but for the guard.
#pragma once

#include <labelprop/engine/modular/sampling.hpp>
#include <labelprop/variants/list.hpp>

namespace labelprop::detail {

struct search_plan {
  double resolution = 1;
  std::optional<detail::guard> guard = {};
  std::int64_t sweeps = 0;   ///< The most sweeps of sampling.
  bool looks_again = false;  ///< Whether to take a second look, where it can pay.
  std::int64_t cycles = 1;   ///< Across ranks there is only one.
};

inline search_plan plan_of(const balanced& variant) {
  return {.resolution = variant.resolution,
          .guard = guard{.absorb = variant.absorb},
          .sweeps = variant.sweeps,
          .looks_again = true};
}

/// The cycles after the first.
template <any_level Level>
buffer<label_id> run_cycles([[maybe_unused]] const Level& graph, buffer<label_id> labels,
                            [[maybe_unused]] const search_plan& plan,
                            [[maybe_unused]] run_state& run) {
  if constexpr (std::same_as<decltype(scope_of(graph.votes())), one_machine>) {
    for (std::int64_t cycle = 1; cycle < plan.cycles && run.going(); ++cycle) {
      labels = recluster(graph, std::move(labels), {.resolution = plan.resolution}, run);
    }
  }
  return labels;
}

/// Searches within the communities, and lets the parts join anew. Where groups are sparse, the
/// first labels take in bits of several, and tie these to each other. Elsewhere two groups seldom
/// get one label, which is worth the time only on a small graph. `found` is the quality of the
/// `labels`.
template <any_level Level>
buffer<label_id> look_again(const Level& graph, buffer<label_id> labels, level_quality found,
                            const annealing& settings, run_state& run) {
  const auto is_sparse_enough = [&] { return found.sparse_share >= tuning::sparse_share; };
  bool pays = is_sparse_enough() || graph.whole.arcs < tuning::small_graph_arcs;
  for (int look = 0; pays && look < tuning::most_looks; ++look) {
    const double before = found.evidence;
    buffer<label_id> parts =
        form_clusters(graph, labels, from_scratch(settings.resolution), run).of;
    parts = coarsen_and_refine(graph, std::move(parts), settings, run, &found);
    if (!run.going()) {
      break;
    }
    labels = std::move(parts);
    pays = is_sparse_enough() && found.evidence > tuning::gain_of_a_look * before;
  }
  return labels;
}

/// Returns connected communities, from vertices that start alone. None may be fixed.
template <any_level Level>
auto search(const Level& graph, const search_plan& plan, run_state& run) {
  const annealing calm{.resolution = plan.resolution, .guard = plan.guard};
  level_quality top;
  buffer<label_id> labels =
      climb(graph, apart(graph), calm, run, plan.looks_again ? &top : nullptr);
  std::optional<weak_search<Level>> weak;
  if (plan.looks_again && plan.resolution <= 1 && top.evidence == 0 &&
      top.modularity < tuning::score_rounding && run.going()) {
    run.threads.fill(labels, 0);  // They are no better than one community.
  } else if (plan.sweeps > 0 && is_weak(top) && !is_ruled_by_hubs(graph, run.threads) &&
             weak.emplace(graph, calm, labels, run).is_promising()) {
    labels = std::move(*weak).run(plan.sweeps);
  } else if (plan.looks_again) {
    labels = look_again(graph, std::move(labels), top, calm, run);
  }
  return graph.pieces(run_cycles(graph, std::move(labels), plan, run), run.threads);
}

}  // namespace labelprop::detail
