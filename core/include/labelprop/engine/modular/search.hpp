// The search of `balanced` and of `multilevel`, which is the same but for the guard.
#pragma once

#include <labelprop/engine/modular/sampling.hpp>
#include <labelprop/variants/list.hpp>

namespace labelprop::detail {

struct search_plan {
  double resolution = 1;
  std::optional<detail::guard> guard = {};
  std::int64_t sweeps = 0;   ///< The most sweeps of sampling.
  bool reconsiders = false;  ///< Whether to sample or to look again, where that can pay.
  std::int64_t cycles = 1;   ///< Across ranks there is only one.

  [[nodiscard]] annealing calm() const { return {.resolution = resolution, .guard = guard}; }
};

inline search_plan plan_of(const balanced& variant) {
  return {.resolution = variant.resolution,
          .guard = guard{.absorb = variant.absorb},
          .sweeps = variant.sweeps,
          .reconsiders = true};
}

/// The cycles after the first.
template <any_level Level>
buffer<label_id> run_cycles([[maybe_unused]] const Level& graph, buffer<label_id> labels,
                            [[maybe_unused]] const search_plan& plan,
                            [[maybe_unused]] run_state& run) {
  if constexpr (std::same_as<decltype(scope_of(graph.votes())), one_machine>) {
    const annealing moving{
        .resolution = plan.resolution,
        .tolerance = has_signs<Level> ? tuning::signed_tolerance : tuning::tolerance};
    annealing forming = has_signs<Level> ? moving : from_scratch(plan.resolution, pace::hasty);
    forming.noisy_rounds = 0;
    for (std::int64_t cycle = 1; cycle < plan.cycles && run.going(); ++cycle) {
      labels = recluster(graph, std::move(labels), forming, moving, run);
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

/// What `balanced` does with the communities of its first search, whose quality is `found`.
template <any_level Level>
[[gnu::cold]] buffer<label_id> reconsider(const Level& graph, buffer<label_id> labels,
                                          const level_quality& found, const search_plan& plan,
                                          run_state& run) {
  const annealing calm = plan.calm();
  if (plan.resolution <= 1 && found.evidence == 0 && found.modularity < tuning::score_rounding) {
    run.threads.fill(labels, 0);  // They are no better than one community.
    return labels;
  }
  if (plan.sweeps > 0 && is_weak(found) && !is_ruled_by_hubs(graph, run.threads)) {
    if (weak_search<Level> weak(graph, calm, labels, run); weak.is_promising()) {
      return std::move(weak).run(plan.sweeps);
    }
  }
  return look_again(graph, std::move(labels), found, calm, run);
}

/// The steps after the first climb, whose last level had the quality `top`.
template <any_level Level>
buffer<label_id> improve(const Level& graph, buffer<label_id> labels, const level_quality& top,
                         const search_plan& plan, run_state& run) {
  if (plan.reconsiders && run.going()) {
    run.result.saw_evidence = top.evident_share >= tuning::plain_evidence_share;
    labels = reconsider(graph, std::move(labels), top, plan, run);
  }
  return run_cycles(graph, std::move(labels), plan, run);
}

/// The last moves may leave a vertex with a label that none of its voters has. Only these choose
/// once more.
template <any_level Level>
buffer<label_id> call_the_strays(const Level& graph, buffer<label_id> labels, double resolution,
                                 run_state& run) {
  const rows& voters = graph.graph->voters();
  buffer<lead> leads(graph.size());
  const std::uint64_t strays = run.threads.count_if(graph.size(), [&](std::size_t v) {
    const std::span<const vertex_id> row = voters.row(v);
    const bool is_stray = !row.empty() && for_all(row.size(), [&](std::size_t i) {
      return labels[row[i]] != labels[v];
    });
    leads[v] = is_stray ? 0 : sole_lead;
    return is_stray;
  });
  return scope_of(graph.votes()).total(strays) == 0
             ? std::move(labels)
             : refine(graph, {std::move(labels), std::move(leads)}, {.resolution = resolution},
                      run);
}

/// Returns connected communities, from vertices that start alone. None may be fixed.
template <any_level Level>
auto search(const Level& graph, const search_plan& plan, run_state& run) {
  level_quality top;
  buffer<label_id> labels =
      climb(graph, apart(graph), plan.calm(), run, plan.reconsiders ? &top : nullptr);
  labels = improve(graph, std::move(labels), top, plan, run);
  labels = call_the_strays(graph, std::move(labels), plan.resolution, run);
  return graph.pieces(labels, run.threads);
}

}  // namespace labelprop::detail
