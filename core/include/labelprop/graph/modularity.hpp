// Modularity on rows, for the stop rule that watches it and for the public function.
#pragma once

#include <labelprop/config.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/graph/rows.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/callable.hpp>
#include <labelprop/support/parallel.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

namespace labelprop::detail {

/// Over the arcs `v -> u`, the weight in this unit times `factor(u)`. An undirected loop is two
/// arcs.
template <callable<vertex_id> Factor>
double weighted_row_sum(const rows& graph, bool directed, double unit, std::size_t v,
                        Factor factor) {
  double sum = 0;
  for (arc_id arc = graph.offsets[v]; arc < graph.offsets[v + 1]; ++arc) {
    const vertex_id u = graph.targets[arc];
    const double weight = graph.weights.empty() ? 1 : graph.weights[arc] / unit;
    sum += (!directed && u == v ? 2 * weight : weight) * factor(u);
  }
  return sum;
}

/// The sum over all arcs `v -> u` of `w/W * ([same community] - resolution * out(u's)/W)`, where
/// `W` is the weight of all arcs and `out` that of the arcs which leave a community's vertices. An
/// undirected edge is two arcs, so an undirected loop, listed once, counts double.
///
/// All `groups` from the number of vertices up count as one.
template <on_demand = void>
double modularity_of(const rows& graph, bool directed, std::span<const std::uint32_t> groups,
                     double resolution, const team& threads) {
  if (graph.targets.empty()) {
    return 0;
  }
  // In units of the greatest weight, no sum overflows.
  const double unit = graph.weights.empty() ? 1 : range_of(graph.weights, threads).greatest;
  const auto sum_row = [&](std::size_t v, auto factor) {
    return weighted_row_sum(graph, directed, unit, v, factor);
  };

  const std::size_t n = graph.vertex_count();
  buffer<double> strength(n);
  const double total = threads.sum(
      n, [&](std::size_t v) { return strength[v] = sum_row(v, [](vertex_id) { return 1.0; }); },
      graph.grain());
  buffer<double> out(n + 1, 0);
  for (std::size_t v = 0; v < n; ++v) {
    out[std::min<std::size_t>(groups[v], n)] += strength[v];
  }
  const double penalty = resolution / total;
  const double sum = threads.sum(
      n,
      [&](std::size_t v) {
        return sum_row(v, [&](vertex_id u) {
          return static_cast<double>(groups[u] == groups[v]) -
                 (penalty * out[std::min<std::size_t>(groups[u], n)]);
        });
      },
      graph.grain());
  return sum / total;
}

}  // namespace labelprop::detail
