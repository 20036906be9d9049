// Seeded random graphs for the benchmark and the tests. All are simple and undirected.
#pragma once

#include <labelprop/graph/csr_graph.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace labelprop::generators {

struct generated_graph {
  std::size_t vertex_count = 0;
  std::vector<plain_edge> edges = {};      ///< Sorted, with `source < target`.
  std::vector<std::uint32_t> groups = {};  ///< The planted group of each vertex, if there are any.
  std::vector<double> weights = {};        ///< That of each edge, if there are any.
  std::vector<std::uint32_t> other_groups = {};  ///< A second group for each vertex, likewise.
  std::vector<std::vector<std::uint32_t>> cover = {};  ///< All groups of each vertex, likewise.
  bool directed = false;  ///< Only a public network may be. Its edges are then as published.

  [[nodiscard]] csr_graph csr() const;
};

struct lfr_parameters {
  std::size_t vertices = 1'000'000;
  double mean_degree = 20;
  std::uint32_t max_degree = 200;
  double mixing = 0.3;  ///< The share of a vertex's edges that leave its group.
  double degree_exponent = 2;
  double size_exponent = 1;
  std::uint32_t min_size = 20;
  std::uint32_t max_size = 1000;
};

/// Planted groups, with degrees and group sizes from power laws (Lancichinetti, Fortunato and
/// Radicchi 2008). Ids are sorted by group. Throws std::invalid_argument for parameters that no
/// graph can meet.
generated_graph lfr(const lfr_parameters& wanted, std::uint64_t seed);

/// The same with the first `shared` vertices in so many groups `each`, over which their inner edges
/// are spread evenly. It has a cover in place of groups.
generated_graph overlapping_lfr(const lfr_parameters& wanted, std::size_t shared,
                                std::uint32_t each, std::uint64_t seed);

/// Gives the edges within groups the weight 1 and the others -1, but a share `noise` the other
/// sign.
generated_graph with_signs(generated_graph graph, double noise, std::uint64_t seed);

/// R-MAT (Chakrabarti, Zhan and Faloutsos 2004) on 2^scale vertices, with the probabilities 0.57,
/// 0.19, 0.19 and 0.05. Of the `edge_factor` draws per vertex, loops and repeats are dropped.
generated_graph rmat(unsigned scale, std::size_t edge_factor, std::uint64_t seed);

/// A square grid with ids row by row, less a random share of its edges. Like a road network, it has
/// low degrees and a large diameter, and neighbors have nearby ids.
generated_graph grid(std::size_t side, double dropped, std::uint64_t seed);

/// Groups of 50, five to one of the `other_groups`. Of a vertex's 20 edges, 12 stay in its group
/// and 6 more in its other group.
generated_graph two_levels(std::size_t vertices, std::uint64_t seed);

/// Groups of 50, with degree 20 and mixing 0.3. For a tenth of the vertices the other group is not
/// their own, and has half of their inner edges.
generated_graph overlapping(std::size_t vertices, std::uint64_t seed);

/// A stochastic block model: equal groups, and an edge between two vertices of different groups
/// `ratio` times as likely as one within a group. With one group it is Erdős and Rényi's graph.
generated_graph block_model(std::size_t vertices, std::size_t groups, double degree, double ratio,
                            std::uint64_t seed);

struct group_parameters {
  std::size_t count = 400;
  std::size_t size = 80;
  double inside = 4;    ///< The mean degree from edges within a group.
  double anywhere = 2;  ///< That from edges between any two vertices.
};

/// Equal groups with random edges, less loops and repeats. Ids are sorted by group.
generated_graph equal_groups(const group_parameters& wanted, std::uint64_t seed);

/// Each vertex draws earlier ones by their degrees.
generated_graph preferential_attachment(std::size_t vertices, std::size_t edges_each,
                                        std::uint64_t seed);

/// Customers and products in 20 groups, with heavy tails on both sides. There is a customer for
/// each 10 of the `draws` and a product for each 100, and a share `mixing` of the draws ignores the
/// groups. Repeats are dropped.
generated_graph purchases(std::size_t draws, double mixing, std::uint64_t seed);

/// A tree in which each vertex hangs on an earlier one, mostly on one of the first.
generated_graph tree_of_hubs(std::size_t vertices, std::uint64_t seed);

/// All pairs, with random weights that are on average twice as high within each of 10 groups.
generated_graph weighted_clique(std::size_t vertices, std::uint64_t seed);

/// The complete bipartite graph with two equal sides.
generated_graph biclique(std::size_t side);

/// Triangles that share the vertex 0.
generated_graph windmill(std::size_t triangles);

struct blob_parameters {
  std::size_t points = 20'000;
  std::size_t blobs = 8;
  std::size_t dimensions = 3;
  std::size_t neighbors = 15;
};

/// Each point has an edge to its nearest neighbors. The groups are equal Gaussian blobs of
/// deviation 1, whose centers lie at random in a cube of side 20.
generated_graph nearest_neighbors(const blob_parameters& wanted, std::uint64_t seed);

/// The 10 nearest neighbors of more than 10 points on two interlocked half circles, or on a circle
/// within another. The shapes are those of scikit-learn, with the noise 0.1 and 0.08.
generated_graph two_moons(std::size_t points, std::uint64_t seed);
generated_graph two_circles(std::size_t points, std::uint64_t seed);

/// Each clique has one edge to the next.
generated_graph ring_of_cliques(std::size_t count, std::size_t size);

/// A clique of `count` hubs, each of which has an edge to each of the leaves.
generated_graph hubs(std::size_t count, std::size_t leaves);

/// The same unweighted graph with its ids in random order.
generated_graph shuffled(generated_graph graph, std::uint64_t seed);

/// The ends of the edges paired at random, less loops and repeats. Only the degrees remain.
generated_graph rewired(const generated_graph& graph, std::uint64_t seed);

/// The same graph with weights whose logarithms are normal, with this deviation.
generated_graph with_lognormal_weights(generated_graph graph, double deviation, std::uint64_t seed);

}  // namespace labelprop::generators
