#include "engine/distributed/modularity.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>

#include "engine/graph/modularity.hpp"

namespace labelprop::detail {

buffer<vertex_id> number_known(const graph_part& part, buffer<global_id> communities,
                               id_table& names) {
  part.share(communities);
  buffer<vertex_id> groups(communities.size());
  std::ranges::transform(communities, groups.begin(), [&](global_id id) { return names.add(id); });
  communities = buffer<global_id>();
  return groups;
}

double modularity_of_part(const graph_part& part, buffer<global_id> communities, double resolution,
                          const team& threads) {
  check_resolution(resolution);
  id_table names;
  const buffer<vertex_id> groups = number_known(part, std::move(communities), names);

  const auto make_whole = [&](buffer<double>& out, double& total) {
    keyed_reduction<double, std::plus<>> strengths(names.size());
    for (std::size_t group = 0; group < names.size(); ++group) {
      strengths.offer(group, out[group]);
    }
    strengths.reduce(*part.all, [&](std::size_t group) { return names[group]; });
    for (std::size_t group = 0; group < names.size(); ++group) {
      out[group] = strengths[group];
    }
    total = part.all->real_sum(total);
  };
  return part.all->real_sum(modularity_part(part.voters, !part.symmetric, groups, resolution,
                                            part.weights.greatest, threads, make_whole));
}

}  // namespace labelprop::detail
