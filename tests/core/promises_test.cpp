// What holds for every variant in the list.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <future>
#include <string_view>
#include <vector>

#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(promises)

namespace {

void for_each_variant(const std::function<void(std::string_view)>& check) {
  std::vector<std::string_view> variants = any_variant::names();
  std::ranges::replace(variants, "memory", "memory:runs=2");
  variants.insert(variants.end(),
                  {"classic:schedule=synchronous", "attenuation:delta=0.1,relax=0,purity=0.4"});
  for (const std::string_view variant : variants) {
    BOOST_TEST_CONTEXT(variant) { check(variant); }
  }
}

void for_each_scenario(std::uint64_t count,
                       const std::function<void(std::string_view, scenario)>& check) {
  for_each_variant([&](std::string_view variant) {
    for (std::uint64_t seed = 0; seed < count; ++seed) {
      BOOST_TEST_CONTEXT("seed " << seed) {
        check(variant, random_scenario(seed, 1 + (seed % 60)));
      }
    }
  });
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_graph_without_vertices_has_no_communities) {
  for_each_variant([](std::string_view variant) {
    for (const result& found : {run(edge_graph{}, variant), run(csr_graph{}, variant)}) {
      BOOST_TEST(found.communities.empty());
      BOOST_TEST(found.summary.community_count == 0U);
      BOOST_TEST(found.summary.converged);
    }
  });
}

BOOST_AUTO_TEST_CASE(vertices_without_a_vote_stay_alone) {
  for_each_variant([](std::string_view variant) {
    BOOST_TEST(run(edge_graph{.n = 3}, variant).communities == (labels{0, 1, 2}));
    const edge_graph loop_and_zero{.n = 3, .edges = {{0, 0, 1}, {1, 2, 0}}};
    BOOST_TEST(run(loop_and_zero, variant).communities == (labels{0, 1, 2}));
  });
}

BOOST_AUTO_TEST_CASE(disjoint_cliques_are_the_communities) {
  for_each_variant([](std::string_view variant) {
    const result found = run(disjoint_copies(clique(4), 3), variant);
    BOOST_TEST(found.communities == (labels{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2}));
    BOOST_TEST(found.summary.community_count == 3U);
    BOOST_TEST(found.summary.converged);
  });
}

BOOST_AUTO_TEST_CASE(the_threads_do_not_change_the_result) {
  // Weighted and directed, with fixed and missing labels.
  scenario odd{.graph = from_generated(large_planted()),
               .settings = {.max_rounds = 8, .mode = mode::out}};
  odd.graph.directed = true;
  for (std::size_t i = 0; i < odd.graph.edges.size(); ++i) {
    odd.graph.edges[i].weight = 0.1 * static_cast<double>(1 + (i % 7));
  }
  for (std::size_t v = 0; v < odd.graph.n; ++v) {
    odd.given.initial.push_back(v % 3 == 0 ? -1 : static_cast<std::int64_t>(v));
    odd.given.fixed.push_back(v % 50 == 1);
  }
  std::size_t turn = 0;
  for (scenario input : {scenario{.graph = from_generated(large_planted())}, odd,
                         scenario{.graph = from_generated(dense_planted())}}) {
    const csr_graph graph = input.graph.csr();
    for_each_variant([&](std::string_view variant) {
      input.settings.threads = 1;
      const result alone = run(graph, variant, input.settings, input.given);
      input.settings.threads = std::array{2, 3, 8}[turn++ % 3];
      const result together = run(graph, variant, input.settings, input.given);
      BOOST_TEST((together.communities == alone.communities), input.settings.threads << " threads");
      BOOST_TEST((together.summary == alone.summary));
    });
  }
}

BOOST_AUTO_TEST_CASE(planted_groups_are_found_in_any_vertex_order) {
  for (const auto& planted : {large_planted(), generators::shuffled(large_planted(), 2)}) {
    const csr_graph graph(planted.vertex_count, planted.edges);
    for_each_variant([&](std::string_view variant) {
      // By their definitions, cdlp breaks ties by id, and the best modularity merges small groups.
      const double least = variant == "cdlp" || variant == "multilevel" ? 0.85 : 0.97;
      // Without a price for pairs, correlation parts only what repels.
      const std::string_view text =
          variant == "correlation" ? "correlation:resolution=0.01" : variant;
      BOOST_TEST(nmi(run(graph, text).communities, planted.groups) > least);
    });
  }
}

BOOST_AUTO_TEST_CASE(sorted_ids_do_not_make_fast_collapse_on_a_dense_graph) {
  const csr_graph graph = dense_planted().csr();
  sample found;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    found.add(nmi(run(graph, "fast", {.seed = seed}).communities, dense_planted().groups));
  }
  BOOST_TEST(found.mean() > 0.9);
}

