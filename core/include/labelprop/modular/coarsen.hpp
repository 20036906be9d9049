// Going up through ever coarser levels, and refining on the way back down.
#pragma once

#include <labelprop/communities/pieces.hpp>
#include <labelprop/config.hpp>
#include <labelprop/engine/run_state.hpp>
#include <labelprop/modular/contract.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/modular/moves.hpp>
#include <labelprop/modular/verdict.hpp>
#include <labelprop/support/buffer.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>

namespace labelprop::detail {

/// Each vertex by itself, but those that are fixed to one community together.
template <on_demand = void>
buffer<label_id> apart(const level& graph, std::span<const label_id> communities = {}) {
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

/// The connected clusters that propagation forms within the communities, or anywhere if there are
/// none.
template <any_level Level>
auto form_clusters(const Level& graph, std::span<const label_id> communities,
                   const annealing& settings, run_state& run) {
  buffer<label_id> labels = apart(graph, communities);
  const Level part = communities.empty() ? graph : within(graph, communities, run.threads);
  move_vertices(part, settings, labels, run);
  return part.pieces(labels, run.threads);
}

/// The share of the volume that has left its own label.
template <any_level Level>
double share_moved(const Level& graph, std::span<const label_id> labels, const team& threads) {
  const double moved =
      scope_of(graph.votes()).real_total(threads.sum(graph.size(), [&](std::size_t v) {
        return labels[v] != v ? graph.in_volume[v] : 0;
      }));
  return moved > 0 ? moved / graph.whole.in_volume : 0;
}

/// Communities of the vertices of a coarse level. `top` gets the verdict on those of the last.
template <any_level Level>
buffer<label_id> join_groups(const Level& graph, const annealing& settings, verdict& top,
                             run_state& run) {
  // The guard lets fewer groups join on each level, and the last few are not worth another.
  const double worth_a_level = settings.guard ? 0.02 : 0;
  constexpr std::size_t deepest = 64;
  annealing loose = settings;
  loose.tolerance = 0.03;
  label_sums sums = sums_for(graph, settings.guard, run.threads);
  buffer<label_id> labels = apart(graph);
  move_vertices(graph, loose, labels, sums, run);
  if (share_moved(graph, labels, run.threads) <= worth_a_level || graph.depth == deepest ||
      !run.going()) {
    top = judge(graph, settings.resolution, run.threads);
    return labels;
  }
  labels = on_contraction(graph, std::move(labels), run.threads, [&](const auto& coarse) {
    return join_groups(coarse, settings, top, run);
  });
  move_vertices(graph, settings, labels, sums, run);
  return labels;
}

/// Contracts the vertices of each label, and lets these groups join, level after level. On the way
/// back, the vertices of each level move once more.
template <any_level Level>
buffer<label_id> coarsen_and_refine(const Level& graph, buffer<label_id> labels,
                                    const annealing& settings, verdict& top, run_state& run) {
  if (run.going()) {
    labels = on_contraction(graph, std::move(labels), run.threads, [&](const auto& coarse) {
      return join_groups(coarse, settings, top, run);
    });
    move_vertices(graph, settings, labels, run);
  }
  return labels;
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

/// Breaks the communities into clusters, which may leave them whole, and so on level after level.
/// On one machine only.
template <any_level Level>
buffer<label_id> recluster(const Level& graph, buffer<label_id> communities,
                           const annealing& settings, run_state& run) {
  const clustering clusters =
      form_clusters(graph, communities, {.resolution = settings.resolution}, run);
  if (clusters.count == graph.size() || !run.going()) {
    return communities;
  }
  const Level coarse{contract(graph, clusters, run.threads)};
  buffer<label_id> upper = communities_of(clusters, communities);
  move_vertices(coarse, settings, upper, run);
  upper = recluster(coarse, std::move(upper), settings, run);
  communities = project(clusters.of, upper, run.threads);
  move_vertices(graph, settings, communities, run);
  return communities;
}

}  // namespace labelprop::detail
