// Hierarchy, overlap and the tracker give the results of the core.
#include <igraph.h>
#include <igraph_labelprop.h>
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "igraph_adapter/igraph_call.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_FIXTURE_TEST_SUITE(igraph_analysis, noting_handlers)

BOOST_AUTO_TEST_CASE(a_hierarchy_is_a_matrix_with_a_row_for_each_level) {
  igraph_matrix_int_t matrix;
  igraph_matrix_int_init(&matrix, 0, 0);
  const auto modularities = benchmark::make_reals({});
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    scenario input = random_scenario(seed, (5 * seed) + 1);
    igraph_call call(input, "multilevel");
    input.settings.divide_above = call.settings.divide_above = seed % 2 == 0 ? 0 : 4;
    BOOST_TEST_REQUIRE(igraph_community_labelprop_hierarchy(
                           call.graph.get(), call.membership.get(), &matrix, modularities.get(),
                           call.travel, call.weights.get(), call.initial.get(), call.fixed.get(),
                           &call.settings, &call.info) == IGRAPH_SUCCESS);
    const hierarchy expected =
        find_hierarchy(input.graph.csr(), any_variant(multilevel{}), input.settings, input.given);
    BOOST_TEST(call.found() == expected.communities);
    BOOST_TEST_REQUIRE(igraph_matrix_int_nrow(&matrix) == std::ssize(expected.levels));
    igraph_integer_t row = 0;
    for (const hierarchy::level& level : expected.levels) {
      igraph_matrix_int_get_row(&matrix, call.membership.get(), row);
      BOOST_TEST(call.found() == labels(level.communities.begin(), level.communities.end()));
      BOOST_TEST(std::abs(VECTOR(*modularities)[row++] - level.modularity) < 1e-12);
    }
    BOOST_TEST(IGRAPH_FINALLY_STACK_SIZE() == 0);
  }
  igraph_matrix_int_destroy(&matrix);
}

BOOST_AUTO_TEST_CASE(a_timeline_is_three_vectors_and_a_matrix_of_flows) {
  const auto slices = benchmark::make_integers();
  const auto vertices = benchmark::make_integers();
  igraph_matrix_int_t flows;
  igraph_matrix_int_init(&flows, 0, 0);
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const scenario input = random_scenario(seed, (3 * seed) + 1);
    igraph_call call(input, nullptr);
    call.settings.resolution = 1.5;
    labels years(input.graph.edges.size());
    for (std::size_t i = 0; i < years.size(); ++i) {
      years[i] = 2020 - static_cast<std::int64_t>(2 * (i % 3));
    }
    double objective = 0;
    const auto find = [&](const labels& times, double coupling) {
      return igraph_community_labelprop_timeline(
          call.graph.get(), benchmark::make_integers(times).get(), coupling, slices.get(),
          vertices.get(), call.membership.get(), &flows, &objective, call.weights.get(),
          &call.settings, &call.info);
    };
    BOOST_TEST(find(years, -1) == IGRAPH_EINVAL);
    BOOST_TEST(find(labels(years.size() + 1), 1) == IGRAPH_EINVAL);
    BOOST_TEST(call.found() == labels{-7});
    BOOST_TEST_REQUIRE(find(years, 0.5) == IGRAPH_SUCCESS);

    const directedness kind =
        input.graph.directed ? directedness::directed : directedness::undirected;
    const timeline expected =
        find_timeline(slice_edges(input.graph.n, input.graph.edges, years, kind), 0.5,
                      multilevel{.resolution = 1.5}, input.settings);
    std::array<labels, 3> columns;
    for (const timeline::slice& each : expected.slices) {
      columns[0].insert(columns[0].end(), each.vertices.size(), each.time);
      columns[1].insert(columns[1].end(), each.vertices.begin(), each.vertices.end());
      columns[2].insert(columns[2].end(), each.communities.begin(), each.communities.end());
    }
    BOOST_TEST((columns == std::array{benchmark::values_of(slices), benchmark::values_of(vertices),
                                      call.found()}));
    BOOST_TEST(objective == expected.objective);
    BOOST_TEST_REQUIRE(igraph_matrix_int_nrow(&flows) == std::ssize(flows_of(expected)));
    igraph_integer_t row = 0;
    for (const auto [slice, source, target, size] : flows_of(expected)) {
      igraph_matrix_int_get_row(&flows, call.membership.get(), row++);
      BOOST_TEST(call.found() == (labels{expected.slices[slice].time, source, target,
                                         static_cast<std::int64_t>(size)}));
    }
  }
  igraph_matrix_int_destroy(&flows);
}

