#include "engine/multilevel/reclustering.hpp"

#include <cstdint>
#include <utility>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/subdivision.hpp"
#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {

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

buffer<label_id> run_cycles(const level& graph, buffer<label_id> labels, const search_plan& plan,
                            run_state& run) {
  if (graph.scope().distributed() != nullptr) {
    return labels;
  }
  move_settings moving{.resolution = plan.resolution};
  move_settings forming = from_singletons(plan.resolution, run, pace::early_exit);
  forming.noisy_rounds = 0;
  if (graph.is_signed) {
    moving.tolerance = signed_tolerance;
    forming = moving;
  }
  for (std::int64_t cycle = 1; cycle < plan.cycles && run.going(); ++cycle) {
    labels = recluster(graph, std::move(labels), forming, moving, run);
  }
  return labels;
}

}  // namespace labelprop::detail
