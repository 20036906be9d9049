// What multilevel and correlation maximize, and what they guarantee of it.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <vector>

#include "generators/generators.hpp"
#include "generators/random.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(the_objective)

namespace {

/// A scenario with a variant, and its objective written out plainly.
struct problem : scenario {
  bool is_potts = false;
  double resolution = 1;

  [[nodiscard]] std::string variant(const char* further = "") const {
    return concat(is_potts ? "correlation" : "multilevel", ":resolution=", resolution, further);
  }

  [[nodiscard]] csr_graph csr() const {
    return {graph.n, graph.edges,
            graph.directed ? directedness::directed : directedness::undirected, 0,
            weight_signs::any};
  }

  [[nodiscard]] result solve(const char* further = "") const {
    return run(csr(), variant(further), settings, given);
  }

  /// In the unit of the weights.
  [[nodiscard]] double value_of(const labels& found) const {
    std::map<std::int64_t, std::array<double, 2>> sums;  // Out and in.
    double inside = 0;
    double total = 0;
    for (const auto& [source, target, weight] : graph.edges) {
      inside += found[source] == found[target] ? weight : 0;
      total += weight;
      if (!is_potts && given.vertex_weights.empty()) {
        sums[found[source]][0] += weight;
        sums[found[target]][1] += weight;
        sums[found[source]][1] += graph.directed ? 0 : weight;
        sums[found[target]][0] += graph.directed ? 0 : weight;
      }
    }
    for (std::size_t v = 0; v < graph.n && (is_potts || !given.vertex_weights.empty()); ++v) {
      const double out = given.vertex_weights.empty() ? 1 : given.vertex_weights[v];
      sums[found[v]][0] += out;
      sums[found[v]][1] += given.vertex_in_weights.empty() ? out : given.vertex_in_weights[v];
    }
    std::array<double, 2> all{};
    double products = 0;
    for (const auto& [community, its] : sums) {
      all = {all[0] + its[0], all[1] + its[1]};
      products += its[0] * its[1];
    }
    const double scale = is_potts ? 0.5 : total / std::max(all[0] * all[1], 1e-9);
    return inside - (resolution * scale * products);
  }
};

/// Any objective: with loops and repeats and, by chance, directions, signs, weights out and in, and
/// labels to start from.
problem random_problem(std::uint64_t seed, std::size_t n) {
  generators::random_stream random(~seed);
  problem made{random_scenario(seed, n), random.below(2) == 0};
  made.given.fixed.clear();
  std::ranges::replace_if(made.given.initial, [](std::int64_t label) { return label < 0; }, 0);
  made.resolution =
      std::array{0.0, 0.1, 0.5, 1.0, 1.0, 3.0, 10.0}[random.below(7)] * (made.is_potts ? 0.25 : 1);
  for (std::size_t i = 0, step = 2 + random.below(4);
       made.is_potts && seed % 3 == 0 && i < made.graph.edges.size(); i += step) {
    made.graph.edges[i].weight *= -1;
  }
  for (std::vector<double>* const list :
       {&made.given.vertex_weights, &made.given.vertex_in_weights}) {
    if (random.below(2) == 0) {
      break;
    }
    list->resize(n);
    std::ranges::generate(*list, [&] { return 0.5 * random.below(5); });
  }
  return made;
}

labels all_alone(std::size_t n) {
  labels each(n);
  std::iota(each.begin(), each.end(), 0);
  return each;
}

/// The most that one vertex gains by moving or by going alone, or two communities by joining.
double best_step(const problem& it, const labels& found) {
  const double value = it.value_of(found);
  double best = value;
  std::set<std::int64_t> communities(found.begin(), found.end());
  for (const std::int64_t first : communities) {
    for (auto second = communities.upper_bound(first); second != communities.end(); ++second) {
      labels joined = found;
      std::ranges::replace(joined, *second, first);
      best = std::max(best, it.value_of(joined));
    }
  }
  communities.insert(-1);
  for (std::size_t v = 0; v < found.size(); ++v) {
    labels moved = found;
    for (const std::int64_t community : communities) {
      moved[v] = community;
      best = std::max(best, it.value_of(moved));
    }
  }
  return best - value;
}

}  // namespace

