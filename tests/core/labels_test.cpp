// Hand-worked cases of votes, directions, and initial and fixed labels.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <set>
#include <stdexcept>
#include <vector>

#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(labeling)

namespace {

using choices = std::set<std::int64_t>;

/// The labels that vertex 0, which starts with 5, ends with between vertices fixed to 1 and 2.
choices choices_of_middle(const edge_graph& graph, mode travel = mode::all) {
  choices chosen;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    chosen.insert(run(graph, "classic", {.seed = seed, .keep_labels = true, .mode = travel},
                      {.initial = {5, 1, 2}, .fixed = {false, true, true}})
                      .communities[0]);
  }
  return chosen;
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_parallel_edge_votes) {
  BOOST_TEST(choices_of_middle({.n = 3, .edges = {{0, 1}, {0, 2}, {2, 0}}}) == choices{2});
}

BOOST_AUTO_TEST_CASE(classes_are_never_swapped) {
  const edge_graph graph{.n = 8, .edges = {{0, 1}, {2, 3}, {4, 5}, {6, 7}}};
  const inputs given{.initial = {-1, -1, 0, 0, 9, -1, 4, -1},
                     .fixed = {false, false, false, false, true, false, true, false}};
  for (const char* variant : {"balanced", "classic", "fast"}) {
    BOOST_TEST(run(graph, variant, {}, given).communities == (labels{3, 3, 2, 2, 1, 1, 0, 0}));
  }
  // As in igraph.
  BOOST_TEST(run(graph, "classic", {.flood_unreached = true}, given).communities ==
             (labels{3, 3, 0, 0, 1, 1, 2, 2}));
}

BOOST_AUTO_TEST_CASE(new_communities_count_on_from_the_first_new_label) {
  const edge_graph graph{.n = 4, .edges = {{0, 1}, {2, 3}}};
  for (const auto& [first, expected] : {std::pair(0, 6), std::pair(20, 20)}) {
    BOOST_TEST(run(graph, "balanced", {.keep_labels = true},
                   {.initial = {5, 5, -1, -1}, .first_new_label = first})
                   .communities == (labels{5, 5, expected, expected}));
  }
}

BOOST_AUTO_TEST_CASE(a_loop_votes_once) {
  BOOST_TEST(choices_of_middle({.n = 3, .edges = {{0, 0, 2}, {0, 1, 3}}}) == choices{1});
  BOOST_TEST(choices_of_middle({.n = 3, .edges = {{0, 0, 4}, {0, 1, 3}}}) == choices{5});
  BOOST_TEST(choices_of_middle({.n = 3, .edges = {{0, 0, 2}, {0, 1, 3}}, .directed = true}) ==
             choices{1});
}

BOOST_AUTO_TEST_CASE(sums_that_differ_by_rounding_tie) {
  BOOST_TEST(choices_of_middle({.n = 3, .edges = {{0, 1, 0.1}, {0, 1, 0.2}, {0, 2, 0.3}}}) ==
             (choices{1, 2}));
  BOOST_TEST(choices_of_middle({.n = 3, .edges = {{0, 1, 1}, {0, 2, 1 + 1e-9}}}) == choices{2});
}

BOOST_AUTO_TEST_CASE(the_mode_says_who_is_heard) {
  const edge_graph graph{.n = 3, .edges = {{1, 0}, {0, 2}}, .directed = true};
  BOOST_TEST(choices_of_middle(graph, mode::out) == choices{1});
  BOOST_TEST(choices_of_middle(graph, mode::in) == choices{2});
  BOOST_TEST(choices_of_middle(graph, mode::all) == (choices{1, 2}));
}

BOOST_AUTO_TEST_CASE(unreached_communities_are_numbered_last) {
  const edge_graph pairs = disjoint_copies(path(2), 3);
  const inputs given{.initial = {-1, -1, 70, -1, -1, 40}};
  BOOST_TEST(run(pairs, "classic", {}, given).communities == (labels{2, 2, 0, 0, 1, 1}));
  BOOST_TEST(run(pairs, "classic", {.keep_labels = true}, given).communities ==
             (labels{71, 71, 70, 70, 40, 40}));
}

BOOST_AUTO_TEST_CASE(one_fixed_label_holds_together_what_is_not_connected) {
  const inputs given{.initial = {3, -1, 3, -1}, .fixed = {true, false, true, false}};
  BOOST_TEST(run(disjoint_copies(path(2), 2), "classic", {}, given).summary.community_count == 1U);
}

BOOST_AUTO_TEST_CASE(spreading_does_not_count_toward_the_round_limit) {
  for (const std::size_t n : {std::size_t{10'000}, vertices_for_threads, vertices_for_blocks}) {
    inputs one_end{.initial = labels(n, -1)};
    one_end.initial[0] = 0;
    for (const char* variant : {"classic", "retention", "fast"}) {
      const result found = run(path(n), variant, {.max_rounds = 5}, one_end);
      BOOST_TEST(found.summary.converged);
      BOOST_TEST(found.summary.community_count == 1U);
    }
  }
}

BOOST_AUTO_TEST_CASE(bad_options_and_lengths_are_named) {
  const auto error = [](const options& settings, const inputs& given) {
    return message_of([&] { run(path(3), "classic", settings, given); });
  };
  BOOST_TEST(contains(error({}, {.initial = {0, 1}}), "2 initial labels for 3 vertices"));
  BOOST_TEST(contains(error({}, {.initial = {0, 1, 2}, .fixed = {true}}), "1 fixed flags"));
  BOOST_TEST(contains(error({}, {.fixed = {true, true, true}}), "need initial labels"));
  BOOST_TEST(contains(error({.threads = -2}, {}), "threads is -2"));
  BOOST_TEST(contains(error({.max_rounds = -1}, {}), "round limit is -1"));
}

BOOST_AUTO_TEST_CASE(an_error_leaves_the_output_untouched) {
  const any_variant variant{classic{}};
  std::vector<std::int8_t> narrow{9};
  BOOST_TEST(
      contains(message_of([&] { label_propagation(edge_graph{.n = 129}.csr(), narrow, variant); }),
               "Community 128 does not fit"));
  const inputs throwing{
      .observer = [](const round_info&) -> bool { throw std::domain_error("x"); }};
  BOOST_CHECK_THROW(label_propagation(path(4).csr(), narrow, variant, {}, throwing),
                    std::domain_error);
  BOOST_TEST((narrow == std::vector<std::int8_t>{9}));

  const inputs greatest{.initial = {std::numeric_limits<std::int64_t>::max(), -1}};
  BOOST_CHECK_THROW(run(edge_graph{.n = 2}, "classic", {.keep_labels = true}, greatest),
                    std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
