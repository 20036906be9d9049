#include <igraph.h>
#include <igraph_labelprop.h>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "igraph_adapter/igraph_call.hpp"
#include "igraph_handles.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_FIXTURE_TEST_SUITE(igraph_function, noting_handlers)

namespace {

void check_refusal(const std::function<void(igraph_call&)>& spoil, igraph_error_t code,
                   const std::string& words) {
  igraph_call call({.graph = {.n = 3, .edges = {{0, 1}, {1, 2}}, .directed = true}});
  spoil(call);
  noting_handlers::errors().clear();
  BOOST_TEST(call() == code);
  BOOST_TEST_REQUIRE(noting_handlers::errors().size() == 1U);
  BOOST_TEST(contains(noting_handlers::errors()[0], words));
  BOOST_TEST(call.found() == labels{-7});
  BOOST_TEST(IGRAPH_FINALLY_STACK_SIZE() == 0);
}

}  // namespace

BOOST_AUTO_TEST_CASE(random_multigraphs_give_the_result_of_the_core) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    scenario input = random_scenario(seed, 1 + (seed % 40));
    input.settings.keep_labels = seed % 2 == 0;
    input.settings.connected = seed % 3 == 0;
    igraph_call call(input);
    BOOST_TEST_REQUIRE(call() == IGRAPH_SUCCESS);
    const result expected = run(input, "classic");
    BOOST_TEST(call.found() == expected.communities);
    BOOST_TEST(call.info.community_count == std::int64_t(expected.summary.community_count));
    BOOST_TEST(call.info.converged == expected.summary.converged);
    BOOST_TEST(call.info.rounds == expected.summary.rounds);
    BOOST_TEST(call.info.updates == std::int64_t(expected.summary.updates));
  }
}

BOOST_AUTO_TEST_CASE(without_a_seed_igraphs_generator_gives_one) {
  igraph_call call({.graph = disjoint_copies(karate(), 10)});
  call.settings.has_seed = false;
  const auto next = [&] {
    call();
    return call.found();
  };
  igraph_rng_seed(igraph_rng_default(), 1);
  const labels first = next();
  BOOST_TEST(next() != first);
  igraph_rng_seed(igraph_rng_default(), 1);
  BOOST_TEST(next() == first);
}

BOOST_AUTO_TEST_CASE(a_shorthand_runs_its_variant) {
  const auto check = [](const char* variant, auto shorthand, auto... parameters) {
    igraph_call call({.graph = disjoint_copies(karate(), 10)}, variant);
    call.settings.has_seed = false;
    igraph_rng_seed(igraph_rng_default(), 3);
    BOOST_TEST(call() == IGRAPH_SUCCESS);
    const auto membership = benchmark::make_integers();
    igraph_rng_seed(igraph_rng_default(), 3);
    BOOST_TEST(shorthand(call.graph.get(), membership.get(), nullptr, parameters...) ==
               IGRAPH_SUCCESS);
    BOOST_TEST((benchmark::values_of(membership) == call.found()), variant);
  };
  check("classic", igraph_community_labelprop_classic);
  check("retention", igraph_community_labelprop_retention);
  check("fast:tolerance=0.5", igraph_community_labelprop_fast, 0.5);
  check("active-list", igraph_community_labelprop_active_list);
  check("strength:c=0.05", igraph_community_labelprop_strength, 0.05);
  check("edge-clustering", igraph_community_labelprop_edge_clustering);
  check("attenuation:delta=0.3,relax=0,m=-1", igraph_community_labelprop_attenuation, 0.3, 0, -1);
  check("memory:runs=2", igraph_community_labelprop_memory, 2);
  check("balanced:resolution=30", igraph_community_labelprop_balanced, 30);
  check("multilevel:resolution=30", igraph_community_labelprop_multilevel, 30);
  check("cohesion", igraph_community_labelprop_cohesion);
  check("cdlp:rounds=1", igraph_community_labelprop_cdlp, 1);
}

BOOST_AUTO_TEST_CASE(cdlp_takes_all_the_rounds_that_it_is_asked_for) {
  const edge_graph graph = path(3000);
  const igraph_call call({.graph = graph}, "cdlp");
  BOOST_TEST(igraph_community_labelprop_cdlp(call.graph.get(), call.membership.get(), nullptr,
                                             1500) == IGRAPH_SUCCESS);
  BOOST_TEST((call.found() == run(graph, "cdlp:rounds=1500", {.max_rounds = 1500}).communities));
  BOOST_TEST((call.found() != run(graph, "cdlp:rounds=1000").communities));
}

