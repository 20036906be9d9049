#include <labelprop/bgl.hpp>

#include <boost/graph/adjacency_list.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "bgl_adapter/bgl_graphs.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(bgl_arguments)

namespace {

/// Heavy edges pair 0 with 1 and 2 with 3. Without weights it is one clique.
edge_graph two_pairs() {
  edge_graph graph = clique(4);
  graph.edges.front().weight = 9;
  graph.edges.back().weight = 9;
  return graph;
}

/// Three loose groups, and the vertex 33 as a leaf of 0.
edge_graph groups_and_leaf() {
  edge_graph graph =
      from_generated(generators::equal_groups({.count = 3, .size = 11, .anywhere = 1}, 1));
  graph.add(graph.n++, 0);
  return graph;
}

template <bgl_graph Graph>
void check_against_core(const scenario& input) {
  const auto g = to_bgl<Graph>(input.graph);
  const any_variant variant{classic{}};
  labels found(input.graph.n);
  labels initial = input.given.initial;
  initial.resize(input.graph.n, -1);
  std::vector<int> fixed(input.given.fixed.begin(), input.given.fixed.end());
  fixed.resize(input.graph.n);
  const summary outcome = label_propagation(g, found.data(), variant, input.settings,
                                            fixed_map(fixed.data()).initial_map(initial.data()));
  const result expected = run(input, "classic");
  BOOST_TEST(found == expected.communities);
  BOOST_TEST((outcome == expected.summary));
  BOOST_TEST(std::abs(modularity(g, found.data(), 0.7) -
                      modularity(input.graph.csr(), found, 0.7)) < 1e-12);
}

}  // namespace

BOOST_AUTO_TEST_CASE(random_multigraphs_give_the_result_of_the_core) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    scenario input = random_scenario(seed, 2 + (seed % 40));
    input.graph.add(0, 1);
    if (input.graph.directed) {
      check_against_core<weighted_list<boost::directedS>>(input);
      check_against_core<weighted_list<boost::bidirectionalS>>(input);
    } else {
      check_against_core<weighted_list<>>(input);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_variant_and_the_options_may_each_be_left_out) {
  const auto g = to_bgl(two_pairs());
  const auto count = [&](const auto&... arguments) {
    std::vector<int> found(4);
    return label_propagation(g, found.data(), arguments...).community_count;
  };
  BOOST_TEST(count() == 2U);
  BOOST_TEST(count(classic{}) == 2U);
  BOOST_TEST(count(options{.seed = 7, .threads = 2}) == 2U);
  BOOST_TEST(count(unweighted()) == 1U);
  BOOST_TEST(count(classic{}, unweighted()) == 1U);
  BOOST_TEST(count(options{}, unweighted()) == 1U);
}

BOOST_AUTO_TEST_CASE(a_chain_of_boost_gives_weights_and_indices) {
  const auto g = to_bgl(clique(4));
  using edge = weighted_list<>::edge_descriptor;
  const auto heavy_if_even = boost::make_function_property_map<edge>(
      [&](edge e) { return (source(e, g) + target(e, g)) % 2 == 0 ? 9 : 1; });
  const std::vector<int> backward{3, 2, 1, 0};
  const auto chain = boost::weight_map(heavy_if_even).vertex_index_map(backward.data());
  labels found(4);
  label_propagation(g, found.data(), any_variant(classic{}), options{}, chain);
  BOOST_TEST(found == (labels{1, 0, 1, 0}));
  BOOST_TEST(std::abs(modularity(g, found.data(), chain) - ((18.0 / 22) - 0.5)) < 1e-12);
}

BOOST_AUTO_TEST_CASE(a_visitor_may_watch_or_cancel) {
  const auto g = to_bgl(groups_and_leaf());
  const any_variant variant{retention{}};
  labels found(34);
  std::int64_t rounds = 0;
  const summary watched =
      label_propagation(g, found.data(), variant, visitor([&](const round_info&) { ++rounds; }));
  BOOST_TEST(rounds == watched.rounds);
  const summary canceled =
      label_propagation(g, found.data(), variant, visitor([](const round_info&) { return false; }));
  BOOST_TEST((canceled.stop_reason == stop_reason::canceled));
}