BOOST_AUTO_TEST_CASE(until_stable_no_vertex_gains_by_moving_and_no_two_communities_by_joining) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const problem it = random_problem(seed, 1 + (seed % 40));
    BOOST_TEST_INFO_SCOPE(it.variant() << ", seed " << seed);
    const result found = it.solve(",cycles=-1");
    BOOST_TEST(found.summary.converged);
    BOOST_TEST(all_connected(it, found.communities));
    BOOST_TEST(best_step(it, found.communities) < 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(the_default_cycles_give_connected_communities_that_no_level_beats) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const problem it = random_problem(seed, 1 + (seed * seed % 150));
    BOOST_TEST_INFO_SCOPE(it.variant() << ", seed " << seed);
    const hierarchy found =
        find_hierarchy(it.csr(), any_variant::parse(it.variant()), it.settings, it.given);
    const double value = it.value_of(found.communities);
    BOOST_TEST(all_connected(it, found.communities));
    BOOST_TEST(value > it.value_of(all_alone(it.graph.n)) - 1e-9);
    BOOST_TEST(found.levels.back().community_count == found.summary.community_count);
    for (const hierarchy::level& level : found.levels) {
      BOOST_TEST(it.value_of({level.communities.begin(), level.communities.end()}) < value + 1e-9);
    }
    if (it.is_potts) {
      BOOST_TEST(std::abs(value - potts_objective(it.csr(), found.communities, it.resolution,
                                                  it.given.vertex_weights,
                                                  it.given.vertex_in_weights)) < 1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_hierarchy_gives_modularity_at_the_resolution_of_its_variant) {
  for (const char* variant : {"balanced:resolution=2.5", "multilevel:resolution=2.5"}) {
    const hierarchy found = find_hierarchy(karate().csr(), any_variant::parse(variant));
    BOOST_TEST(found.resolution == 2.5);
    for (const hierarchy::level& level : found.levels) {
      BOOST_TEST(level.modularity == modularity(karate().csr(), level.communities, 2.5));
    }
  }
}

BOOST_AUTO_TEST_CASE(at_a_high_resolution_vertices_go_off_alone) {
  const csr_graph club = karate().csr();
  const csr_graph dense = generators::block_model(100, 1, 45, 1, 1).csr();
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    // igraph's Leiden reaches -0.466 on average.
    BOOST_TEST(modularity(club, run(club, "multilevel:resolution=10", {.seed = seed}).communities,
                          10) > -0.467);
    for (const char* variant : {"balanced:resolution=5", "multilevel:resolution=5"}) {
      BOOST_TEST(modularity(dense, run(dense, variant, {.seed = seed}).communities, 5) >=
                 modularity(dense, all_alone(100), 5));
    }
  }
}

BOOST_AUTO_TEST_CASE(leaves_that_join_a_hub_at_once_do_not_stay_too_many) {
  // A hub and k leaves are worth k - 0.03 * k * (k + 1) / 2, which is highest for k = 33.
  const csr_graph stars = disjoint_copies(complete_bipartite(1, 5000), 12).csr();
  const result found = run(stars, "correlation:resolution=0.03", {.threads = 1});
  BOOST_TEST(found.summary.converged);
  BOOST_TEST(found.summary.community_count == 12U * (5001 - 33));
  BOOST_TEST(
      (found.communities == run(stars, "correlation:resolution=0.03", {.threads = 3}).communities));
}

BOOST_AUTO_TEST_CASE(no_seed_merges_two_plain_groups) {
  const auto planted =
      generators::equal_groups({.count = 30, .size = 100, .inside = 14, .anywhere = 4}, 1);
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    BOOST_TEST(run(planted.csr(), "multilevel", {.seed = seed}).summary.community_count == 30U);
  }
}

