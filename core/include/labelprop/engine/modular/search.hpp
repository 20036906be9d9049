// The search of `balanced` and of `multilevel`, which is the same but for the guard.
#pragma once

#include <labelprop/engine/modular/sampling.hpp>

namespace labelprop::detail {

struct search_plan {
  double resolution = 1;
  std::optional<detail::guard> guard = {};
  std::int64_t sweeps = 0;  ///< The most sweeps of sampling.
  /// Whether to search within the communities once more. Now and then the first rounds give two
  /// groups one label, and no single move parts them.
  bool divides = false;
  std::int64_t cycles = 1;  ///< Across ranks there is only one.
};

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

/// Returns connected communities, from vertices that start alone. None may be fixed.
template <any_level Level>
auto search(const Level& graph, const search_plan& plan, run_state& run) {
  const annealing calm{.resolution = plan.resolution, .guard = plan.guard};
  level_quality top;
  buffer<label_id> labels = climb(graph, apart(graph), calm, run, plan.sweeps > 0 ? &top : nullptr);
  if (is_weak(top) && !is_ruled_by_hubs(graph, run.threads)) {
    labels = weak_search<Level>(graph, calm, std::move(labels), run).run(plan.sweeps);
  } else if (plan.divides) {
    buffer<label_id> parts = form_clusters(graph, labels, from_scratch(plan.resolution), run).of;
    parts = coarsen_and_refine(graph, std::move(parts), calm, run);
    if (run.going()) {
      labels = std::move(parts);
    }
  }
  return graph.pieces(run_cycles(graph, std::move(labels), plan, run), run.threads);
}

}  // namespace labelprop::detail
