#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <set>
#include <string_view>
#include <vector>

#include "generators/known_labels.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(known_labels)

namespace {

constexpr options keeping{.keep_labels = true};

/// The first vertex is fixed to 1, and the last to 2.
inputs seeds_at_the_ends(std::size_t n) {
  inputs given{labels(n, -1), std::vector(n, true)};
  given.initial.front() = 1;
  given.initial.back() = 2;
  return given;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_vertex_within_reach_of_a_seed_gets_the_class_of_one) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    scenario input = random_scenario(seed, 1 + (seed % 97));
    input.given = random_seeds(seed, input.graph.n);
    input.settings.keep_labels = true;
    input.settings.connected = seed % 7 == 0;
    input.settings.max_rounds = seed % 11 == 0 ? 0 : 1000;
    for (const char* variant : {"balanced", "multilevel", "diffusion", "diffusion:rounds=0"}) {
      const labels found = run(input, variant).communities;
      BOOST_TEST(only_classes_within_reach(input, found), variant);
      BOOST_TEST(all_connected(input, found), variant);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_long_path_is_split_where_the_resistances_are_equal) {
  edge_graph graph = path(10'000);
  const auto first_class = [&] {
    const labels found = run(graph, "balanced", keeping, seeds_at_the_ends(graph.n)).communities;
    BOOST_TEST(std::ranges::is_sorted(found));
    return std::ranges::count(found, 1);
  };
  BOOST_TEST(first_class() == 5000);
  graph.edges[999].weight = 1e-5;
  BOOST_TEST(first_class() == 1000);
}

BOOST_AUTO_TEST_CASE(weights_and_directions_decide) {
  for (const double weight : {1.1, 2.0, 1e6}) {
    const edge_graph graph{.n = 3, .edges = {{0, 1, 1}, {1, 2, weight}}};
    BOOST_TEST(run(graph, "diffusion", keeping, seeds_at_the_ends(3)).communities ==
               (labels{1, 2, 2}));
  }
  edge_graph graph = path(200);
  graph.directed = true;
  const auto first_class = [&](mode travel) {
    const options settings{.keep_labels = true, .mode = travel};
    return std::ranges::count(run(graph, "diffusion", settings, seeds_at_the_ends(200)).communities,
                              1);
  };
  BOOST_TEST(first_class(mode::out) == 199);
  BOOST_TEST(first_class(mode::in) == 1);
}

BOOST_AUTO_TEST_CASE(uneven_and_many_classes_are_found_on_any_threads) {
  for (const auto& planted : {generators::uneven_classes(1), large_planted()}) {
    const inputs given = generators::draw_seeds(planted, 1);
    const labels found =
        run(planted.csr(), "balanced", {.threads = 1, .keep_labels = true}, given).communities;
    const std::set seeded(given.initial.begin(), given.initial.end());
    std::size_t wrong = 0;
    for (std::size_t v = 0; v < found.size(); ++v) {
      wrong += seeded.contains(planted.groups[v]) && found[v] != planted.groups[v] ? 1U : 0U;
    }
    BOOST_TEST(wrong < found.size() / 50);
    BOOST_TEST(
        (run(planted.csr(), "balanced", {.threads = 3, .keep_labels = true}, given).communities ==
         found));
  }
}

BOOST_AUTO_TEST_CASE(diffusion_corrects_a_seed_that_is_not_fixed) {
  labels given(16, 1);
  std::fill(given.begin() + 8, given.end(), 2);
  const labels right = given;
  given[3] = 2;
  BOOST_TEST(run(ring_of_cliques(2, 8), "diffusion", keeping, {given}).communities == right);
}

BOOST_AUTO_TEST_CASE(discover_gives_a_group_without_seeds_a_new_label) {
  const generators::generated_graph planted =
      generators::lfr({.vertices = 2000, .max_degree = 50, .max_size = 100}, 1);
  inputs given{labels(planted.groups.begin(), planted.groups.end()), std::vector(2000, true)};
  std::ranges::replace(given.initial, 3, -1);
  labels expected(planted.groups.begin(), planted.groups.end());
  std::ranges::replace(expected, 3, std::ranges::max(expected) + 1);
  for (const char* variant : {"balanced", "diffusion", "retention"}) {
    const labels found =
        run(planted.csr(), variant, {.keep_labels = true, .discover = true}, given).communities;
    BOOST_TEST(generators::share_equal(found, expected) > 0.995, variant);
  }
}

BOOST_AUTO_TEST_CASE(confidence_is_zero_just_where_no_label_reaches) {
  for (const std::string_view variant : any_variant::names()) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
      BOOST_TEST_INFO_SCOPE(variant << ", seed " << seed);
      scenario input = random_scenario(seed, 1 + seed);
      const labels expected = run(input, variant).communities;
      std::vector<double> confidence;
      input.given.confidence = &confidence;
      BOOST_TEST(run(input, variant).communities == expected);
      BOOST_TEST_REQUIRE(confidence.size() == input.graph.n);
      const std::vector<bool> reached = reached_by_labels(input);
      const bool has_labels = std::ranges::count(reached, true) > 0;
      for (std::size_t v = 0; v < confidence.size(); ++v) {
        BOOST_TEST((confidence[v] >= 0 && confidence[v] <= 1));
        BOOST_TEST((confidence[v] == 0) == (has_labels && !reached[v]));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(without_seeds_confidence_is_the_share_of_the_votes) {
  edge_graph graph = disjoint_copies(clique(4), 2);
  graph.add(3, 4);
  std::vector<double> confidence;
  run(graph, "balanced", {}, {.confidence = &confidence});
  BOOST_TEST(confidence == (std::vector<double>{1, 1, 1, 0.75, 0.75, 1, 1, 1}));
}

BOOST_AUTO_TEST_CASE(a_restart_mends_what_is_wrong_and_keeps_the_values) {
  const generators::generated_graph planted = generators::block_model(1600, 8, 20, 0.02, 1);
  labels right(planted.vertex_count);
  std::ranges::transform(planted.groups, right.begin(),
                         [](std::int64_t group) { return 10 * group; });
  const auto restart = [&](const labels& given) {
    return run(planted.csr(), "balanced", keeping, {given}).communities;
  };
  BOOST_TEST(restart(right) == right);

  labels given = right;
  for (std::size_t v = 0; v < given.size(); v += 20) {
    given[v] = v % 40 == 0 ? -1 : (right[v] + 10) % 80;
  }
  BOOST_TEST(restart(given) == right);  // Stray and new vertices.

  given = right;
  std::fill_n(given.begin(), 70, 99);
  BOOST_TEST(restart(given) == right);  // A group in two parts.

  given = right;
  std::ranges::replace(given, 10, 0);
  const labels divided = restart(given);  // Two groups as one.
  BOOST_TEST(renumbered(divided) == renumbered(right));
  BOOST_TEST(std::equal(right.begin() + 400, right.end(), divided.begin() + 400));
}

BOOST_AUTO_TEST_CASE(far_seeds_follow_the_shape_of_the_classes) {
  for (const auto& graph :
       {generators::two_moons(2000, 1), generators::two_circles(2000, 1),
        generators::with_lognormal_weights(generators::two_moons(4000, 2), 1, 1)}) {
    sample accuracy;
    for (std::uint64_t draw = 0; draw < 10; ++draw) {
      const result found = run(graph.csr(), "balanced", {.seed = draw, .keep_labels = true},
                               generators::draw_seeds_for_each(graph, 5, draw));
      BOOST_TEST(found.summary.converged);
      accuracy.add(generators::share_equal(found.communities, graph.groups));
    }
    BOOST_TEST(accuracy.mean() >= 0.93);
  }
}

BOOST_AUTO_TEST_CASE(far_seeds_take_few_rounds_on_any_threads) {
  const generators::generated_graph graph = generators::grid(240, 0.3, 1);
  inputs inner{labels(graph.vertex_count, -1), std::vector(graph.vertex_count, true)};
  for (std::size_t v = 5000; v < graph.vertex_count; v += 9001) {
    inner.initial[v] = static_cast<std::int64_t>(v);
  }
  const result found = run(graph.csr(), "balanced", {.threads = 1}, inner);
  BOOST_TEST(found.summary.converged);
  BOOST_TEST(found.summary.rounds < 250);
  BOOST_TEST(
      (found.communities == run(graph.csr(), "balanced", {.threads = 3}, inner).communities));
}

BOOST_AUTO_TEST_CASE(scores_that_had_too_few_rounds_have_not_converged) {
  for (const std::size_t n : {9U, 400U}) {
    const auto end_of = [&](const char* variant) {
      return run(path(n), variant, keeping, seeds_at_the_ends(n)).summary.stop_reason;
    };
    BOOST_TEST((end_of("diffusion:rounds=1") == stop_reason::round_limit));
    BOOST_TEST((end_of("diffusion") == stop_reason::converged));
  }
}

BOOST_AUTO_TEST_CASE(a_restart_finds_a_new_clique_and_classifying_does_not) {
  const edge_graph old = from_generated(generators::block_model(600, 4, 14, 0.05, 1));
  for (const std::size_t size : {4U, 5U}) {
    edge_graph graph = old;
    graph.n += size;
    graph.add(7, 600);
    for (const auto [u, v, weight] : clique(size).edges) {
      graph.add(600 + u, 600 + v);
    }
    labels expected = run(old, "balanced").communities;
    inputs given{expected};
    given.initial.resize(graph.n, -1);
    expected.resize(graph.n, 4);
    BOOST_TEST(run(graph, "balanced", keeping, given).communities == expected);
    given.fixed.assign(graph.n, true);
    BOOST_TEST(run(graph, "balanced", keeping, given).summary.community_count == 4U);
  }
}

BOOST_AUTO_TEST_CASE(a_short_path_is_split_evenly_whatever_the_seed) {
  for (const std::size_t n : {20U, 40U, 100U}) {
    labels expected(n / 2, 0);
    expected.resize(n, 1);
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      const result found = run(path(n), "balanced", {.seed = seed}, seeds_at_the_ends(n));
      BOOST_TEST((found.communities == expected), n << " vertices, seed " << seed);
      BOOST_TEST(found.summary.converged);
    }
  }
}

BOOST_AUTO_TEST_CASE(labels_that_say_nothing_are_as_good_as_none) {
  const csr_graph graph = generators::equal_groups({.count = 40}, 1).csr();
  labels alone(graph.vertex_count());
  std::iota(alone.begin(), alone.end(), 0);
  labels dealt = alone;
  std::ranges::transform(alone, dealt.begin(), [](std::int64_t v) { return v % 3; });
  for (const char* variant : {"balanced", "multilevel", "balanced:max_size=30"}) {
    const labels fresh = run(graph, variant).communities;
    for (const labels& start : {alone, dealt, labels(alone.size(), 5)}) {
      BOOST_TEST((renumbered(run(graph, variant, {}, {start}).communities) == fresh), variant);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_restart_under_limits_keeps_the_ids) {
  const generators::generated_graph planted = generators::lfr(
      {.vertices = 2000, .mean_degree = 8, .max_degree = 40, .mixing = 0.2, .max_size = 200}, 1);
  edge_graph grown = from_generated(planted);
  for (std::size_t i = 0; i < planted.edges.size() / 20; ++i) {
    grown.add(i * 7 % 2000, ((i * i) + 11) % 2000);
  }
  for (const char* variant :
       {"balanced:max_size=10", "multilevel:max_size=10", "balanced:min_size=150",
        "balanced:min_size=20,max_size=40", "balanced:count=3", "multilevel:count=200",
        "balanced:count=10,max_size=220"}) {
    const labels first = run(planted.csr(), variant).communities;
    const auto kept = [&](const csr_graph& graph) {
      return generators::share_equal(
          run(graph, variant, {.seed = 1, .keep_labels = true}, {first}).communities, first);
    };
    BOOST_TEST_INFO_SCOPE(variant);
    BOOST_TEST(kept(planted.csr()) >= 0.99);
    BOOST_TEST(kept(grown.csr()) >= 0.9);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
