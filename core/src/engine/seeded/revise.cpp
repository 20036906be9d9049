#include "engine/seeded/revise.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/limits/move_within.hpp"
#include "engine/multilevel/lumps.hpp"
#include "engine/multilevel/reclustering.hpp"
#include "engine/multilevel/subdivision.hpp"
#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {
namespace {

/// A community is kept only if the votes inside it exceed those by chance by this share. Random
/// labels seldom do.
constexpr double founded_excess = 0.1;

/// Communities merge only at this many times the resolution, and `restart_absorb` times `absorb`.
constexpr double restart_joining_resolution = 1.5;
constexpr double restart_absorb = 50;

/// Parts are searched for at the resolution divided by this, so that only large ones are found.
constexpr double restart_coarseness = 3;

/// A part leaves if its edges to the rest are below chance by this many standard deviations.
constexpr double restart_margin = 1.5;

/// The number of vertices with each label.
buffer<double> members_of(const level& graph, std::span<const label_id> labels) {
  return total_by_label(graph.votes(), labels, [](vertex_id) { return 1.0; });
}

buffer<vertex_weight> weights_by_label(const level& graph, std::span<const label_id> labels) {
  const buffer<double> out =
      total_by_label(graph.votes(), labels, [&](vertex_id v) { return graph.weight_of(v).out; });
  const buffer<double> in =
      total_by_label(graph.votes(), labels, [&](vertex_id v) { return graph.weight_of(v).in; });
  return team(1).map<vertex_weight>(out.size(),
                                    [&](std::size_t c) { return vertex_weight{out[c], in[c]}; });
}

/// If a vertex counts only the votes along directed edges, it pays only for those.
double penalty_on(const level& graph, double resolution, vertex_weight part, vertex_weight rest) {
  const objective goal = graph.objective_at(resolution);
  return graph.graph->symmetric() ? goal.penalty(part, rest)
                                  : goal.penalty(undirected(part.in), undirected(rest.out));
}

/// The run's labels, after a V-cycle in which the vertices with a kept label are fixed.
buffer<label_id> place_other_vertices(const level& graph, buffer<std::uint8_t> is_kept,
                                      const move_settings& settings, run_state& run) {
  const std::uint64_t count = run.threads.count_if(graph.size(), [&](std::size_t v) {
    return is_kept[v] == 0 && graph.graph->voters().degree(v) > 0;
  });
  if (graph.scope().total(count) == 0) {
    return run.labels;
  }
  level held = graph;
  keep_arcs(held, run.threads,
            [&](vertex_id v, vertex_id u) { return (is_kept[v] & is_kept[u]) != 0; });
  held.fixed = std::move(is_kept);
  held.fixed.resize(graph.size());
  buffer<label_id> start = held.pieces(run.labels, run.threads).of;
  held.graph = graph.graph;
  return v_cycle(held, std::move(start), settings, run);
}

/// For each vertex, whether its community has grown since `before`, by the `suspect_share` of its
/// volume. The earlier search has tested the others for being lumps, and a near tie should not be
/// drawn anew.
buffer<std::uint8_t> in_unions(const level& graph, std::span<const label_id> before,
                               std::span<const label_id> labels, const run_state& run) {
  const auto volume = [&](vertex_id v) { return graph.in_volume[v]; };
  const buffer<double> earlier = total_by_label(graph.votes(), before, volume);
  const buffer<double> now = total_by_label(graph.votes(), labels, volume);
  return run.threads.map<std::uint8_t>(graph.size(), [&](std::size_t v) {
    return earlier[before[v]] < (1 - run.tuning->lumps.suspect_share) * now[labels[v]];
  });
}

}  // namespace

