// What ranks find, beside what one machine finds.
#include <labelprop/analysis/compare.hpp>
#include <labelprop/analysis/measures.hpp>
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>

#include "distributed/thread_ranks.hpp"
#include "generators/known_labels.hpp"
#include "generators/support.hpp"
#include "support/forms.hpp"

namespace labelprop::test {
namespace {

constexpr std::array spread_variants{"classic",  "retention",  "fast", "attenuation",
                                     "balanced", "multilevel", "cdlp"};

/// From 1 to 4 ranks, of which some may have no vertex.
cuts random_cuts(std::uint64_t seed, std::size_t n) {
  generators::random_stream random(~seed);
  cuts starts(seed % 4);
  std::ranges::generate(starts,
                        [&] { return std::min<std::size_t>(n, random.below(n + (n / 4))); });
  std::ranges::sort(starts);
  return starts;
}

double modularity_on_one_machine(scenario input, const labels& found) {
  input.graph.directed = input.graph.directed && input.settings.mode != mode::all;
  return modularity(input.graph.csr(), found);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(on_several_ranks)

BOOST_AUTO_TEST_CASE(cdlp_gives_exactly_the_result_of_one_machine) {
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    scenario input = random_scenario(seed, 1 + (seed % 61));
    input.settings.keep_labels = seed % 3 == 0;
    input.settings.connected = seed % 5 < 2;
    const result expected = run(input, "cdlp");
    const spread_result found = run_spread(input, "cdlp", random_cuts(seed, input.graph.n));
    BOOST_TEST(found.communities == expected.communities);
    BOOST_TEST((found.summary == expected.summary));
    BOOST_TEST(std::abs(found.modularity - modularity_on_one_machine(input, found.communities)) <
               1e-12);
  }
}

BOOST_AUTO_TEST_CASE(every_variant_keeps_the_promises) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const std::string variant = std::array{"classic",     "retention", "fast:tolerance=0",
                                           "attenuation", "balanced",  "multilevel"}[seed / 4 % 6];
    BOOST_TEST_INFO_SCOPE(variant << ", seed " << seed);
    scenario input = random_scenario(seed, 20 + (seed % 83));
    input.settings.max_rounds = 200;
    const cuts starts = random_cuts(seed, input.graph.n);
    const spread_result found = run_spread(input, variant, starts);
    BOOST_TEST(keeps_fixed_groups(input.given, found.communities));
    BOOST_TEST(
        (input.settings.flood_unreached || numbers_fixed_first(input.given, found.communities)));
    BOOST_TEST(found.summary.community_count ==
               static_cast<std::size_t>(std::ranges::max(found.communities)) + 1);
    BOOST_TEST(
        (found.summary.converged || (input.graph.directed && input.settings.mode != mode::all)));
    if (variant == "balanced" || variant == "multilevel") {
      BOOST_TEST(all_connected(input, found.communities));
    } else if (found.summary.converged && variant != "attenuation") {
      BOOST_TEST(count_outvoted(input, found.communities) == 0);
    }
    if (input.given.initial.empty()) {
      BOOST_TEST(found.communities == renumbered(found.communities));
    }
  }
}

BOOST_AUTO_TEST_CASE(seeds_give_their_classes_on_any_ranks) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    scenario input = random_scenario(seed, 20 + (seed % 83));
    input.given = random_seeds(seed, input.graph.n);
    input.settings.keep_labels = true;
    input.settings.discover = seed % 5 == 0;
    const char* const variant = seed % 3 == 0 ? "diffusion" : "balanced";
    const labels found = run_spread(input, variant, random_cuts(seed, input.graph.n)).communities;
    BOOST_TEST(all_connected(input, found));
    BOOST_TEST((input.settings.discover || only_classes_within_reach(input, found)));
  }
  scenario input{path(400), {.keep_labels = true}, {labels(400, -1), std::vector(400, true)}};
  input.given.initial.front() = 3;
  input.given.initial.back() = 4;
  BOOST_TEST(run_spread(input, "balanced", {50, 120, 390}).communities ==
             run(input, "balanced").communities);
}

