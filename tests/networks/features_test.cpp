// Limits, restarts, signed weights, hierarchies and overlap on real networks.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "generators/known_labels.hpp"
#include "generators/networks.hpp"
#include "generators/slices.hpp"
#include "scores.hpp"
#include "support/checks.hpp"
#include "support/needs_data.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(features)

BOOST_AUTO_TEST_CASE(a_timeline_of_messages_is_as_good_as_that_of_leidenalg) {
  const sliced_graph months = generators::network_by_month("collegemsg");
  // leidenalg 0.12's objectives, from the benchmark's suite `timeline`.
  for (const auto& [coupling, peers] : {std::pair(0.1, 0.3648), {1, 0.3816}, {5, 0.5778}}) {
    const timeline found = find_timeline(months, coupling);
    BOOST_TEST(generators::multislice_modularity(months, found, coupling) > peers - 0.005);
  }
}

BOOST_AUTO_TEST_CASE(the_known_count_gives_the_known_groups) {
  const auto club = generators::network("karate");
  const auto football = generators::network("football");
  for (const char* variant : {"balanced", "multilevel"}) {
    sample conferences;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      const labels two = run(club.csr(), concat(variant, ":count=2"), {.seed = seed}).communities;
      std::size_t against = 0;
      for (std::size_t v = 0; v < two.size(); ++v) {
        against += (two[v] == two[0]) != (club.groups[v] == club.groups[0]) ? 1U : 0U;
      }
      BOOST_TEST(against <= 2U);
      conferences.add(
          nmi(run(football.csr(), concat(variant, ":count=12"), {.seed = seed}).communities,
              football.groups));
    }
    BOOST_TEST(conferences.mean() >= 0.9);
  }
}

BOOST_AUTO_TEST_CASE(correlation_matches_the_constant_potts_model_on_bitcoin_otc) {
  const csr_graph graph = generators::signed_network("bitcoin-otc").csr();
  BOOST_TEST(frustration(graph, labels(graph.vertex_count())) == 26'184);
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    BOOST_TEST(frustration(graph, run(graph, "correlation", {.seed = seed}).communities) <= 5900);
  }
}

BOOST_AUTO_TEST_CASE(overlap_finds_the_circles_of_ego_facebook) {
  const auto graph = generators::large_network("ego-facebook");
  BOOST_TEST(benchmark::cover_f1(find_overlap(graph.csr(), {}, any_variant()), graph) >= 0.39);
}

BOOST_AUTO_TEST_CASE(sampling_does_not_undo_a_high_resolution) {
  for (const char* name : {"football", "email"}) {
    const csr_graph graph = generators::network(name).csr();
    BOOST_TEST(run(graph, "balanced:resolution=16").summary.community_count >
                   run(graph, "balanced:resolution=4").summary.community_count,
               name);
  }
}

BOOST_AUTO_TEST_CASE(a_consensus_invents_no_fragments) {
  const csr_graph graph = generators::weighted_network("fashion-umap").csr();
  const std::size_t in_one_run = run(graph, "balanced:resolution=0.25").summary.community_count;
  const result agreed = run(graph, "balanced:resolution=0.25,runs=16");
  BOOST_TEST(agreed.summary.community_count <= in_one_run + 3);
  for (const auto& each : find_statistics(graph, agreed.communities).communities) {
    BOOST_TEST(each.size >= 20U);
  }
}

BOOST_AUTO_TEST_CASE(a_count_does_as_well_as_a_search_over_the_resolution) {
  for (const char* name : {"karate", "dolphins", "football", "polbooks", "email"}) {
    const csr_graph graph = generators::network(name).csr();
    for (const std::size_t count : {2U, 5U, 20U}) {
      BOOST_TEST_INFO_SCOPE(name << ", count " << count);
      const double found =
          modularity(graph, run(graph, concat("balanced:count=", count)).communities);
      double power = 0;
      for (int step = 0; step < 12; ++step) {
        const result other = run(graph, concat("multilevel:resolution=", std::exp2(power)));
        if (other.summary.community_count == count) {
          BOOST_TEST(found >= modularity(graph, other.communities) - 0.002);
          break;
        }
        power += std::ldexp(other.summary.community_count < count ? 3 : -3, -step);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(restarts_keep_small_communities_and_lose_nothing_from_single_vertices) {
  const csr_graph pubmed = generators::network("pubmed").csr();
  const labels first = run(pubmed, "balanced:max_size=10").communities;
  const result again =
      run(pubmed, "balanced:max_size=10", {.seed = 1, .keep_labels = true}, {first});
  BOOST_TEST(generators::share_equal(again.communities, first) >= 0.99);

  const csr_graph cora = generators::network("cora").csr();
  labels alone(cora.vertex_count());
  std::iota(alone.begin(), alone.end(), 0);
  BOOST_TEST(modularity(cora, run(cora, "balanced", {}, {alone}).communities) >= 0.8);
}

BOOST_AUTO_TEST_CASE(pubmed_divides_into_small_groups_and_stars) {
  const hierarchy::level leaves =
      find_hierarchy(generators::network("pubmed").csr(), any_variant(), {.divide_above = 10})
          .levels.front();
  std::vector<int> sizes(leaves.community_count);
  for (const std::uint32_t community : leaves.communities) {
    ++sizes[community];
  }
  BOOST_TEST((sizes.size() > 2700 && sizes.size() < 3200));
  BOOST_TEST(std::ranges::min(sizes) > 1);
  BOOST_TEST(std::ranges::count_if(sizes, [](int size) { return size > 10; }) < 350);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
