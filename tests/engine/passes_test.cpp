// The passes over a whole graph, each against a plain form.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/multilevel/penalty.hpp"
#include "engine/multilevel/subdivision.hpp"
#include "engine/multilevel/v_cycle.hpp"
#include "engine/rounds/ballots.hpp"
#include "engine/rounds/pieces.hpp"
#include "engine/rounds/propagation.hpp"
#include "engine/rounds/simple_rows.hpp"
#include "engine/rounds/start.hpp"
#include "engine/schedules/step_plan.hpp"
#include "generators/generators.hpp"
#include "generators/support.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(passes)

namespace {

/// Passes the least vertex along the edges within a label, until none learns of a lower one.
labels plain_pieces(const edge_graph& graph, const detail::buffer<detail::label_id>& given) {
  labels least(graph.n);
  std::iota(least.begin(), least.end(), 0);
  for (bool lowered = true; std::exchange(lowered, false);) {
    for (const auto& [u, v, weight] : graph.edges) {
      if (given[u] == given[v] && least[u] != least[v]) {
        least[u] = least[v] = std::min(least[u], least[v]);
        lowered = true;
      }
    }
  }
  return renumbered(least);
}

}  // namespace

BOOST_AUTO_TEST_CASE(pieces_are_those_of_a_plain_search_at_any_density) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    generators::random_stream random(seed);
    edge_graph graph{.n = 12'000, .directed = seed % 4 == 3};
    const std::size_t degree = std::array{3U, 7U, 20U}[seed % 3];
    while (2 * graph.edges.size() < degree * graph.n) {  // With a hub, loops and repeats.
      graph.add(random.below(40) == 0 ? 77 : random.below(graph.n), random.below(graph.n));
    }
    detail::buffer<detail::label_id> given(graph.n);
    std::ranges::generate(given, [&] { return random.below(1 + (degree * (1 + (seed / 6)) / 3)); });
    const csr_graph rows = graph.csr();
    const detail::team threads(3);
    const detail::clustering found =
        detail::pieces_of(detail::vote_graph(rows, mode::out, threads), given, {}, threads);
    BOOST_TEST(std::ranges::equal(found.of, plain_pieces(graph, given)), "seed " << seed);
  }
}

BOOST_AUTO_TEST_CASE(a_repeat_or_a_loop_is_seen_at_any_place_of_a_long_row) {
  constexpr vertex_id n = 1100;
  const auto is_simple_with = [](vertex_id repeated) {
    edge_graph graph{.n = n, .directed = true};
    for (vertex_id u = 1; u < n; ++u) {
      graph.add(0, u);
      if (u == repeated) {
        graph.add(0, u);
      }
    }
    graph.add(5, repeated == 0 ? 5 : 6);
    const detail::team alone(1);
    const csr_graph rows = graph.csr();
    return detail::is_simple(detail::vote_graph(rows, mode::in, alone), alone);
  };
  BOOST_TEST(is_simple_with(n));
  for (vertex_id u = 0; u < n; ++u) {
    BOOST_TEST(!is_simple_with(u), u);
  }
}

BOOST_AUTO_TEST_CASE(arcs_both_ways_are_merged_alike_from_sorted_rows_and_from_shuffled_ones) {
  using namespace detail;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    edge_graph graph = random_scenario(seed, 1 + seed).graph;
    graph.directed = true;
    if (seed % 2 == 0) {
      std::ranges::sort(graph.edges, {}, &weighted_edge::target);
    }
    std::map<std::pair<vertex_id, vertex_id>, double> expected;
    for (const auto [from, to, weight] : graph.edges) {
      if (from != to && weight > 0) {
        expected[{from, to}] += weight;
        expected[{to, from}] += weight;
      }
    }
    const csr_graph csr = graph.csr();
    const vote_graph votes(csr, mode::all, team(1));
    const rows merged = simple_rows(votes, team(1));
    std::map<std::pair<vertex_id, vertex_id>, double> found;
    for (vertex_id v = 0; v < graph.n; ++v) {
      merged.for_each_arc(
          v, [&](vertex_id u, double vote) { found[{v, u}] = vote * votes.vote_weight(); });
      BOOST_TEST((seed % 2 == 1 || std::ranges::is_sorted(votes.voters().row(v))));
    }
    BOOST_TEST((found == expected), "seed " << seed);
    BOOST_TEST(merged.targets.size() == expected.size());
  }
}

