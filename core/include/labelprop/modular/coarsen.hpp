// Going up through ever coarser levels, and refining on the way back down.
#pragma once

#include <labelprop/communities/pieces.hpp>
#include <labelprop/config.hpp>
#include <labelprop/engine/run_state.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/modular/penalty.hpp>
#include <labelprop/support/buffer.hpp>

#include <concepts>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace labelprop::detail {

/// Each vertex by itself, but those that are fixed to one community together.
template <on_demand = void>
buffer<label_id> apart(const level& graph, std::span<const label_id> communities = {}) {
  buffer<label_id> labels(graph.size());
  std::iota(labels.begin(), labels.end(), label_id{0});
  buffer<vertex_id> first_fixed(communities.empty() ? 0 : graph.fixed.size(), no_label);
  for (vertex_id v = 0; v < first_fixed.size(); ++v) {
    if (graph.fixed[v] != 0) {
      labels[v] = first_fixed[communities[v]] = std::min(v, first_fixed[communities[v]]);
    }
  }
  return labels;
}

/// The connected clusters that propagation forms within the communities, or anywhere if there are
/// none.
template <std::same_as<level> Level>
clustering form_clusters(const Level& graph, std::span<const label_id> communities,
                         annealing settings, run_state& run) {
  buffer<label_id> labels = apart(graph, communities);
  if (communities.empty()) {
    move_vertices(graph, settings, labels, run);
    return graph.pieces(labels, run.threads);
  }
  const level part = within(graph, communities, run.threads);
  move_vertices(part, settings, labels, run);
  return part.pieces(labels, run.threads);
}

/// For each cluster, the community that it lies in, under new numbers.
template <on_demand = void>
buffer<label_id> communities_of(const clustering& clusters, std::span<const label_id> communities) {
  buffer<label_id> numbers(communities.size(), no_label);
  buffer<label_id> coarse(clusters.count);
  label_id count = 0;
  for (std::size_t v = 0; v < communities.size(); ++v) {
    label_id& number = numbers[communities[v]];
    number = number == no_label ? count++ : number;
    coarse[clusters.of[v]] = number;
  }
  return coarse;
}

/// Contracts the clusters, and finds communities of these in the same way. Then single vertices
/// move once more. Clusters that are given `communities` start in those, and can leave them whole.
template <std::same_as<level> Level>
buffer<label_id> coarsen_and_refine(const Level& graph, const clustering& clusters,
                                    std::span<const label_id> communities, annealing settings,
                                    run_state& run) {
  if (clusters.count == graph.size() || !run.going()) {
    return communities.empty() ? clusters.of
                               : buffer<label_id>(communities.begin(), communities.end());
  }
  const annealing calm{.resolution = settings.resolution, .tolerance = settings.tolerance};
  const level coarse = contract(graph, clusters, run.threads);
  buffer<label_id> upper;
  if (!communities.empty()) {
    upper = communities_of(clusters, communities);
    move_vertices(coarse, calm, upper, run);
  }
  upper =
      coarsen_and_refine(coarse, form_clusters(coarse, upper, settings, run), upper, settings, run);
  buffer<label_id> labels = project(clusters.of, upper, run.threads);
  move_vertices(graph, calm, labels, run);
  return labels;
}

}  // namespace labelprop::detail
