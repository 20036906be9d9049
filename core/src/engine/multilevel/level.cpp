#include "engine/multilevel/level.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>

namespace labelprop::detail {

group level::group_with(std::size_t v, double unit) const {
  const auto arcs = static_cast<double>(graph->voters().degree(v));
  return {.in_volume = in_volume[v],
          .out_volume = out_volume_of(v),
          .members = in_volume[v] + out_volume_of(v) > 0 ? 1.0 : 0.0,
          .arcs = arcs,
          .arc_pairs = arcs * (arcs - 1),
          .unit = unit};
}

group level::votes_within(std::size_t v, std::span<const label_id> clusters) const {
  const auto is_inside = [clusters, own = clusters[v]](vertex_id u) { return clusters[u] == own; };
  if (graph->weights().empty()) {
    return {.inside = graph->votes_from(v, is_inside), .inside_unit = 1};
  }
  double sum = 0;
  double squares = 0;  // Divided by the volume.
  graph->for_each_vote(v, [&](vertex_id u, double vote) {
    const double inside = static_cast<double>(is_inside(u)) * vote;
    sum += inside;
    squares += inside * (vote / in_volume[v]);
  });
  return {.inside = sum, .inside_unit = sum == 0 ? 1 : squares * (in_volume[v] / sum)};
}

void level::copy_volumes(const team& threads) {
  in_volume.resize(groups.size());
  out_volume.resize(graph->symmetric() ? 0 : groups.size());
  threads.for_each(groups.size(), [&](std::size_t v) {
    in_volume[v] = groups[v].in_volume;
    if (!out_volume.empty()) {
      out_volume[v] = groups[v].out_volume;
    }
  });
}

clustering level::pieces(std::span<const label_id> labels, const team& threads) const {
  if (!is_signed) {
    return scope().pieces(*graph, labels, fixed, threads);
  }
  const auto is_positive = [&](vertex_id, arc_id arc) { return graph->worth(arc) > 0; };
  return scope().pieces({*graph, filter_rows(graph->voters(), {}, threads, is_positive)}, labels,
                        fixed, threads);
}

buffer<label_id> singletons(const level& graph, std::span<const label_id> communities) {
  buffer<label_id> labels(graph.graph->known_count());
  std::iota(labels.begin(), labels.end(), label_id{0});
  buffer<vertex_id> first_fixed(communities.empty() ? 0 : graph.fixed.size(), no_label);
  for (vertex_id v = 0; v < first_fixed.size(); ++v) {
    if (graph.fixed[v] != 0) {
      labels[v] = first_fixed[communities[v]] = std::min(v, first_fixed[communities[v]]);
    }
  }
  return labels;
}

}  // namespace labelprop::detail
