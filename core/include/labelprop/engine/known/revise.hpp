// A search that starts from communities, and changes only what clearly gains.
#pragma once

#include <labelprop/engine/limits/move_within.hpp>
#include <labelprop/engine/modular/search.hpp>

namespace labelprop::detail {

/// How few votes a part must get from the rest of its community, to leave it.
struct parting_terms {
  double resolution = 1;
  double margin = 0;    ///< Fewer than chance would bring, by so many standard deviations.
  double share = 0;     ///< If they are less than this share of its votes, it needs no margin.
  double min_size = 0;  ///< No part leaves a community that would fall into a smaller piece.
};

/// The number of vertices with each label.
template <any_level Level>
buffer<double> members_of(const Level& graph, std::span<const label_id> labels) {
  return scope_of(graph.votes()).total_by_label(labels, [](vertex_id) { return 1.0; });
}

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
  const auto pieces_left = [&] {
    whole.share(stays);
    Level divided = graph;
    keep_arcs(divided, run.threads, [&](vertex_id v, vertex_id u) {
      return parts[v] == parts[u] || (stays[v] & stays[u]) != 0;
    });
    return divided.pieces(labels, run.threads).of;
  };
  if (terms.min_size > 0) {
    const buffer<label_id> pieces = pieces_left();
    const buffer<double> sizes = members_of(graph, pieces);
    const buffer<double> too_few = whole.total_by_label(
        labels, [&](vertex_id v) { return sizes[pieces[v]] < terms.min_size ? 1.0 : 0.0; });
    run.threads.for_each(graph.size(),
                         [&](std::size_t v) { stays[v] = too_few[labels[v]] > 0 ? 1 : stays[v]; });
  }
  return pieces_left();
}

/// Whether each known vertex has a label that is worth keeping. It has none if its community has
/// no more edges inside than by chance, as one of a single vertex has, or is too large. For a
/// vertex that had a label at the start, only those count that had one too.
template <any_level Level>
[[gnu::cold]] buffer<std::uint8_t> find_settled(const Level& graph,
                                                std::span<const std::uint8_t> had_label,
                                                const size_limits& limits, const run_state& run) {
  const graph_scope auto whole = scope_of(graph.votes());
  const buffer<label_id>& labels = run.labels;
  const auto share_by_label = [&](auto votes_at) {
    return whole.total_by_label(labels,
                                [&](vertex_id v) { return votes_at(v) / graph.whole.in_volume; });
  };
  const buffer<double> own = run.threads.map<double>(
      graph.size(),
      [&](std::size_t v) {
        return graph.graph->votes_from(v, [&](vertex_id u) { return labels[u] == labels[v]; });
      },
      graph.graph->voters().grain());
  const buffer<double> inside = share_by_label([&](vertex_id v) { return own[v]; });
  const buffer<double> heard = share_by_label([&](vertex_id v) { return graph.in_volume[v]; });
  const buffer<double> cast = share_by_label([&](vertex_id v) { return graph.out_volume_of(v); });
  const buffer<double> sizes = members_of(graph, labels);
  const buffer<double> old_sizes =
      whole.total_by_label(labels, [&](vertex_id v) { return had_label[v]; });
  buffer<std::uint8_t> settled = run.threads.map<std::uint8_t>(graph.size(), [&](std::size_t v) {
    const label_id c = labels[v];
    const double excess = inside[c] - (heard[c] * cast[c]);
    const double least = tuning::founded_excess * heard[c] * std::min(cast[c], 1 - cast[c]);
    const auto size = static_cast<std::size_t>((had_label[v] != 0 ? old_sizes : sizes)[c]);
    return graph.is_fixed(v) ||
           (excess > least + (tuning::score_rounding * heard[c]) && limits.fits(size));
  });
  whole.share(settled);
  return settled;
}

/// The run's labels, after the vertices that are not settled have searched among those that are.
template <any_level Level>
[[gnu::cold]] buffer<label_id> place_the_unsettled(const Level& graph, buffer<std::uint8_t> settled,
                                                   const annealing& settings, run_state& run) {
  const std::uint64_t count = run.threads.count_if(graph.size(), [&](std::size_t v) {
    return settled[v] == 0 && graph.graph->voters().degree(v) > 0;
  });
  if (scope_of(graph.votes()).total(count) == 0) {
    return run.labels;
  }
  Level held = graph;
  keep_arcs(held, run.threads,
            [&](vertex_id v, vertex_id u) { return (settled[v] & settled[u]) != 0; });
  held.fixed = std::move(settled);
  held.fixed.resize(graph.size());
  buffer<label_id> start = held.pieces(run.labels, run.threads).of;
  held.graph = graph.graph;
  return climb(held, std::move(start), settings, run);
}

/// Lets vertices move, and then communities divide and join. With a guard or with limits, each must
/// gain by a margin, so that what chance decided in an earlier search is not decided anew. The
/// limits may still be unmet. With a count, all that is left to those.
template <any_level Level>
[[gnu::cold]] auto revise(Level graph, buffer<std::uint8_t> settled, search_plan plan,
                          const size_limits& limits, run_state& run) {
  graph.sizes.assign(limits.any() ? graph.size() : 0, 1);
  graph.max_size = limits.max_size;
  if (limits.count > 0) {
    return graph.pieces(run.labels, run.threads);
  }
  buffer<label_id> labels = place_the_unsettled(graph, std::move(settled), plan.calm(), run);
  annealing moving{.resolution = plan.resolution};
  annealing joining = moving;
  search_plan dividing{.resolution = plan.resolution};
  parting_terms parting{.resolution = plan.resolution,
                        .min_size = static_cast<double>(limits.min_size)};
  if (plan.guard || limits.any()) {
    const double absorb = plan.guard ? plan.guard->absorb : balanced{}.absorb;
    moving.inertia = tuning::restart_inertia;
    joining.resolution *= tuning::restart_joining_resolution;
    joining.guard = guard{.absorb = tuning::restart_absorb * absorb, .leniency = 1};
    dividing = {.resolution = plan.resolution / tuning::restart_coarseness, .guard = guard{}};
    parting.margin = tuning::restart_margin;
    plan.cycles = 1;
  }
  const auto move = [&] {
    if constexpr (std::same_as<Level, level>) {
      move_within(limits, graph, moving, labels, run);
    } else {
      move_vertices(graph, moving, labels, run);
    }
  };
  move();
  if (run.going()) {
    labels = coarsen(graph, divide(graph, labels, dividing, parting, run), joining, run).labels;
    move();
  }
  return graph.pieces(run_cycles(graph, std::move(labels), plan, run), run.threads);
}

}  // namespace labelprop::detail