BOOST_AUTO_TEST_CASE(every_block_has_one_turn_however_few_steps_a_round_has) {
  using namespace detail;
  for (const std::size_t visits : {0U, 5000U, 20'000U, 1'000'000U}) {
    step_plan plan;
    plan.draw(200, visits, visits, team(1));
    BOOST_TEST(plan.steps() == std::clamp<std::size_t>(std::bit_ceil(visits / 512), 8, 64));
    std::vector<int> turns(256);
    for (std::size_t turn = 0; turn < plan.steps() * plan.turns_per_step(); ++turn) {
      for (std::size_t group = 0; group < plan.groups(); ++group) {
        ++turns[plan.block_at(turn, group)];
      }
    }
    BOOST_TEST(turns == std::vector<int>(256, 1));
  }
}

BOOST_AUTO_TEST_CASE(ballots_are_summed_in_their_order_at_the_first_entry_of_each_label) {
  generators::random_stream random(1);
  detail::ballot_box<double> box;
  for (const auto& [bound, kinds] :
       {std::pair{50U, 50U}, {4'000'000'000U, 50U}, {4'000'000'000U, 4000U}, {5000U, 4000U}}) {
    std::vector<detail::label_id> known(kinds);
    std::ranges::generate(known, [&random, below = bound] { return random.below(below); });
    detail::ballots<double> list = box.open(6000);
    std::map<detail::label_id, std::size_t> first;
    std::vector<double> expected(6000);
    for (; list.count < expected.size(); ++list.count) {
      const detail::label_id label = list.labels[list.count] = known[random.below(kinds)];
      expected[first.emplace(label, list.count).first->second] += list.votes[list.count] =
          random.real();
    }
    box.merge(list, bound);
    BOOST_TEST(std::equal(expected.begin(), expected.end(), list.votes));
  }
}

BOOST_AUTO_TEST_CASE(tasks_have_equal_work_where_the_hubs_come_first) {
  const csr_graph graph = generators::rmat(15, 16, 1).csr();
  const detail::rows& arcs = detail::rows_of(graph);
  std::size_t next = 0;
  const std::size_t fair = arcs.work() / arcs.grain().tasks(arcs.vertex_count());
  detail::team(1).for_ranges(
      arcs.vertex_count(), arcs.grain(), [&](std::size_t first, std::size_t last, std::size_t) {
        BOOST_TEST(first == std::exchange(next, last));
        BOOST_TEST(arcs.offsets[last] - arcs.offsets[first] <= fair + arcs.degree(0));
      });
  BOOST_TEST(next == arcs.vertex_count());
}

BOOST_AUTO_TEST_CASE(a_contraction_has_the_plain_sums_however_its_clusters_are_cut_into_tasks) {
  using namespace detail;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    generators::generated_graph made = generators::rmat(14, 12, seed);
    generators::random_stream random(seed);
    made.weights.resize(seed % 2 == 0 ? 0 : made.edges.size());
    std::ranges::generate(made.weights, [&] { return 1 + random.below(4); });
    // Two giants side by side, small clusters, and empty ones at both ends.
    clustering clusters{.of = buffer<label_id>(made.vertex_count), .count = 500};
    const label_id giant = seed < 2 ? 1 : 250;
    std::ranges::generate(clusters.of, [&] {
      return random.below(5) > 0 ? giant + random.below(2) : 1 + random.below(490);
    });
    std::map<std::pair<label_id, label_id>, double> expected;
    for (std::size_t i = 0; i < made.edges.size(); ++i) {
      const std::pair ends(clusters.of[made.edges[i].source], clusters.of[made.edges[i].target]);
      expected[ends] += made.weights.empty() ? 1 : made.weights[i];
      expected[{ends.second, ends.first}] += made.weights.empty() ? 1 : made.weights[i];
    }

    const csr_graph graph = made.csr();
    const run_state run = start_run(rows_of(graph), {.threads = 3}, {});
    const vote_graph votes(graph, mode::all, run.threads);
    const level coarse =
        detail::contract(finest_level(votes, loops::ignored, run), clusters, run.threads);
    BOOST_REQUIRE(coarse.size() == clusters.count);
    std::map<std::pair<label_id, label_id>, double> found;
    for (label_id c = 0; c < coarse.size(); ++c) {
      coarse.graph->for_each_vote(c, [&](label_id other, double sum) {
        BOOST_REQUIRE(found.emplace(std::pair(c, other), sum).second);
      });
      if (coarse.groups[c].inside > 0) {
        found[{c, c}] = coarse.groups[c].inside;
      }
    }
    BOOST_TEST((found == expected));
  }
}

BOOST_AUTO_TEST_CASE(a_contraction_keeps_ties_of_either_sign) {
  const std::vector<weighted_edge> edges{{0, 1, 1}, {0, 2, -1}, {1, 2, 0.25}, {1, 3, 0.5}};
  const csr_graph graph(4, edges, directedness::undirected, 1, weight_signs::any);
  const detail::run_state run = detail::start_run(detail::rows_of(graph), {}, {});
  const std::array<detail::label_id, 4> clusters{0, 0, 1, 2};
  const detail::level coarse =
      detail::contract(detail::finest_signed_level(graph, run),
                       {{clusters.begin(), clusters.end()}, 3}, run.threads);
  BOOST_TEST(std::ranges::equal(coarse.votes().voters().targets, std::array{1U, 2U, 0U, 0U}));
  BOOST_TEST(std::ranges::equal(coarse.votes().weights(), std::array{-0.75, 0.5, -0.75, 0.5}));
}

BOOST_AUTO_TEST_CASE(a_vertex_that_is_skipped_after_coarsening_would_not_move) {
  using namespace detail;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const auto planted = generators::equal_groups({.count = 20, .size = 50, .inside = 8}, seed);
    const csr_graph graph =
        (seed % 2 == 0 ? planted : generators::with_lognormal_weights(planted, 1, seed)).csr();
    run_state run = start_run(rows_of(graph), {.seed = seed}, {});
    const vote_graph votes(graph, mode::all, run.threads);
    const level finest = finest_level(votes, loops::ignored, run);
    move_settings moving{.resolution = seed < 2 ? 1.0 : 3.0};
    labels_with_margins joined = coarsen(
        finest, subdivision(finest, {}, run.threads).by_local_moving(moving, run).of, moving, run);
    moving.margins = joined.margins;
    buffer<label_id>& found = joined.labels;

    label_sums sums(finest, {}, run);
    propagation<penalized> state{.graph = &votes,
                                 .rule = penalized(finest, moving, sums, default_tuning()),
                                 .threads = run.threads,
                                 .states = found,
                                 .fixed = {}};
    sums.begin(found, run.threads);
    state.rule.skip_settled_vertices(found, state.active, run.threads);
    BOOST_TEST(state.active.count(run.threads) < found.size() * 9 / 10);
    for (vertex_id v = 0; v < found.size(); ++v) {
      BOOST_TEST((state.active.contains(v) ||
                  state.decide(v, state.current(), state.workers[0], {}).state == found[v]),
                 "seed " << seed << ", vertex " << v);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