BOOST_AUTO_TEST_CASE(hierarchy_overlap_and_tracker_are_those_of_the_core) {
  const edge_graph graph = disjoint_copies(groups_and_leaf(), 2);
  const auto g = to_bgl(graph);
  std::vector<std::vector<short>> paths(graph.n);
  find_hierarchy(g, paths.data(), any_variant());
  const hierarchy expected = find_hierarchy(graph.csr(), any_variant());
  BOOST_TEST_REQUIRE(paths[67].size() == expected.levels.size());
  for (std::size_t level = 0; level < expected.levels.size(); ++level) {
    BOOST_TEST(static_cast<std::uint32_t>(paths[67][level]) ==
               expected.levels[level].communities[67]);
  }

  std::vector<std::vector<community_share>> shares(graph.n);
  find_overlap(g, shares.data(), {}, any_variant());
  BOOST_TEST((shares == find_overlap(graph.csr(), {}, any_variant()).shares));

  tracker communities = make_tracker(g);
  BOOST_TEST(communities.communities() == expected.communities);
  BOOST_TEST(communities.apply({change::remove_edge(33, 0)}).size() == 1U);
}

BOOST_AUTO_TEST_CASE(correlation_takes_negative_weights) {
  labels found(3);
  const auto g = to_bgl({.n = 3, .edges = {{0, 1, 5}, {1, 2, 2}, {0, 2, -3}}});
  label_propagation(g, found.data(), correlation{});
  BOOST_TEST(found == (labels{0, 0, 1}));
  BOOST_TEST(frustration(g, found.data()) == 2);
  const auto foes = to_bgl({.n = 3, .edges = {{0, 1, -1}}});
  BOOST_TEST(label_propagation(foes, found.data(), correlation{}).community_count == 3U);
}

BOOST_AUTO_TEST_CASE(errors_name_the_cause_and_leave_the_map_untouched) {
  const auto error = [](const edge_graph& graph, const auto&... parameters) {
    labels found(graph.n, -7);
    std::string message = message_of(
        [&] { label_propagation(to_bgl(graph), found.data(), any_variant(), parameters...); });
    BOOST_TEST(found == labels(graph.n, -7));
    return message;
  };
  BOOST_TEST(
      contains(error({.n = 3, .edges = {{0, 1, 1}, {1, 2, -2}}}), "(1, 2) has the weight -2"));
  BOOST_TEST(contains(error({.n = 2, .edges = {{0, 1, 0}}}), "labelprop::unweighted()"));
  const std::vector<int> never_set(3);
  BOOST_TEST(contains(error(path(3), vertex_index_map(never_set.data())), "the index 0"));
}

#ifndef _WIN32
BOOST_AUTO_TEST_CASE(a_program_runs_forks_and_runs_again_in_the_child) {
  const auto g = to_bgl(from_generated(large_planted()));
  const auto detect = [&] {
    labels communities(num_vertices(g));
    label_propagation(g, communities.data(), any_variant(), {.threads = 2});
    return communities;
  };
  const labels expected = detect();
  BOOST_TEST(holds_in_a_child([&] { return detect() == expected; }));
}
#endif

BOOST_AUTO_TEST_CASE(minus_one_is_no_label_in_an_unsigned_map_too) {
  const auto g = to_bgl(path(4));
  const auto classes = [&](auto none) {
    using label = decltype(none);
    const std::vector<label> initial{7, none, none, 9};
    const std::vector<int> fixed{1, 1, 1, 1};
    labels found(4);
    label_propagation(g, found.data(), any_variant(), options{.keep_labels = true},
                      initial_map(initial.data()).fixed_map(fixed.data()));
    return found;
  };
  const labels expected{7, 7, 9, 9};
  BOOST_TEST(classes(static_cast<unsigned>(-1)) == expected);
  BOOST_TEST(classes(static_cast<std::uint16_t>(-1)) == expected);
  BOOST_TEST(classes(static_cast<std::size_t>(-1)) == expected);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
