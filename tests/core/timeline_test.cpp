// Communities over slices of time.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "generators/random.hpp"
#include "generators/slices.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(timelines)

namespace {

using generators::drifting;
using generators::multislice_modularity;

/// Multigraphs with loops, weights and perhaps directions. Each slice lists every vertex.
sliced_graph random_slices(std::uint64_t seed) {
  generators::random_stream random(seed);
  sliced_graph graph{2 + random.below(9), std::vector<graph_slice>(1 + random.below(4)),
                     seed % 2 == 0 ? directedness::undirected : directedness::directed};
  for (graph_slice& slice : graph.slices) {
    for (vertex_id v = 0; v < graph.vertex_count; ++v) {
      slice.vertices.push_back(v);
    }
    for (std::size_t left = random.below(3 * graph.vertex_count); left > 0; --left) {
      slice.edges.push_back({random.below(graph.vertex_count), random.below(graph.vertex_count),
                             1.0 + random.below(4)});
    }
  }
  return graph;
}

/// Parallel edges are one, and loops do not count.
double mean_edge(const sliced_graph& graph) {
  std::set<std::tuple<const graph_slice*, vertex_id, vertex_id>> pairs;
  double sum = 0;
  for (const graph_slice& slice : graph.slices) {
    for (const auto [u, v, weight] : slice.edges) {
      const bool keeps_order = graph.kind == directedness::directed || u < v;
      if (u != v) {
        pairs.emplace(&slice, keeps_order ? u : v, keeps_order ? v : u);
        sum += weight;
      }
    }
  }
  return pairs.empty() ? 1 : sum / static_cast<double>(pairs.size());
}

std::vector<labels> communities_in(const timeline& found) {
  std::vector<labels> all;
  all.reserve(found.slices.size());
  for (const timeline::slice& each : found.slices) {
    all.push_back(each.communities);
  }
  return all;
}

/// Whether any vertex gains by taking another community in one slice, or a new one.
bool has_a_better_move(const sliced_graph& graph, timeline found, double tie, double resolution) {
  const double before = multislice_modularity(graph, found, tie, resolution);
  const auto count = static_cast<std::int64_t>(found.summary.community_count);
  for (timeline::slice& slice : found.slices) {
    for (std::int64_t& community : slice.communities) {
      const std::int64_t own = community;
      for (community = 0; community <= count; ++community) {
        if (multislice_modularity(graph, found, tie, resolution) > before + 1e-6) {
          return true;
        }
      }
      community = own;
    }
  }
  return false;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_objective_is_that_of_mucha_and_no_single_move_raises_it) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const sliced_graph graph = random_slices(seed);
    const double coupling = 0.4 * static_cast<double>(seed % 5);
    const multilevel variant{.resolution = seed % 3 == 0 ? 1.7 : 1, .cycles = -1};
    const timeline found = find_timeline(graph, coupling, variant, {.seed = seed});
    const double tie = coupling * mean_edge(graph);
    BOOST_TEST(std::abs(found.objective -
                        multislice_modularity(graph, found, tie, variant.resolution)) < 1e-9);
    BOOST_TEST(!has_a_better_move(graph, found, tie, variant.resolution));
    for (std::size_t i = 0; i < graph.slices.size(); ++i) {
      const timeline::slice& its = found.slices[i];
      const csr_graph one(graph.vertex_count, graph.slices[i].edges, graph.kind);
      BOOST_TEST(std::abs(its.modularity - modularity(one, its.communities)) < 1e-9);
      BOOST_TEST(its.community_count ==
                 std::set(its.communities.begin(), its.communities.end()).size());
    }
  }
}

BOOST_AUTO_TEST_CASE(a_coupling_of_0_gives_each_slice_its_own_communities) {
  // A slice of few edges beside one of many: chance in the two together would join its cliques.
  const edge_graph small = ring_of_cliques(4, 4);
  const edge_graph large = ring_of_cliques(3, 40);
  const timeline found = find_timeline({large.n, {{small.edges}, {large.edges}, {small.edges}}}, 0);
  BOOST_TEST(found.summary.community_count == 11U);
  BOOST_TEST(renumbered(found.slices[2].communities) == run(small, "multilevel").communities);
  BOOST_TEST(renumbered(found.slices[1].communities) == run(large, "multilevel").communities);
}

BOOST_AUTO_TEST_CASE(a_very_large_coupling_gives_one_partition_even_across_absences) {
  const auto input =
      drifting({.vertices = 120, .slices = 6, .groups = 3, .degree = 3, .mixing = 0.1}, 1);
  for (const double coupling : {1e5, std::numeric_limits<double>::max()}) {
    const timeline found = find_timeline(input.graph, coupling);
    std::set<std::pair<vertex_id, std::int64_t>> memberships;
    for (const timeline::slice& each : found.slices) {
      BOOST_TEST(each.vertices.size() < 120U);
      for (std::size_t i = 0; i < each.vertices.size(); ++i) {
        memberships.emplace(each.vertices[i], each.communities[i]);
      }
    }
    BOOST_TEST(memberships.size() == 120U);
    BOOST_TEST(input.score(found) > 0.6);
    BOOST_TEST(found.objective > 0.99);
  }
}