BOOST_AUTO_TEST_CASE(no_form_of_a_graph_changes_the_result_on_the_same_ranks) {
  const edge_graph graph = from_generated(generators::block_model(600, 4, 12, 0.2, 1));
  const labels expected = run_spread({graph}, "balanced", {200, 450}).communities;
  for (const form& each : forms_of(graph, 1)) {
    BOOST_TEST((run_spread({each.graph}, "balanced", {200, 450}).communities == expected),
               each.name);
  }
  edge_graph partly = ring_of_cliques(20, 6);  // Only the first rank has a repeat.
  partly.add(0, 1);
  BOOST_TEST(run_spread({partly}, "balanced", {33, 70}).communities ==
             run(partly, "balanced").communities);
  BOOST_TEST(run(partly, "balanced").summary.community_count == 20U);
  BOOST_TEST(run_spread({complete_bipartite(30, 30)}, "balanced", {20, 45}).communities ==
             labels(60, 0));
}

BOOST_AUTO_TEST_CASE(a_community_spans_all_ranks_and_a_hub_reaches_them) {
  for (const char* variant : spread_variants) {
    BOOST_TEST_INFO_SCOPE(variant);
    BOOST_TEST(run_spread({clique(40)}, variant, {10, 20, 30}).communities == labels(40, 0));
    const scenario star{complete_bipartite(1, 3000)};
    // cdlp makes the hub and the leaves swap labels, as on one machine.
    BOOST_TEST(run_spread(star, variant, {1, 1000, 2000}).summary.community_count ==
               (variant == std::string("cdlp") ? 2U : 1U));
    BOOST_TEST(run_spread({}, variant, {0, 0}).summary.community_count == 0);
  }
}

BOOST_AUTO_TEST_CASE(weights_count_even_if_those_of_each_rank_are_all_alike) {
  // Beside the heavy clique, the light ones are too small for the penalty to keep apart.
  scenario input{ring_of_cliques(2, 4)};
  for (const weighted_edge edge : clique(4).edges) {
    input.graph.add(8 + edge.source, 8 + edge.target, 1000);
  }
  input.graph.n = 12;
  for (const char* variant : {"multilevel", "balanced"}) {
    const spread_result found = run_spread(input, variant, {8});
    BOOST_TEST(found.communities == run(input, variant).communities);
  }
}

BOOST_AUTO_TEST_CASE(multilevel_maximizes_the_objective_of_one_machine) {
  const edge_graph tiny{.n = 3, .edges = {{0, 1, 8}, {1, 0, 1}, {1, 2, 1}}, .directed = true};
  BOOST_TEST(run_spread({tiny}, "multilevel:resolution=2", {1, 2}).communities ==
             (labels{0, 1, 1}));
  BOOST_TEST(contains(message_of([&] { run_spread({tiny}, "multilevel:cycles=-1", {1}); }),
                      "only one cycle"));

  // Large enough for a coarse level that stays spread. Each edge leads to the higher id.
  scenario input{from_generated(generators::grid(100, 0.3, 1))};
  input.graph.directed = true;
  const csr_graph graph = input.graph.csr();
  const auto both = [&](const char* variant) {
    return std::pair(run_spread(input, variant, even_cuts(input.graph.n, 3)).communities,
                     run(input, variant).communities);
  };
  const auto [spread, whole] = both("multilevel:resolution=50,cycles=1");
  BOOST_TEST(modularity(graph, spread, 50) > modularity(graph, whole, 50) - 0.01);

  std::vector<double>& weights = input.given.vertex_weights;
  weights.assign(input.graph.n, 1);
  std::fill_n(weights.begin(), input.graph.n / 2, 0.1);
  const double sum = std::reduce(weights.begin(), weights.end());
  const auto edges = static_cast<double>(input.graph.edges.size());
  const auto value_of = [&](const labels& found) {
    return potts_objective(graph, found, 50 * 2 * edges / (sum * sum), weights) / edges;
  };
  const auto [weighed, expected] = both("multilevel:resolution=50,cycles=1");
  BOOST_TEST(value_of(weighed) > value_of(expected) - 0.01);
  BOOST_TEST(value_of(weighed) > value_of(spread) + 0.03);
}

BOOST_AUTO_TEST_CASE(no_seed_merges_two_plain_groups) {
  const scenario input{from_generated(generators::shuffled(
      generators::equal_groups({.count = 30, .size = 100, .inside = 14, .anywhere = 4}, 1), 1))};
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    scenario its = input;
    its.settings.seed = seed;
    BOOST_TEST(run_spread(its, "multilevel", even_cuts(3000, 4)).summary.community_count == 30U);
  }
}

