// From the caller's graph to the first level. Whichever way the caller lists the edges, the level
// is the same: evidence counts pairs of vertices, and a second copy of an edge says nothing new.
#pragma once

#include <labelprop/engine/modular/level.hpp>
#include <labelprop/engine/rounds/simple_rows.hpp>

namespace labelprop::detail {

/// A loop goes wherever its vertex does, so it is never a vote. It may still add to the volumes.
enum class loops : std::uint8_t {
  ignored,
  counted,  ///< As in modularity, which counts an undirected loop from both of its ends.
};

/// Drops the level's loops, merges its parallel arcs, and drops the weights if all are then equal.
/// Returns what a vote of 1 was worth before. A directed graph must have another owner.
template <any_level Level>
double simplify(Level& graph, const team& threads) {
  const graph_scope auto all = scope_of(graph.votes());
  if (all.total(is_simple(graph.votes(), threads) ? 0 : 1) == 0) {
    return 1;
  }
  rows merged = simple_rows(graph.votes(), threads);
  if (all.total(merged.weights.size()) > 0) {
    merged.weights.resize(merged.targets.size(), 1);  // Another rank may have all the repeats.
  }
  // If the first weights differ, the others do not matter.
  const std::span<const double> weights = merged.weights;
  weight_range range = range_of(weights.first(std::min(weights.size(), default_grain)), threads);
  range = range.least < range.greatest ? range : range_of(weights, threads);
  const double greatest = all.real_max(range.greatest);
  const bool all_equal = greatest > 0 && all.total(range.least < greatest ? 1 : 0) == 0;
  if (all_equal) {
    merged.weights = buffer<double>();
  }
  const double unit = all_equal ? greatest : 1;
  using votes_type = std::remove_cvref_t<decltype(graph.votes())>;
  graph.graph = std::make_shared<votes_type>(graph.votes(), std::move(merged), unit);
  return unit;
}

/// The sum of the votes at each vertex.
inline buffer<double> votes_of_each(const vote_graph& graph, const team& threads) {
  return threads.map<double>(
      graph.vertex_count(),
      [&](std::size_t v) {
        return graph.weights().empty() ? static_cast<double>(graph.voters().degree(v))
                                       : graph.votes_from(v, [](vertex_id) { return true; });
      },
      graph.voters().grain());
}

/// The volumes of the level's vertices, by its own arcs.
inline void measure_volumes(level& finest, const team& threads) {
  const vote_graph& graph = *finest.graph;
  const rows& voters = graph.voters();
  finest.in_volume = votes_of_each(graph, threads);
  finest.out_volume.assign(graph.symmetric() ? 0 : graph.known_count(), 0);
  for (arc_id arc = 0; arc < voters.targets.size() && !graph.symmetric(); ++arc) {
    finest.out_volume[voters.targets[arc]] += graph.worth(arc);
  }
}

/// Gives a level that has the caller's graph its simple arcs and its own vertices' volumes.
template <any_level Level>
void begin_finest(Level& finest, loops treatment, const team& threads) {
  const vote_graph& given = *finest.graph;
  const double unit = simplify(finest, threads);
  measure_volumes(finest, threads);
  const auto add_loops = [&](std::size_t v) {
    if (given.voters().degree(v) > finest.graph->voters().degree(v)) {
      const double loop = given.votes_from(v, [&](vertex_id u) { return u == v; });
      const double worth = std::min(loop / unit, 0x1p860);  // No sum may overflow.
      finest.in_volume[v] += worth;
      (given.symmetric() ? finest.in_volume : finest.out_volume)[v] += worth;
    }
  };
  if (treatment == loops::counted && &given != finest.graph.get()) {
    threads.for_each(finest.size(), add_loops, given.voters().grain());
  }
}

/// The number of the arcs at the graph's own vertices that have an arc back.
inline std::uint64_t count_mutual_arcs(const vote_graph& graph, const team& threads) {
  if (graph.symmetric()) {
    return graph.voters().targets.size();
  }
  std::atomic<std::uint64_t> all = 0;
  const auto count = [&](std::size_t first, std::size_t last, std::size_t) {
    tally<std::uint32_t> listeners;
    std::uint64_t mutual = 0;
    for (std::size_t v = first; v < last; ++v) {
      listeners.count(graph.listeners().degree(v), graph.known_count(), [&](auto add) {
        for (const vertex_id u : graph.listeners().row(v)) {
          add(u, 1);
        }
      });
      for (const vertex_id u : graph.voters().row(v)) {
        mutual += listeners.of(u) > 0 ? 1U : 0U;
      }
    }
    all += mutual;
  };
  threads.for_ranges(graph.vertex_count(), graph.voters().grain(), count);
  return all;
}

/// Sets `whole` for a level that has its volumes.
template <any_level Level>
void measure_whole(Level& finest, const team& threads) {
  const graph_scope auto all = scope_of(finest.votes());
  const auto total = [&](std::uint64_t count) { return static_cast<double>(all.total(count)); };
  graph_sums& whole = finest.whole;
  whole.in_volume = whole.out_volume = all.real_total(
      threads.sum(finest.size(), [&](std::size_t v) { return finest.in_volume[v]; }));
  whole.members = total(threads.count_if(finest.size(), [&](std::size_t v) {
    return finest.in_volume[v] + finest.out_volume_of(v) > 0;
  }));
  whole.arcs = total(finest.graph->voters().targets.size());
  whole.mutual = total(count_mutual_arcs(finest.votes(), threads)) / std::max(1.0, whole.arcs);
}

/// The level of the caller's graph, which must outlive it.
inline level finest_level(const vote_graph& graph, loops treatment, const run_state& run) {
  level finest{.graph = {std::shared_ptr<void>(), &graph}, .fixed = run.fixed};
  begin_finest(finest, treatment, run.threads);
  measure_whole(finest, run.threads);
  return finest;
}

/// The finest level with every arc both ways.
inline level without_directions(level graph, const team& threads) {
  if (!graph.graph->symmetric()) {
    const rows arcs = graph.graph->voters_if(threads, [](vertex_id, vertex_id) { return true; });
    graph.graph = std::make_shared<vote_graph>(both_ways(arcs, threads), true, threads);
    const double unit = simplify(graph, threads);
    threads.for_each(graph.size(), [&](std::size_t v) {
      graph.in_volume[v] = (graph.in_volume[v] + graph.out_volume[v]) / unit;
    });
    graph.out_volume.clear();
    measure_whole(graph, threads);
  }
  return graph;
}

}  // namespace labelprop::detail
