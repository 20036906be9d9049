// The default variant, `balanced`, stage by stage:
//
//   1. Form groups. Vertices start alone, and take the label of the best score under a penalty on
//      volume (Barber and Clark 2009). Noise lets the groups grow past their first fragments.
//   2. Merge groups. Each group becomes a vertex, and these move by the same rule, level after
//      level (Blondel et al. 2008). A guard refuses the merges that chance could explain. Last,
//      loose groups unite if that shortens the description of the graph.
//   3. Refine. On the way back down, the vertices of each level move once more.
//   4. The second stage, which is the first of these that applies:
//      a. Communities that are no better than a single one become a single one.
//      b. Where they are large, loose and without evidence, vertices sample their labels at a
//         temperature (Zhang and Moore 2014).
//      c. Where they are sparse, or the graph is small, they are broken into parts, which go
//         through stages 2 and 3 again.
//   5. Further cycles. Parts of communities move between them as wholes.
//   6. A vertex that shares its label with no neighbor chooses again.
//   7. Each community is split into its connected pieces.
//   8. A community that may be a lump of several groups is searched as a graph by itself, and
//      divided along the borders that do not move with the seed.
//
// `balanced` has no stage 5. `multilevel` and `correlation` have no guard, no uniting, and no stage
// 4 or 8. tuning.hpp has the settings and the switches of each stage.
#include "engine/multilevel/search.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/lumps.hpp"
#include "engine/multilevel/reclustering.hpp"
#include "engine/multilevel/sampling.hpp"
#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {
namespace {

/// `summary::saw_evidence` needs this share of the arcs in communities with evidence, after stage
/// 3. It is 25 times the share that `is_like_chance` asks of the final communities.
constexpr double clear_evidence_share = 0.05;

bool is_no_better_than_one(const level_quality& quality, double resolution) {
  return resolution <= 1 && quality.evident_share == 0 && quality.modularity < score_rounding;
}

/// The last moves may leave a vertex with a label that none of its voters has.
void reassign_lone_vertices(const level& graph, buffer<label_id>& labels, double resolution,
                            run_state& run) {
  const rows& voters = graph.graph->voters();
  buffer<vote_margin> margins(graph.size());  // All others start inactive.
  const std::uint64_t count = run.threads.count_if(graph.size(), [&](std::size_t v) {
    const std::span<const vertex_id> row = voters.row(v);
    const bool is_lone = !row.empty() && for_all(row.size(), [&](std::size_t i) {
      return labels[row[i]] != labels[v];
    });
    margins[v] = is_lone ? 0 : unopposed;
    return is_lone;
  });
  if (graph.scope().total(count) > 0) {
    move_vertices(graph, {.resolution = resolution, .margins = margins}, labels, run);
  }
}

/// Stage 4.
buffer<label_id> second_stage(const level& graph, buffer<label_id> labels, findings& noted,
                              const search_plan& plan, run_state& run) {
  run.result.saw_evidence = noted.quality.evident_share >= clear_evidence_share;
  if (run.tuning->single_community.enabled &&
      is_no_better_than_one(noted.quality, plan.resolution)) {
    run.threads.fill(labels, 0);  // 4a
    return labels;
  }
  if (auto sampled = sample_weak_groups(graph, labels, noted.quality, plan, run)) {  // 4b
    return std::move(*sampled);
  }
  return recluster_sparse_communities(graph, std::move(labels), noted, plan.merging(), run);  // 4c
}

/// Each vertex starts alone. But those without an edge or a weight share a label until stage 7, so
/// that they are one vertex on the contracted levels.
buffer<label_id> first_labels(const level& graph, const team& threads) {
  const auto is_idle = [&](std::size_t v) {
    return v < graph.size() && graph.max_size == 0 && graph.votes().degree(v) == 0 &&
           graph.in_volume[v] == 0 && graph.weight_of(v).out + graph.weight_of(v).in == 0;
  };
  std::size_t first_idle = 0;
  while (first_idle < graph.size() && !is_idle(first_idle)) {
    ++first_idle;
  }
  return threads.map<label_id>(graph.votes().known_count(), [&](std::size_t v) {
    return v > first_idle && is_idle(v) ? first_idle : v;
  });
}

clustering search_once(const level& graph, const search_plan& plan, run_state& run) {
  if (graph.is_signed) {
    // Without a kernel, stages 2 and 3 would cost as much as a cycle, which also merges the groups.
    return finish_search(graph, form_groups(graph, singletons(graph), plan.resolution, run), {},
                         plan, run);
  }
  findings noted;
  buffer<label_id> labels =
      v_cycle(graph, first_labels(graph, run.threads), plan.merging(), run,  // 1 to 3
              plan.has_second_stage ? &noted : nullptr);
  return finish_search(graph, std::move(labels), std::move(noted), plan, run);
}

}  // namespace

clustering search(const level& graph, const search_plan& plan, run_state& run) {
  clustering best = search_once(graph, plan, run);
  for (std::int64_t attempt = 1; attempt < plan.tries && run.going(); ++attempt) {
    run_state side = run.side_run(static_cast<std::uint64_t>(attempt), run.threads);
    clustering other = search_once(graph, plan, side);
    if (side.going() && is_better(graph, other.of, best.of, plan.resolution, run.threads)) {
      best = std::move(other);
    }
  }
  return best;
}

clustering finish_search(const level& graph, buffer<label_id> labels, findings noted,
                         const search_plan& plan, run_state& run) {
  if (plan.has_second_stage && run.going()) {
    labels = second_stage(graph, std::move(labels), noted, plan, run);  // 4
  }
  labels = run_cycles(graph, std::move(labels), plan, run);  // 5
  if (run.tuning->lone_vertices.enabled && plan.cycles != until_stable) {
    reassign_lone_vertices(graph, labels, plan.resolution, run);  // 6
  }
  clustering pieces = graph.pieces(labels, run.threads);                       // 7
  return divide_lumps(graph, std::move(pieces), noted.in_suspect, plan, run);  // 8
}

clustering search_without_labels(level graph, const search_plan& plan, run_state& run) {
  graph.fixed.clear();
  return search(graph, plan, run);
}

search_plan plan_of(const balanced& variant, const search_tuning& tuning) {
  search_plan plan{
      .resolution = variant.resolution, .has_second_stage = true, .sweeps = variant.sweeps};
  if (tuning.merging.guard.enabled) {
    plan.guard = merge_guard{.absorb = variant.absorb, .resolution = variant.resolution};
  }
  return plan;
}

}  // namespace labelprop::detail
