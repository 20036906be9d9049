// Each stage and special case of the default can be switched off, and then makes a difference.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/tuning.hpp"
#include "engine/variants/run.hpp"
#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {
namespace {

using tuning = detail::search_tuning;

struct named_switch {
  std::string_view name;
  void (*turn_off)(tuning&);
};

std::vector<named_switch> all_switches() {
  return {
      {"negligible penalty", [](tuning& it) { it.moving.negligible_penalty = 0; }},
      {"directed inertia", [](tuning& it) { it.moving.directed_inertia = 0; }},
      {"waking by chance", [](tuning& it) { it.moving.waking_share = 0; }},
      {"noise", [](tuning& it) { it.noise.enabled = false; }},
      {"noise for all", [](tuning& it) { it.noise.rounds_for_all = 0; }},
      {"noise for weak votes", [](tuning& it) { it.noise.weak_vote_share = 0; }},
      {"early exit", [](tuning& it) { it.exits.early_exit.enabled = false; }},
      {"exit when settled", [](tuning& it) { it.exits.settled.enabled = false; }},
      {"exit when slowing", [](tuning& it) { it.exits.slowing.enabled = false; }},
      {"exit when noise is idle", [](tuning& it) { it.exits.idle_noise.enabled = false; }},
      {"exit when stalled", [](tuning& it) { it.exits.stalled.enabled = false; }},
      {"exit when oscillating", [](tuning& it) { it.exits.oscillating.enabled = false; }},
      {"merging", [](tuning& it) { it.merging.enabled = false; }},
      {"settled groups", [](tuning& it) { it.merging.skips_settled_groups = false; }},
      {"guard", [](tuning& it) { it.merging.guard.enabled = false; }},
      {"significance", [](tuning& it) { it.merging.guard.tests_significance = false; }},
      {"least host", [](tuning& it) { it.merging.guard.min_host_volume = 0; }},
      {"uniting", [](tuning& it) { it.merging.unites_pieces = false; }},
      {"refinement", [](tuning& it) { it.refinement.enabled = false; }},
      {"vote margins", [](tuning& it) { it.refinement.skips_by_margin = false; }},
      {"single community", [](tuning& it) { it.single_community.enabled = false; }},
      {"sampling", [](tuning& it) { it.sampling.enabled = false; }},
      {"no sampling with hubs", [](tuning& it) { it.sampling.avoids_hubs = false; }},
      {"probe", [](tuning& it) { it.sampling.probe.enabled = false; }},
      {"further passes", [](tuning& it) { it.sampling.passes = 1; }},
      {"subdividing samples", [](tuning& it) { it.sampling.subdivides = false; }},
      {"comparing nats", [](tuning& it) { it.sampling.compares_nats = false; }},
      {"reclustering if sparse", [](tuning& it) { it.reclustering.when_sparse = false; }},
      {"reclustering if small", [](tuning& it) { it.reclustering.when_small = false; }},
      {"lone vertices", [](tuning& it) { it.lone_vertices.enabled = false; }},
      {"lumps", [](tuning& it) { it.lumps.enabled = false; }},
  };
}

result run_with(const scenario& input, const detail::run_hooks& hooks) {
  const detail::partition found =
      detail::find_partition(input.graph.csr(), any_variant(), input.settings, {}, hooks);
  return {found.communities(), found.summary};
}

result run_without(std::string_view name, const scenario& input) {
  const std::vector<named_switch> all = all_switches();
  tuning changed;
  std::ranges::find(all, name, &named_switch::name)->turn_off(changed);
  return run_with(input, {.tuning = &changed});
}

/// Graphs on which all the stages together come into play.
std::vector<scenario> varied_graphs() {
  using namespace generators;
  std::vector<scenario> all;
  for (const generated_graph& graph :
       {biclique(60), grid(30, 0.2, 1), equal_groups({.count = 25}, 1), two_levels(1000, 1),
        lfr({.vertices = 2000, .mean_degree = 10, .max_degree = 50, .max_size = 100}, 1),
        block_model(600, 1, 60, 1, 1), block_model(2000, 2, 10, 0.25, 1),
        block_model(3000, 4, 16, 0.25, 1), preferential_attachment(3000, 3, 1), rmat(11, 8, 1),
        hubs(20, 4000), preferential_attachment(20'000, 2, 1), rmat(15, 8, 1),
        preferential_attachment(100'000, 5, 1)}) {
    all.push_back({from_generated(graph)});
  }
  scenario directed{all[2].graph, {.mode = mode::out}};
  directed.graph.directed = true;
  all.push_back(directed);
  return all;
}

bool are_equal(const result& a, const result& b) {
  return a.communities == b.communities && a.summary == b.summary;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(stages)

BOOST_AUTO_TEST_CASE(each_switch_changes_some_run_and_keeps_the_promises) {
  const std::vector<scenario> graphs = varied_graphs();
  std::vector<result> usual;
  for (const scenario& input : graphs) {
    const tuning defaults;
    usual.push_back(run_with(input, {.tuning = &defaults}));
    BOOST_TEST(are_equal(usual.back(), run(input, "balanced")));
  }
  for (const auto& [name, turn_off] : all_switches()) {
    BOOST_TEST_INFO_SCOPE(name);
    tuning changed;
    turn_off(changed);
    bool has_changed = false;
    for (std::size_t i = 0; i < graphs.size() && !has_changed; ++i) {
      const result found = run_with(graphs[i], {.tuning = &changed});
      has_changed = !are_equal(found, usual[i]);
      if (has_changed) {
        BOOST_TEST(found.summary.converged);
        BOOST_TEST(all_connected(graphs[i], found.communities));
        BOOST_TEST(
            are_equal(found, run_with(graphs[i], {.instructions = detail::instruction_set::portable,
                                                  .tuning = &changed})));
      }
    }
    BOOST_TEST(has_changed);
  }
}

BOOST_AUTO_TEST_CASE(the_guard_keeps_apart_the_cliques_that_modularity_would_merge) {
  const scenario ring{ring_of_cliques(200, 8)};
  BOOST_TEST(run(ring, "balanced").summary.community_count == 200U);
  tuning changed;
  changed.lumps.enabled = false;
  BOOST_TEST(run_with(ring, {.tuning = &changed}).summary.community_count == 200U);
  changed.merging.guard.enabled = false;
  BOOST_TEST(run_with(ring, {.tuning = &changed}).summary.community_count < 150U);
}

BOOST_AUTO_TEST_CASE(weak_groups_are_found_only_by_sampling) {
  const auto planted = generators::block_model(6000, 4, 16, 0.25, 1);
  const scenario weak{from_generated(planted)};
  BOOST_TEST(nmi(run(weak, "balanced").communities, planted.groups) > 0.6);
  BOOST_TEST(nmi(run_without("sampling", weak).communities, planted.groups) < 0.4);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
