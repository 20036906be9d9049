// Signed graphs.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <set>
#include <vector>

#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(signed_graphs)

namespace {

csr_graph with_any_signs(const edge_graph& graph) {
  return {graph.n, graph.edges, graph.directed ? directedness::directed : directedness::undirected,
          0, weight_signs::any};
}

double plain_frustration(const edge_graph& graph, const labels& found) {
  double sum = 0;
  for (const auto& [source, target, weight] : graph.edges) {
    sum += found[source] == found[target] && weight < 0 ? -weight : 0;
    sum += found[source] != found[target] && weight > 0 ? weight : 0;
  }
  return sum;
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_vertex_alone_can_lower_the_frustration) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    scenario input = random_scenario(seed, 1 + (seed % 30));
    for (std::size_t i = 0; i < input.graph.edges.size(); i += 3) {
      input.graph.edges[i].weight *= -1;
    }
    const csr_graph graph = with_any_signs(input.graph);
    const labels found = run(graph, "correlation", input.settings, input.given).communities;
    const double least = plain_frustration(input.graph, found);
    BOOST_TEST_CONTEXT("seed " << seed) {
      BOOST_TEST(frustration(graph, found) == least);
      BOOST_TEST(all_connected(input, found));
      std::ranges::reverse(input.graph.edges);
      BOOST_TEST(run(with_any_signs(input.graph), "correlation", input.settings, input.given)
                     .communities == found);
      BOOST_TEST(keeps_fixed_groups(input.given, found));
      for (std::size_t v = 0; v < found.size() && input.given.fixed.empty(); ++v) {
        labels other = found;
        for (std::size_t u = 0; u <= found.size(); ++u) {
          other[v] = u < found.size() ? found[u] : -1;
          BOOST_TEST(plain_frustration(input.graph, other) >= least);
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(planted_groups_show_by_the_signs_alone_on_any_threads) {
  const auto planted = generators::block_model(3000, 4, 50, 1, 1);
  for (const auto& unsigned_graph : {planted, generators::shuffled(planted, 1)}) {
    const csr_graph graph = generators::with_signs(unsigned_graph, 0.05, 1).csr();
    const labels found = run(graph, "correlation", {.threads = 1}).communities;
    BOOST_TEST(nmi(found, unsigned_graph.groups) >= 0.99);
    BOOST_TEST((found == run(graph, "correlation", {.threads = 3}).communities));
  }
}

BOOST_AUTO_TEST_CASE(the_resolution_is_a_price_for_each_pair_in_the_unit_of_the_weights) {
  for (const double unit : {1e-300, 1.0, 1e290}) {
    edge_graph graph = ring_of_cliques(6, 5);
    for (weighted_edge& edge : graph.edges) {
      edge.weight = unit;
    }
    const auto count_at = [&](double resolution) {
      return run(graph, concat("correlation:resolution=", resolution * unit))
          .summary.community_count;
    };
    BOOST_TEST(count_at(0) == 1U);
    BOOST_TEST(count_at(0.05) == 6U);  // One edge is worth less than 25 pairs.
    BOOST_TEST(count_at(0.95) == 6U);
    BOOST_TEST(count_at(1.05) == 30U);
  }
}

BOOST_AUTO_TEST_CASE(all_else_refuses_a_negative_weight_and_points_here) {
  edge_graph graph{.n = 3, .edges = {{0, 1, 2}, {1, 2, -1}}};
  const csr_graph csr = with_any_signs(graph);
  for (const auto name : any_variant::names()) {
    BOOST_TEST(contains(message_of([&] { run(csr, name); }),
                        name == "correlation" ? "nothing" : "correlation"));
  }
  BOOST_TEST(
      contains(message_of([&] { modularity(csr, labels{0, 0, 1}); }), "(1, 2) has the weight -1"));
  BOOST_TEST(contains(message_of([&] { const tracker refused(csr); }), "correlation"));
  BOOST_TEST(find_hierarchy(csr, any_variant(correlation{})).levels.back().community_count == 2U);
  BOOST_TEST(find_overlap(csr, {}, any_variant(correlation{})).shares[2].size() == 1U);
  graph.edges[1].weight = -std::numeric_limits<double>::infinity();
  BOOST_TEST(contains(message_of([&] { with_any_signs(graph); }), "must be finite."));
}

BOOST_AUTO_TEST_CASE(every_count_that_the_fixed_labels_allow_is_met) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    scenario input = random_scenario(seed, 1 + (seed % 30));
    input.settings.max_rounds = seed % 7 == 0 ? 1 : 1000;
    for (std::size_t i = 0; i < input.graph.edges.size(); i += 2 + (seed % 4)) {
      input.graph.edges[i].weight *= -1;
    }
    std::set<std::int64_t> classes;
    std::size_t free = input.graph.n;
    for (std::size_t v = 0; v < input.given.fixed.size(); ++v) {
      if (input.given.fixed[v] && input.given.initial[v] >= 0) {
        classes.insert(input.given.initial[v]);
        --free;
      }
    }
    const std::size_t count = std::max<std::size_t>(1, classes.size() + (seed / 3 % (free + 1)));
    const labels found = run(with_any_signs(input.graph), concat("correlation:count=", count),
                             input.settings, input.given)
                             .communities;
    BOOST_TEST(std::set(found.begin(), found.end()).size() == count);
    BOOST_TEST(keeps_fixed_groups(input.given, found));
  }
}

BOOST_AUTO_TEST_CASE(the_foe_of_a_foe_is_in_the_same_camp) {
  edge_graph graph = ring(12);
  for (weighted_edge& edge : graph.edges) {
    edge.weight = -1;
  }
  const csr_graph foes = with_any_signs(graph);
  BOOST_TEST(run(foes, "correlation:count=2").communities ==
             (labels{0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1}));
  BOOST_TEST(run(ring_of_cliques(2, 4), "correlation:count=2").communities ==
             (labels{0, 0, 0, 0, 1, 1, 1, 1}));
  BOOST_TEST(contains(message_of([&] { run(foes, "correlation:count=13"); }), "only 12 vertices"));
  BOOST_TEST(contains(message_of([&] { run(foes, "correlation:count=2", {.connected = true}); }),
                      "connected"));
  inputs three{labels(12, -1), std::vector(12, true)};
  std::iota(three.initial.begin(), three.initial.begin() + 3, 0);
  BOOST_TEST(
      contains(message_of([&] { run(foes, "correlation:count=2", {}, three); }), "at least 3"));
}

BOOST_AUTO_TEST_CASE(two_camps_show_through_many_wrong_signs_on_any_threads) {
  const auto planted = generators::block_model(8000, 2, 10, 1, 1);
  const csr_graph graph = generators::with_signs(planted, 0.2, 1).csr();
  const labels found = run(graph, "correlation:count=2", {.threads = 1}).communities;
  BOOST_TEST(frustration(graph, found) <= frustration(graph, planted.groups));
  BOOST_TEST((found == run(graph, "correlation:count=2", {.threads = 3}).communities));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