BOOST_AUTO_TEST_CASE(a_preference_counts_on_other_ranks) {
  const scenario input{
      path(3), {.keep_labels = true}, {{7, -1, 9}, {true, false, true}, {}, {1, 1, 3}}};
  for (const char* variant : {"classic", "attenuation"}) {
    BOOST_TEST(run_spread(input, variant, {1, 2, 2}).communities == (labels{7, 9, 9}));
  }
}

BOOST_AUTO_TEST_CASE(flooding_fills_what_no_label_reaches) {
  scenario input{disjoint_copies(path(30), 3), {.flood_unreached = true}, {labels(90, -1)}};
  labels expected(90);
  std::ranges::generate(expected, [v = 0]() mutable { return v++ / 30; });
  BOOST_TEST(run_spread(input, "classic", {20, 45, 70}).communities == expected);
  input.given.initial[0] = 5;
  BOOST_TEST(run_spread(input, "classic", {20, 45, 70}).communities == expected);

  // Along a directed path, a source floods what is below it, until an earlier one has.
  input.graph.directed = true;
  input.settings.mode = mode::out;
  const labels found = run_spread(input, "classic", {20, 45, 70}).communities;
  BOOST_TEST(std::ranges::is_sorted(found));
  BOOST_TEST(found == run_spread(input, "classic", {}).communities);
}

BOOST_AUTO_TEST_CASE(planted_groups_are_found_as_well_as_on_one_machine) {
  const generators::generated_graph sorted =
      generators::lfr({.vertices = 3000, .mean_degree = 15, .max_degree = 50, .max_size = 100}, 1);
  for (const generators::generated_graph& graph : {sorted, shuffled(sorted, 1)}) {
    const scenario input{from_generated(graph), {.seed = 3}};
    for (const char* variant : {"classic", "retention", "fast", "attenuation", "balanced",
                                "classic:schedule=synchronous", "classic:stop=peak"}) {
      const double alone = nmi(run(input, variant).communities, graph.groups);
      for (std::size_t ranks = 1; ranks <= 4; ++ranks) {
        const labels found = run_spread(input, variant, even_cuts(3000, ranks)).communities;
        BOOST_TEST(nmi(found, graph.groups) > alone - 0.01, variant << " on " << ranks);
      }
    }
  }
}

// Each group has edges to all others, so their level is too dense to be gathered on each rank.
BOOST_AUTO_TEST_CASE(no_variant_merges_plain_groups_that_one_machine_keeps_apart) {
  const auto planted = shuffled(
      generators::equal_groups({.count = 30, .size = 100, .inside = 14, .anywhere = 4}, 1), 1);
  for (const char* variant : spread_variants) {
    for (std::size_t ranks = 2; ranks <= 4; ++ranks) {
      const scenario input{from_generated(planted), {.seed = ranks}};
      const double alone = modularity(planted.csr(), run(input, variant).communities);
      BOOST_TEST(run_spread(input, variant, even_cuts(3000, ranks)).modularity > alone - 0.01,
                 variant << " on " << ranks);
    }
  }
}

BOOST_AUTO_TEST_CASE(an_unrelated_component_leaves_plain_groups_as_they_were) {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const groups_beside_another made = random_groups_beside_another(seed);
    const scenario input{made.both, {.seed = seed}};
    // The groups are spread over all ranks.
    const spread_result found =
        run_spread(input, "balanced", even_cuts(made.groups.vertex_count, 2 + (seed % 3)));
    BOOST_TEST(made.score(found.communities) >= 0.95);
    BOOST_TEST(all_connected(input, found.communities));
  }
}

BOOST_AUTO_TEST_CASE(levels_across_ranks_are_as_good_as_on_one_machine) {
  scenario input{from_generated(shuffled(generators::grid(120, 0.3, 1), 1)), {.mode = mode::out}};
  const cuts starts = even_cuts(input.graph.n, 3);
  for (const char* variant : {"balanced", "multilevel:cycles=1"}) {
    const double alone = modularity(input.graph.csr(), run(input, variant).communities);
    BOOST_TEST(std::abs(run_spread(input, variant, starts).modularity - alone) < 0.01, variant);
  }
  BOOST_TEST(run_spread(input, "balanced:absorb=1e9", starts).modularity <
             run_spread(input, "balanced", starts).modularity - 0.05);
  for (const weighted_edge edge : std::vector(input.graph.edges)) {
    input.graph.add(edge.target, edge.source, 1 + (edge.source % 3));
    input.graph.add(edge.source, edge.source, 1e9);
  }
  input.graph.directed = true;
  const auto count = static_cast<double>(run(input, "balanced").summary.community_count);
  const auto spread =
      static_cast<double>(run_spread(input, "balanced", starts).summary.community_count);
  BOOST_TEST(spread == count, boost::test_tools::tolerance(0.1));
}

