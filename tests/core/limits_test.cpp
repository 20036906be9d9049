// max_size, min_size and count.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(limits)

namespace {

std::map<std::int64_t, std::size_t> sizes_in(const labels& found) {
  std::map<std::int64_t, std::size_t> sizes;
  for (const std::int64_t community : found) {
    ++sizes[community];
  }
  return sizes;
}

std::size_t largest_in(const labels& found) {
  std::size_t largest = 0;
  for (const auto& [community, size] : sizes_in(found)) {
    largest = std::max(largest, size);
  }
  return largest;
}

std::size_t smaller_than(std::size_t least, const labels& found) {
  return static_cast<std::size_t>(std::ranges::count_if(
      sizes_in(found), [&](const auto& each) { return each.second < least; }));
}

/// The community of each fixed vertex.
labels of_the_fixed(const inputs& given, const labels& found) {
  labels fixed;
  for (std::size_t v = 0; v < given.fixed.size(); ++v) {
    if (given.fixed[v] && given.initial[v] >= 0) {
      fixed.push_back(found[v]);
    }
  }
  return fixed;
}

/// Whether a community below `least` has a neighbor that it could join.
bool could_still_join(const scenario& input, const labels& found, std::size_t least,
                      std::size_t most) {
  auto sizes = sizes_in(found);
  const auto fixed = sizes_in(of_the_fixed(input.given, found));
  return std::ranges::any_of(input.graph.edges, [&](const weighted_edge& edge) {
    const std::int64_t a = found[edge.source];
    const std::int64_t b = found[edge.target];
    return edge.weight > 0 && a != b && std::min(sizes[a], sizes[b]) < least &&
           sizes[a] + sizes[b] <= most && !(fixed.contains(a) && fixed.contains(b));
  });
}

const char* either_variant(std::uint64_t seed) { return seed % 2 == 0 ? "balanced" : "multilevel"; }

/// With a path through all vertices, so that most counts can be met.
scenario connected_scenario(std::uint64_t seed, std::size_t n) {
  scenario input = random_scenario(seed, n);
  for (std::size_t v = 1; v < n; ++v) {
    input.graph.add(v - 1, v);
  }
  return input;
}

}  // namespace

BOOST_AUTO_TEST_CASE(sizes_hold_on_random_graphs) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    scenario input = random_scenario(seed, 1 + (seed % 90));
    input.settings.max_rounds = seed % 7 == 0 ? 1 : input.settings.max_rounds;
    const labels fixed = of_the_fixed(input.given, input.given.initial);
    const std::size_t most = std::max<std::size_t>(1 + (seed % 13), largest_in(fixed));
    const std::size_t least = std::min<std::size_t>(seed % 5, most);
    BOOST_TEST_CONTEXT("seed " << seed) {
      const result found =
          run(input, concat(either_variant(seed), ":max_size=", most, ",min_size=", least));
      BOOST_TEST(largest_in(found.communities) <= most);
      BOOST_TEST(found.summary.undersized == smaller_than(least, found.communities));
      BOOST_TEST(!could_still_join(input, found.communities, least, most));
      BOOST_TEST(all_connected(input, found.communities));
      BOOST_TEST(keeps_fixed_groups(input.given, found.communities));
    }
  }
}

BOOST_AUTO_TEST_CASE(every_count_that_the_fixed_labels_allow_is_met) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    scenario input = connected_scenario(seed, 1 + (seed % 70));
    input.settings.max_rounds = seed % 7 == 0 ? 1 : input.settings.max_rounds;
    const labels fixed = of_the_fixed(input.given, input.given.initial);
    const std::size_t least = std::max<std::size_t>(1, sizes_in(fixed).size());
    const std::size_t most = input.graph.n - fixed.size() + sizes_in(fixed).size();
    const std::size_t count = least + (seed / 3 % (most - least + 1));
    BOOST_TEST_CONTEXT("seed " << seed) {
      const result found = run(input, concat(either_variant(seed), ":count=", count));
      BOOST_TEST(sizes_in(found.communities).size() == count);
      BOOST_TEST(found.summary.community_count == count);
      BOOST_TEST(all_connected(input, found.communities));
      BOOST_TEST(keeps_fixed_groups(input.given, found.communities));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_round_limit_holds_for_each_trial_of_a_count) {
  const csr_graph graph = generators::block_model(600, 20, 8, 0.05, 1).csr();
  for (const char* text : {"balanced:count=2", "multilevel:count=3", "correlation:count=8"}) {
    labels found;
    const summary done =
        label_propagation(graph, found, any_variant::parse(text), {.max_rounds = 300});
    BOOST_TEST(done.converged, text);
    BOOST_TEST(done.rounds > 300, text);
  }
}

BOOST_AUTO_TEST_CASE(a_count_goes_with_tight_sizes_in_any_order_of_the_edges) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const std::size_t n = 20 + seed;
    scenario input{.graph = connected_scenario(seed, n).graph, .settings = {.seed = seed}};
    const std::size_t count = 2 + (seed % 7);
    const std::size_t most = ((n + count - 1) / count) + (seed % 3);
    const std::size_t least = seed % 4 == 0 ? 0 : (n / count) - 1;
    BOOST_TEST_CONTEXT("seed " << seed) {
      const std::string variant =
          concat(either_variant(seed), ":count=", count, ",max_size=", most, ",min_size=", least);
      const result found = run(input, variant);
      BOOST_TEST(sizes_in(found.communities).size() == count);
      BOOST_TEST(largest_in(found.communities) <= most);
      BOOST_TEST(smaller_than(least, found.communities) == 0U);
      std::ranges::reverse(input.graph.edges);
      BOOST_TEST(run(input, variant).communities == found.communities);
      BOOST_TEST(all_connected(input, found.communities));
    }
  }
  BOOST_TEST(run(path(12), "balanced:count=3,max_size=4").communities ==
             (labels{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2}));
}

