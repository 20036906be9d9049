#include "slices.hpp"

#include <labelprop/core.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "generators/random.hpp"

namespace labelprop::generators {
namespace {

graph_slice slice_of_groups(const std::vector<std::int64_t>& groups, const drift_parameters& wanted,
                            random_stream& random) {
  std::vector<std::vector<vertex_id>> members(wanted.groups + 1);
  for (vertex_id v = 0; v < groups.size(); ++v) {
    members[static_cast<std::size_t>(groups[v])].push_back(v);
  }
  std::set<std::pair<vertex_id, vertex_id>> pairs;
  const auto count =
      static_cast<std::size_t>(wanted.degree * static_cast<double>(groups.size()) / 2);
  for (std::size_t i = 0; i < count; ++i) {
    const vertex_id u = random.below(groups.size());
    const std::vector<vertex_id>& mates = members[static_cast<std::size_t>(groups[u])];
    const vertex_id v = random.real() < wanted.mixing ? random.below(groups.size())
                                                      : mates[random.below(mates.size())];
    if (u != v) {
      pairs.emplace(std::min(u, v), std::max(u, v));
    }
  }
  graph_slice slice;
  for (const auto& [u, v] : pairs) {
    slice.edges.push_back({u, v});
  }
  return slice;
}

}  // namespace

drifting_groups drifting(const drift_parameters& wanted, std::uint64_t seed) {
  random_stream random(seed);
  drifting_groups made{{wanted.vertices}};
  std::vector<std::int64_t> groups(wanted.vertices);
  for (std::size_t v = 0; v < groups.size(); ++v) {
    groups[v] = static_cast<std::int64_t>(v % wanted.groups);
  }
  for (std::size_t slice = 0; slice < wanted.slices; ++slice) {
    const bool splits = wanted.has_events && slice == wanted.slices / 3;
    const bool merges = wanted.has_events && slice == 2 * wanted.slices / 3;
    for (std::int64_t& group : groups) {
      group = random.real() < wanted.drift ? groups[random.below(groups.size())] : group;
    }
    for (std::int64_t& group : groups) {
      group = splits && group == 0 && random.below(2) == 0
                  ? static_cast<std::int64_t>(wanted.groups)
                  : group;
      group = merges && group == 2 ? 1 : group;
    }
    made.graph.slices.push_back(slice_of_groups(groups, wanted, random));
    made.groups.push_back(groups);
  }
  return made;
}

double drifting_groups::score(const timeline& found) const {
  double sum = 0;
  for (std::size_t slice = 0; slice < groups.size(); ++slice) {
    std::vector<std::int64_t> planted;
    for (const vertex_id v : found.slices[slice].vertices) {
      planted.push_back(groups[slice][v]);
    }
    sum += ari(planted, found.slices[slice].communities);
  }
  return sum / static_cast<double>(groups.size());
}

double multislice_modularity(const sliced_graph& graph, const timeline& found, double tie,
                             double resolution) {
  double gained = 0;
  double all = 0;
  std::vector<std::int64_t> before(graph.vertex_count, -1);
  for (std::size_t slice = 0; slice < graph.slices.size(); ++slice) {
    const timeline::slice& its = found.slices[slice];
    std::vector<std::int64_t> now(graph.vertex_count, -1);
    for (std::size_t i = 0; i < its.vertices.size(); ++i) {
      const vertex_id v = its.vertices[i];
      now[v] = its.communities[i];
      all += before[v] >= 0 ? tie : 0;
      gained += before[v] == now[v] ? tie : 0;
    }
    double weight = 0;
    for (const weighted_edge& edge : graph.slices[slice].edges) {
      weight += edge.weight;
    }
    const csr_graph one(graph.vertex_count, graph.slices[slice].edges, graph.kind);
    gained += weight * modularity(one, now, resolution);
    all += weight;
    before = std::move(now);
  }
  return all > 0 ? gained / all : 0;
}

}  // namespace labelprop::generators
