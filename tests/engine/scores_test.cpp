// Common neighbors and the links among them, and the votes that follow from these.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/rounds/start.hpp"
#include "engine/scores/edge_scores.hpp"
#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(edge_scores)

namespace {

using score_map = std::map<std::pair<vertex_id, vertex_id>, double>;

/// Both counts in one number.
constexpr auto both_counts = [](detail::shared_neighbors shared) {
  return (1000.0 * static_cast<double>(shared.links)) + shared.count + 1;
};

/// The factor on each arc's vote.
template <std::invocable<detail::shared_neighbors> Score>
score_map scores_of(edge_graph graph, mode travel, Score score) {
  for (weighted_edge& edge : graph.edges) {
    edge.weight = edge.weight > 0 ? 1 : 0;
  }
  const csr_graph csr = graph.csr();
  detail::run_state run = detail::start_run(detail::rows_of(csr), {.threads = 3}, {});
  detail::vote_graph votes(csr, travel, run.threads);
  detail::score_votes(votes, detail::cliques::of_four, run, score);
  score_map scores;
  std::size_t arc = 0;
  for (vertex_id v = 0; v < graph.n; ++v) {
    for (const vertex_id u : votes.voters().row(v)) {
      scores[{v, u}] = votes.weights()[arc++];
    }
  }
  return scores;
}

void check_against_brute_force(const edge_graph& graph, mode travel) {
  std::vector<std::vector<bool>> linked(graph.n, std::vector<bool>(graph.n));
  for (const auto& [u, v, weight] : graph.edges) {
    if (u != v && weight > 0) {
      linked[u][v] = linked[v][u] = true;
    }
  }
  std::size_t wrong = 0;
  for (const auto& [ends, score] : scores_of(graph, travel, both_counts)) {
    std::vector<std::size_t> common;
    std::uint64_t links = 0;
    for (std::size_t w = 0; w < graph.n && ends.first != ends.second; ++w) {
      if (linked[ends.first][w] && linked[ends.second][w]) {
        links += static_cast<std::uint64_t>(
            std::ranges::count_if(common, [&](std::size_t x) { return linked[w][x]; }));
        common.push_back(w);
      }
    }
    wrong += score == both_counts({static_cast<std::uint32_t>(common.size()), links}) ? 0U : 1U;
  }
  BOOST_TEST(wrong == 0U);
}

}  // namespace

BOOST_AUTO_TEST_CASE(edge_clustering_matches_cases_worked_by_hand) {
  const auto first_edge = [](const edge_graph& graph) {
    return scores_of(graph, mode::all, detail::clustering_score).at({0, 1});
  };
  BOOST_TEST(first_edge(path(3)) == 1);
  BOOST_TEST(first_edge(clique(3)) == 2);
  BOOST_TEST(first_edge(from_generated(generators::hubs(2, 2))) == 2);     // t = 2, e = 0
  BOOST_TEST(first_edge(from_generated(generators::hubs(2, 5))) == 1.25);  // t = 5, e = 0
  BOOST_TEST(first_edge(clique(4)) == 4);                                  // t = 2, e = 1
  BOOST_TEST(first_edge(clique(5)) == 4.5);                                // t = 3, e = 3
}

BOOST_AUTO_TEST_CASE(counts_match_brute_force_on_random_multigraphs) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const scenario input = random_scenario(seed, 1 + (seed % 25));
    check_against_brute_force(input.graph, input.settings.mode);
  }
}

BOOST_AUTO_TEST_CASE(counts_match_brute_force_where_a_bit_set_has_several_words) {
  edge_graph dense = clique(130);
  std::erase_if(dense.edges,
                [](weighted_edge edge) { return detail::mix(edge.source, edge.target) % 3 == 0; });
  check_against_brute_force(dense, mode::all);
}

BOOST_AUTO_TEST_CASE(a_shared_neighbor_outweighs_a_heavier_edge_as_c_grows) {
  // Vertex 0 hears 1 and 2, which are linked, with 1 + c each, and 3 with 3.
  const edge_graph graph{.n = 4, .edges = {{0, 1, 1}, {0, 2, 1}, {1, 2, 1}, {0, 3, 3}}};
  const inputs given{.initial = {-1, 0, 0, 1}, .fixed = {false, true, true, true}};
  BOOST_TEST(run(graph, "strength:c=0.4", {}, given).communities == (labels{1, 0, 0, 1}));
  BOOST_TEST(run(graph, "strength:c=0.6", {}, given).communities == (labels{0, 0, 0, 1}));
}

BOOST_AUTO_TEST_CASE(a_long_count_reports_progress_and_can_be_canceled) {
  const csr_graph graph = clique(400).csr();
  for (const std::string_view variant : {"strength", "edge-clustering", "cohesion"}) {
    std::vector<round_info> heard;
    const auto second_report = [&](const round_info& news) {
      heard.push_back(news);
      return heard.size() < 2;
    };
    const result found = run(graph, variant, {.threads = 1}, {.observer = second_report});
    BOOST_TEST((found.summary.stop_reason == stop_reason::canceled));
    BOOST_TEST(found.summary.community_count == 400U);
    BOOST_TEST_REQUIRE(heard.size() == 2U);
    BOOST_TEST(heard[1].round == 0);
    BOOST_TEST(
        (0 < heard[0].prepared && heard[0].prepared < heard[1].prepared && heard[1].prepared < 1));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
