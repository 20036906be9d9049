#include <labelprop/graph/csr_graph.hpp>

#include <memory>
#include <utility>

#include "engine/graph/copy_rows.hpp"
#include "engine/graph/filter_rows.hpp"

namespace labelprop::detail {
namespace {

std::shared_ptr<const graph_arrays> store_arcs(rows arcs, bool directed, int threads,
                                               weight_signs signs) {
  LABELPROP_ASSERT(arcs.is_sound(arcs.vertex_count()));
  const auto stored = std::make_shared<stored_graph>(
      stored_graph{{arcs.vertex_count(), directed, arcs.offsets.data(), arcs.targets.data(),
                    arcs.weights.data()},
                   std::move(arcs)});
  const rows& all = stored->arcs;
  if (signs == weight_signs::any &&
      !for_all(all.weights.size(), [&](arc_id arc) { return all.weights[arc] > 0; })) {
    stored->positive =
        store_arcs(filter_rows(all, all.weights, team(threads, all.work()),
                               [&](vertex_id, arc_id arc) { return all.weights[arc] > 0; }),
                   directed, threads, weight_signs::positive);
  }
  return stored;
}

}  // namespace

std::shared_ptr<const graph_arrays> store_graph(const row_source& source, int threads,
                                                weight_signs signs) {
  return store_arcs(copy_rows(source, threads), source.directed, threads, signs);
}

std::shared_ptr<const graph_arrays> store_graph(const edge_source& source, int threads,
                                                weight_signs signs) {
  return store_arcs(copy_rows(source, threads), source.directed, threads, signs);
}

}  // namespace labelprop::detail
