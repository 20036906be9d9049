#include "engine/rounds/scope.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/graph/modularity.hpp"
#include "engine/rounds/pieces.hpp"
#include "engine/rounds/start.hpp"

namespace labelprop::detail {

const graph_scope& one_machine() {
  struct whole_graph final : graph_scope {};
  static constexpr whole_graph scope{};
  return scope;
}

double graph_scope::modularity(const vote_graph& graph, std::span<const label_id> labels,
                               const team& threads) const {
  return modularity_of(graph.voters(), !graph.symmetric(), labels, 1, threads);
}

buffer<double> graph_scope::leaving_weights(const vote_graph& graph, const team& threads) const {
  if (!graph.source().directed()) {
    return {};
  }
  const rows& arcs = rows_of(graph.source());
  const double unit = arcs.weights.empty() ? 1 : range_of(arcs.weights, threads).greatest;
  return threads.map<double>(
      arcs.vertex_count(),
      [&](std::size_t v) {
        double sum = 0;
        arcs.for_each_arc(v, [&](vertex_id, double weight) { sum += weight / unit; });
        return sum;
      },
      arcs.grain());
}

clustering graph_scope::pieces(const vote_graph& graph, std::span<const label_id> labels,
                               std::span<const std::uint8_t> fixed, const team& threads) const {
  return pieces_of(graph, labels, fixed, threads);
}

void graph_scope::adopt(clustering found, run_state& run) const {
  adopt_clusters(std::move(found), run);
}

class_table graph_scope::classes(const run_state& run) const {
  return {.labels = run.threads.identity(run.initial_values.size()), .of = run.labels};
}

buffer<std::uint8_t> graph_scope::label_unreached(run_state& run,
                                                  std::span<const label_id> groups) const {
  return label_the_unreached(run, groups);
}

void graph_scope::flood(const vote_graph& graph, run_state& run) const {
  flood_the_unreached(graph.listeners(), run);
}

round_counts total_counts(const graph_scope& whole, round_counts counts) {
  for (std::uint64_t* const count : {&counts.updates, &counts.newly_labeled, &counts.undecided}) {
    *count = whole.total(*count);
  }
  return counts;
}

}  // namespace labelprop::detail