BOOST_AUTO_TEST_CASE(directions_count_in_every_mode) {
  // Without them, 0 and 1 belong together.
  const edge_graph graph{.n = 3, .edges = {{0, 1, 8}, {1, 0, 1}, {1, 2, 1}}, .directed = true};
  const edge_graph tangled{
      .n = 300, .edges = random_scenario(1, 300).graph.edges, .directed = true};
  for (const mode travel : {mode::all, mode::out, mode::in}) {
    BOOST_TEST(run(graph, "multilevel:resolution=2", {.mode = travel}).communities ==
               (labels{0, 1, 1}));
    BOOST_TEST(run(tangled, "multilevel", {.mode = travel}).communities ==
               run(tangled, "multilevel").communities);
  }
  edge_graph mutual = karate();
  for (const weighted_edge edge : karate().edges) {
    mutual.add(edge.target, edge.source);
  }
  mutual.directed = true;
  BOOST_TEST(run(mutual, "multilevel").communities == run(karate(), "multilevel").communities);
}

BOOST_AUTO_TEST_CASE(vertex_weights_stand_for_the_degrees_in_any_unit) {
  const csr_graph graph = generators::block_model(2000, 8, 10, 0.3, 1).csr();
  for (const double unit : {1e-300, 1.0, 1e300}) {
    inputs degrees;
    for (vertex_id v = 0; v < graph.vertex_count(); ++v) {
      degrees.vertex_weights.push_back(unit * static_cast<double>(graph.neighbors(v).size()));
    }
    BOOST_TEST((run(graph, "multilevel", {}, degrees).communities ==
                run(graph, "multilevel").communities));
  }
  BOOST_TEST(
      (run(graph, "correlation:resolution=0.0025", {}, {.vertex_weights = std::vector(2000, 2.0)})
           .communities == run(graph, "correlation:resolution=0.01").communities));
}

BOOST_AUTO_TEST_CASE(limits_and_runs_go_by_the_vertex_weights) {
  // The heavy clique is best left by itself.
  const edge_graph graph = ring_of_cliques(4, 5);
  for (std::size_t heavy = 0; heavy < 4; ++heavy) {
    inputs given{.vertex_weights = std::vector(20, 1.0)};
    std::fill_n(&given.vertex_weights[5 * heavy], 5, 3);
    for (const char* variant :
         {"multilevel:resolution=0.5,count=2", "multilevel:resolution=0.5,count=2,runs=4"}) {
      const labels found = run(graph, variant, {}, given).communities;
      BOOST_TEST(std::ranges::count(found, found[5 * heavy]) == 5);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_huge_negative_weight_leaves_the_others_their_say) {
  problem it{{.graph = ring_of_cliques(6, 5)}, true, 0.1};
  const labels expected = it.solve().communities;
  for (std::size_t v = 0; v < 15; ++v) {
    it.graph.add(v, v + 15, -1e30);
  }
  BOOST_TEST(it.solve().communities == expected);
}

BOOST_AUTO_TEST_CASE(bad_vertex_weights_are_refused) {
  const auto refusal = [](const char* variant, const inputs& given) {
    return message_of([&] { run(path(3), variant, {}, given); });
  };
  BOOST_TEST(contains(refusal("balanced", {.vertex_weights = {1, 1, 1}}),
                      "multilevel and correlation do"));
  BOOST_TEST(contains(refusal("multilevel", {.vertex_weights = {1, 1}}), "2 vertex weights"));
  BOOST_TEST(contains(refusal("multilevel", {.vertex_weights = {1, -2, 1}}),
                      "Vertex 1 has the vertex weight -2"));
  BOOST_TEST(contains(
      refusal("correlation", {.vertex_weights = {1, 1, 1}, .vertex_in_weights = {1, 1, NAN}}),
      "Vertex 2 has the vertex in-weight"));
  BOOST_TEST(
      contains(refusal("correlation", {.vertex_in_weights = {1, 1, 1}}), "need vertex weights"));
}

BOOST_AUTO_TEST_CASE(a_tracked_vertex_goes_off_alone_too) {
  // Once it keeps a single light edge into its clique, it loses by staying there.
  tracker tracked(disjoint_copies(clique(6), 40).csr(), balanced{.resolution = 30});
  std::vector<change> batch{{change::action::set_weight, 0, 1, 0.01}};
  for (vertex_id v = 2; v < 6; ++v) {
    batch.push_back({change::action::remove_edge, 0, v});
    batch.push_back({change::action::set_weight, 1, v, 4});
  }
  tracked.apply(batch);
  BOOST_TEST(tracked.community(0) != tracked.community(1));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
