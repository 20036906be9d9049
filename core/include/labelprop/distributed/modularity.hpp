#pragma once

#include <labelprop/analysis/modularity.hpp>
#include <labelprop/distributed/graph_part.hpp>
#include <labelprop/distributed/id_table.hpp>
#include <labelprop/distributed/pool.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/parallel.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace labelprop::detail {

/// From the communities of the own vertices, the place in `names` of each known vertex's.
inline buffer<vertex_id> number_known(const graph_part& part, buffer<global_id> communities,
                                      id_table& names) {
  part.share(communities);
  buffer<vertex_id> groups(communities.size());
  std::ranges::transform(communities, groups.begin(), [&](global_id id) { return names.add(id); });
  communities = buffer<global_id>();
  return groups;
}

/// As `modularity_of`, with a community for each own vertex. Collective.
inline double modularity_across(const graph_part& part, buffer<global_id> communities,
                                double resolution, const team& threads) {
  check_resolution(resolution);
  id_table names;
  const buffer<vertex_id> groups = number_known(part, std::move(communities), names);

  const rows& graph = part.voters;
  const auto sum_row = [&](std::size_t v, auto factor) {
    return weighted_row_sum(graph, !part.symmetric, part.weights.greatest, v, factor);
  };
  pool<double, std::plus<>> strengths(names.size());
  double total = 0;
  for (std::size_t v = 0; v < groups.size(); ++v) {
    const double strength = v < part.own_count() ? sum_row(v, [](vertex_id) { return 1.0; }) : 0;
    strengths.offer(groups[v], strength);
    total += strength;
  }
  total = part.all->real_sum(total);
  strengths.settle(*part.all, [&](std::size_t group) { return names[group]; });
  const double sum = part.all->real_sum(threads.sum(part.own_count(), [&](std::size_t v) {
    return sum_row(v, [&](vertex_id u) {
      return static_cast<double>(groups[u] == groups[v]) -
             (resolution / total * strengths[groups[u]]);
    });
  }));
  return total > 0 ? sum / total : 0;
}

}  // namespace labelprop::detail