BOOST_AUTO_TEST_CASE(calls_may_run_side_by_side) {
  const csr_graph graph(large_planted().vertex_count, large_planted().edges);
  const auto detect = [&] { return run(graph, "classic", {.threads = 2}).communities; };
  auto other = std::async(std::launch::async, detect);
  const labels here = detect();
  BOOST_TEST((other.get() == here));
}

BOOST_AUTO_TEST_CASE(the_unit_of_the_weights_does_not_matter) {
  for_each_scenario(40, [](std::string_view variant, const scenario& input) {
    const labels expected = run(input, variant).communities;
    for (const double unit : {0.1, 3e-300, 4e307}) {
      scenario scaled = input;
      for (weighted_edge& edge : scaled.graph.edges) {
        edge.weight *= unit;
      }
      BOOST_TEST((run(scaled, variant).communities == expected), "unit " << unit);
    }
  });
}

BOOST_AUTO_TEST_CASE(the_order_of_the_edges_does_not_matter) {
  for_each_scenario(60, [](std::string_view variant, scenario input) {
    const labels expected = run(input, variant).communities;
    std::ranges::reverse(input.graph.edges);
    BOOST_TEST(run(input, variant).communities == expected);
  });
}

BOOST_AUTO_TEST_CASE(every_vertex_gets_a_community_and_fixed_groups_stay) {
  for_each_scenario(300, [](std::string_view variant, const scenario& input) {
    const result found = run(input, variant);
    BOOST_TEST(keeps_fixed_groups(input.given, found.communities));
    BOOST_TEST(
        (input.settings.flood_unreached || numbers_fixed_first(input.given, found.communities)));
    BOOST_TEST(std::ranges::min(found.communities) == 0);
    const auto count = static_cast<std::int64_t>(found.summary.community_count);
    BOOST_TEST(std::ranges::max(found.communities) == count - 1);
    BOOST_TEST(std::ranges::max(renumbered(found.communities)) == count - 1);
    if (input.given.initial.empty()) {
      BOOST_TEST(found.communities == renumbered(found.communities));
    }
    if (!input.graph.directed || input.settings.mode == mode::all) {
      BOOST_TEST(found.summary.converged);
    }
  });
}

BOOST_AUTO_TEST_CASE(keep_labels_changes_the_names_alone) {
  for_each_scenario(100, [](std::string_view variant, scenario input) {
    const labels numbered = run(input, variant).communities;
    input.settings.keep_labels = true;
    const labels named = run(input, variant).communities;
    BOOST_TEST(renumbered(named) == renumbered(numbered));
    for (std::size_t v = 0; v < input.given.fixed.size(); ++v) {
      if (input.given.fixed[v] && input.given.initial[v] >= 0) {
        BOOST_TEST(named[v] == input.given.initial[v]);
      }
    }
  });
}

BOOST_AUTO_TEST_CASE(the_observer_hears_of_each_round) {
  for_each_variant([](std::string_view variant) {
    summary heard;
    const auto observer = [&](const round_info& round) {
      if (round.round != heard.rounds) {
        BOOST_TEST(round.round == ++heard.rounds);
      }
      heard.updates += round.updates;
      return true;
    };
    const result found = run(karate(), variant, {}, {.observer = observer});
    BOOST_TEST(heard.rounds > 0);
    BOOST_TEST(heard.rounds == found.summary.rounds);
    BOOST_TEST(heard.updates == found.summary.updates);
  });
}

BOOST_AUTO_TEST_CASE(the_observer_can_cancel) {
  for_each_variant([](std::string_view variant) {
    const auto observer = [](const round_info& round) { return round.round < 1; };
    const result found = run(karate(), variant, {}, {.observer = observer});
    BOOST_TEST((found.summary.stop_reason == stop_reason::canceled));
    BOOST_TEST(!found.summary.converged);
    BOOST_TEST(found.summary.rounds == 1);
    BOOST_TEST(found.communities.size() == 34U);
  });
}

BOOST_AUTO_TEST_CASE(a_label_takes_its_rounds_down_a_path_of_rising_weights) {
  edge_graph rising = path(600);
  for (weighted_edge& edge : rising.edges) {
    edge.weight = 1 + edge.source;
  }
  for (const char* variant : {"classic", "fast"}) {
    BOOST_TEST(!run(rising, variant, {.max_rounds = 200}).summary.converged);
    BOOST_TEST(run(rising, variant, {.max_rounds = 600}).summary.converged);
  }
  BOOST_TEST(run(rising, "balanced", {.max_rounds = 200}).summary.converged);
}

BOOST_AUTO_TEST_CASE(the_round_limit_ends_a_run) {
  for_each_variant([](std::string_view variant) {
    const result found =
        run(from_generated(generators::grid(30, 0, 1)), variant, {.max_rounds = 1});
    BOOST_TEST((found.summary.stop_reason == stop_reason::round_limit));
    BOOST_TEST(!found.summary.converged);
    BOOST_TEST(found.summary.rounds == 1);
    BOOST_TEST(found.communities == renumbered(found.communities));
  });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
