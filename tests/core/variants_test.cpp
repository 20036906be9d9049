// What sets each of the papers' variants, and each engine option, apart.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(variants)

namespace {

labels plain_cdlp(const scenario& input, int rounds) {
  labels now(input.graph.n);
  std::iota(now.begin(), now.end(), 0);
  for (int round = 0; round < rounds; ++round) {
    const auto votes = count_votes(input, now);
    for (std::size_t v = 0; v < now.size(); ++v) {
      if (!votes[v].empty()) {
        now[v] = std::ranges::max_element(votes[v], {}, [](auto sum) { return sum.second; })->first;
      }
    }
  }
  return renumbered(now);
}

inputs first_vertex_labeled(std::size_t n) {
  inputs given{.initial = labels(n, -1), .fixed = std::vector<bool>(n)};
  given.initial[0] = 0;
  given.fixed[0] = true;
  return given;
}

}  // namespace

BOOST_AUTO_TEST_CASE(cohesion_splits_karate_as_its_paper_does) {
  labels expected(34, 1);
  for (const std::size_t member :
       {1U, 2U, 3U, 4U, 5U, 6U, 7U, 8U, 11U, 12U, 13U, 14U, 17U, 18U, 20U, 22U}) {
    expected[member - 1] = 0;
  }
  BOOST_TEST(run(karate(), "cohesion", {.seed = 1}).communities == expected);
  BOOST_TEST(run(karate(), "cohesion", {.seed = 2}).communities == expected);
}

BOOST_AUTO_TEST_CASE(cdlp_is_its_specification) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    scenario input = random_scenario(seed, 1 + (seed * seed % 300));
    input.given = {};
    const int rounds = static_cast<int>(seed % 9);
    BOOST_TEST(run(input, concat("cdlp:rounds=", rounds)).communities == plain_cdlp(input, rounds));
  }
  const scenario large{.graph = from_generated(large_planted())};
  BOOST_TEST((run(large, "cdlp:rounds=6").communities == plain_cdlp(large, 6)));
  BOOST_TEST(run(path(2), "cdlp").communities == (labels{0, 1}));
}

BOOST_AUTO_TEST_CASE(a_constant_attenuation_stops_a_label_after_so_many_hops) {
  const labels found =
      run(path(30), "attenuation:delta=0.1,relax=0", {}, first_vertex_labeled(30)).communities;
  BOOST_TEST(std::ranges::count(found, 0) == 11);
}

BOOST_AUTO_TEST_CASE(attenuation_runs_until_it_has_relaxed) {
  const result found = run(path(30), "attenuation:relax=25", {}, first_vertex_labeled(30));
  BOOST_TEST(found.summary.community_count == 1U);
  BOOST_TEST(run(clique(3), "attenuation:relax=25").summary.rounds > 25);
}

BOOST_AUTO_TEST_CASE(attenuation_prefers_by_degree_to_the_power_m) {
  // Vertex 0 stands between the hub 1 and the leaf 2.
  const edge_graph graph{.n = 5, .edges = {{0, 1}, {0, 2}, {1, 3}, {1, 4}}};
  inputs given{.initial = {-1, 0, 1, 0, 0}, .fixed = {false, true, true, true, true}};
  const auto joins = [&](std::string_view variant) {
    return run(graph, variant, {.keep_labels = true}, given).communities[0];
  };
  BOOST_TEST(joins("attenuation:m=0.1") == 0);
  BOOST_TEST(joins("attenuation:m=-0.1") == 1);
  given.preference = {1, 1, 2, 1, 1};
  BOOST_TEST(joins("attenuation:m=0.1") == 1);
  BOOST_TEST(joins("attenuation:m=-0.1") == 0);
}