buffer<label_id> split_off_parts(const level& graph, std::span<const label_id> labels,
                                 const search_plan& plan, const split_terms& terms, run_state& run,
                                 findings* noted) {
  const subdivision inner(graph, labels, run.threads);
  const buffer<label_id> parts = inner.by_search(plan, run, noted).of;
  const buffer<vertex_weight> of_community = weights_by_label(graph, labels);
  const buffer<vertex_weight> of_part = weights_by_label(graph, parts);
  const buffer<double> heard =
      total_by_label(graph.votes(), parts, [&](vertex_id v) { return graph.in_volume[v]; });
  const buffer<double> arcs = total_by_label(graph.votes(), parts, [&](vertex_id v) {
    return static_cast<double>(graph.graph->voters().degree(v));
  });
  const buffer<double> from_rest = total_by_label(graph.votes(), parts, [&](vertex_id v) {
    return inner.inside().graph->votes_from(v, [&](vertex_id u) { return parts[u] != parts[v]; });
  });
  buffer<std::uint8_t> stays = run.threads.map<std::uint8_t>(graph.size(), [&](std::size_t v) {
    const label_id part = parts[v];
    const vertex_weight all = of_community[labels[v]];
    const vertex_weight own = of_part[part];
    const vertex_weight rest{std::max(0.0, all.out - own.out), std::max(0.0, all.in - own.in)};
    // The share of the part's votes that it must get from the rest to gain there.
    const double share =
        heard[part] > 0 ? penalty_on(graph, terms.resolution, own, rest) / heard[part] : 0;
    const double deviation = std::sqrt(share / std::max(1.0, arcs[part]));
    const double least = std::max(std::min(share, terms.share), share - (terms.margin * deviation));
    return from_rest[part] < heard[part] * least && run.going() ? 0 : 1;
  });
  const auto pieces_left = [&] {
    share_values(graph.votes(), stays);
    level divided = graph;
    keep_arcs(divided, run.threads, [&](vertex_id v, vertex_id u) {
      return parts[v] == parts[u] || (stays[v] & stays[u]) != 0;
    });
    return divided.pieces(labels, run.threads).of;
  };
  if (terms.min_size > 0) {
    const buffer<label_id> pieces = pieces_left();
    const buffer<double> sizes = members_of(graph, pieces);
    const buffer<double> too_few = total_by_label(graph.votes(), labels, [&](vertex_id v) {
      return sizes[pieces[v]] < terms.min_size ? 1.0 : 0.0;
    });
    run.threads.for_each(graph.size(),
                         [&](std::size_t v) { stays[v] = too_few[labels[v]] > 0 ? 1 : stays[v]; });
  }
  return pieces_left();
}

buffer<std::uint8_t> find_kept_labels(const level& graph, std::span<const std::uint8_t> had_label,
                                      const size_limits& limits, const run_state& run) {
  const buffer<label_id>& labels = run.labels;
  const auto share_by_label = [&](auto votes_at) {
    return total_by_label(graph.votes(), labels,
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
      total_by_label(graph.votes(), labels, [&](vertex_id v) { return had_label[v]; });
  buffer<std::uint8_t> is_kept = run.threads.map<std::uint8_t>(graph.size(), [&](std::size_t v) {
    const label_id c = labels[v];
    const double excess = inside[c] - (heard[c] * cast[c]);
    const double least = founded_excess * heard[c] * std::min(cast[c], 1 - cast[c]);
    const auto size = static_cast<std::size_t>((had_label[v] != 0 ? old_sizes : sizes)[c]);
    return graph.is_fixed(v) || (excess > least + (score_rounding * heard[c]) && limits.fits(size));
  });
  share_values(graph.votes(), is_kept);
  return is_kept;
}

clustering revise(level graph, buffer<std::uint8_t> is_kept, search_plan plan,
                  const size_limits& limits, run_state& run) {
  graph.sizes.assign(limits.any() ? graph.size() : 0, 1);
  graph.max_size = limits.max_size;
  if (limits.count > 0) {
    return graph.pieces(run.labels, run.threads);
  }
  buffer<label_id> labels = place_other_vertices(graph, std::move(is_kept), plan.merging(), run);
  move_settings moving{.resolution = plan.resolution};
  move_settings joining = moving;
  search_plan dividing{.resolution = plan.resolution};
  split_terms splitting{.resolution = plan.resolution,
                        .min_size = static_cast<double>(limits.min_size)};
  if (plan.guard || limits.any()) {
    const double absorb = plan.guard ? plan.guard->absorb : balanced{}.absorb;
    moving.inertia = restart_inertia;
    joining.resolution *= restart_joining_resolution;
    joining.guard = merge_guard{.absorb = restart_absorb * absorb, .resolution = plan.resolution};
    dividing = {.resolution = plan.resolution / restart_coarseness,
                .guard = merge_guard{.resolution = plan.resolution}};
    splitting.margin = restart_margin;
    plan.cycles = 1;
  }
  move_within(limits, graph, moving, labels, run);
  buffer<std::uint8_t> in_suspect;
  if (run.going()) {
    const buffer<label_id> before = std::move(labels);
    labels = coarsen(graph, split_off_parts(graph, before, dividing, splitting, run), joining, run)
                 .labels;
    if (plan.guard && !limits.any()) {
      in_suspect = in_unions(graph, before, labels, run);
    }
    move_within(limits, graph, moving, labels, run);
  }
  return divide_lumps(graph,
                      graph.pieces(run_cycles(graph, std::move(labels), plan, run), run.threads),
                      in_suspect, plan, run);
}

}  // namespace labelprop::detail
