#include <labelprop/graph/csr_graph.hpp>

#include <memory>
#include <utility>

#include "engine/graph/copy_rows.hpp"
#include "engine/graph/filter_rows.hpp"

namespace labelprop::detail {
namespace {

std::shared_ptr<const graph_arrays> store_arcs(rows arcs, bool directed, int threads) {
  LABELPROP_ASSERT(arcs.is_sound(arcs.vertex_count()));
  const team all_threads(threads, arcs.weights.size());
  const weight_range range = range_of(arcs.weights, all_threads);
  const auto stored = std::make_shared<stored_graph>(
      stored_graph{{arcs.vertex_count(), directed, arcs.offsets.data(), arcs.targets.data(),
                    arcs.weights.data()},
                   std::move(arcs),
                   range});
  const rows& all = stored->arcs;
  if (range.least < 0) {
    stored->positive =
        store_arcs(filter_rows(all, all.weights, all_threads,
                               [&](vertex_id, arc_id arc) { return all.weights[arc] > 0; }),
                   directed, threads);
  }
  return stored;
}

}  // namespace

std::shared_ptr<const graph_arrays> store_graph(const row_source& source, int threads) {
  return store_arcs(copy_rows(source, threads), source.directed, threads);
}

std::shared_ptr<const graph_arrays> store_graph(const edge_source& source, int threads) {
  return store_arcs(copy_rows(source, threads), source.directed, threads);
}

}  // namespace labelprop::detail
