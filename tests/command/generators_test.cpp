#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <vector>

#include "generators/generators.hpp"
#include "support/checks.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(generated_graphs)

namespace {

double mixing_of(const generators::generated_graph& graph) {
  const auto crossing = std::ranges::count_if(graph.edges, [&](plain_edge edge) {
    return graph.groups[edge.source] != graph.groups[edge.target];
  });
  return static_cast<double>(crossing) / static_cast<double>(graph.edges.size());
}

std::size_t max_degree_of(const generators::generated_graph& graph) {
  std::vector<std::size_t> degrees(graph.vertex_count);
  for (const plain_edge& edge : graph.edges) {
    ++degrees[edge.source];
    ++degrees[edge.target];
  }
  return std::ranges::max(degrees);
}

}  // namespace

BOOST_AUTO_TEST_CASE(lfr_has_the_degree_and_the_mixing_asked_for) {
  for (const double mixing : {0.1, 0.3, 0.6}) {
    const auto graph = generators::lfr({.vertices = 20'000, .mixing = mixing}, 1);
    BOOST_TEST(std::abs((static_cast<double>(graph.edges.size()) / 10'000) - 20) < 0.6);
    BOOST_TEST(std::abs(mixing_of(graph) - mixing) < 0.01);
    BOOST_TEST(max_degree_of(graph) <= 200U);
    BOOST_TEST(std::ranges::is_sorted(graph.groups));

    const auto shuffled = generators::shuffled(graph, 1);
    BOOST_TEST(mixing_of(shuffled) == mixing_of(graph));
    BOOST_TEST(!std::ranges::is_sorted(shuffled.groups));
  }
  BOOST_CHECK_THROW(generators::lfr({.mean_degree = 500}, 1), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(a_seed_determines_the_graph) {
  const auto groups = [](std::uint64_t seed) {
    return generators::lfr({.vertices = 3000}, seed).groups;
  };
  BOOST_TEST((groups(1) == groups(1)));
  BOOST_TEST((groups(1) != groups(2)));
}

BOOST_AUTO_TEST_CASE(rmat_has_hubs_and_a_grid_has_none) {
  BOOST_TEST(max_degree_of(generators::rmat(12, 8, 1)) > 500U);
  BOOST_TEST(generators::grid(100, 0, 1).edges.size() == 19'800U);
  const auto roads = generators::grid(100, 0.3, 1);
  BOOST_TEST(std::abs((static_cast<double>(roads.edges.size()) / 19'800) - 0.7) < 0.02);
  BOOST_TEST(max_degree_of(roads) == 4U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
