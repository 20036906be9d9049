// Going up through ever coarser levels, and refining on the way back down.
#pragma once

#include <labelprop/engine/modular/contract.hpp>
#include <labelprop/engine/modular/finest.hpp>
#include <labelprop/engine/modular/moves.hpp>
#include <labelprop/engine/modular/quality.hpp>

namespace labelprop::detail {

/// Whether votes may repel. They then give no lead.
template <any_level Level>
inline constexpr bool has_signs = !priced_rule<typename Level::rule>;

/// Each vertex by itself, but those that are fixed to one community together.
inline buffer<label_id> apart(const level& graph, std::span<const label_id> communities = {}) {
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
  const std::optional<Level> inside =
      communities.empty() ? std::nullopt : std::optional(within(graph, communities, run.threads));
  const Level& part = inside ? *inside : graph;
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

template <any_level Level>
buffer<label_id> join_groups(const Level& graph, const annealing& settings, run_state& run,
                             level_quality* top);

/// Contracts the vertices of each label, and lets these groups join, level after level. On the way
/// back, the vertices of each coarse level move once more. `top` gets the quality of the last one.
template <any_level Level>
led_labels coarsen(const Level& graph, buffer<label_id> labels, const annealing& settings,
                   run_state& run, level_quality* top = nullptr) {
  return on_contraction(graph, std::move(labels), run.threads, [&](const auto& coarse) {
    return join_groups(coarse, settings, run, top);
  });
}

template <any_level Level>
buffer<label_id> join_groups(const Level& graph, const annealing& settings, run_state& run,
                             level_quality* top) {
  annealing loose = settings;
  loose.tolerance = tuning::rough_group_tolerance;
  loose.pace = pace::rough;
  label_sums sums = sums_for(graph, settings.guard, run.threads);
  buffer<label_id> labels = apart(graph);
  move_vertices(graph, loose, labels, sums, run);
  if (share_moved(graph, labels, run.threads) > (settings.guard ? tuning::worth_a_level : 0) &&
      graph.depth < tuning::most_levels && run.going()) {
    led_labels joined = coarsen(graph, std::move(labels), settings, run, top);
    labels = std::move(joined.labels);
    move_vertices(graph, settings.from(joined.leads), labels, sums, run);
  } else if (top != nullptr) {
    *top = measure_quality(graph, settings.resolution, run.threads);
  }
  return labels;
}

/// Lets the vertices move once more, after their clusters have.
template <any_level Level>
buffer<label_id> refine(const Level& graph, led_labels start, const annealing& settings,
                        run_state& run) {
  move_vertices(graph, settings.from(start.leads), start.labels, run);
  return std::move(start.labels);
}

/// As `coarsen`, and then the level's own vertices move too.
template <any_level Level>
buffer<label_id> coarsen_and_refine(const Level& graph, buffer<label_id> labels,
                                    const annealing& settings, run_state& run,
                                    level_quality* top = nullptr) {
  if (!run.going()) {
    return labels;
  }
  return refine(graph, coarsen(graph, std::move(labels), settings, run, top), settings, run);
}

/// The vertices form the first groups, with noise. Those that share a label in `start` begin
/// together. Under a limit on size, the first groups may be the last.
template <any_level Level>
buffer<label_id> first_groups(const Level& graph, buffer<label_id> start, double resolution,
                              run_state& run) {
  move_vertices(graph, from_scratch(resolution, graph.max_size > 0 ? pace::rough : pace::hasty),
                start, run);
  return start;
}

/// The one search for communities: vertices form groups, and these join.
template <any_level Level>
buffer<label_id> climb(const Level& graph, buffer<label_id> start, const annealing& settings,
                       run_state& run, level_quality* top = nullptr) {
  return coarsen_and_refine(graph, first_groups(graph, std::move(start), settings.resolution, run),
                            settings, run, top);
}

/// For each cluster, the community that it lies in, under new numbers.
inline buffer<label_id> communities_of(const clustering& clusters,
                                       std::span<const label_id> communities) {
  buffer<label_id> coarse(clusters.count, 0);
  for (std::size_t v = 0; v < communities.size(); ++v) {
    coarse[clusters.of[v]] = communities[v];
  }
  return numbered(std::move(coarse), communities.size()).of;
}

/// Breaks the communities into clusters, which may leave them whole, and so on level after level.
/// Clusters form by the first settings, and move by the second. On one machine only.
template <any_level Level>
buffer<label_id> recluster(const Level& graph, buffer<label_id> communities,
                           const annealing& forming, const annealing& settings, run_state& run) {
  clustering clusters = form_clusters(graph, communities, forming, run);
  if (clusters.count == graph.size() || !run.going()) {
    return communities;
  }
  const contraction<Level> above(graph, std::move(clusters), !has_signs<Level>, run.threads);
  buffer<label_id> upper = communities_of(above.clusters(), communities);
  move_vertices(above.coarse(), settings, upper, run);
  upper = recluster(above.coarse(), std::move(upper), forming, settings, run);
  return refine(graph, above.expand(upper, run.threads), settings, run);
}

}  // namespace labelprop::detail
