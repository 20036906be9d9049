#include "engine/multilevel/quality.hpp"

#include <cstddef>
#include <span>

#include "engine/multilevel/evidence.hpp"

namespace labelprop::detail {
namespace {

/// Whether a group is far from a tree, but has too few edges inside for a label to spread through
/// it. Hubs help a label to spread, so the second test is on the excess degree: the further arcs
/// that a typical arc leads to.
bool is_sparse(const group& it, const reclustering_tuning& tuning) {
  const double inner = it.inside > 0 ? it.inside / it.in_volume : 0;
  return inner * it.arcs > tree_degree * it.members &&
         inner * it.arc_pairs < tuning.sparse_degree * it.arcs;
}

}  // namespace

level_quality quality_of(const group& it, const graph_sums& whole, double resolution,
                         const search_tuning& tuning) {
  if (it.members == 0) {
    return {};
  }
  const double in = it.in_volume / whole.in_volume;
  const double out = it.out_volume / whole.in_volume;
  const double share = (in + out) / 2;
  const bool has_evidence = evidence_of(it, whole) > 0;
  const double loose = is_loose(it, whole, tuning.sampling) ? 1 : 0;
  return {.modularity = objective{resolution, whole.in_volume}.value_of(
              it.inside, {it.out_volume, it.in_volume}),
          .saved_nats = nats_saved_by(it, whole),
          .doubtful_share = has_evidence ? 0 : loose * share,
          .sparse_share = is_sparse(it, tuning.reclustering) ? share : 0,
          .loose_count = loose,
          .loose_members = loose * it.members,
          .loose_volume = loose * it.in_volume,
          .loose_arcs = loose > 0 ? it.in_volume / it.unit : 0,
          .evident_share = has_evidence ? it.arcs / whole.arcs : 0,
          .plain_share = has_evidence && 2 * it.inside > it.in_volume ? in : 0};
}

double objective_value(const level& graph, std::span<const label_id> labels, double resolution,
                       const team& threads) {
  if (graph.whole.in_volume <= 0) {
    return 0;
  }
  buffer<vertex_weight> weights(graph.size(), vertex_weight{});
  for (std::size_t v = 0; v < graph.size() && !graph.slices; ++v) {
    weights[labels[v]] += graph.weight_of(v);
  }
  const double in_slices =
      graph.slices ? total_penalty(summed_by_label(*graph.slices, labels, graph.size(), threads),
                                   resolution, threads)
                   : 0;
  const objective goal = graph.objective_at(resolution);
  // The first part is that of a vertex, and the second that of the label with its number.
  const auto part_of = [&](std::size_t v) {
    const double inside =
        graph.graph->votes_from(v, [&](vertex_id u) { return labels[u] == labels[v]; });
    return goal.value_of(inside + (graph.groups.empty() ? 0 : graph.groups[v].inside), weights[v]);
  };
  return threads.sum(graph.size(), part_of, graph.graph->voters().grain()) -
         (in_slices / goal.total);
}

level_quality measure_quality(const level& coarse, double resolution, const run_state& run) {
  const auto on_one = [&](std::size_t v) {
    level_quality its = quality_of(coarse.groups[v], coarse.whole, resolution, *run.tuning);
    if (!coarse.weights.empty()) {
      its.modularity =
          coarse.objective_at(resolution).value_of(coarse.groups[v].inside, coarse.weights[v]);
    }
    return its;
  };
  level_quality all = run.threads.sum(coarse.size(), on_one, default_grain / 16);
  for (double* const part :
       {&all.modularity, &all.saved_nats, &all.doubtful_share, &all.sparse_share, &all.loose_count,
        &all.loose_members, &all.loose_volume, &all.loose_arcs, &all.evident_share,
        &all.plain_share}) {
    *part = coarse.scope().real_total(*part);
  }
  return all;
}

}  // namespace labelprop::detail