BOOST_AUTO_TEST_CASE(bad_arguments_reach_the_error_handler_once) {
  using limits = std::numeric_limits<double>;
  for (const double weight : {-1.0, limits::quiet_NaN(), limits::infinity()}) {
    check_refusal(
        [&](igraph_call& call) {
          VECTOR(*call.weights)[1] = weight;
        },
        IGRAPH_EINVAL, "Edge 1 ");
  }
  check_refusal([](igraph_call& call) { call.weights = benchmark::make_reals({1}); }, IGRAPH_EINVAL,
                "weight vector has 1 entries");
  check_refusal([](igraph_call& call) { call.initial = benchmark::make_integers(); }, IGRAPH_EINVAL,
                "initial vector");
  check_refusal([](igraph_call& call) { call.fixed = benchmark::make_flags({true}); },
                IGRAPH_EINVAL, "fixed vector");
  check_refusal([](igraph_call& call) { call.travel = igraph_neimode_t{}; }, IGRAPH_EINVMODE,
                "mode");
  check_refusal([](igraph_call& call) { call.settings.variant = "%s"; }, IGRAPH_EINVAL,
                "no variant '%s'");
  check_refusal([](igraph_call& call) { call.settings.threads = -1; }, IGRAPH_EINVAL, "threads");
  check_refusal([](igraph_call& call) { call.settings = {}; }, IGRAPH_EINVAL, "options_init");
  check_refusal([](igraph_call& call) { call.settings.count = 2; }, IGRAPH_EINVAL,
                "classic has no parameter 'count'");
  check_refusal(
      [](igraph_call& call) {
        call.settings.variant = nullptr;
        call.settings.resolution = -1;
      },
      IGRAPH_EINVAL, "resolution of balanced is '-1'");
  check_refusal(
      [](igraph_call& call) {
        call.settings.variant = "balanced:runs=2";
        call.settings.runs = 3;
      },
      IGRAPH_EINVAL, "runs is given twice");
  check_refusal(
      [](igraph_call& call) {
        call.fixed = benchmark::make_flags({true});
        call.settings.fixed = call.fixed.get();
      },
      IGRAPH_EINVAL, "fixed vertices are given twice");
  check_refusal([](igraph_call& call) { call.graph.reset(); }, IGRAPH_EINVAL, "NULL");
}

BOOST_AUTO_TEST_CASE(the_common_parameters_are_members_of_the_options) {
  const auto check = [](const char* variant, const char* same, auto set) {
    igraph_call call({.graph = karate()}, variant);
    set(call.settings);
    BOOST_TEST_REQUIRE(call() == IGRAPH_SUCCESS);
    BOOST_TEST((call.found() == run(karate(), same).communities), same);
    BOOST_TEST(call.info.rounds == run(karate(), same).summary.rounds);
    BOOST_TEST(call.info.rounds !=
               run(karate(), variant != nullptr ? variant : "balanced").summary.rounds);
  };
  check(nullptr, "balanced:resolution=2.5", [](auto& options) { options.resolution = 2.5; });
  check("multilevel", "multilevel:resolution=0", [](auto& options) { options.resolution = 0; });
  check("memory", "memory:runs=1", [](auto& options) { options.runs = 1; });
  check("balanced:absorb=0", "balanced:absorb=0,count=7", [](auto& options) { options.count = 7; });
  check(nullptr, "balanced:min_size=8", [](auto& options) { options.min_size = 8; });
  check(nullptr, "balanced:max_size=5", [](auto& options) { options.max_size = 5; });
}

BOOST_AUTO_TEST_CASE(fixed_vertices_may_come_in_the_options) {
  igraph_call call({path(4), {.keep_labels = true}, {{7, 7, 7, 9}, {true, false, false, true}}});
  const benchmark::flags_handle fixed = std::move(call.fixed);
  call.settings.fixed = fixed.get();
  BOOST_TEST(call() == IGRAPH_SUCCESS);
  BOOST_TEST(call.found().front() == 7);
  BOOST_TEST(call.found().back() == 9);
}

BOOST_AUTO_TEST_CASE(the_version_macros_agree_with_the_core) {
  BOOST_TEST(version == IGRAPH_LABELPROP_VERSION);
  BOOST_TEST(version == concat(IGRAPH_LABELPROP_VERSION_MAJOR, ".", IGRAPH_LABELPROP_VERSION_MINOR,
                               ".", IGRAPH_LABELPROP_VERSION_PATCH));
  BOOST_TEST(version == concat(LABELPROP_VERSION_MAJOR, ".", LABELPROP_VERSION_MINOR, ".",
                               LABELPROP_VERSION_PATCH));
}

BOOST_AUTO_TEST_CASE(fixed_vertices_without_a_label_get_a_warning) {
  for (const labels& initial : {labels{}, labels{0, -1}}) {
    warnings().clear();
    igraph_call call({.graph = path(2), .given = {.initial = initial, .fixed = {false, true}}});
    BOOST_TEST(call() == IGRAPH_SUCCESS);
    BOOST_TEST(call.found() == (labels{0, 0}));
    BOOST_TEST(warnings().size() == 1U);
  }
}

BOOST_AUTO_TEST_CASE(the_round_limit_is_told_by_the_info_or_else_by_a_warning) {
  igraph_call call({.graph = karate()});
  call.settings.max_rounds = 0;
  BOOST_TEST(call() == IGRAPH_SUCCESS);
  BOOST_TEST(call.info.stop_reason == IGRAPH_LABELPROP_ROUND_LIMIT);
  BOOST_TEST(warnings().empty());
  igraph_community_labelprop(call.graph.get(), call.membership.get(), IGRAPH_ALL, nullptr, nullptr,
                             nullptr, &call.settings, nullptr);
  BOOST_TEST(warnings().size() == 1U);
}

BOOST_AUTO_TEST_CASE(progress_rises_from_0_to_100) {
  static std::vector<double> reported;
  igraph_set_progress_handler([](const char*, igraph_real_t percent, void*) -> igraph_error_t {
    reported.push_back(percent);
    return IGRAPH_SUCCESS;
  });
  BOOST_TEST(igraph_call({.graph = karate()})() == IGRAPH_SUCCESS);
  BOOST_TEST_REQUIRE(reported.size() > 2U);
  BOOST_TEST(std::ranges::is_sorted(reported));
  BOOST_TEST(reported.front() == 0);
  BOOST_TEST(reported.back() == 100);
}

BOOST_AUTO_TEST_CASE(a_forked_child_does_not_hang) {
  igraph_call call({.graph = from_generated(large_planted()), .settings = {.threads = 2}});
  call();
  const labels expected = call.found();
  BOOST_TEST(
      holds_in_a_child([&] { return call() == IGRAPH_SUCCESS && call.found() == expected; }));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