BOOST_AUTO_TEST_CASE(overlap_is_three_vectors) {
  const igraph_call call({.graph = karate()}, "balanced");
  const auto vertices = benchmark::make_integers();
  const auto degrees = benchmark::make_reals({});
  const auto run_with = [&](double threshold) {
    return igraph_community_labelprop_overlap(
        call.graph.get(), vertices.get(), call.membership.get(), degrees.get(), threshold, 1,
        IGRAPH_ALL, nullptr, nullptr, nullptr, &call.settings, nullptr);
  };
  BOOST_TEST(run_with(2) == IGRAPH_EINVAL);
  BOOST_TEST(call.found() == labels{-7});
  BOOST_TEST_REQUIRE(run_with(0.2) == IGRAPH_SUCCESS);
  std::vector<std::vector<community_share>> shares(34);
  for (std::size_t i = 0; i < call.found().size(); ++i) {
    shares.at(static_cast<std::size_t>(VECTOR(*vertices)[i]))
        .push_back({call.found()[i], VECTOR(*degrees)[i]});
  }
  BOOST_TEST(call.found().size() > 34U);
  BOOST_TEST((shares == find_overlap(karate().csr(), {.threshold = 0.2}, any_variant()).shares));

  BOOST_TEST_REQUIRE(run_with(IGRAPH_LABELPROP_BEYOND_CHANCE) == IGRAPH_SUCCESS);
  const auto first = benchmark::make_integers();
  igraph_vector_int_push_back(first.get(), 0);
  double f1 = 0;
  double onmi = 0;
  const auto compare = [&](igraph_integer_t n) {
    return igraph_labelprop_compare_covers(n, vertices.get(), call.membership.get(), first.get(),
                                           first.get(), &f1, &onmi);
  };
  BOOST_TEST(compare(33) == IGRAPH_EINVAL);
  BOOST_TEST(compare(34) == IGRAPH_SUCCESS);
  std::vector<labels> other(34);
  other[0] = {0};
  shares = find_overlap(karate().csr(), {}, any_variant()).shares;
  BOOST_TEST(f1 == best_match_f1(shares, other));
  BOOST_TEST(onmi == overlapping_nmi(shares, other));
}

BOOST_AUTO_TEST_CASE(negative_weights_and_limits) {
  const igraph_call call({.graph = {.n = 3, .edges = {{0, 1, 5}, {1, 2, 2}, {0, 2, -3}}}}, "");
  BOOST_TEST(igraph_community_labelprop_balanced(call.graph.get(), call.membership.get(),
                                                 call.weights.get(), 1) == IGRAPH_EINVAL);
  BOOST_TEST(contains(errors().back(), "correlation"));
  BOOST_TEST(igraph_community_labelprop_correlation(call.graph.get(), call.membership.get(),
                                                    call.weights.get(), 0) == IGRAPH_SUCCESS);
  BOOST_TEST(call.found() == (labels{0, 0, 1}));
  double frustrated = 0;
  BOOST_TEST(igraph_community_labelprop_frustration(call.graph.get(), call.membership.get(),
                                                    call.weights.get(), &frustrated,
                                                    0) == IGRAPH_SUCCESS);
  BOOST_TEST(frustrated == 2);

  igraph_call pairs({.graph = disjoint_copies(clique(2), 3)}, "balanced:min_size=3");
  BOOST_TEST(igraph_community_labelprop(pairs.graph.get(), pairs.membership.get(), IGRAPH_ALL,
                                        nullptr, nullptr, nullptr, &pairs.settings,
                                        &pairs.info) == IGRAPH_SUCCESS);
  BOOST_TEST(pairs.info.undersized == 3);
}

