#include "engine/multilevel/subdivision.hpp"

#include <span>

#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {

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
  // Negative arcs may hold a part together, which spares a signed level a copy without them.
  return inside().scope().pieces(inside().votes(), labels, inside().fixed, run.threads);
}

clustering subdivision::by_search(const search_plan& plan, run_state& run, findings* noted) const {
  level free = inside();
  free.fixed.clear();
  return finish_search(free, v_cycle(free, singletons(free), plan.merging(), run, noted), {}, plan,
                       run);
}

}  // namespace labelprop::detail
