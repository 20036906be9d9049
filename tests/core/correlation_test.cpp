// Signed graphs.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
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

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
