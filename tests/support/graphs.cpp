#include "support/graphs.hpp"
#include <array>
#include <labelprop/analysis/compare.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "generators/generators.hpp"
#include "generators/random.hpp"
#include "generators/support.hpp"

namespace labelprop::test {

void edge_graph::add(std::size_t source, std::size_t target, double weight) {
  edges.push_back({static_cast<vertex_id>(source), static_cast<vertex_id>(target), weight});
}

csr_graph edge_graph::csr() const {
  return {n, edges, directed ? directedness::directed : directedness::undirected};
}

std::vector<double> edge_graph::weights() const {
  std::vector<double> all;
  all.reserve(edges.size());
  for (const weighted_edge& edge : edges) {
    all.push_back(edge.weight);
  }
  return all;
}

edge_graph path(std::size_t n) {
  edge_graph graph{.n = n};
  for (std::size_t v = 1; v < n; ++v) {
    graph.add(v - 1, v);
  }
  return graph;
}

edge_graph ring(std::size_t n) {
  edge_graph graph = path(n);
  graph.add(n - 1, 0);
  return graph;
}

edge_graph clique(std::size_t n) {
  edge_graph graph{.n = n};
  for (std::size_t v = 0; v < n; ++v) {
    for (std::size_t u = 0; u < v; ++u) {
      graph.add(u, v);
    }
  }
  return graph;
}

edge_graph complete_bipartite(std::size_t left, std::size_t right) {
  edge_graph graph{.n = left + right};
  for (std::size_t i = 0; i < left * right; ++i) {
    graph.add(i / right, left + (i % right));
  }
  return graph;
}

edge_graph ring_of_cliques(std::size_t count, std::size_t size) {
  return from_generated(generators::ring_of_cliques(count, size));
}

edge_graph disjoint_copies(const edge_graph& graph, std::size_t count) {
  edge_graph copies{.n = graph.n * count, .directed = graph.directed};
  for (std::size_t base = 0; base < copies.n; base += graph.n) {
    for (const weighted_edge& edge : graph.edges) {
      copies.add(base + edge.source, base + edge.target, edge.weight);
    }
  }
  return copies;
}

edge_graph from_generated(const generators::generated_graph& graph) {
  edge_graph copy{.n = graph.vertex_count};
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    copy.add(graph.edges[i].source, graph.edges[i].target,
             graph.weights.empty() ? 1 : graph.weights[i]);
  }
  return copy;
}

const generators::generated_graph& large_planted() {
  static const generators::generated_graph graph = generators::lfr(
      {.vertices = 52'001, .mean_degree = 12, .max_degree = 50, .max_size = 100}, 1);
  return graph;
}

const generators::generated_graph& dense_planted() {
  static const generators::generated_graph graph = generators::lfr(
      {.vertices = 2500, .mean_degree = 100, .mixing = 0.5, .min_size = 100, .max_size = 250}, 1);
  return graph;
}

double groups_beside_another::score(std::vector<std::int64_t> found) const {
  found.resize(groups.vertex_count);
  return ari(found, groups.groups);
}

groups_beside_another random_groups_beside_another(std::uint64_t seed) {
  using namespace generators;
  random_stream random(seed);
  const auto from_to = [&](std::size_t least, std::size_t most) {
    return least + random.below(most - least + 1);
  };
  const group_parameters wanted{.count = from_to(2, 10),
                                .size = from_to(25, 100),
                                .inside = static_cast<double>(from_to(14, 24)),
                                .anywhere = static_cast<double>(from_to(1, 4))};
  groups_beside_another made{.groups = shuffled(equal_groups(wanted, seed), seed), .both = {}};
  made.both = from_generated(made.groups);
  const std::size_t size = from_to(100, 4000);
  const std::array shapes{block_model(size, 1 + (size / 200), 12, 0.01, seed),
                          preferential_attachment(size, 3, seed), grid(10 + (size / 80), 0.1, seed),
                          generators::ring_of_cliques(size / 8, 8)};
  const generated_graph& other = shapes.at(seed % 4);
  const double weight = std::array{1.0, 1.0, 30.0, 1e6}[seed / 4 % 4];
  for (const plain_edge edge : other.edges) {
    made.both.add(made.both.n + edge.source, made.both.n + edge.target, weight);
  }
  made.both.n += other.vertex_count;
  return made;
}

scenario random_scenario(std::uint64_t seed, std::size_t n) {
  generators::random_stream random(seed);
  const auto chance = [&](double p) { return random.real() < p; };
  scenario drawn{.graph = {.n = n, .directed = chance(0.5)}};
  drawn.settings.seed = seed;
  drawn.settings.mode = static_cast<mode>(random.below(3));

  const bool weighted = chance(0.5);
  for (std::size_t left = random.below((3 * n) + 1); left > 0; --left) {
    // Mostly between nearby ids, which makes loops, repeats and edges within a block common.
    const std::size_t source = random.below(n);
    const std::size_t target = chance(0.8) ? (source + random.below(6)) % n : random.below(n);
    drawn.graph.add(source, target, weighted ? random.below(5) : 1);
  }

  if (chance(0.5)) {
    const double unlabeled = chance(0.5) ? random.real() : 0;
    const double fixed = chance(0.6) ? random.real() / 2 : 0;
    const std::size_t kinds = 1 + random.below(n);
    for (std::size_t v = 0; v < n; ++v) {
      drawn.given.initial.push_back(chance(unlabeled) ? -1 : std::int64_t{random.below(kinds)});
      if (fixed > 0) {
        drawn.given.fixed.push_back(chance(fixed));
      }
    }
  }
  return drawn;
}

inputs random_seeds(std::uint64_t seed, std::size_t n) {
  generators::random_stream random(generators::random_bits(seed, n));
  const std::uint64_t classes = 1 + random.below(9);
  inputs given{std::vector<std::int64_t>(n, -1), std::vector<bool>(n)};
  for (std::size_t count = 1 + (n / 8); count > 0; --count) {
    const std::size_t v = random.below(n);
    given.initial[v] = 3 * std::int64_t{random.below(classes)};
    given.fixed[v] = true;
  }
  return given;
}

}  // namespace labelprop::test
