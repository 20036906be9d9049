// Going up through ever coarser levels, and refining on the way back down.
#pragma once

#include <labelprop/engine/modular/contract.hpp>
#include <labelprop/engine/modular/finest.hpp>
#include <labelprop/engine/modular/moves.hpp>
#include <labelprop/engine/modular/quality.hpp>

namespace labelprop::detail {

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
/// back, the vertices of each coarse level move once more. `top` gets the quality of the last one,
/// and `leads` those of the labels, if they are known.
template <any_level Level>
buffer<label_id> coarsen(const Level& graph, buffer<label_id> labels, const annealing& settings,
                         run_state& run, level_quality* top = nullptr,
                         buffer<lead>* leads = nullptr) {
  return on_contraction(
      graph, std::move(labels), run.threads,
      [&](const auto& coarse) { return join_groups(coarse, settings, run, top); }, leads);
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
    buffer<lead> leads;
    labels = coarsen(graph, std::move(labels), settings, run, top, &leads);
    move_vertices(graph, settings.from(leads), labels, sums, run);
  } else if (top != nullptr) {
    *top = measure_quality(graph, settings.resolution, run.threads);
  }
  return labels;
}

/// As `coarsen`, and then the level's own vertices move too.
template <any_level Level>
buffer<label_id> coarsen_and_refine(const Level& graph, buffer<label_id> labels,
                                    const annealing& settings, run_state& run,
                                    level_quality* top = nullptr) {
  if (run.going()) {
    buffer<lead> leads;
    labels = coarsen(graph, std::move(labels), settings, run, top, &leads);
    move_vertices(graph, settings.from(leads), labels, run);
  }
  return labels;
}

/// The one search for communities: vertices form groups with noise, and these join. Those that
/// share a label in `start` begin together. Under a limit on size, the first groups may be the
/// last.
template <any_level Level>
buffer<label_id> climb(const Level& graph, buffer<label_id> start, const annealing& settings,
                       run_state& run, level_quality* top = nullptr) {
  move_vertices(graph,
                from_scratch(settings.resolution, graph.max_size > 0 ? pace::rough : pace::hasty),
                start, run);
  return coarsen_and_refine(graph, std::move(start), settings, run, top);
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
  const clustering clusters = form_clusters(graph, communities, forming, run);
  if (clusters.count == graph.size() || !run.going()) {
    return communities;
  }
  // Votes that repel give no lead.
  buffer<lead> leads(priced_rule<typename Level::rule> ? graph.size() : 0);
  const Level coarse{contract(graph, clusters, run.threads, leads.data())};
  buffer<label_id> upper = communities_of(clusters, communities);
  move_vertices(coarse, settings, upper, run);
  upper = recluster(coarse, std::move(upper), forming, settings, run);
  communities = project(clusters.of, upper, run.threads);
  if (!leads.empty()) {
    mark_interiors(coarse, upper, clusters, leads, run.threads);
  }
  move_vertices(graph, settings.from(leads), communities, run);
  return communities;
}

}  // namespace labelprop::detail
