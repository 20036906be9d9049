#include "engine/multilevel/finest.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "engine/graph/turn_rows.hpp"
#include "engine/rounds/simple_rows.hpp"
#include "engine/rounds/tally.hpp"

namespace labelprop::detail {
namespace {

/// Drops the level's loops, merges its parallel arcs, and drops the weights if all are then equal.
/// Returns the earlier worth of what is now a vote of 1. A directed graph must have another owner,
/// since its listeners are borrowed.
double simplify(level& graph, const team& threads) {
  const graph_scope& all = graph.scope();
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
  graph.graph = std::make_shared<vote_graph>(graph.votes(), std::move(merged), unit);
  return unit;
}

/// Gives a level that has the caller's graph its simple arcs and its own vertices' volumes.
void begin_finest(level& finest, loops treatment, const team& threads) {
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
std::uint64_t count_mutual_arcs(const vote_graph& graph, const team& threads) {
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

level new_finest_level(const vote_graph& graph, loops treatment, const run_state& run) {
  level finest{.graph = {std::shared_ptr<void>(), &graph}, .fixed = run.fixed};
  begin_finest(finest, treatment, run.threads);
  share_values(graph, finest.in_volume);
  if (!graph.symmetric()) {
    graph.scope().add_up_ghosts(finest.out_volume);
  }
  measure_whole(finest, run.threads);
  return finest;
}

}  // namespace

buffer<double> votes_of_each(const vote_graph& graph, const team& threads) {
  return threads.map<double>(
      graph.vertex_count(),
      [&](std::size_t v) {
        return graph.weights().empty() ? static_cast<double>(graph.voters().degree(v))
                                       : graph.votes_from(v, [](vertex_id) { return true; });
      },
      graph.voters().grain());
}

void measure_volumes(level& finest, const team& threads) {
  const vote_graph& graph = *finest.graph;
  const rows& voters = graph.voters();
  finest.in_volume = votes_of_each(graph, threads);
  finest.out_volume.assign(graph.symmetric() ? 0 : graph.known_count(), 0);
  for (arc_id arc = 0; arc < voters.targets.size() && !graph.symmetric(); ++arc) {
    finest.out_volume[voters.targets[arc]] += graph.worth(arc);
  }
}

void measure_whole(level& finest, const team& threads) {
  const graph_scope& all = finest.scope();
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

level finest_level(const vote_graph& graph, loops treatment, const run_state& run) {
  if (run.shared == nullptr || &run.shared->votes != &graph) {
    return new_finest_level(graph, treatment, run);
  }
  const std::scoped_lock lock(run.shared->mutex);
  std::optional<level>& known = run.shared->finest.at(static_cast<std::size_t>(treatment));
  if (!known) {
    known = new_finest_level(graph, treatment, run);
  }
  return *known;
}

level finest_signed_level(const csr_graph& graph, const run_state& run) {
  const rows& all = signed_rows_of(graph);
  rows arcs = filter_rows(all, all.weights, run.threads,
                          [&](vertex_id v, arc_id arc) { return all.targets[arc] != v; });
  if (graph.directed()) {
    arcs = both_ways(arcs, run.threads);
  }
  const weight_range range = range_of(arcs.weights, run.threads);
  // In this unit no sum overflows, and whole weights still add up exactly.
  const double unit = arcs.weights.empty()
                          ? 1
                          : std::ldexp(1.0, std::ilogb(std::max(-range.least, range.greatest)));
  run.threads.for_each(arcs.weights.size(), [&](std::size_t arc) { arcs.weights[arc] /= unit; });
  level finest{.graph = std::make_shared<vote_graph>(std::move(arcs), true, run.threads, unit),
               .fixed = run.fixed,
               .is_signed = true};
  finest.in_volume = run.threads.map<double>(
      finest.size(),
      [&](std::size_t v) {
        double sum = 0;
        finest.graph->for_each_vote(v, [&](vertex_id, double vote) { sum += std::abs(vote); });
        return sum;
      },
      finest.graph->voters().grain());
  measure_whole(finest, run.threads);
  return finest;
}

level without_directions(level graph, const team& threads) {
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
