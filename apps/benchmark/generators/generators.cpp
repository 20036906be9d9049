#include "generators.hpp"

#include <labelprop/graph/adjacency.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "generators/random.hpp"
#include "support.hpp"

namespace labelprop::generators {

csr_graph generated_graph::csr() const {
  const directedness kind = directed ? directedness::directed : directedness::undirected;
  if (weights.empty()) {
    return {vertex_count, edges, kind};
  }
  std::vector<weighted_edge> weighted(edges.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    weighted[i] = {edges[i].source, edges[i].target, weights[i]};
  }
  return {vertex_count, weighted, kind, 0, weight_signs::any};
}

generated_graph hubs(std::size_t count, std::size_t leaves) {
  generated_graph graph{.vertex_count = count + leaves};
  check_vertex_limit(graph.vertex_count);
  for (vertex_id hub = 0; hub < count; ++hub) {
    for (vertex_id v = hub + 1; v < graph.vertex_count; ++v) {
      graph.edges.push_back({hub, v});
    }
  }
  return graph;
}

generated_graph rmat(unsigned scale, std::size_t edge_factor, std::uint64_t seed) {
  generated_graph graph{.vertex_count = std::size_t{1} << std::min(scale, 32U)};
  check_vertex_limit(graph.vertex_count);
  random_stream random(seed);
  graph.edges.resize(graph.vertex_count * edge_factor);
  for (plain_edge& edge : graph.edges) {
    for (unsigned level = 0; level < scale; ++level) {
      const double draw = random.real();
      const bool lower_half = draw >= 0.57 + 0.19;
      const bool right_half = draw >= (lower_half ? 0.57 + 0.19 + 0.19 : 0.57);
      edge.source = (2 * edge.source) + (lower_half ? 1 : 0);
      edge.target = (2 * edge.target) + (right_half ? 1 : 0);
    }
  }
  simplify(graph.edges);
  return graph;
}

generated_graph grid(std::size_t side, double dropped, std::uint64_t seed) {
  check_vertex_limit(side);
  generated_graph graph{.vertex_count = side * side};
  check_vertex_limit(graph.vertex_count);
  random_stream random(seed);
  const auto link = [&](std::size_t from, std::size_t to) {
    if (random.real() >= dropped) {
      graph.edges.push_back({static_cast<vertex_id>(from), static_cast<vertex_id>(to)});
    }
  };
  for (std::size_t v = 0; v < graph.vertex_count; ++v) {
    if ((v + 1) % side != 0) {
      link(v, v + 1);
    }
    if (v + side < graph.vertex_count) {
      link(v, v + side);
    }
  }
  return graph;
}

generated_graph shuffled(generated_graph graph, std::uint64_t seed) {
  std::vector<vertex_id> new_id(graph.vertex_count);
  std::iota(new_id.begin(), new_id.end(), vertex_id{0});
  shuffle(new_id, random_bits(2, seed));
  for (plain_edge& edge : graph.edges) {
    edge = {.source = new_id[edge.source], .target = new_id[edge.target]};
  }
  simplify(graph.edges);
  std::vector<std::uint32_t> groups(graph.groups.size());
  for (std::size_t v = 0; v < groups.size(); ++v) {
    groups[new_id[v]] = graph.groups[v];
  }
  graph.groups = std::move(groups);
  std::vector<std::vector<std::uint32_t>> cover(graph.cover.size());
  for (std::size_t v = 0; v < cover.size(); ++v) {
    cover[new_id[v]] = std::move(graph.cover[v]);
  }
  graph.cover = std::move(cover);
  return graph;
}

generated_graph with_lognormal_weights(generated_graph graph, double deviation,
                                       std::uint64_t seed) {
  random_stream random(random_bits(3, seed));
  graph.weights.resize(graph.edges.size());
  std::ranges::generate(graph.weights, [&] { return std::exp(deviation * random.normal()); });
  return graph;
}

generated_graph with_signs(generated_graph graph, double noise, std::uint64_t seed) {
  random_stream random(random_bits(4, seed));
  graph.weights.clear();
  for (const plain_edge edge : graph.edges) {
    const bool inside = graph.groups[edge.source] == graph.groups[edge.target];
    graph.weights.push_back(inside == (random.real() >= noise) ? 1 : -1);
  }
  return graph;
}

}  // namespace labelprop::generators
