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
  const std::size_t n = graph.vertex_count();
  const auto group_of = [groups](std::size_t v) {
    return std::min<std::size_t>(groups[v], groups.size());
  };
  buffer<double> strength(n);
  const auto inside_at = [&](std::size_t v, auto share_of) {
    const std::uint32_t own = groups[v];
    decltype(share_of(0)) all = 0;
    decltype(all) within = 0;
    for (arc_id arc = graph.offsets[v], end = graph.offsets[v + 1]; arc < end; ++arc) {
      const vertex_id u = graph.targets[arc];
      // An undirected loop is listed once, and counts at both its ends.
      const auto share = share_of(arc) * (!directed && u == v ? 2 : 1);
      all += share;
      within += share * (groups[u] == own ? 1 : 0);
    }
    strength[v] = static_cast<double>(all);
    return static_cast<double>(within);
  };
  const auto inside_by = [&](auto share_of) {
    return threads.sum(n, [&](std::size_t v) { return inside_at(v, share_of); }, graph.grain());
  };
  // Counting is several times as fast as a sum of reals.
  const double inside = graph.weights.empty()
                            ? inside_by([](arc_id) { return std::int64_t{1}; })
                            : inside_by([&](arc_id arc) { return graph.weights[arc] / unit; });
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
    if (!directed) {
      return strength[v] * out[group_of(v)];
    }
    double sum = 0;
    graph.for_each_arc(v, [&](vertex_id u, double weight) {
      sum += (graph.weights.empty() ? 1 : weight / unit) * out[group_of(u)];
    });
    return sum;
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
