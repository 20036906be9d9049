// Small graphs whose communities are known, and random ones that have every oddity.
#pragma once

#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/options.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "generators/generators.hpp"

namespace labelprop::test {

/// From these sizes on, any graph runs on several threads, and in the schedule of blocks.
inline constexpr std::size_t vertices_for_threads = 25'000;
inline constexpr std::size_t vertices_for_blocks = 50'000;

struct edge_graph {
  std::size_t n = 0;
  std::vector<weighted_edge> edges = {};
  bool directed = false;

  void add(std::size_t source, std::size_t target, double weight = 1);
  [[nodiscard]] csr_graph csr() const;
  [[nodiscard]] std::vector<double> weights() const;
};

edge_graph path(std::size_t n);
edge_graph ring(std::size_t n);
edge_graph clique(std::size_t n);
/// Vertices `0..left-1` on one side. With `left == 1`, a star.
edge_graph complete_bipartite(std::size_t left, std::size_t right);
/// Each clique has one edge to the next.
edge_graph ring_of_cliques(std::size_t count, std::size_t size);
edge_graph disjoint_copies(const edge_graph& graph, std::size_t count);
/// It comes from igraph, which the tests on other platforms do without.
edge_graph karate();
edge_graph from_generated(const generators::generated_graph& graph);

/// LFR with mixing 0.3 and ids sorted by group, just large enough for the parallel schedule.
const generators::generated_graph& large_planted();

/// LFR with few vertices of degree 100 and ids sorted by group, large enough for threads.
const generators::generated_graph& dense_planted();

/// Plain groups, and an unrelated component whose vertices come after theirs.
struct groups_beside_another {
  generators::generated_graph groups;
  edge_graph both;

  /// The adjusted Rand index with the groups, of the labels of their vertices.
  [[nodiscard]] double score(std::vector<std::int64_t> found) const;
};

/// The other component has any of four shapes, and from a tenth to a million times the volume.
groups_beside_another random_groups_beside_another(std::uint64_t seed);

struct scenario {
  edge_graph graph;
  options settings = {};
  inputs given = {};
};

/// A multigraph with loops and, by chance, directions, a mode, whole weights from 0 to 4, and
/// initial, missing and fixed labels. Initial labels are below `n`.
scenario random_scenario(std::uint64_t seed, std::size_t n);

/// About one vertex in eight is fixed, to one of up to nine classes, and the others have no label.
inputs random_seeds(std::uint64_t seed, std::size_t n);

}  // namespace labelprop::test
