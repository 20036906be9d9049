// Overlap, and the comparison of covers.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "generators/generators.hpp"
#include "generators/support.hpp"
#include "scores.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(overlaps)

namespace {

using groups_by_vertex = std::vector<std::vector<int>>;

/// The sum of the entropies of the groups 0 to 3 in `x`, and of those given the best match in `y`.
std::pair<double, double> plain_entropies(const groups_by_vertex& x, const groups_by_vertex& y) {
  const auto h = [&](double count) {
    return count > 0 ? -count * std::log(count / static_cast<double>(x.size())) : 0;
  };
  std::pair sums(0.0, 0.0);
  for (int i = 0; i < 4; ++i) {
    double alone = 0;
    double least = 1e9;
    for (int j = 0; j < 4; ++j) {
      std::array<double, 4> cells{};
      for (std::size_t v = 0; v < x.size(); ++v) {
        ++cells.at((std::ranges::count(x[v], i) > 0 ? 2U : 0U) +
                   (std::ranges::count(y[v], j) > 0 ? 1U : 0U));
      }
      const auto [a, b, c, d] = cells;
      alone = h(a + b) + h(c + d);
      least = std::min(least, h(a) + h(d) >= h(b) + h(c)
                                  ? h(a) + h(b) + h(c) + h(d) - h(a + c) - h(b + d)
                                  : alone);
    }
    sums = {sums.first + alone, sums.second + least};
  }
  return sums;
}

}  // namespace

BOOST_AUTO_TEST_CASE(overlap_is_the_share_of_the_votes_above_the_threshold) {
  const edge_graph graph{.n = 4, .edges = {{0, 1, 6}, {0, 2, 3}, {0, 3, 1}}};
  const auto shares = [&](double threshold) {
    return find_overlap(graph.csr(), {.threshold = threshold}, any_variant(classic{}),
                        {.keep_labels = true},
                        {.initial = {-1, 10, 20, 30}, .fixed = {false, true, true, true}})
        .shares;
  };
  using list = std::vector<community_share>;
  BOOST_TEST((shares(0.1)[0] == list{{10, 0.6}, {20, 0.3}, {30, 0.1}}));
  BOOST_TEST((shares(0.3)[0] == list{{10, 6.0 / 9}, {20, 3.0 / 9}}));
  BOOST_TEST((shares(1)[0] == list{{10, 1}}));
  BOOST_TEST((shares(0.1)[2] == list{{20, 1}}));
  BOOST_TEST(contains(message_of([&] { shares(1.5); }), "from 0 to 1"));
}

BOOST_AUTO_TEST_CASE(several_runs_share_out_a_vertex_between_two_cliques) {
  edge_graph graph = disjoint_copies(clique(6), 2);
  graph.n = 13;
  graph.add(12, 0);
  graph.add(12, 6);
  const overlap found = find_overlap(graph.csr(), {.runs = 200}, any_variant());
  BOOST_TEST_REQUIRE(found.shares[12].size() == 2U);
  BOOST_TEST(found.shares[12][0].degree < 0.62);
  BOOST_TEST(found.shares[0].size() == 1U);
}

BOOST_AUTO_TEST_CASE(overlap_finds_the_vertices_planted_in_two_groups) {
  const auto planted = generators::overlapping(5000, 1);
  BOOST_TEST(benchmark::overlap_f1(find_overlap(planted.csr(), {}, any_variant()), planted) >= 0.8);
}

