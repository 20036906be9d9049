// A search that starts from communities, and changes only what clearly gains.
#pragma once

#include <labelprop/engine/modular/search.hpp>

namespace labelprop::detail {

/// How few votes a part must get from the rest of its community, to leave it.
struct parting_terms {
  double resolution = 1;
  double margin = 0;  ///< Fewer than chance would bring, by so many standard deviations.
  double share = 0;   ///< If they are less than this share of its votes, it needs no margin.
};

/// The connected pieces that remain when a search within the communities has found parts, and those
/// that meet the terms have left.
template <any_level Level>
buffer<label_id> divide(const Level& graph, std::span<const label_id> labels,
                        const search_plan& plan, const parting_terms& terms, run_state& run) {
  const graph_scope auto whole = scope_of(graph.votes());
  Level inside = within(graph, labels, run.threads);
  inside.fixed.clear();
  const buffer<label_id> parts = search(inside, plan, run).of;
  const auto volume = [&](vertex_id v) { return graph.out_volume_of(v) / graph.whole.in_volume; };
  const buffer<double> of_community = whole.total_by_label(labels, volume);
  const buffer<double> of_part = whole.total_by_label(parts, volume);
  const buffer<double> heard =
      whole.total_by_label(parts, [&](vertex_id v) { return graph.in_volume[v]; });
  const buffer<double> arcs = whole.total_by_label(
      parts, [&](vertex_id v) { return static_cast<double>(graph.graph->voters().degree(v)); });
  const buffer<double> from_rest = whole.total_by_label(parts, [&](vertex_id v) {
    return inside.graph->votes_from(v, [&](vertex_id u) { return parts[u] != parts[v]; });
  });
  buffer<std::uint8_t> stays = run.threads.map<std::uint8_t>(graph.size(), [&](std::size_t v) {
    const label_id part = parts[v];
    const double share = terms.resolution * std::max(0.0, of_community[labels[v]] - of_part[part]);
    const double deviation = std::sqrt(share / std::max(1.0, arcs[part]));
    const double least = std::max(std::min(share, terms.share), share - (terms.margin * deviation));
    return from_rest[part] < heard[part] * least && run.going() ? 0 : 1;
  });
  whole.share(stays);
  Level divided = graph;
  keep_arcs(divided, run.threads, [&](vertex_id v, vertex_id u) {
    return parts[v] == parts[u] || (stays[v] & stays[u]) != 0;
  });
  return divided.pieces(labels, run.threads).of;
}

/// Lets vertices move, and then communities divide and join. With a guard, each must gain by a
/// margin, so that what chance decided in an earlier search is not decided anew.
template <any_level Level>
[[gnu::cold]] auto revise(const Level& graph, const search_plan& plan, run_state& run) {
  annealing moving{.resolution = plan.resolution};
  annealing joining = moving;
  search_plan dividing{.resolution = plan.resolution};
  parting_terms parting{.resolution = plan.resolution};
  if (plan.guard) {
    moving.inertia = tuning::restart_inertia;
    joining.resolution *= tuning::restart_joining_resolution;
    joining.guard = guard{.absorb = tuning::restart_absorb * plan.guard->absorb, .leniency = 1};
    dividing = {.resolution = plan.resolution / tuning::restart_coarseness, .guard = guard{}};
    parting.margin = tuning::restart_margin;
  }
  buffer<label_id> labels = run.labels;
  move_vertices(graph, moving, labels, run);
  if (run.going()) {
    labels = coarsen(graph, divide(graph, labels, dividing, parting, run), joining, run).labels;
    move_vertices(graph, moving, labels, run);
  }
  return graph.pieces(run_cycles(graph, std::move(labels), plan, run), run.threads);
}

}  // namespace labelprop::detail