BOOST_AUTO_TEST_CASE(a_tracker_is_a_handle) {
  igraph_call call({.graph = disjoint_copies(clique(3), 2)}, "classic");
  igraph_labelprop_tracker_t* handle = nullptr;
  const auto create = [&] {
    return igraph_labelprop_tracker_create(&handle, call.graph.get(), IGRAPH_ALL, nullptr, nullptr,
                                           &call.settings);
  };
  BOOST_TEST(create() == IGRAPH_EINVAL);
  call.settings.variant = nullptr;
  BOOST_TEST_REQUIRE(create() == IGRAPH_SUCCESS);

  const std::array<igraph_labelprop_change_t, 3> changes{
      {{IGRAPH_LABELPROP_REMOVE_EDGE, 0, 1, 0},
       {IGRAPH_LABELPROP_SET_WEIGHT, 0, 2, 0},
       {IGRAPH_LABELPROP_REMOVE_VERTEX, -1, 0, 0}}};
  const igraph_labelprop_event_t* told = nullptr;
  igraph_integer_t count = 0;
  BOOST_TEST(igraph_labelprop_tracker_apply(handle, changes.data(), 3, &told, &count) ==
             IGRAPH_EINVAL);
  BOOST_TEST(contains(errors().back(), "Change 2"));
  BOOST_TEST(igraph_labelprop_tracker_apply(handle, changes.data(), 2, &told, &count) ==
             IGRAPH_SUCCESS);
  BOOST_TEST_REQUIRE(count == 1);
  BOOST_TEST(told->kind == IGRAPH_LABELPROP_SHRINKAGE);
  igraph_labelprop_tracker_membership(handle, call.membership.get());
  BOOST_TEST(call.found() == (labels{2, 0, 0, 1, 1, 1}));
  BOOST_TEST(igraph_labelprop_tracker_community(handle, 6) == -1);
  igraph_labelprop_tracker_destroy(handle);
}

BOOST_AUTO_TEST_CASE(a_tracker_takes_fixed_vertices) {
  igraph_call call({path(6), {.keep_labels = true}, {{7, -1, -1, -1, -1, 9}, std::vector(6, true)}},
                   nullptr);
  igraph_labelprop_tracker_t* handle = nullptr;
  call.settings.fixed = call.fixed.get();
  BOOST_TEST_REQUIRE(igraph_labelprop_tracker_create(&handle, call.graph.get(), IGRAPH_ALL, nullptr,
                                                     call.initial.get(),
                                                     &call.settings) == IGRAPH_SUCCESS);
  const igraph_labelprop_change_t cut{IGRAPH_LABELPROP_REMOVE_EDGE, 0, 1, 0};
  igraph_labelprop_tracker_apply(handle, &cut, 1, nullptr, nullptr);
  igraph_labelprop_tracker_membership(handle, call.membership.get());
  BOOST_TEST(call.found() == (labels{7, 9, 9, 9, 9, 9}));
  igraph_labelprop_tracker_destroy(handle);
}

BOOST_AUTO_TEST_CASE(a_division_names_the_other_part) {
  edge_graph graph = disjoint_copies(clique(3), 2);
  graph.add(0, 3);
  const igraph_call call({graph, {}, {labels(6, 0)}}, nullptr);
  igraph_labelprop_tracker_t* handle = nullptr;
  igraph_labelprop_tracker_create(&handle, call.graph.get(), IGRAPH_ALL, nullptr,
                                  call.initial.get(), &call.settings);
  const igraph_labelprop_change_t cut{IGRAPH_LABELPROP_REMOVE_EDGE, 0, 3, 0};
  const igraph_labelprop_event_t* told = nullptr;
  igraph_integer_t count = 0;
  igraph_labelprop_tracker_apply(handle, &cut, 1, &told, &count);
  BOOST_TEST_REQUIRE(count == 1);
  BOOST_TEST(told->kind == IGRAPH_LABELPROP_DIVISION);
  BOOST_TEST(labels(told->others, told->others + told->other_count) == labels{1});
  igraph_labelprop_tracker_destroy(handle);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
