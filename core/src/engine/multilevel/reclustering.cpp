#include "engine/multilevel/reclustering.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/subdivision.hpp"
#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {
namespace {

buffer<label_id> next_cycle(const level& graph, buffer<label_id> labels, double resolution,
                            run_state& run) {
  move_settings moving{.resolution = resolution};
  if (graph.is_signed || resolution > run.tuning->moving.screened_resolution) {
    moving.tolerance = fine_tolerance;
  }
  return recluster(graph, std::move(labels), forming_parts(graph, resolution, run), moving, run);
}

/// Moves vertices, splits communities into their pieces and joins them, until none of that gains.
/// A move changes the penalties of vertices that it does not wake, so only a pass that begins with
/// all of them, and changes nothing, proves it.
clustering settled(const level& graph, clustering found, double resolution, run_state& run) {
  const move_settings exact{.resolution = resolution, .tolerance = 0, .is_exact = true};
  for (bool has_changed = true; has_changed && run.going();) {
    has_changed = move_vertices(graph, exact, found.of, run) > 0;
    found = graph.pieces(found.of, run.threads);
    const level coarse = contract(graph, found, run.threads);
    buffer<label_id> joined = singletons(coarse);
    if (move_vertices(coarse, exact, joined, run) > 0) {
      has_changed = true;
      found = graph.pieces(project(found.of, joined, run.threads), run.threads);
    }
  }
  return found;
}

/// Returns settled communities that a further cycle has not improved. It ends since it keeps a
/// cycle only if that beats all earlier ones.
buffer<label_id> cycle_until_stable(const level& graph, std::span<const label_id> start,
                                    double resolution, run_state& run) {
  const auto value_of = [&](const clustering& it) {
    return objective_value(graph, it.of, resolution, run.threads);
  };
  clustering best = graph.pieces(start, run.threads);
  double highest = value_of(best);
  for (bool is_settled = false; run.begin_trial();) {
    clustering next = graph.pieces(next_cycle(graph, best.of, resolution, run), run.threads);
    if (const double value = value_of(next); value > highest + score_rounding) {
      best = std::move(next);
      highest = value;
      is_settled = false;
    } else if (std::exchange(is_settled, true)) {
      break;
    } else {
      best = settled(graph, std::move(best), resolution, run);
      highest = std::max(highest, value_of(best));
    }
  }
  return std::move(best.of);
}

}  // namespace

buffer<label_id> recluster_sparse_communities(const level& graph, buffer<label_id> labels,
                                              findings& noted, const move_settings& settings,
                                              run_state& run) {
  const reclustering_tuning& tuning = run.tuning->reclustering;
  const auto is_sparse_enough = [&] {
    return tuning.when_sparse && noted.quality.sparse_share >= tuning.sparse_share;
  };
  const move_settings forming = from_singletons(settings.resolution, run);
  bool pays = is_sparse_enough() || (tuning.when_small && graph.whole.arcs < small_graph_arcs);
  for (int pass = 0; pays && pass < tuning.max_passes; ++pass) {
    const double before = noted.quality.saved_nats;
    buffer<label_id> parts =
        subdivision(graph, labels, run.threads).by_local_moving(forming, run).of;
    parts = coarsen_and_refine(graph, std::move(parts), settings, run, &noted);
    if (!run.going()) {
      break;
    }
    labels = std::move(parts);
    pays = is_sparse_enough() && noted.quality.saved_nats > tuning.min_gain * before;
  }
  return labels;
}

buffer<label_id> recluster(const level& graph, buffer<label_id> communities,
                           const move_settings& forming, const move_settings& moving,
                           run_state& run) {
  clustering parts = subdivision(graph, communities, run.threads).by_local_moving(forming, run);
  if (parts.count == graph.size() || !run.going()) {
    return communities;
  }
  const local_contraction above(graph, std::move(parts), run.threads);
  buffer<label_id> upper = communities_of(above.clusters(), communities);
  move_vertices(above.coarse(), moving, upper, run);
  upper = recluster(above.coarse(), std::move(upper), forming, moving, run);
  return refine(graph, above.expand(upper, run.threads), moving, run);
}

move_settings forming_parts(const level& graph, double resolution, const run_state& run) {
  if (graph.is_signed) {
    return {.resolution = resolution, .tolerance = fine_tolerance};
  }
  move_settings forming = from_singletons(resolution, run, pace::early_exit);
  forming.noisy_rounds = 0;
  return forming;
}

buffer<label_id> run_cycles(const level& graph, buffer<label_id> labels, const search_plan& plan,
                            run_state& run) {
  if (graph.scope().distributed() != nullptr) {
    return labels;
  }
  if (plan.cycles == until_stable) {
    return cycle_until_stable(graph, labels, plan.resolution, run);
  }
  for (std::int64_t cycle = 1; cycle < plan.cycles && run.going(); ++cycle) {
    labels = next_cycle(graph, std::move(labels), plan.resolution, run);
  }
  return labels;
}

}  // namespace labelprop::detail