BOOST_AUTO_TEST_CASE(the_guard_and_sampling_work_across_ranks) {
  const scenario ring{from_generated(shuffled(generators::ring_of_cliques(1000, 5), 1))};
  BOOST_TEST(run_spread(ring, "balanced", even_cuts(5000, 3)).summary.community_count >= 950U);
  for (const auto& weak : {generators::block_model(4000, 4, 16, 0.22, 1),
                           generators::block_model(20'000, 2, 10, 0.25, 1)}) {
    const labels found = run_spread({from_generated(weak)}, "balanced", {1500}).communities;
    BOOST_TEST(nmi(found, weak.groups) > 0.7);
  }
}

BOOST_AUTO_TEST_CASE(statistics_are_those_of_one_machine, *boost::unit_test::tolerance(1e-9)) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    scenario input = random_scenario(seed, 1 + (seed % 61));
    input.settings.mode = input.graph.directed ? mode::in : mode::all;
    const labels groups = run(input, "balanced").communities;
    const statistics expected = find_statistics(input.graph.csr(), groups);
    const cuts starts = random_cuts(seed, input.graph.n);
    std::vector<statistics> parts(starts.size() + 1);
    on_ranks(parts.size(), [&](ranks& all) {
      const distributed_graph part = part_of(all, input, starts);
      std::vector<global_id> own(part.own_count());
      for (std::size_t v = 0; v < own.size(); ++v) {
        own[v] = static_cast<global_id>(groups[part.id_of(v) / wide_id(1)]);
      }
      parts[all.self()] = statistics_across(part, own, 1);
    });
    std::size_t count = 0;
    for (const statistics& part : parts) {
      BOOST_TEST(part.evidence_share == expected.evidence_share);
      for (const community_statistics& each : part.communities) {
        const auto& right = expected.communities.at(static_cast<std::size_t>(each.community));
        BOOST_TEST(each.size == right.size);
        BOOST_TEST(each.inside == right.inside);
        BOOST_TEST(each.conductance == right.conductance);
        BOOST_TEST(each.evidence == right.evidence);
        ++count;
      }
    }
    BOOST_TEST(count == expected.communities.size());
  }
}

BOOST_AUTO_TEST_CASE(the_result_depends_on_the_seed_and_not_on_the_threads) {
  scenario input{from_generated(generators::grid(150, 0.3, 1))};
  for (const char* variant : {"fast", "balanced"}) {
    input.settings.seed = 1;
    const labels first = run_spread(input, variant, {11'000}, 1).communities;
    BOOST_TEST((run_spread(input, variant, {11'000}, 3).communities == first));
    input.settings.seed = 2;
    BOOST_TEST((run_spread(input, variant, {11'000}, 1).communities != first));
  }
}

BOOST_AUTO_TEST_CASE(far_seeds_and_restarts_work_on_several_ranks) {
  const generators::generated_graph moons = generators::two_moons(20'000, 1);
  scenario input{
      from_generated(moons), {.keep_labels = true}, generators::draw_seeds_for_each(moons, 10, 1)};
  const result classified = run_spread(input, "balanced", {3000, 12'000});
  BOOST_TEST(classified.summary.converged);
  BOOST_TEST(generators::share_equal(classified.communities, moons.groups) >= 0.95);

  input = {ring_of_cliques(30, 5), {.keep_labels = true}, {labels(150, -1)}};
  labels expected(150);
  for (std::size_t v = 0; v < 150; ++v) {
    expected[v] = static_cast<std::int64_t>(v / 5);
    input.given.initial[v] = v < 50 ? expected[v] : static_cast<std::int64_t>(v);
  }
  std::fill_n(input.given.initial.end() - 5, 5, -1);
  BOOST_TEST(renumbered(run_spread(input, "balanced", {33, 70}).communities) == expected);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