BOOST_AUTO_TEST_CASE(a_preference_multiplies_the_votes_of_a_vertex) {
  inputs given{.initial = {-1, 0, 0, 1}, .fixed = {false, true, true, true}};
  for (const std::string_view variant :
       {"classic", "retention", "fast", "active-list", "strength", "edge-clustering", "memory"}) {
    for (const double preference : {1.9, 2.1}) {
      given.preference = {1, 1, 1, preference};
      const labels found =
          run(complete_bipartite(1, 3), variant, {.keep_labels = true}, given).communities;
      BOOST_TEST(found[0] == (preference > 2 ? 1 : 0), variant);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_bad_preference_is_refused) {
  const auto refusal = [](std::string_view variant, const std::vector<double>& preference) {
    return message_of([&] { run(path(2), variant, {}, {.preference = preference}); });
  };
  BOOST_TEST(contains(refusal("classic", {1}), "1 preferences for 2 vertices"));
  BOOST_TEST(contains(refusal("classic", {1, -1}), "Vertex 1 has the preference -1"));
  BOOST_TEST(
      contains(refusal("classic", {std::numeric_limits<double>::quiet_NaN(), 1}), "Vertex 0"));
  BOOST_TEST(contains(refusal("cdlp", {1, 1}), "cdlp takes no vertex preference"));
  BOOST_TEST(contains(refusal("cohesion", {1, 1}), "cohesion takes no vertex preference"));
}

BOOST_AUTO_TEST_CASE(the_synchronous_schedule_does_not_flip_for_ever) {
  for (const std::string name :
       {"classic", "retention", "fast", "strength", "edge-clustering", "attenuation", "memory"}) {
    const std::string variant = name + ":schedule=synchronous";
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      BOOST_TEST(run(path(2), variant, {.seed = seed}).communities == (labels{0, 0}), variant);
      for (const edge_graph& graph :
           {path(2), path(51), ring(40), complete_bipartite(1, 30), complete_bipartite(9, 9)}) {
        BOOST_TEST(run(graph, variant, {.seed = seed}).summary.converged, variant);
      }
    }
    const inputs alternating{.initial = {0, 1, 0, 1, 0, 1}};
    BOOST_TEST(run(ring(6), variant, {}, alternating).summary.converged, variant);
  }
}

BOOST_AUTO_TEST_CASE(a_synchronous_round_carries_a_label_one_hop) {
  BOOST_TEST(
      run(path(40), "classic:schedule=synchronous", {}, first_vertex_labeled(40)).summary.rounds ==
      40);
}

BOOST_AUTO_TEST_CASE(a_synchronous_vertex_counts_its_own_label) {
  // Vertex 0 hears 3 against 2 for its own label, and adds the average of 2.5.
  const edge_graph graph{.n = 3, .edges = {{0, 1, 2}, {0, 2, 3}}};
  const inputs given{.initial = {0, 0, 1}, .fixed = {false, true, true}};
  BOOST_TEST(run(graph, "classic:schedule=synchronous", {}, given).communities ==
             (labels{0, 0, 1}));
  BOOST_TEST(run(graph, "classic", {}, given).communities == (labels{1, 0, 1}));
}

BOOST_AUTO_TEST_CASE(every_schedule_ends_with_dominant_labels) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    scenario input = random_scenario(seed, 1 + (seed * seed % 200));
    const auto check = [&](std::string_view variant) {
      const result found = run(input, variant);
      BOOST_TEST((!found.summary.converged || count_outvoted(input, found.communities) == 0),
                 variant << " " << seed);
      BOOST_TEST((found.summary.converged || input.graph.directed));
    };
    check("active-list");
    check("memory:runs=3");
    check("attenuation:m=0");
    for (weighted_edge& edge : input.graph.edges) {
      edge.weight = 1;
    }
    check("classic:schedule=synchronous");
  }
}

BOOST_AUTO_TEST_CASE(the_stop_at_the_peak_returns_the_labels_from_before_the_fall) {
  // So dense and mixed that classic ends in one community.
  const csr_graph graph = generators::lfr({.vertices = 500,
                                           .mean_degree = 40,
                                           .max_degree = 100,
                                           .mixing = 0.65,
                                           .min_size = 40,
                                           .max_size = 100},
                                          1)
                              .csr();
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    const result peak = run(graph, "classic:stop=peak", {.seed = seed});
    const auto after = [&](std::int64_t rounds) {
      return run(graph, "classic", {.seed = seed, .max_rounds = rounds}).communities;
    };
    BOOST_TEST(peak.summary.converged);
    BOOST_TEST(peak.communities == after(peak.summary.rounds - 1));
    BOOST_TEST(modularity(graph, peak.communities) > modularity(graph, after(peak.summary.rounds)));
    BOOST_TEST(modularity(graph, peak.communities) >
               modularity(graph, after(peak.summary.rounds - 2)));
  }
}

BOOST_AUTO_TEST_CASE(a_pure_enough_vertex_is_skipped) {
  // Two of the hub's five votes are for its own label.
  const inputs given{.initial = {0, 0, 0, 1, 1, 1}, .fixed = {false, true, true, true, true, true}};
  BOOST_TEST(run(complete_bipartite(1, 5), "classic:purity=0.4", {}, given).summary.updates == 0U);
  BOOST_TEST(run(complete_bipartite(1, 5), "classic:purity=0.41", {}, given).summary.updates == 1U);
}

BOOST_AUTO_TEST_CASE(a_label_walks_a_long_path_in_every_variant) {
  const csr_graph graph = path(5000).csr();
  for (const std::string_view variant : any_variant::names()) {
    const result found = run(graph, variant, {}, first_vertex_labeled(5000));
    BOOST_TEST(found.summary.converged, variant);
    BOOST_TEST(found.summary.community_count == 1U, variant);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
