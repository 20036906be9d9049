#include "engine/graph/turn_rows.hpp"

#include <cstddef>

#include "engine/graph/sort_rows.hpp"

namespace labelprop::detail {
namespace {

/// Writes the arcs that `v` has in `a` and in `b` to its row of `both`, which has its offsets. If
/// the two rows ascend, so does that one.
void interleave(const rows& a, const rows& b, std::size_t v, rows& both) {
  arc_id to = both.offsets[v];
  const auto take = [&](const rows& from, arc_id arc) {
    if (!both.weights.empty()) {
      both.weights[to] = from.weights[arc];
    }
    both.targets[to++] = from.targets[arc];
  };
  arc_id i = a.offsets[v];
  arc_id j = b.offsets[v];
  const arc_id a_end = a.offsets[v + 1];
  const arc_id b_end = b.offsets[v + 1];
  while (i < a_end && j < b_end) {
    if (a.targets[i] <= b.targets[j]) {
      take(a, i++);
    } else {
      take(b, j++);
    }
  }
  for (; i < a_end; ++i) {
    take(a, i);
  }
  for (; j < b_end; ++j) {
    take(b, j);
  }
}

}  // namespace

rows reversed(const rows& graph, const team& threads, bool with_loops) {
  const std::size_t n = graph.vertex_count();
  return row_sorter(n, !graph.weights.empty(), threads, 1 + (graph.work() / (1 + n)))
      .sort(n, [&](std::size_t item, auto add) {
        const auto from = static_cast<vertex_id>(item);
        graph.for_each_arc(from, [&](vertex_id to, double weight) {
          if (with_loops || to != from) {
            add(to, from, weight);
          }
        });
      });
}

rows both_ways(const rows& graph, const team& threads) {
  const rows back = reversed(graph, threads, false);
  const std::size_t arcs = graph.targets.size() + back.targets.size();
  rows both{
      .offsets = threads.map<arc_id>(
          graph.offsets.size(), [&](std::size_t v) { return graph.offsets[v] + back.offsets[v]; }),
      .targets = buffer<vertex_id>(arcs),
      .weights = buffer<double>(graph.weights.empty() ? 0 : arcs)};
  threads.for_each(
      both.vertex_count(), [&](std::size_t v) { interleave(graph, back, v, both); }, both.grain());
  return both;
}

}  // namespace labelprop::detail
