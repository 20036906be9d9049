// balanced, multilevel, connected communities and the hierarchy.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "generators/generators.hpp"
#include "scores.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(multilevel_search)

namespace {

labels widened(const std::vector<std::uint32_t>& communities) {
  return {communities.begin(), communities.end()};
}

bool lies_within(const labels& fine, const labels& coarse) {
  std::map<std::int64_t, std::int64_t> parent;
  for (std::size_t v = 0; v < fine.size(); ++v) {
    if (parent.emplace(fine[v], coarse[v]).first->second != coarse[v]) {
      return false;
    }
  }
  return true;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_default_does_not_collapse_where_classic_does) {
  const auto planted = generators::lfr({.vertices = 1000,
                                        .mean_degree = 50,
                                        .max_degree = 100,
                                        .mixing = 0.6,
                                        .min_size = 50,
                                        .max_size = 100},
                                       1);
  BOOST_TEST(run(planted.csr(), "classic").summary.community_count == 1U);
  BOOST_TEST(nmi(run(planted.csr(), default_variant::name).communities, planted.groups) > 0.98);
}

BOOST_AUTO_TEST_CASE(balanced_has_no_resolution_limit_where_modularity_has) {
  const auto ring = generators::ring_of_cliques(1000, 5);
  BOOST_TEST(run(ring.csr(), "balanced").summary.community_count >= 950U);
  BOOST_TEST(run(ring_of_cliques(1000, 4), "balanced").summary.community_count >= 900U);
  BOOST_TEST(run(ring.csr(), "multilevel").summary.community_count < 200U);
}

// They make the contracted levels as large as those that move in blocks.
BOOST_AUTO_TEST_CASE(isolated_vertices_do_not_make_plain_groups_merge) {
  const auto planted = shuffled(
      generators::equal_groups({.count = 30, .size = 100, .inside = 14, .anywhere = 4}, 1), 1);
  const double best = modularity(planted.csr(), planted.groups);
  scenario input{from_generated(planted)};
  input.graph.n = 70'000;
  for (input.settings.seed = 0; input.settings.seed < 4; ++input.settings.seed) {
    const labels found = run(input, "multilevel").communities;
    BOOST_TEST(modularity(input.graph.csr(), found) > best - 0.003, "seed " << input.settings.seed);
  }
}

BOOST_AUTO_TEST_CASE(a_higher_resolution_gives_smaller_communities) {
  for (const std::string name : {"balanced", "multilevel"}) {
    const auto count = [&](const char* resolution) {
      return run(karate(), name + ":resolution=" + resolution).summary.community_count;
    };
    BOOST_TEST(count("0") <= 2U);
    BOOST_TEST(count("0.3") < count("1"));
    BOOST_TEST(count("1") < count("3"));
    BOOST_TEST(count("1000") == 34U);
  }
}

BOOST_AUTO_TEST_CASE(the_round_limit_holds_for_all_steps_together) {
  const csr_graph graph = generators::grid(40, 0.3, 1).csr();
  for (const std::string_view variant : {"balanced", "multilevel"}) {
    const std::int64_t limit = run(graph, variant).summary.rounds - 1;
    const summary cut = run(graph, variant, {.max_rounds = limit}).summary;
    BOOST_TEST(cut.rounds == limit);
    BOOST_TEST(!cut.converged);
  }
}

BOOST_AUTO_TEST_CASE(multilevel_reaches_the_proven_optimum_of_karate) {
  double best = 0;
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    best = std::max(
        best, modularity(karate().csr(), run(karate(), "multilevel", {.seed = seed}).communities));
  }
  BOOST_TEST(std::abs(best - 0.41979) < 0.00001);
}

BOOST_AUTO_TEST_CASE(communities_are_connected_unless_fixed_labels_say_otherwise) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    scenario input = random_scenario(seed, 1 + (seed * seed % 150));
    for (const std::string_view variant : {"balanced", "multilevel"}) {
      BOOST_TEST(all_connected(input, run(input, variant).communities), variant << " " << seed);
    }
    const labels whole = run(input, "cdlp:rounds=2").communities;
    input.settings.connected = true;
    const labels split = run(input, "cdlp:rounds=2").communities;
    BOOST_TEST(all_connected(input, split));
    BOOST_TEST(lies_within(split, whole));
    BOOST_TEST(keeps_fixed_groups(input.given, split));
  }
  const scenario roads{.graph = from_generated(generators::grid(230, 0.3, 1))};
  BOOST_TEST(all_connected(roads, run(roads, "balanced").communities));
}

BOOST_AUTO_TEST_CASE(the_largest_piece_keeps_a_split_label_unless_another_is_fixed) {
  const edge_graph graph{.n = 7, .edges = {{0, 1}, {2, 3}, {3, 4}, {2, 4}, {5, 6}}};
  inputs given{.initial = {7, 7, 7, 7, 7, 3, 3}};
  for (const std::string_view variant : {"classic", "balanced", "multilevel"}) {
    given.fixed.clear();
    BOOST_TEST(run(graph, variant, {.connected = true}, given).communities ==
               (labels{0, 0, 1, 1, 1, 2, 2}));
    const options keeping{.keep_labels = true, .connected = true};
    BOOST_TEST(run(graph, variant, keeping, given).communities == (labels{8, 8, 7, 7, 7, 3, 3}));
    given.fixed = {true, false, false, false, false, false, false};
    BOOST_TEST(run(graph, variant, keeping, given).communities == (labels{7, 7, 8, 8, 8, 3, 3}));
  }
}

BOOST_AUTO_TEST_CASE(a_hierarchy_has_a_level_for_each_planted_one) {
  const auto planted = generators::two_levels(5000, 1);
  for (const std::string_view variant : {"balanced", "multilevel"}) {
    const hierarchy found = find_hierarchy(planted.csr(), any_variant::parse(variant));
    BOOST_TEST(benchmark::best_nmi(found, planted.groups) >= 0.95);
    BOOST_TEST(benchmark::best_nmi(found, planted.other_groups) >= 0.95);
  }
}

BOOST_AUTO_TEST_CASE(relaxing_the_attenuation_gives_levels_below_its_result) {
  const hierarchy found =
      find_hierarchy(generators::grid(40, 0, 1).csr(), any_variant(attenuation{}));
  BOOST_TEST(found.levels.front().community_count > found.summary.community_count);
}

BOOST_AUTO_TEST_CASE(levels_are_nested_and_one_is_the_result_of_the_variant) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    const scenario input = random_scenario(seed, 1 + (seed * seed % 200));
    const std::string_view variant = any_variant::names()[seed % any_variant::names().size()];
    const hierarchy found =
        find_hierarchy(input.graph.csr(), any_variant::parse(variant), input.settings, input.given);
    BOOST_TEST(found.communities == run(input, variant).communities);
    edge_graph scored = input.graph;
    scored.directed =
        scored.directed && (input.settings.mode != mode::all || variant == "multilevel");
    labels finer;
    int matches = 0;
    for (const hierarchy::level& level : found.levels) {
      const labels here = widened(level.communities);
      BOOST_TEST(here == renumbered(here));
      BOOST_TEST((here != finer && lies_within(finer, here)));
      BOOST_TEST(keeps_fixed_groups(input.given, here));
      BOOST_TEST(std::abs(level.modularity - modularity(scored.csr(), here)) < 1e-12);
      matches += here == renumbered(found.communities) ? 1 : 0;
      finer = here;
    }
    BOOST_TEST(matches == 1);
  }
  BOOST_TEST(find_hierarchy(csr_graph(), any_variant()).levels.size() == 1U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
