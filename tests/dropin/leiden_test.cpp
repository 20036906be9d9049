// The drop-in for Louvain and Leiden, on graphs where a search has a choice. linking_test.cpp
// compares it with igraph on each argument and error.
#include <igraph.h>
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "dropin/both_functions.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_FIXTURE_TEST_SUITE(louvain_and_leiden, noting_handlers)

namespace {

edge_graph undirected_at_random(std::uint64_t seed) {
  edge_graph graph = random_scenario(seed, 6 + (seed * seed % 195)).graph;
  graph.directed = false;
  graph.add(0, 1);
  return graph;
}

double quality_by(benchmark::leiden_function function, const igraph_call& call, double resolution,
                  igraph_integer_t iterations = 2, bool start = false) {
  double quality = 0;
  BOOST_TEST(benchmark::call_leiden(
                 function,
                 {call.graph.get(), call.weights.get(), nullptr, resolution, start, iterations},
                 call.membership.get(), &quality) == IGRAPH_SUCCESS);
  return quality;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_levels_of_louvain_rise_to_its_membership_at_the_given_resolution) {
  igraph_matrix_int_t levels;
  igraph_matrix_int_init(&levels, 0, 0);
  const auto values = benchmark::make_reals({});
  const auto row = benchmark::make_integers();
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const igraph_call call({.graph = undirected_at_random(seed)});
    const double resolution = 0.3 * static_cast<double>(1 + (seed % 5));
    igraph_rng_seed(igraph_rng_default(), seed);
    louvain_dropin()(call.graph.get(), call.weights.get(), resolution, call.membership.get(),
                     &levels, values.get());
    BOOST_TEST_REQUIRE(igraph_matrix_int_nrow(&levels) == igraph_vector_size(values.get()));
    for (igraph_integer_t level = 0; level < igraph_matrix_int_nrow(&levels); ++level) {
      double expected = 0;
      igraph_matrix_int_get_row(&levels, row.get(), level);
      igraph_modularity(call.graph.get(), row.get(), call.weights.get(), resolution, false,
                        &expected);
      BOOST_TEST(std::abs(VECTOR(*values)[level] - expected) < 1e-12);
      BOOST_TEST(expected > (level > 0 ? VECTOR(*values)[level - 1] : -resolution) - 1e-12);
    }
    BOOST_TEST(benchmark::values_of(row) == call.found());
    igraph_rng_seed(igraph_rng_default(), seed);
    louvain_dropin()(call.graph.get(), call.weights.get(), resolution, row.get(), nullptr, nullptr);
    BOOST_TEST(benchmark::values_of(row) == call.found());
  }
  igraph_matrix_int_destroy(&levels);
}

BOOST_AUTO_TEST_CASE(on_small_graphs_it_misses_leidens_best_no_more_often_than_leiden) {
  int ours = 0;
  int theirs = 0;
  igraph_rng_seed(igraph_rng_default(), 1);
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    const igraph_call call({.graph = undirected_at_random(seed)});
    const double resolution = 0.03 * static_cast<double>(1 + (seed % 20));
    std::vector<double> values(8);
    std::ranges::generate(values,
                          [&] { return quality_by(igraph_community_leiden, call, resolution); });
    const double best = std::ranges::max(values) - 1e-9;
    for (const double value : values) {
      theirs += value < best ? 1 : 0;
      ours += quality_by(leiden_dropin(), call, resolution) < best ? 1 : 0;
    }
  }
  BOOST_TEST(theirs > 50);
  BOOST_TEST(ours <= theirs);
}

BOOST_AUTO_TEST_CASE(it_never_ends_below_its_start) {
  igraph_rng_seed(igraph_rng_default(), 1);
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    const igraph_call call({.graph = undirected_at_random(seed)});
    const double start = quality_by(igraph_community_leiden, call, 0.1, 5);
    BOOST_TEST(std::abs(quality_by(leiden_dropin(), call, 0.1, 0, true) - start) < 1e-12);
    BOOST_TEST(quality_by(leiden_dropin(), call, 0.1, 1, true) > start - 1e-9);
    BOOST_TEST(call.found() == renumbered(call.found()));
  }
}

// igraph's own leaves the membership as it was here, although it counts two communities.
BOOST_AUTO_TEST_CASE(a_start_in_one_community_is_divided) {
  igraph_call call({.graph = ring_of_cliques(2, 4)});
  call.membership = benchmark::make_integers(labels(8, 3));
  quality_by(leiden_dropin(), call, 0.2, 1, true);
  BOOST_TEST(call.found() == (labels{0, 0, 0, 0, 1, 1, 1, 1}));
}

BOOST_AUTO_TEST_CASE(what_igraph_does_not_check_is_refused_with_its_cause) {
  const igraph_call call({.graph = path(3)});
  const auto refusal = [&](const std::vector<double>& weights, const std::vector<double>& sizes) {
    const auto on_edges = benchmark::make_reals(weights);
    const auto on_vertices = benchmark::make_reals(sizes);
    BOOST_TEST(benchmark::call_leiden(leiden_dropin(),
                                      {call.graph.get(), on_edges.get(), on_vertices.get(), 1},
                                      call.membership.get()) == IGRAPH_EINVAL);
    BOOST_TEST(call.found() == labels{-7});
    return errors().back();
  };
  BOOST_TEST(contains(refusal({1}, {1, 1, 1}), "weight vector has 1 entries"));
  BOOST_TEST(contains(refusal({1, 1}, {1, 1}), "vertex weight vector has 2 entries"));
  BOOST_TEST(contains(refusal({1, INFINITY}, {1, 1, 1}), "must be finite"));
  BOOST_TEST(contains(refusal({1, 1}, {1, -1, 1}), "Vertex 1 has the vertex weight -1"));
}

BOOST_AUTO_TEST_CASE(an_interruption_ends_it) {
  const igraph_call call({.graph = karate()});
  interrupt_igraph_after(2);
  BOOST_TEST(louvain_dropin()(call.graph.get(), nullptr, 1, call.membership.get(), nullptr,
                              nullptr) == IGRAPH_INTERRUPTED);
  interrupt_igraph_after(2);
  BOOST_TEST(benchmark::call_leiden(leiden_dropin(), {call.graph.get(), nullptr, nullptr, 0.1},
                                    call.membership.get()) == IGRAPH_INTERRUPTED);
  BOOST_TEST(call.found() == labels{-7});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
