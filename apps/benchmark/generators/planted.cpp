// Graphs with equal groups or none, whose edge ends are paired at random.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "generators.hpp"
#include "generators/random.hpp"
#include "support.hpp"

namespace labelprop::generators {
namespace {

constexpr std::uint32_t group_size = 50;

/// Pools of edge ends. Each is paired within itself.
class end_pools {
 public:
  void add(std::size_t pool, vertex_id v, std::size_t ends) {
    pools_.resize(std::max(pools_.size(), pool + 1));
    pools_[pool].insert(pools_[pool].end(), ends, v);
  }

  std::vector<plain_edge> paired(std::uint64_t seed) {
    std::vector<plain_edge> edges;
    for (std::vector<vertex_id>& ends : pools_) {
      shuffle(ends, random_bits(seed, edges.size()));
      for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
        edges.push_back({ends[i], ends[i + 1]});
      }
    }
    simplify(edges);
    return edges;
  }

 private:
  std::vector<std::vector<vertex_id>> pools_;
};

}  // namespace

generated_graph two_levels(std::size_t vertices, std::uint64_t seed) {
  generated_graph graph{.vertex_count = vertices};
  end_pools pools;
  for (vertex_id v = 0; v < vertices; ++v) {
    graph.groups.push_back(v / group_size);
    graph.other_groups.push_back(v / (5 * group_size));
    pools.add(0, v, 2);
    pools.add(1 + (2 * std::size_t{graph.groups[v]}), v, 12);
    pools.add(2 + (2 * std::size_t{graph.other_groups[v]}), v, 6);
  }
  graph.edges = pools.paired(seed);
  return graph;
}

generated_graph overlapping(std::size_t vertices, std::uint64_t seed) {
  generated_graph graph{.vertex_count = vertices};
  const std::size_t groups = vertices / group_size;
  random_stream random(seed);
  end_pools pools;
  for (vertex_id v = 0; v < vertices; ++v) {
    const std::size_t own = v % groups;
    const std::size_t second =
        v < vertices / 10 ? (own + 1 + random.below(groups - 1)) % groups : own;
    graph.groups.push_back(static_cast<std::uint32_t>(own));
    graph.other_groups.push_back(static_cast<std::uint32_t>(second));
    pools.add(0, v, 6);
    pools.add(1 + own, v, 7);
    pools.add(1 + second, v, 7);
  }
  graph.edges = pools.paired(seed);
  return graph;
}

generated_graph block_model(std::size_t vertices, std::size_t groups, double degree, double ratio,
                            std::uint64_t seed) {
  generated_graph graph{.vertex_count = vertices};
  for (std::size_t v = 0; v < vertices; ++v) {
    graph.groups.push_back(static_cast<std::uint32_t>(v * groups / vertices));
  }
  random_stream random(seed);
  while (2 * static_cast<double>(graph.edges.size()) < degree * static_cast<double>(vertices)) {
    const plain_edge edge{.source = random.below(vertices), .target = random.below(vertices)};
    if (graph.groups[edge.source] == graph.groups[edge.target] || random.real() < ratio) {
      graph.edges.push_back(edge);
    }
  }
  simplify(graph.edges);
  return graph;
}

generated_graph rewired(const generated_graph& graph, std::uint64_t seed) {
  end_pools pools;
  for (const plain_edge& edge : graph.edges) {
    pools.add(0, edge.source, 1);
    pools.add(0, edge.target, 1);
  }
  return {.vertex_count = graph.vertex_count, .edges = pools.paired(seed)};
}

generated_graph ring_of_cliques(std::size_t count, std::size_t size) {
  generated_graph graph{.vertex_count = count * size};
  for (vertex_id v = 0; v < graph.vertex_count; ++v) {
    graph.groups.push_back(static_cast<std::uint32_t>(v / size));
    for (vertex_id u = v + 1; u % size != 0; ++u) {
      graph.edges.push_back({v, u});
    }
    if ((v + 1) % size == 0) {
      graph.edges.push_back({v, static_cast<vertex_id>((v + 1) % graph.vertex_count)});
    }
  }
  simplify(graph.edges);
  return graph;
}

}  // namespace labelprop::generators
