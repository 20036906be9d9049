// One graph in the forms that people store it in, and what each of them changes.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/forms.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(forms_of_a_graph)

namespace {

/// Calls `check(input, other)` for random scenarios and each of their `forms`.
void for_each_form(
    std::uint64_t count,
    const std::function<void(const scenario&, const scenario&, const form&)>& check) {
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    const scenario input = random_scenario(seed, 2 + (seed % 60));
    for (const form& each : forms_of(input.graph, seed)) {
      BOOST_TEST_INFO_SCOPE(each.name << ", seed " << seed);
      scenario other{each.graph, input.settings, input.given};
      other.settings.mode = input.graph.directed ? input.settings.mode : mode::all;
      check(input, other, each);
    }
  }
}

bool is_close(double a, double b) { return std::abs(a - b) <= 1e-9 * (1 + std::abs(a)); }

bool have_one_evidence(const statistics& a, const statistics& b) {
  return is_close(a.evidence_share, b.evidence_share) &&
         std::ranges::equal(a.communities, b.communities, is_close, &community_statistics::evidence,
                            &community_statistics::evidence);
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_form_changes_the_labels) {
  for (const std::string_view variant : any_variant::names()) {
    BOOST_TEST_INFO_SCOPE(variant);
    const std::string_view text = variant == "memory" ? "memory:runs=2" : variant;
    const bool goes_by_degree =
        variant == "attenuation" || variant == "memory" || variant == "cohesion";
    for_each_form(30, [&](const scenario& input, const scenario& other, const form& each) {
      if (each.name == "split" && goes_by_degree) {
        return;
      }
      BOOST_TEST(run(other, text).communities == run(input, text).communities);
    });
  }
}

BOOST_AUTO_TEST_CASE(no_form_changes_the_labels_under_limits) {
  for_each_form(40, [&](scenario input, scenario other, const form&) {
    input.given = other.given = {};
    for (const char* variant : {"balanced:max_size=6", "multilevel:min_size=5"}) {
      BOOST_TEST(run(other, variant).communities == run(input, variant).communities, variant);
    }
  });
}

BOOST_AUTO_TEST_CASE(no_form_changes_an_analysis) {
  for_each_form(60, [](const scenario& input, const scenario& other, const form&) {
    const csr_graph graph = input.graph.csr();
    const csr_graph changed = other.graph.csr();
    const labels found = run(input, "balanced").communities;
    BOOST_TEST(have_one_evidence(find_statistics(graph, found), find_statistics(changed, found)));
    BOOST_TEST(is_close(modularity(graph, found), modularity(changed, found)));
    BOOST_TEST(std::ranges::equal(find_hierarchy(graph, balanced{}, input.settings).levels,
                                  find_hierarchy(changed, balanced{}, other.settings).levels, {},
                                  &hierarchy::level::communities, &hierarchy::level::communities));
    const auto shares = find_overlap(graph, {}, balanced{}, input.settings).shares;
    const auto other_shares = find_overlap(changed, {}, balanced{}, other.settings).shares;
    BOOST_TEST(std::ranges::equal(shares, other_shares, [](const auto& a, const auto& b) {
      return std::ranges::equal(a, b, is_close, &community_share::degree, &community_share::degree);
    }));
  });
}

BOOST_AUTO_TEST_CASE(nor_where_groups_are_weak_and_threads_run) {
  const edge_graph graph = from_generated(
      generators::equal_groups({.count = 4, .size = 2000, .inside = 6, .anywhere = 6}, 1));
  const labels expected = run(graph, "balanced").communities;
  BOOST_TEST(std::ranges::max(expected) < 12);
  const statistics figures = find_statistics(graph.csr(), expected);
  for (const form& each : forms_of(graph, 1)) {
    const csr_graph changed = each.graph.csr();
    BOOST_TEST((run(changed, "balanced", {.threads = 3}).communities == expected), each.name);
    BOOST_TEST(have_one_evidence(find_statistics(changed, expected), figures), each.name);
  }
}

BOOST_AUTO_TEST_CASE(a_clique_is_found_however_light_it_is_beside_the_rest) {
  // The weights of a vertex count by its own volume, down to the least that a double holds.
  for (const double light : {1e-6, 1e-30, 1e-300, 1e-320}) {
    edge_graph graph = disjoint_copies(clique(6), 3);
    for (weighted_edge& edge : graph.edges) {
      edge.weight = edge.source < 6 ? light : 1;
    }
    for (const char* variant : {"balanced", "multilevel"}) {
      const labels found = run(graph, variant).communities;
      BOOST_TEST(std::ranges::count(found, 0) == 6, variant << ", " << light);
      BOOST_TEST(std::ranges::max(found) == 2, variant << ", " << light);
    }
  }
}

BOOST_AUTO_TEST_CASE(repeats_give_a_random_graph_no_evidence) {
  const edge_graph random = from_generated(generators::block_model(2000, 1, 8, 1, 1));
  for (const bool directed : {false, true}) {
    for (const std::size_t step : {1U, 2U, 5U}) {
      edge_graph graph = random;
      graph.directed = directed;
      for (std::size_t i = 0; i < random.edges.size(); i += step) {
        graph.add(random.edges[i].target, random.edges[i].source);
      }
      for (const mode travel : {mode::all, mode::out}) {
        const labels found = run(graph, "balanced", {.mode = travel}).communities;
        BOOST_TEST(find_statistics(graph.csr(), found).evidence_share < 0.05);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(isolated_vertices_change_no_evidence_and_little_else) {
  const auto planted = generators::equal_groups({.count = 50, .size = 20, .inside = 10}, 1);
  const edge_graph graph = from_generated(planted);
  edge_graph padded = graph;
  padded.n += 20'000;
  for (const std::string_view variant : any_variant::names()) {
    const std::string_view text = variant == "memory" ? "memory:runs=2" : variant;
    labels found = run(padded, text).communities;
    const statistics figures = find_statistics(padded.csr(), found);
    found.resize(graph.n);
    BOOST_TEST(
        is_close(figures.evidence_share, find_statistics(graph.csr(), found).evidence_share));
    BOOST_TEST(
        nmi(found, planted.groups) > nmi(run(graph, text).communities, planted.groups) - 0.02,
        variant);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