BOOST_AUTO_TEST_CASE(degrees_of_membership_sum_to_one) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const scenario input = random_scenario(seed, 1 + (seed % 50));
    const overlap_options wanted{.threshold = seed % 4 == 0 ? overlap_options::beyond_chance
                                                            : 0.1 * static_cast<double>(seed % 10),
                                 .runs = seed % 3 == 0 ? 4 : 1};
    for (const auto& shares :
         find_overlap(input.graph.csr(), wanted, any_variant(), input.settings, input.given)
             .shares) {
      double sum = 0;
      for (const community_share share : shares) {
        sum += share.degree;
      }
      BOOST_TEST(std::abs(sum - 1) < 1e-12);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_vertex_that_is_equally_in_six_groups_is_found_in_six) {
  edge_graph graph = disjoint_copies(clique(3), 6);
  graph.n = 19;
  for (std::size_t v = 0; v < 18; ++v) {
    graph.add(v, 18);
  }
  const overlap found = find_overlap(graph.csr(), {}, any_variant());
  BOOST_TEST(found.shares[18].size() == 6U);
  BOOST_TEST(found.shares[18].back().degree == 1.0 / 6);
  BOOST_TEST(found.shares[0].size() == 1U);
}

BOOST_AUTO_TEST_CASE(heavy_overlap_is_found_without_a_parameter) {
  constexpr std::array least{0.97, 0.88, 0.93, 0.94, 0.90};
  for (std::size_t row = 0; row < least.size(); ++row) {
    sample scores;
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
      const auto planted = benchmark::overlap_cases.at(row).make(seed);
      const overlap found = find_overlap(planted.csr(), {}, any_variant(), {.threads = 1});
      scores.add(benchmark::cover_f1(found, planted));
      BOOST_TEST(found.communities == run(planted.csr(), "balanced").communities);
    }
    BOOST_TEST(scores.mean() >= least.at(row));
  }
}

BOOST_AUTO_TEST_CASE(groups_that_share_nothing_get_next_to_no_overlap_on_any_threads) {
  const csr_graph graph = large_planted().csr();
  const overlap found = find_overlap(graph, {}, any_variant(), {.threads = 3});
  BOOST_TEST((found.shares == find_overlap(graph, {}, any_variant(), {.threads = 1}).shares));
  BOOST_TEST(
      20 * std::ranges::count_if(found.shares, [](const auto& each) { return each.size() > 1; }) <
      std::ssize(found.shares));
}

BOOST_AUTO_TEST_CASE(the_order_of_the_edges_changes_no_share) {
  auto planted = benchmark::overlap_cases[1].make(1);
  const overlap found = find_overlap(planted.csr(), {}, any_variant());
  std::ranges::reverse(planted.edges);
  BOOST_TEST((find_overlap(planted.csr(), {}, any_variant()).shares == found.shares));
}

BOOST_AUTO_TEST_CASE(best_match_f1_is_the_mean_of_both_ways) {
  const groups_by_vertex two{{0}, {0}, {0, 7, 7}, {7}};
  const groups_by_vertex one{{-3}, {-3}, {-3}, {}};
  BOOST_TEST(std::abs(best_match_f1(two, one) - ((((1 + 0.4) / 2) + 1) / 2)) < 1e-12);
  BOOST_TEST(best_match_f1(two, two) == 1);
  BOOST_TEST(best_match_f1(two, groups_by_vertex(4)) == 0);
  BOOST_TEST(
      contains(message_of([&] { best_match_f1(two, groups_by_vertex(3)); }), "second cover"));
}

BOOST_AUTO_TEST_CASE(overlapping_nmi_is_that_of_a_plain_version) {
  generators::random_stream random(1);
  for (std::size_t n = 1; n < 150; ++n) {
    std::array covers{groups_by_vertex(n), groups_by_vertex(n)};
    for (groups_by_vertex& each : covers) {
      for (int group = 0; group < 4; ++group) {
        const double share = random.real() * random.real();
        for (std::vector<int>& groups : each) {
          groups.resize(groups.size() + (random.real() < share ? 1 : 0), group);
        }
      }
    }
    const auto [x, x_given_y] = plain_entropies(covers[0], covers[1]);
    const auto [y, y_given_x] = plain_entropies(covers[1], covers[0]);
    const double expected = x + y == 0 ? 1 : (x - x_given_y + y - y_given_x) / 2 / std::max(x, y);
    BOOST_TEST(std::abs(overlapping_nmi(covers[0], covers[1]) - expected) < 1e-9);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
