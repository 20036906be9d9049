// Descriptions of communities, the ties between them, sweeps over resolutions, and layers.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

#include "generators/random.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(descriptions)

namespace {

labels random_groups(std::size_t n, std::uint64_t seed) {
  generators::random_stream random(seed);
  labels groups(n);
  for (std::int64_t& group : groups) {
    group = 10 * (std::int64_t{random.below(5)} - 1);
  }
  return groups;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_largest_comes_first_with_the_members_that_have_most_weight_inside) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const edge_graph graph = random_scenario(seed, 1 + seed).graph;
    const labels groups = random_groups(graph.n, seed);
    std::vector<double> inner(graph.n);
    for (const auto [u, v, weight] : graph.edges) {
      inner[u] += u != v && groups[u] == groups[v] ? weight : 0;
      inner[v] += u != v && groups[u] == groups[v] ? weight : 0;
    }
    std::map<std::int64_t, std::vector<vertex_id>> members;
    for (vertex_id v = 0; v < graph.n; ++v) {
      members[groups[v]].push_back(v);
    }
    const auto described = describe(graph.csr(), groups, {.central = 4});
    BOOST_TEST(described.size() == members.size());
    BOOST_TEST(std::ranges::is_sorted(described, std::greater(),
                                      [](const auto& it) { return it.figures.size; }));
    for (const auto& [figures, central] : described) {
      std::vector<vertex_id> expected = members.at(figures.community);
      BOOST_TEST(figures.size == expected.size());
      std::ranges::stable_sort(expected, std::greater(), [&](vertex_id v) { return inner[v]; });
      expected.resize(std::min<std::size_t>(expected.size(), 4));
      BOOST_TEST(central == expected);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_tie_is_the_sum_of_the_edges_between_two_communities) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    edge_graph graph = random_scenario(seed, 1 + seed).graph;
    const labels groups = random_groups(graph.n, seed);
    std::map<std::pair<std::int64_t, std::int64_t>, double> expected;
    for (auto& [u, v, weight] : graph.edges) {
      weight -= seed % 3 == 0 ? 2 : 0;
      const bool keeps_order = graph.directed || groups[u] < groups[v];
      expected[{groups[keeps_order ? u : v], groups[keeps_order ? v : u]}] += weight;
    }
    std::erase_if(expected, [](const auto& it) {
      return it.first.first == it.first.second || it.second == 0;
    });
    const csr_graph csr(graph.n, graph.edges,
                        graph.directed ? directedness::directed : directedness::undirected, 1,
                        weight_signs::any);
    const std::vector<community_tie> ties = community_graph(csr, groups);
    BOOST_TEST(ties.size() == expected.size());
    BOOST_TEST(std::ranges::is_sorted(ties, std::greater(), &community_tie::weight));
    for (const auto [source, target, weight] : ties) {
      BOOST_TEST(weight == expected.at({source, target}));
    }
  }
}

BOOST_AUTO_TEST_CASE(each_step_of_a_sweep_is_the_result_of_a_call) {
  // Seven times this graph is work enough for two runs side by side.
  const csr_graph graph = ring_of_cliques(500, 5).csr();
  const auto steps =
      sweep(graph, {4, 0.5, 1, 0, 2, 16, 8, 1}, multilevel{.cycles = 1}, {.seed = 3, .threads = 3});
  BOOST_TEST_REQUIRE(steps.size() == 7U);
  BOOST_TEST(std::ranges::is_sorted(steps, {}, &sweep_step::resolution));
  for (const sweep_step& step : steps) {
    const result alone =
        run(graph, concat("multilevel:cycles=1,resolution=", step.resolution), {.seed = 3});
    BOOST_TEST((step.communities == alone.communities && step.summary == alone.summary));
    BOOST_TEST(step.modularity == modularity(graph, alone.communities));
  }
}

BOOST_AUTO_TEST_CASE(stability_is_the_overlap_with_the_neighboring_steps_or_between_the_runs) {
  const csr_graph graph = ring_of_cliques(4, 6).csr();
  // One community at 0, and else the four cliques.
  const auto steps = sweep(graph, {0, 1, 2});
  BOOST_TEST(steps[0].stability.value_or(-1) == 0.25);
  BOOST_TEST(steps[1].stability.value_or(-1) == 0.625);
  BOOST_TEST(steps[2].stability.value_or(-1) == 1);
  BOOST_TEST(!sweep(graph, {1})[0].stability.has_value());
  const sweep_step of_runs = sweep(graph, {0, 1}, balanced{.runs = 3})[0];
  BOOST_TEST((of_runs.stability == 1 && of_runs.confidence.size() == 24));
}

BOOST_AUTO_TEST_CASE(a_sweep_tells_the_observer_on_the_calling_thread_and_ends_when_it_says) {
  const csr_graph graph = ring_of_cliques(1000, 5).csr();
  const auto sweep_with = [&](auto observer) {
    return sweep(graph, {1, 2, 3, 4, 5}, {}, {.threads = 2}, {.observer = observer});
  };
  const auto steps = sweep_with([caller = std::this_thread::get_id()](const round_info&) {
    return std::this_thread::get_id() == caller ? false : throw std::logic_error("another thread");
  });
  BOOST_TEST((steps.back().summary.stop_reason == stop_reason::canceled));
  BOOST_CHECK_THROW(sweep_with([](const round_info&) -> bool { throw std::range_error("stop"); }),
                    std::range_error);
  BOOST_TEST(contains(message_of([&] { sweep(graph, {}); }), "at least one"));
  BOOST_TEST(contains(message_of([&] { sweep(graph, {1, NAN}); }), "The resolution is nan"));
  BOOST_TEST(contains(message_of([&] { sweep(graph, {1}, fast{}); }), "resolution"));
}

BOOST_AUTO_TEST_CASE(each_layer_gets_its_share_of_the_same_total,
                     *boost::unit_test::tolerance(1e-12)) {
  using reals = std::vector<double>;
  const auto each = boost::test_tools::per_element();
  BOOST_TEST(scale_layers({0, 0, 0, 1}, {}) == (reals{2. / 3, 2. / 3, 2. / 3, 2}), each);
  BOOST_TEST(scale_layers({0, 1, 1, 2}, {8, 1, -3, 0}, {1, 2, 7}) == (reals{4, 2, -6, 0}), each);
  const reals huge = scale_layers({0, 0, 0, 1}, {1e308, 1e308, 1e308, 1e-308});
  BOOST_TEST(huge[3] == 3 * huge[0]);
  BOOST_TEST(std::isfinite(huge[3]));
  BOOST_TEST(contains(message_of([] { scale_layers({0, 1}, {}, {1}); }), "1 shares for 2 layers"));
  BOOST_TEST(contains(message_of([] { scale_layers({0}, {}, {-1}); }), "the share -1"));
  BOOST_TEST(contains(message_of([] { scale_layers({0}, {}, {0}); }), "the share 0"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
