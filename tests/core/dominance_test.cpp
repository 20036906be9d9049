// classic, retention and fast: a converged result has only dominant labels.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>

#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(dominance)

namespace {

constexpr std::array exact_variants{"classic", "retention", "fast:tolerance=0"};

/// Returns how many of the runs converged.
std::size_t check_dominance(std::uint64_t seed, std::size_t n) {
  const scenario input = random_scenario(seed, n);
  std::size_t converged = 0;
  for (const char* variant : exact_variants) {
    BOOST_TEST_CONTEXT(variant << ", seed " << seed) {
      const result found = run(input, variant);
      BOOST_TEST(keeps_fixed_groups(input.given, found.communities));
      if (found.summary.converged) {
        ++converged;
        BOOST_TEST(count_outvoted(input, found.communities) == 0U);
      }
    }
  }
  return converged;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_checker_notices_an_outvoted_vertex) {
  BOOST_TEST(count_outvoted({.graph = path(3)}, {0, 1, 0}) == 3U);
  BOOST_TEST(count_outvoted({.graph = path(4)}, {0, 0, 1, 1}) == 0U);
  BOOST_TEST(!keeps_fixed_groups({.initial = {1, 2}, .fixed = {true, true}}, {0, 0}));
}

BOOST_AUTO_TEST_CASE(small_random_multigraphs) {
  constexpr std::size_t cases = 2000;
  std::size_t converged = 0;
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    converged += check_dominance(seed, 1 + (seed % 100));
  }
  BOOST_TEST(converged > cases * exact_variants.size() * 9 / 10);
}

BOOST_AUTO_TEST_CASE(random_multigraphs_on_the_parallel_schedules) {
  std::size_t converged = 0;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    converged += check_dominance(seed, vertices_for_blocks + seed);
    converged += check_dominance(seed, vertices_for_threads + seed);
  }
  BOOST_TEST(converged >= 24U);
}

BOOST_AUTO_TEST_CASE(labels_that_are_dominant_already_stay) {
  const inputs pairs{.initial = {0, 0, 1, 1, 2, 2}};
  for (const char* variant : {"classic", "retention"}) {
    const result found = run(path(6), variant, {}, pairs);
    BOOST_TEST(found.communities == pairs.initial);
    BOOST_TEST(found.summary.updates == 0U);
  }
}

BOOST_AUTO_TEST_CASE(a_tie_is_drawn_fairly) {
  const inputs leaves{.initial = {-1, 0, 1, 2, 3}, .fixed = {false, true, true, true, true}};
  const csr_graph star = complete_bipartite(1, 4).csr();
  std::map<std::int64_t, int> wins;
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    ++wins[run(star, "classic", {.seed = seed, .keep_labels = true}, leaves).communities[0]];
  }
  BOOST_TEST(wins.size() == 4U);
  for (const auto& [label, count] : wins) {
    BOOST_TEST(std::abs(count - 1000) < 110);  // Four standard deviations.
  }
}

BOOST_AUTO_TEST_CASE(the_seed_matters) {
  std::set<labels> results;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    results.insert(run(karate(), "classic", {.seed = seed}).communities);
  }
  BOOST_TEST(results.size() > 8U);
}

BOOST_AUTO_TEST_CASE(classic_ends_on_a_grid) {
  const scenario input{.graph = from_generated(generators::grid(230, 0.3, 1))};
  const result found = run(input, "classic");
  BOOST_TEST(found.summary.converged);
  BOOST_TEST(count_outvoted(input, found.communities) == 0U);
}

BOOST_AUTO_TEST_CASE(a_hub_takes_its_leaves_along) {
  for (const char* variant : exact_variants) {
    BOOST_TEST(run(complete_bipartite(1, 200'000), variant).summary.community_count == 1U);
  }
}

BOOST_AUTO_TEST_CASE(a_directed_ring_ends_at_the_limit) {
  edge_graph graph = ring(2000);
  graph.directed = true;
  const result found = run(graph, "classic", {.max_rounds = 50, .mode = mode::out});
  BOOST_TEST((found.summary.stop_reason == stop_reason::round_limit));
  BOOST_TEST(found.summary.rounds == 50);
}

BOOST_AUTO_TEST_CASE(a_tolerance_saves_rounds) {
  const csr_graph graph = from_generated(generators::grid(100, 0.3, 1)).csr();
  BOOST_TEST(run(graph, "fast:tolerance=0.1").summary.rounds <
             run(graph, "fast:tolerance=0").summary.rounds);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
