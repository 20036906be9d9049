// balanced and multilevel with several runs.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "generators/generators.hpp"
#include "scores.hpp"
#include "support/checks.hpp"
#include "support/forms.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(consensus)

namespace {

double mean_in(const std::vector<double>& values) {
  return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

/// Points in one cloud, which each seed cuts elsewhere.
const generators::generated_graph& cloud() {
  static const auto graph = generators::nearest_neighbors({.points = 1500, .blobs = 3}, 1);
  return graph;
}

}  // namespace

BOOST_AUTO_TEST_CASE(seeds_agree_more_at_the_same_modularity) {
  const csr_graph graph = cloud().csr();
  for (const char* name : {"balanced", "multilevel"}) {
    std::vector<labels> single;
    std::vector<labels> agreed;
    double gain = 0;
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      single.push_back(run(graph, name, {.seed = seed}).communities);
      agreed.push_back(run(graph, concat(name, ":runs=16"), {.seed = seed}).communities);
      gain += (modularity(graph, agreed.back()) - modularity(graph, single.back())) / 4;
    }
    BOOST_TEST(1 - benchmark::mean_agreement(agreed, agreed) <
                   0.7 * (1 - benchmark::mean_agreement(single, single)),
               name);
    BOOST_TEST(gain > -0.002, name);
  }
}

BOOST_AUTO_TEST_CASE(what_every_run_finds_is_the_result_and_is_wholly_stable) {
  edge_graph graph = ring_of_cliques(300, 5);
  ++graph.n;
  std::vector<double> stability;
  const result found = run(graph, "balanced:runs=5", {}, {.confidence = &stability});
  BOOST_TEST(found.communities == run(graph, "balanced").communities);
  BOOST_TEST(found.summary.community_count == 301U);
  BOOST_TEST(stability == std::vector<double>(graph.n, 1));
}

