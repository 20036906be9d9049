// Shapes on which a search may waste its time, or lose its groups as the graph grows.
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "generators.hpp"
#include "support.hpp"

namespace labelprop::generators {
namespace {

/// The bound times a power of a uniform number. So the odds of `i` are about i^(1 / power - 1).
vertex_id early_below(std::size_t bound, int power, random_stream& random) {
  const double uniform = random.real();
  auto scaled = static_cast<double>(bound);
  for (int i = 0; i < power; ++i) {
    scaled *= uniform;
  }
  return static_cast<vertex_id>(scaled);
}

}  // namespace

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

generated_graph purchases(std::size_t draws, double mixing, std::uint64_t seed) {
  constexpr vertex_id groups = 20;
  const std::size_t customers = groups * (1 + (draws / 10 / groups));
  const std::size_t products = groups * (1 + (draws / 100 / groups));
  generated_graph graph{.vertex_count = customers + products};
  for (std::size_t v = 0; v < graph.vertex_count; ++v) {
    graph.groups.push_back(static_cast<std::uint32_t>(v % groups));
  }
  random_stream random(seed);
  for (std::size_t i = 0; i < draws; ++i) {
    const vertex_id customer = early_below(customers, 2, random);
    vertex_id product = early_below(products, 4, random);
    if (random.real() >= mixing) {
      product = product - (product % groups) + (customer % groups);
    }
    graph.edges.push_back({customer, static_cast<vertex_id>(customers) + product});
  }
  return shuffled(std::move(graph), seed);
}

generated_graph tree_of_hubs(std::size_t vertices, std::uint64_t seed) {
  generated_graph graph{.vertex_count = vertices};
  random_stream random(seed);
  for (vertex_id v = 1; v < vertices; ++v) {
    graph.edges.push_back({early_below(v, 4, random), v});
  }
  simplify(graph.edges);
  return graph;
}

generated_graph weighted_clique(std::size_t vertices, std::uint64_t seed) {
  generated_graph graph = hubs(vertices, 0);
  for (std::size_t v = 0; v < vertices; ++v) {
    graph.groups.push_back(static_cast<std::uint32_t>(v % 10));
  }
  random_stream random(seed);
  for (const auto [v, u] : graph.edges) {
    graph.weights.push_back((1 - random.real()) * (graph.groups[v] == graph.groups[u] ? 2 : 1));
  }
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
