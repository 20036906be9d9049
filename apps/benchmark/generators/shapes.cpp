// Shapes on which a search may waste its time, or lose its groups as the graph grows.
#include <cstddef>
#include <cstdint>
#include <vector>

#include "generators.hpp"
#include "support.hpp"

namespace labelprop::generators {

generated_graph equal_groups(const group_parameters& wanted, std::uint64_t seed) {
  generated_graph graph{.vertex_count = wanted.count * wanted.size};
  for (std::size_t v = 0; v < graph.vertex_count; ++v) {
    graph.groups.push_back(static_cast<std::uint32_t>(v / wanted.size));
  }
  random_stream random(seed);
  const auto add = [&](double degree, std::size_t reach) {
    const auto count =
        static_cast<std::size_t>(degree * static_cast<double>(graph.vertex_count) / 2);
    for (std::size_t i = 0; i < count; ++i) {
      const vertex_id v = random.below(graph.vertex_count);
      graph.edges.push_back({v, static_cast<vertex_id>(v / reach * reach) + random.below(reach)});
    }
  };
  add(wanted.inside, wanted.size);
  add(wanted.anywhere, graph.vertex_count);
  simplify(graph.edges);
  return graph;
}

generated_graph preferential_attachment(std::size_t vertices, std::size_t edges_each,
                                        std::uint64_t seed) {
  generated_graph graph{.vertex_count = vertices};
  random_stream random(seed);
  std::vector<vertex_id> ends{0};
  for (vertex_id v = 1; v < vertices; ++v) {
    const std::size_t earlier = ends.size();
    for (std::size_t i = 0; i < edges_each; ++i) {
      const vertex_id u = ends[random.below(earlier)];
      graph.edges.push_back({u, v});
      ends.insert(ends.end(), {u, v});
    }
  }
  simplify(graph.edges);
  return graph;
}

generated_graph biclique(std::size_t side) {
  generated_graph graph{.vertex_count = 2 * side};
  for (vertex_id left = 0; left < side; ++left) {
    for (auto right = static_cast<vertex_id>(side); right < 2 * side; ++right) {
      graph.edges.push_back({left, right});
    }
  }
  return graph;
}

generated_graph windmill(std::size_t triangles) {
  generated_graph graph = hubs(1, 2 * triangles);
  for (vertex_id v = 1; v < graph.vertex_count; v += 2) {
    graph.edges.push_back({v, v + 1});
  }
  return graph;
}

}  // namespace labelprop::generators