BOOST_AUTO_TEST_CASE(slices_that_are_too_sparse_alone_show_their_groups_together) {
  const auto input = drifting({.vertices = 400,
                               .groups = 4,
                               .degree = 2.5,
                               .mixing = 0.1,
                               .drift = 0.01,
                               .has_events = false},
                              1);
  BOOST_TEST(input.score(find_timeline(input.graph, 0)) < 0.4);
  BOOST_TEST(input.score(find_timeline(input.graph)) > 0.9);
}

BOOST_AUTO_TEST_CASE(an_id_lasts_as_long_as_its_community_and_never_comes_back) {
  const std::vector<weighted_edge> left{{0, 1}, {1, 2}, {2, 0}};
  std::vector<weighted_edge> both = left;
  both.insert(both.end(), {{3, 4}, {4, 5}, {5, 3}});
  const timeline found = find_timeline({7, {{both}, {both}, {left}, {both, {6}}, {}, {left}}});
  const std::vector<labels> expected{
      {0, 0, 0, 1, 1, 1}, {0, 0, 0, 1, 1, 1}, {0, 0, 0}, {0, 0, 0, 2, 2, 2, 3}, {}, {4, 4, 4}};
  BOOST_TEST((communities_in(found) == expected));
  BOOST_TEST(found.summary.community_count == 5U);
}

BOOST_AUTO_TEST_CASE(flows_count_the_vertices_that_are_in_two_consecutive_slices) {
  const timeline given{
      {{{0, 1, 2, 4}, {7, 7, 7, 8}}, {{1, 2, 3, 4}, {9, 7, 7, 7}}, {{3, 4}, {5, 5}}}};
  std::vector<labels> rows;
  for (const auto [slice, source, target, size] : flows_of(given)) {
    rows.push_back(
        {static_cast<std::int64_t>(slice), source, target, static_cast<std::int64_t>(size)});
  }
  BOOST_TEST((rows == std::vector<labels>{{0, 7, 7, 1}, {0, 7, 9, 1}, {0, 8, 7, 1}, {1, 7, 5, 2}}));
  BOOST_TEST(contains(message_of([] { flows_of({{{{0}, {}}}}); }), "0 communities for 1 vertices"));
}

BOOST_AUTO_TEST_CASE(weights_have_no_unit) {
  const sliced_graph graph = drifting({.vertices = 60, .slices = 3, .groups = 3}, 2).graph;
  for (const double factor : {1e-300, 1e300}) {
    sliced_graph scaled = graph;
    for (graph_slice& slice : scaled.slices) {
      for (weighted_edge& edge : slice.edges) {
        edge.weight *= factor;
      }
    }
    BOOST_TEST((communities_in(find_timeline(scaled)) == communities_in(find_timeline(graph))));
  }
}

BOOST_AUTO_TEST_CASE(the_result_is_the_same_on_any_number_of_threads) {
  const auto input = drifting({.vertices = 6500, .slices = 9, .degree = 3, .mixing = 0.05}, 1);
  const auto on = [&](int threads) {
    return find_timeline(input.graph, 1, multilevel{.cycles = 1}, {.threads = threads});
  };
  const timeline alone = on(1);
  const timeline together = on(3);
  BOOST_TEST((communities_in(alone) == communities_in(together)));
  BOOST_TEST(alone.objective == together.objective);
  BOOST_TEST(input.score(alone) > 0.8);
}

BOOST_AUTO_TEST_CASE(bad_input_is_refused_with_its_cause) {
  const sliced_graph pair{2, {{{{0, 1}}}}};
  const std::map<std::string, std::function<void()>> calls{
      {"The coupling is -1", [&] { find_timeline(pair, -1); }},
      {"must be multilevel", [&] { find_timeline(pair, 1, balanced{}); }},
      {"in a timeline", [&] { find_timeline(pair, 1, multilevel{.runs = 2}); }},
      {"no known labels", [&] { find_timeline(pair, 1, {}, {}, {.initial = {0, 0}}); }},
      {"Edge (0, 2) ends outside", [] { find_timeline({2, {{{{0, 2}}}}}); }},
      {"lists the vertex 2", [] { find_timeline({2, {{{}, {2}}}}); }},
      {"Edge (0, 1) has the weight -1", [] { find_timeline({2, {{{{0, 1, -1}}}}}); }},
      {"2 times for 1 edges", [&] { slice_edges(2, pair.slices[0].edges, std::vector{1, 2}); }}};
  for (const auto& [cause, call] : calls) {
    BOOST_TEST(contains(message_of(call), cause));
  }
  BOOST_TEST(find_timeline(sliced_graph{}).slices.empty());
  const inputs canceling{.observer = [](const round_info&) { return false; }};
  BOOST_TEST(
      (find_timeline(pair, 1, {}, {}, canceling).summary.stop_reason == stop_reason::canceled));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
