#include "engine/multilevel/subdivision.hpp"

#include <cmath>
#include <cstddef>
#include <span>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {
namespace {

/// Scales the volumes so that one penalty for the level equals, within each community, that of its
/// own modularity. Each vertex's volume is divided by the root of its community's.
level with_own_penalties(level inside, std::span<const label_id> communities, const team& threads) {
  buffer<double> roots(inside.size(), 0);
  for (std::size_t v = 0; v < inside.size(); ++v) {
    roots[communities[v]] += inside.in_volume[v];
  }
  double all_roots = 0;
  for (double& root : roots) {
    all_roots += root = std::sqrt(root);
  }
  threads.for_each(inside.size(), [&](std::size_t v) {
    inside.in_volume[v] *= inside.in_volume[v] > 0 ? all_roots / roots[communities[v]] : 0;
  });
  measure_whole(inside, threads);
  return inside;
}

}  // namespace

level within(const level& graph, std::span<const label_id> communities, const team& threads) {
  level part = graph;
  keep_arcs(part, threads,
            [&](vertex_id v, vertex_id u) { return communities[u] == communities[v]; });
  return part;
}

subdivision::subdivision(const level& graph, std::span<const label_id> communities,
                         const team& threads)
    : graph_(&graph), communities_(communities) {
  if (!communities.empty()) {
    inside_ = within(graph, communities, threads);
  }
}

clustering subdivision::by_local_moving(const move_settings& settings, run_state& run) const {
  buffer<label_id> labels = singletons(*graph_, communities_);
  move_vertices(inside(), settings, labels, run);
  return inside().pieces(labels, run.threads);
}

clustering subdivision::by_search(const search_plan& plan, run_state& run) const {
  return search_without_labels(inside(), plan, run);
}

clustering subdivision::by_own_modularity(double resolution, run_state& run) {
  if (!inside_) {
    return {};  // The graph has no vertex.
  }
  measure_volumes(*inside_, run.threads);
  measure_whole(*inside_, run.threads);
  const level scaled = with_own_penalties(*inside_, communities_, run.threads);
  const move_settings rough{.resolution = resolution, .tolerance = run.tuning->grouping.tolerance};
  return compacted(v_cycle(scaled, singletons(scaled), rough, run), run.threads);
}

subdivision::contracted_parts subdivision::contract(const clustering& parts,
                                                    const team& threads) const {
  return {.coarse = detail::contract(inside(), parts, threads),
          .communities = communities_of(parts, communities_)};
}

}  // namespace labelprop::detail