BOOST_AUTO_TEST_CASE(a_vertex_that_is_torn_between_two_cliques_is_half_as_stable) {
  edge_graph graph = disjoint_copies(clique(10), 2);
  graph.n = 21;
  graph.add(20, 0);
  graph.add(20, 10);
  std::vector<double> stability;
  const labels found = run(graph, "balanced:runs=200", {}, {.confidence = &stability}).communities;
  const std::size_t host = found[20] == found[0] ? 0 : 10;
  // In the runs that put it on the other side, its two communities share 1 vertex of 21.
  const double share = (stability[20] - (1.0 / 21)) / (1 - (1.0 / 21));
  BOOST_TEST(share == 0.5, boost::test_tools::tolerance(0.3));
  BOOST_TEST(stability[host] == share + ((1 - share) * 10 / 11),
             boost::test_tools::tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(a_random_graph_is_unstable_though_one_run_is_sure_of_it) {
  const csr_graph graph = generators::block_model(2000, 1, 4, 1, 1).csr();
  std::vector<double> confidence;
  run(graph, "balanced", {}, {.confidence = &confidence});
  BOOST_TEST(mean_in(confidence) > 0.5);
  run(graph, "balanced:runs=16", {}, {.confidence = &confidence});
  BOOST_TEST(mean_in(confidence) < 0.2);
}

BOOST_AUTO_TEST_CASE(the_unsure_vertices_of_weak_groups_form_no_communities_of_their_own) {
  const auto planted = generators::block_model(3000, 2, 10, 0.25, 1);
  const result found = run(planted.csr(), "balanced:runs=8");
  BOOST_TEST(nmi(found.communities, planted.groups) > 0.72);
}

BOOST_AUTO_TEST_CASE(limits_hold_with_weights_directions_and_few_rounds) {
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    scenario input = random_scenario(seed, seed % 61);
    input.given = {};
    input.settings.max_rounds = seed % 7 == 0 ? 1 : input.settings.max_rounds;
    std::vector<double> stability;
    input.given.confidence = &stability;
    const std::size_t most = seed % 3 == 0 ? 100 : 2 + (seed % 11);
    const std::size_t least = std::min<std::size_t>(seed % 5, most);
    BOOST_TEST_CONTEXT("seed " << seed) {
      const result found =
          run(input, concat(seed % 2 == 0 ? "balanced" : "multilevel", ":runs=", 2 + (seed % 4),
                            ",max_size=", most, ",min_size=", least));
      std::size_t undersized = 0;
      for (const auto& each : find_statistics(input.graph.csr(), found.communities).communities) {
        BOOST_TEST(each.size <= most);
        undersized += each.size < least ? 1U : 0U;
      }
      BOOST_TEST(found.summary.undersized == undersized);
      BOOST_TEST(all_connected(input, found.communities));
      BOOST_TEST(stability.size() == input.graph.n);
      BOOST_TEST(std::ranges::all_of(stability, [](double it) { return it > 0 && it <= 1; }));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_count_is_met) {
  const edge_graph graph = ring_of_cliques(24, 4);
  for (const std::size_t count : {1U, 2U, 7U, 24U, 50U, 96U}) {
    const result found = run(graph, concat("balanced:runs=4,count=", count));
    BOOST_TEST(found.summary.community_count == count);
    BOOST_TEST(all_connected({graph}, found.communities));
  }
}

BOOST_AUTO_TEST_CASE(the_threads_and_the_form_of_the_graph_change_nothing) {
  const csr_graph large = large_planted().csr();
  std::vector<double> alone;
  std::vector<double> shared;
  BOOST_TEST((run(large, "balanced:runs=3", {.threads = 1}, {.confidence = &alone}).communities ==
              run(large, "balanced:runs=3", {.threads = 3}, {.confidence = &shared}).communities));
  BOOST_TEST((alone == shared));

  const edge_graph graph = from_generated(generators::block_model(300, 4, 10, 0.1, 1));
  const labels expected = run(graph, "balanced:runs=4").communities;
  for (const form& each : forms_of(graph, 1)) {
    BOOST_TEST((run(each.graph, "balanced:runs=4").communities == expected), each.name);
  }
}

BOOST_AUTO_TEST_CASE(it_is_a_level_of_the_hierarchy) {
  const csr_graph graph = cloud().csr();
  std::vector<double> expected;
  std::vector<double> stability;
  const labels found = run(graph, "balanced:runs=4", {}, {.confidence = &expected}).communities;
  const hierarchy nested =
      find_hierarchy(graph, balanced{.runs = 4}, {}, {.confidence = &stability});
  BOOST_TEST((nested.communities == found));
  BOOST_TEST((stability == expected));
  BOOST_TEST(nested.levels.size() > 1U);
  BOOST_TEST(std::ranges::any_of(nested.levels, [&](const hierarchy::level& each) {
    return std::ranges::equal(each.communities, found);
  }));
}

BOOST_AUTO_TEST_CASE(the_observer_sees_the_rounds_of_all_runs_and_may_cancel_in_any) {
  const edge_graph graph = karate();
  std::int64_t seen = 0;
  std::int64_t last = 0;
  std::vector<double> stability;
  const inputs given{.observer =
                         [&](const round_info& round) {
                           BOOST_TEST(round.round == ++seen);
                           return round.round != last;
                         },
                     .confidence = &stability};
  const summary whole = run(graph, "balanced:runs=3,max_size=9", {}, given).summary;
  BOOST_TEST(whole.converged);
  BOOST_TEST(seen == whole.rounds);
  BOOST_TEST(whole.rounds > 2 * run(graph, "balanced:max_size=9").summary.rounds);
  for (last = 1; last <= whole.rounds; ++last) {
    seen = 0;
    const result found = run(graph, "balanced:runs=3,max_size=9", {}, given);
    BOOST_TEST((found.summary.stop_reason == stop_reason::canceled));
    BOOST_TEST(seen == last);
    BOOST_TEST(all_connected({graph}, found.communities));
    BOOST_TEST(stability == std::vector<double>(graph.n, 0));
  }
}

BOOST_AUTO_TEST_CASE(the_round_limit_holds_for_each_run) {
  const summary ample = run(karate(), "balanced:runs=16", {.max_rounds = 200}).summary;
  BOOST_TEST(ample.converged);
  BOOST_TEST(ample.rounds > 200);
  const summary cut = run(karate(), "balanced:runs=16", {.max_rounds = 1}).summary;
  BOOST_TEST((cut.stop_reason == stop_reason::round_limit));
  BOOST_TEST(cut.rounds == 9);  // Eight starts, and the consensus.
}

BOOST_AUTO_TEST_CASE(what_cannot_go_with_it_is_refused_by_name) {
  BOOST_TEST(contains(message_of([] { run(path(3), "multilevel:runs=2", {}, {{0, -1, 1}}); }),
                      "runs is 2, but a consensus of runs does not work with initial or fixed"));
  BOOST_TEST(contains(message_of([] { tracker(path(3).csr(), balanced{.runs = 2}); }),
                      "runs does not work in a tracker"));
  BOOST_TEST(contains(message_of([] { run(path(3), "balanced:runs=0"); }), "from 1 to 10000"));
  BOOST_TEST(run(path(2), "balanced:runs=2", {}, {{-1, -1}}).communities == (labels{0, 0}));
}

BOOST_AUTO_TEST_CASE(the_statistics_have_the_mean_stability_of_each_community) {
  const csr_graph graph = path(4).csr();
  const labels groups{9, 9, 9, 4};
  const statistics found = find_statistics(graph, groups, {0.25, 0.5, 0.75, 1});
  BOOST_TEST(found.communities[0].stability == 1);
  BOOST_TEST(found.communities[1].stability == 0.5);
  BOOST_TEST(find_statistics(graph, groups).communities[0].stability == 0);
  BOOST_TEST(
      contains(message_of([&] { find_statistics(graph, groups, {0.5, 0.5}); }), "stabilities"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
