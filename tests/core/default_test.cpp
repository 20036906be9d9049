// What the default promises beyond modularity: whole groups, weak ones too, whatever the weights.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "generators/generators.hpp"
#include "generators/random.hpp"
#include "support/checks.hpp"
#include "support/forms.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(the_default)

namespace {

double nmi_of(const generators::generated_graph& planted, std::string_view variant = "balanced") {
  return nmi(run(planted.csr(), variant).communities, planted.groups);
}

}  // namespace

BOOST_AUTO_TEST_CASE(joins_the_pieces_of_a_mesh_and_of_a_blob) {
  const csr_graph mesh = generators::grid(100, 0, 1).csr();
  BOOST_TEST(modularity(mesh, run(mesh, "balanced").communities) >
             0.99 * modularity(mesh, run(mesh, "multilevel").communities));
  const auto blobs = generators::nearest_neighbors({.points = 2000, .blobs = 4}, 1);
  BOOST_TEST(run(blobs.csr(), "balanced").summary.community_count <= 16U);
}

BOOST_AUTO_TEST_CASE(parts_groups_that_took_one_label_by_chance) {
  const csr_graph ring = generators::ring_of_cliques(1000, 5).csr();
  BOOST_TEST(run(ring, "balanced").summary.community_count >= 998U);
}

BOOST_AUTO_TEST_CASE(a_greater_absorb_leaves_more_communities) {
  const csr_graph mesh = generators::grid(100, 0, 1).csr();
  const auto count = [&](std::string_view variant) {
    return run(mesh, variant).summary.community_count;
  };
  BOOST_TEST(2 * count("balanced") < count("balanced:absorb=0.17"));
  BOOST_TEST(2 * count("balanced:absorb=0.17") < count("balanced:absorb=1000"));
}

BOOST_AUTO_TEST_CASE(sampling_finds_groups_that_greedy_moves_miss) {
  const auto four = generators::block_model(6000, 4, 16, 0.25, 1);
  // Greedy moves may begin to order by luck, so one seed says little.
  double greedy = 0;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    greedy +=
        nmi(run(four.csr(), "balanced:sweeps=0", {.seed = seed}).communities, four.groups) / 8;
  }
  BOOST_TEST(greedy < 0.4);
  BOOST_TEST(nmi_of(four) > 0.7);
  BOOST_TEST(nmi_of(generators::block_model(20'000, 2, 10, 0.25, 1)) > 0.7);
  BOOST_TEST(nmi_of(generators::with_lognormal_weights(four, 0.2, 1)) > 0.7);
}

BOOST_AUTO_TEST_CASE(sampling_finds_two_groups_on_a_small_graph_too) {
  for (const std::size_t n : {900U, 1100U}) {
    sample found;
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
      found.add(nmi_of(generators::block_model(n, 2, 10, 0.25, seed)));
    }
    BOOST_TEST(found.mean() > 0.6, n);
  }
}

BOOST_AUTO_TEST_CASE(there_is_no_sampling_where_it_can_find_nothing) {
  for (const auto& graph : {generators::block_model(4000, 1, 8, 1, 1),
                            generators::block_model(600, 1, 60, 1, 1), generators::biclique(100)}) {
    BOOST_TEST(
        (run(graph.csr(), "balanced").summary == run(graph.csr(), "balanced:sweeps=0").summary));
  }
}

BOOST_AUTO_TEST_CASE(a_complete_bipartite_graph_is_one_community) {
  for (const std::size_t side : {3U, 40U, 300U}) {
    const result found = run(generators::biclique(side).csr(), "balanced");
    BOOST_TEST(found.summary.community_count == 1U);
    BOOST_TEST(found.summary.rounds < 40);
  }
}

BOOST_AUTO_TEST_CASE(a_few_sparse_groups_are_not_taken_for_weak_ones) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const auto planted = generators::shuffled(generators::equal_groups({.count = 100}, seed), seed);
    const csr_graph graph = planted.csr();
    BOOST_TEST((run(graph, "balanced").communities == run(graph, "balanced:sweeps=0").communities),
               seed);
  }
}

BOOST_AUTO_TEST_CASE(sparse_groups_are_found_on_both_sides_of_a_small_graph) {
  for (const std::size_t count : {100U, 1100U}) {
    const auto planted = generators::shuffled(generators::equal_groups({.count = count}, 1), 1);
    BOOST_TEST(ari(run(planted.csr(), "balanced").communities, planted.groups) > 0.8, count);
  }
}

BOOST_AUTO_TEST_CASE(a_search_along_directed_edges_converges) {
  edge_graph graph = from_generated(generators::block_model(5000, 1, 8, 1, 1));
  graph.directed = true;  // From lower ids to higher, so without a cycle.
  for (const bool acyclic : {true, false}) {
    for (std::size_t i = 0; i < graph.edges.size() && !acyclic; i += 2) {
      std::swap(graph.edges[i].source, graph.edges[i].target);
    }
    for (const char* variant : {"balanced", "multilevel"}) {
      const result found = run(graph, variant, {.max_rounds = 400, .mode = mode::out});
      BOOST_TEST(found.summary.converged);
      BOOST_TEST(modularity(graph.csr(), found.communities) > 0.2);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_group_that_hears_no_other_may_still_join_one) {
  edge_graph graph = ring_of_cliques(10, 6);
  graph = reciprocal(graph);
  for (std::size_t v = 0; v < 3; ++v) {
    graph.add(graph.n, v);
  }
  ++graph.n;
  const labels found = run(graph, "balanced", {.mode = mode::out}).communities;
  BOOST_TEST(found.back() == found[0]);
}

BOOST_AUTO_TEST_CASE(sampling_does_not_depend_on_the_threads_or_the_unit) {
  auto planted =
      generators::with_lognormal_weights(generators::block_model(6000, 4, 16, 0.25, 2), 0.2, 1);
  const labels expected = run(planted.csr(), "balanced", {.threads = 1}).communities;
  for (double& weight : planted.weights) {
    weight *= 0x1p600;
  }
  BOOST_TEST((run(planted.csr(), "balanced", {.threads = 3}).communities == expected));
}

BOOST_AUTO_TEST_CASE(neither_loops_nor_edges_both_ways_change_planted_groups) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const auto planted = generators::block_model(120, 2 + (seed % 4), 16, 0.02, seed);
    edge_graph graph = from_generated(planted);
    graph.directed = seed % 3 == 0;
    for (const plain_edge edge : graph.directed ? planted.edges : std::vector<plain_edge>()) {
      graph.add(edge.target, edge.source);
    }
    const options settings{.seed = seed, .mode = seed % 2 == 0 ? mode::out : mode::all};
    for (std::uint64_t loop = 0; loop <= seed; ++loop) {
      const std::uint64_t bits = generators::random_bits(seed, loop);
      const std::size_t v = generators::scaled_to(graph.n, bits);
      graph.add(v, v, std::pow(10, static_cast<double>(bits % 600) - 300));
    }
    BOOST_TEST(ari(run(graph, "balanced", settings).communities, planted.groups) > 0.95, seed);
  }
}

BOOST_AUTO_TEST_CASE(a_heavy_edge_elsewhere_does_not_join_planted_groups) {
  const auto planted = generators::lfr({.vertices = 3000, .max_degree = 50, .max_size = 100}, 1);
  edge_graph graph = from_generated(planted);
  graph.n += 2;
  graph.add(3000, 3001, 1e15);
  labels found = run(graph, "balanced").communities;
  found.resize(3000);
  BOOST_TEST(nmi(found, planted.groups) > 0.98);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
