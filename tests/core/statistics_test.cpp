#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>

#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(community_figures)

namespace {

double evidence_share_of(const csr_graph& graph) {
  return find_statistics(graph, run(graph, "balanced").communities).evidence_share;
}

}  // namespace

BOOST_AUTO_TEST_CASE(two_cliques_by_hand, *boost::unit_test::tolerance(1e-12)) {
  edge_graph graph = disjoint_copies(clique(5), 2);
  graph.add(0, 5);
  const labels groups{70, 70, 70, 70, 70, -3, -3, -3, -3, -3};
  // Of 21 edges, chance puts a quarter inside each half, and cuts the others.
  const double evidence = (20 * std::log(10 / 5.25)) + std::log(1 / 10.5) - (10 * std::log(2));
  const statistics found = find_statistics(graph.csr(), groups);
  BOOST_TEST_REQUIRE(found.communities.size() == 2U);
  BOOST_TEST(found.communities[0].community == -3);
  BOOST_TEST(found.communities[1].community == 70);
  BOOST_TEST(found.communities[1].size == 5U);
  BOOST_TEST(found.communities[1].inside == 10.0);
  BOOST_TEST(found.communities[1].cut == 1.0);
  BOOST_TEST(found.communities[1].conductance == 1.0 / 21);
  BOOST_TEST(found.communities[1].evidence == evidence);
  BOOST_TEST(found.evidence_share == 1.0);

  for (const double unit : {3.0, 1e-280, 1e280}) {
    edge_graph scaled = graph;
    std::ranges::for_each(scaled.edges, [&](weighted_edge& edge) { edge.weight = unit; });
    scaled.add(1, 1, 1000 * unit);
    const community_statistics its = find_statistics(scaled.csr(), groups).communities[1];
    BOOST_TEST(its.inside / unit == 1010.0);
    BOOST_TEST(its.cut / unit == 1.0);
    BOOST_TEST(its.evidence == evidence);
  }
}

BOOST_AUTO_TEST_CASE(the_sums_are_those_of_the_edges, *boost::unit_test::tolerance(1e-12)) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const scenario input = random_scenario(seed, 1 + (seed % 60));
    const labels groups = run(input, "cdlp:rounds=1").communities;
    std::map<std::int64_t, community_statistics> expected;
    double total = 0;
    for (const weighted_edge& edge : input.graph.edges) {
      const bool inside = groups[edge.source] == groups[edge.target];
      expected[groups[edge.source]].inside += inside ? edge.weight : 0;
      expected[groups[edge.source]].cut += inside ? 0 : edge.weight;
      expected[groups[edge.target]].cut += inside ? 0 : edge.weight;
      total += 2 * edge.weight;
    }
    for (const community_statistics& each :
         find_statistics(input.graph.csr(), groups).communities) {
      const community_statistics& right = expected[each.community];
      const double volume = (2 * right.inside) + right.cut;
      BOOST_TEST(each.size == static_cast<std::size_t>(std::ranges::count(groups, each.community)));
      BOOST_TEST(each.inside == right.inside);
      BOOST_TEST(each.cut == right.cut);
      BOOST_TEST(each.conductance ==
                 (right.cut > 0 ? right.cut / std::min(volume, total - volume) : 0.0));
      BOOST_TEST(std::isfinite(each.evidence));
    }
  }
  BOOST_TEST(find_statistics(csr_graph(), labels{}).communities.empty());
  BOOST_TEST(contains(message_of([] { find_statistics(karate().csr(), labels{1}); }), "34"));
}

BOOST_AUTO_TEST_CASE(random_graphs_have_next_to_no_evidence) {
  const auto planted = generators::lfr({.vertices = 2000, .max_size = 200}, 1);
  BOOST_TEST(evidence_share_of(planted.csr()) > 0.99);
  BOOST_TEST(evidence_share_of(generators::rewired(planted, 1).csr()) < 0.002);
  for (const double degree : {2, 4, 12}) {
    const auto random = generators::block_model(2000, 1, degree, 1, 1);
    BOOST_TEST(evidence_share_of(random.csr()) < 0.002);
    BOOST_TEST(evidence_share_of(generators::with_lognormal_weights(random, 1, 1).csr()) < 0.002);
  }
}

BOOST_AUTO_TEST_CASE(a_heavy_edge_does_not_hide_the_evidence_of_the_rest) {
  edge_graph graph = disjoint_copies(clique(10), 100);
  graph.n += 2;
  graph.add(1000, 1001, 1e7);
  const result found = run(graph.csr(), "balanced");
  BOOST_TEST(found.summary.saw_evidence);
  BOOST_TEST(find_statistics(graph.csr(), found.communities).evidence_share == 4500.0 / 4501,
             boost::test_tools::tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(a_tracker_gives_those_of_its_present_graph) {
  edge_graph graph = disjoint_copies(clique(5), 2);
  graph.add(0, 5, 0.25);
  tracker communities(graph.csr());
  communities.apply({change::remove_vertex(9), change::add_edge(1, 6, 0.5)});
  const statistics found = communities.statistics();
  BOOST_TEST_REQUIRE(found.communities.size() == 2U);
  BOOST_TEST(found.communities[1].size == 4U);
  BOOST_TEST(found.communities[1].inside == 6);
  BOOST_TEST(found.communities[1].cut == 0.75);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