BOOST_AUTO_TEST_CASE(the_threads_change_nothing) {
  const csr_graph graph = large_planted().csr();
  for (const char* variant :
       {"balanced:max_size=15,min_size=4", "multilevel:count=7,max_size=12000"}) {
    const labels alone = run(graph, variant, {.threads = 1}).communities;
    BOOST_TEST((alone == run(graph, variant, {.threads = 3}).communities));
    BOOST_TEST(largest_in(alone) <= (*variant == 'b' ? 15U : 12'000U));
  }
  const csr_graph hub = generators::hubs(1, 60'000).csr();
  BOOST_TEST(largest_in(run(hub, "balanced:max_size=100").communities) == 100U);
}

BOOST_AUTO_TEST_CASE(a_limit_that_is_met_changes_nothing) {
  const labels plain = run(karate(), "balanced").communities;
  BOOST_TEST(run(karate(), concat("balanced:min_size=2,max_size=", largest_in(plain),
                                  ",count=", sizes_in(plain).size()))
                 .communities == plain);
}

BOOST_AUTO_TEST_CASE(the_planted_count_and_size_give_the_planted_groups) {
  const auto planted = generators::lfr({.vertices = 8000, .max_degree = 50, .max_size = 100}, 1);
  const labels groups(planted.groups.begin(), planted.groups.end());
  for (const auto& graph : {planted, generators::shuffled(planted, 1)}) {
    const auto score = [&](const char* variant, std::size_t value) {
      return nmi(run(graph.csr(), concat(variant, value)).communities, graph.groups);
    };
    BOOST_TEST(score("multilevel:count=", sizes_in(groups).size()) >= 0.98);
    BOOST_TEST(score("balanced:max_size=", largest_in(groups)) >= 0.99);
  }
}

BOOST_AUTO_TEST_CASE(an_error_says_what_forbids_the_limits) {
  const auto error = [](const edge_graph& graph, const char* limits, const inputs& given = {}) {
    return message_of([&] { run(graph, concat("balanced:", limits), {}, given); });
  };
  const edge_graph three = disjoint_copies(clique(3), 3);
  const inputs apart{.initial = {0, 1, 2, -1}, .fixed = {true, true, true, false}};
  const inputs together{.initial = {0, 0, 0, -1}, .fixed = apart.fixed};
  BOOST_TEST(contains(error(three, "count=2"), "has 3 components"));
  BOOST_TEST(contains(error(three, "count=10"), "only 9 vertices"));
  BOOST_TEST(contains(error(three, "count=4,max_size=2"), "need 5 communities"));
  BOOST_TEST(contains(error(three, "count=5,max_size=2"), "components need 6"));
  BOOST_TEST(contains(error(three, "count=4,min_size=3"), "fill only 3"));
  BOOST_TEST(contains(error(three, "min_size=3,max_size=2"), "above the max_size"));
  BOOST_TEST(contains(error(path(4), "count=2", apart), "fixed labels there must be at least 3"));
  BOOST_TEST(contains(error(path(4), "count=3", together), "fixed labels there can be at most 2"));
  BOOST_TEST(contains(error(path(4), "max_size=2", together), "3 vertices are fixed to one label"));
  BOOST_TEST(
      contains(error(complete_bipartite(1, 5), "count=2,max_size=3"), "at least 4 communities"));
  BOOST_TEST(contains(error(complete_bipartite(2, 7), "count=3,max_size=3"), "no way was found"));
  BOOST_TEST(
      contains(message_of([&] { const tracker refused(three.csr(), {.count = 3}); }), "tracker"));
}

BOOST_AUTO_TEST_CASE(a_count_of_two_undoes_merges_between_large_circles) {
  const generators::generated_graph circles = generators::two_circles(200'000, 1);
  const csr_graph graph = circles.csr();
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    BOOST_TEST(ari(run(graph, "balanced:count=2", {.seed = seed}).communities, circles.groups) >=
               0.95);
  }
}

BOOST_AUTO_TEST_CASE(a_count_of_two_parts_two_moons) {
  const generators::generated_graph moons = generators::two_moons(20'000, 1);
  const csr_graph graph = moons.csr();
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const labels found =
        run(graph, concat(either_variant(seed), ":count=2"), {.seed = seed}).communities;
    BOOST_TEST(ari(found, moons.groups) >= 0.95);
  }
}

BOOST_AUTO_TEST_CASE(a_range_of_sizes_is_met_without_a_count) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const scenario input{from_generated(generators::block_model(120, 6, 12, 0.04, seed))};
    for (const auto& [least, most] : {std::pair(25U, 35U), {21U, 30U}, {15U, 19U}}) {
      const result found =
          run(input, concat(either_variant(seed), ":min_size=", least, ",max_size=", most));
      BOOST_TEST(smaller_than(least, found.communities) == 0U);
      BOOST_TEST(largest_in(found.communities) <= most);
      BOOST_TEST(all_connected(input, found.communities));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_leaves_of_a_few_hubs_are_shared_out_among_them) {
  const scenario input{from_generated(generators::hubs(12, 2988))};
  const labels found = run(input, "balanced:count=10,max_size=330").communities;
  BOOST_TEST(sizes_in(found).size() == 10U);
  BOOST_TEST(largest_in(found) <= 330U);
  BOOST_TEST(all_connected(input, found));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
