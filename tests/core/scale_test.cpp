// The default finds groups at their own scale, whatever else the graph has.
#include <labelprop/core.hpp>
#include <utility>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "generators/generators.hpp"
#include "generators/random.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {
namespace {

/// A few vertices of planted groups have more edges to another.
constexpr double as_planted = 0.95;

/// Adds the edges in batches of 200, in the order given.
void stream(tracker& tracked, std::span<const weighted_edge> edges) {
  std::vector<change> batch;
  for (const weighted_edge& edge : edges) {
    batch.push_back(change::add_edge(edge.source, edge.target, edge.weight));
    if (batch.size() == 200 || &edge == &edges.back()) {
      tracked.apply(batch);
      batch.clear();
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(scale)

BOOST_AUTO_TEST_CASE(an_unrelated_component_leaves_plain_groups_as_they_were) {
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const groups_beside_another input = random_groups_beside_another(seed);
    const labels alone = run(input.groups.csr(), "balanced", {.seed = seed}).communities;
    BOOST_TEST(input.score(alone) >= as_planted);
    const labels found = run(input.both, "balanced", {.seed = seed}).communities;
    BOOST_TEST(input.score(found) >= as_planted);
    BOOST_TEST(all_connected({input.both}, found));
    BOOST_TEST(
        input.score(run(input.both, "balanced", {.seed = seed}, {found}).communities) >= as_planted,
        "restart");
  }
}

BOOST_AUTO_TEST_CASE(so_it_does_in_the_consensus_and_the_hierarchy) {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const groups_beside_another input = random_groups_beside_another(seed);
    std::vector<double> stability;
    const result agreed =
        run(input.both, "balanced:runs=6", {.seed = seed}, {.confidence = &stability});
    BOOST_TEST(input.score(agreed.communities) >= as_planted);
    stability.resize(input.groups.vertex_count);
    BOOST_TEST(std::ranges::max(stability) > 0.8);

    const hierarchy nested = find_hierarchy(input.both.csr(), {}, {.seed = seed});
    BOOST_TEST(input.score(nested.communities) >= as_planted);
    BOOST_TEST(std::ranges::any_of(nested.levels, [&](const auto& level) {
      return input.score({level.communities.begin(), level.communities.end()}) >= as_planted;
    }));
  }
}

BOOST_AUTO_TEST_CASE(so_it_does_in_the_tracker_whichever_comes_first) {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const groups_beside_another input = random_groups_beside_another(seed);

    const auto of_groups = std::span(input.both.edges).first(input.groups.edges.size());
    const auto of_other = std::span(input.both.edges).subspan(of_groups.size());
    const auto start_with = [&](std::span<const weighted_edge> edges) {
      return tracker(input.both.n, std::vector(edges.begin(), edges.end()),
                     directedness::undirected, {}, {.seed = seed});
    };

    tracker groups_first = start_with(of_groups);
    stream(groups_first, of_other);
    BOOST_TEST(input.score(groups_first.communities()) >= as_planted);
    stream(groups_first, of_groups);  // Each group changes, and so is reviewed.
    BOOST_TEST(input.score(groups_first.communities()) >= as_planted);

    tracker other_first = start_with(of_other);
    stream(other_first, of_groups);
    BOOST_TEST(input.score(other_first.communities()) >= as_planted);
  }
}

BOOST_AUTO_TEST_CASE(groups_that_hang_by_a_few_edges_are_found_on_any_number_of_threads) {
  groups_beside_another input{.groups = generators::equal_groups({6, 60, 16, 4}, 1), .both = {}};
  input.both = from_generated(input.groups);
  const generators::generated_graph giant = generators::block_model(30'000, 30, 12, 0.01, 1);
  for (const plain_edge edge : giant.edges) {
    input.both.add(360 + edge.source, 360 + edge.target);
  }
  for (std::size_t v = 0; v < 360; v += 9) {
    input.both.add(v, 360 + (80 * v));
  }
  input.both.n += giant.vertex_count;
  const labels found = run(input.both, "balanced", {.threads = 1}).communities;
  BOOST_TEST(input.score(found) >= as_planted);
  BOOST_TEST(run(input.both, "balanced", {.threads = 3}).communities == found);
}

BOOST_AUTO_TEST_CASE(a_component_a_few_times_as_large_lumps_none_of_them_either) {
  for (const std::uint64_t seed : {597U, 660U}) {  // There, only some of the groups would merge.
    const groups_beside_another input = random_groups_beside_another(seed);
    BOOST_TEST(input.score(run(input.both, "balanced").communities) >= as_planted);
  }
}

BOOST_AUTO_TEST_CASE(many_small_components_keep_their_groups_and_are_not_cut_further) {
  const edge_graph two_groups = from_generated(generators::equal_groups({2, 30, 20, 3}, 1));
  BOOST_TEST(run(disjoint_copies(two_groups, 100), "balanced").summary.community_count == 200U);
  const edge_graph one_group = from_generated(generators::block_model(60, 1, 12, 1, 1));
  BOOST_TEST(run(disjoint_copies(one_group, 100), "balanced").summary.community_count == 100U);
}

BOOST_AUTO_TEST_CASE(two_groups_are_not_left_in_pieces) {
  for (const double ratio : {0.15, 0.2}) {
    const auto two = generators::block_model(20'000, 2, 10, ratio, 1);
    BOOST_TEST(nmi(run(two.csr(), "balanced").communities, two.groups) > 0.8);
  }
  std::size_t right = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const auto small = generators::block_model(200, 2, 8, 0.1, seed);
    right += run(small.csr(), "balanced").summary.community_count == 2 ? 1U : 0U;
  }
  BOOST_TEST(right >= 15U);
}

BOOST_AUTO_TEST_CASE(sampling_keeps_dense_groups_among_noise) {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    groups_beside_another input{.groups = generators::equal_groups({16, 30, 26, 0}, seed),
                                .both = {}};
    input.both = from_generated(generators::block_model(20'000, 1, 10, 1, seed));
    for (const plain_edge edge : input.groups.edges) {
      input.both.add(edge.source, edge.target);
    }
    BOOST_TEST(input.score(run(input.both, "balanced").communities) >= 0.85);
  }
}

BOOST_AUTO_TEST_CASE(a_lower_resolution_merges_even_clear_groups) {
  for (const edge_graph& one :
       {from_generated(generators::equal_groups({12, 10, 30, 1.5}, 1)), ring_of_cliques(12, 20)}) {
    const edge_graph three = disjoint_copies(one, 3);
    const auto count_at = [&](double resolution) {
      labels found;
      return label_propagation(three.csr(), found, balanced{.resolution = resolution})
          .community_count;
    };
    BOOST_TEST(count_at(1) == 36U);
    BOOST_TEST(count_at(0.01) < 36U);
    BOOST_TEST(count_at(0) == 3U);
  }
}

BOOST_AUTO_TEST_CASE(a_restart_finds_a_new_clique_that_hangs_on_a_leaf) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    edge_graph graph = from_generated(generators::equal_groups({20, 50, 8, 1}, seed));
    graph.add(0, graph.n++);
    labels old = run(graph, "balanced").communities;
    const std::size_t first = std::exchange(graph.n, graph.n + 5 + (seed % 4));
    for (const weighted_edge edge : clique(graph.n - first).edges) {
      graph.add(first + edge.source, first + edge.target);
    }
    graph.add(first - 1, first);  // The leaf now has more votes from the clique.
    graph.add(first - 1, first + 1);
    old.resize(graph.n, -1);
    const labels found = run(graph, "balanced", {.seed = seed}, {old}).communities;
    BOOST_TEST(std::ranges::count(std::span(found).subspan(first), found.back()) ==
               std::ssize(found) - static_cast<std::ptrdiff_t>(first));
    BOOST_TEST(std::ranges::count(std::span(found).first(first), found.back()) <= 1);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
