#include "engine/graph/modularity.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

namespace labelprop::detail {

void check_resolution(double resolution) {
  if (!is_valid_weight(resolution)) {
    reject("The resolution is ", resolution, ". It must be finite and not negative.");
  }
}

double modularity_part(const rows& graph, bool directed, std::span<const std::uint32_t> groups,
                       double resolution, double unit, const team& threads,
                       callback<buffer<double>&, double&> make_whole) {
  const auto sum_row = [&](std::size_t v, auto factor) {
    double sum = 0;
    for (arc_id arc = graph.offsets[v]; arc < graph.offsets[v + 1]; ++arc) {
      const vertex_id u = graph.targets[arc];
      const double weight = graph.weights.empty() ? 1 : graph.weights[arc] / unit;
      sum += (!directed && u == v ? 2 * weight : weight) * factor(u);
    }
    return sum;
  };
  const std::size_t n = graph.vertex_count();
  const auto group_of = [groups](std::size_t v) {
    return std::min<std::size_t>(groups[v], groups.size());
  };
  buffer<double> strength(n);
  double total = threads.sum(
      n, [&](std::size_t v) { return strength[v] = sum_row(v, [](vertex_id) { return 1.0; }); },
      graph.grain());
  buffer<double> out(groups.size() + 1, 0);
  for (std::size_t v = 0; v < n; ++v) {
    out[group_of(v)] += strength[v];
  }
  make_whole(out, total);
  if (total == 0) {
    return 0;
  }
  const auto of_vertex = [&, penalty = resolution / total](std::size_t v) {
    return sum_row(v, [&](vertex_id u) {
      return static_cast<double>(groups[u] == groups[v]) - (penalty * out[group_of(u)]);
    });
  };
  return threads.sum(n, of_vertex, graph.grain()) / total;
}

double modularity_of(const rows& graph, bool directed, std::span<const std::uint32_t> groups,
                     double resolution, const team& threads) {
  return modularity_part(graph, directed, groups, resolution,
                         range_of(graph.weights, threads).greatest, threads,
                         [](buffer<double>&, double&) {});
}

}  // namespace labelprop::detail
