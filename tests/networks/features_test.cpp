// A count, signed weights and overlap on real networks.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <cstdint>

#include "generators/networks.hpp"
#include "scores.hpp"
#include "support/checks.hpp"
#include "support/needs_data.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(features)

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

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
