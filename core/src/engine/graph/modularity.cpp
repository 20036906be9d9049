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
    graph.for_each_arc(v, [&](vertex_id u, double weight) {
      const double share = graph.weights.empty() ? 1 : weight / unit;
      sum += (!directed && u == v ? 2 * share : share) * factor(u);
    });
    return sum;
  };
  const std::size_t n = graph.vertex_count();
  const auto group_of = [groups](std::size_t v) {
    return std::min<std::size_t>(groups[v], groups.size());
  };
  buffer<double> strength(n);
  const auto inside_at = [&](std::size_t v) {
    const auto is_inside = [groups, own = groups[v]](vertex_id u) { return groups[u] == own; };
    if (!graph.weights.empty()) {
      strength[v] = sum_row(v, [](vertex_id) { return 1.0; });
      return sum_row(v, [&](vertex_id u) { return static_cast<double>(is_inside(u)); });
    }
    std::size_t inside = 0;  // Counting is several times as fast as a sum of reals.
    std::size_t loops = 0;
    for (const vertex_id u : graph.row(v)) {
      inside += std::size_t{is_inside(u)};
      loops += std::size_t{u == v};
    }
    loops = directed ? 0 : loops;
    strength[v] = static_cast<double>(graph.degree(v) + loops);
    return static_cast<double>(inside + loops);
  };
  const double inside = threads.sum(n, inside_at, graph.grain());
  double total = threads.sum(n, [&](std::size_t v) { return strength[v]; });
  buffer<double> out(groups.size() + 1, 0);
  for (std::size_t v = 0; v < n; ++v) {
    out[group_of(v)] += strength[v];
  }
  make_whole(out, total);
  if (total == 0) {
    return 0;
  }
  const auto by_chance_at = [&](std::size_t v) {
    return directed ? sum_row(v, [&](vertex_id u) { return out[group_of(u)]; })
                    : strength[v] * out[group_of(v)];
  };
  return (inside - (resolution * (threads.sum(n, by_chance_at, graph.grain()) / total))) / total;
}

double modularity_of(const rows& graph, bool directed, std::span<const std::uint32_t> groups,
                     double resolution, const team& threads) {
  return modularity_part(graph, directed, groups, resolution,
                         range_of(graph.weights, threads).greatest, threads,
                         [](buffer<double>&, double&) {});
}

}  // namespace labelprop::detail
