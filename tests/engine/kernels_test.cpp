// The tuned and the parallel forms of a step, each against its plain form.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/kernels/dispatch.hpp"
#include "engine/rounds/numbering.hpp"
#include "engine/rounds/rounds.hpp"
#include "engine/variants/run.hpp"
#include "generators/generators.hpp"
#include "generators/support.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(kernels)

#ifdef LABELPROP_KERNELS
namespace {

boost::test_tools::assertion_result has_avx2(boost::unit_test::test_unit_id /*test*/) {
  return detail::best_instruction_set() == detail::instruction_set::avx2;
}

/// Degrees from 0 to beyond the longest vote of a kernel, and many voters inside the own block. In
/// the first half no vertex has more than four.
detail::rows rows_of_all_degrees(generators::random_stream& random, std::size_t n, bool weighted) {
  detail::rows made;
  made.offsets.push_back(0);
  for (std::size_t v = 0; v < n; ++v) {
    for (std::size_t i =
             random.below(std::array{5U, 10U, 40U, 200U}[v < n / 2 ? 0 : random.below(4)]);
         i > 0; --i) {
      made.targets.push_back(random.below(3) == 0 ? static_cast<vertex_id>(v) ^ random.below(8)
                                                  : random.below(n));
      if (weighted) {  // Sums of tenths tie only up to rounding. A preference can make a zero.
        made.weights.push_back(0.1 * random.below(4));
      }
    }
    made.offsets.push_back(made.targets.size());
  }
  return made;
}

/// Returns the number of blocks that it compared.
template <detail::vote_policy Votes>
int compare_blocks(const detail::vote_graph& graph, Votes votes, std::uint64_t seed) {
  using namespace detail;
  using rule = plurality<Votes, draw_ties>;
  const std::size_t n = graph.vertex_count();
  generators::random_stream random(seed);
  std::vector<label_id> states(n);
  const std::size_t kinds = std::array<std::size_t, 4>{2, 3, 12, n}[seed % 4];
  std::ranges::generate(
      states, [&] { return random.below(5) < seed % 5 ? no_label : random.below(kinds); });
  const propagation<rule> state{.graph = &graph,
                                .rule = rule(n, votes, draw_ties{.rounds = 1}),
                                .threads = team(1),
                                .states = states,
                                .fixed = {},
                                .instructions = instruction_set::avx2,
                                .round = {.key = random.bits(), .age = random.below(2)}};
  const lane_order order(seed);
  typename propagation<rule>::worker plain_worker;
  typename propagation<rule>::worker tuned_worker;
  const avx2::block_kernel<rule> kernel(state, tuned_worker);
  int compared = 0;
  for (vertex_id base = 0; kernel.takes({.base = base}); base += block_size, ++compared) {
    const block_job job{.base = base, .due = random.below(2) == 0 ? 255 : random.below(256)};
    block_outcome<label_id> plain{};
    block_outcome<label_id> tuned{};
    visit_block(state, job, job, order, plain_worker, plain);
    kernel.visit(job, job, order, tuned);
    const vertex_id v = base + random.below(block_size);
    const decision<label_id> alone = state.decide(v, state.current(), plain_worker, state.round);
    BOOST_TEST(
        (kernel.decide(v).state == alone.state && kernel.decide(v).unsettled == alone.unsettled),
        "seed " << seed << ", vertex " << v);
    BOOST_TEST((tuned.states == plain.states && tuned.changed == plain.changed &&
                tuned.unsettled == plain.unsettled),
               "seed " << seed << ", block at " << base);
  }
  BOOST_TEST(tuned_worker.counts.updates == plain_worker.counts.updates);
  BOOST_TEST(tuned_worker.counts.newly_labeled == plain_worker.counts.newly_labeled);
  BOOST_TEST(tuned_worker.counts.undecided == plain_worker.counts.undecided);
  return compared;
}

bool is_alike_with_each_set(const csr_graph& graph, const any_variant& variant,
                            const options& settings, const inputs& given) {
  const auto with = [&](detail::instruction_set instructions) {
    return detail::find_partition(graph, any_variant(variant), settings, given,
                                  {.instructions = instructions});
  };
  const detail::partition plain = with(detail::instruction_set::portable);
  const detail::partition tuned = with(detail::instruction_set::avx2);
  return std::ranges::equal(tuned.numbers, plain.numbers) && tuned.summary == plain.summary;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_kernel_decides_as_the_plain_rule,
                     *boost::unit_test::precondition(has_avx2)) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    generators::random_stream random(seed);
    const detail::vote_graph graph(rows_of_all_degrees(random, 512, seed % 3 == 0), true,
                                   detail::team(1));
    detail::with_votes(graph,
                       [&](auto votes) { BOOST_TEST(compare_blocks(graph, votes, seed) > 60); });
  }
}

BOOST_AUTO_TEST_CASE(the_instructions_do_not_change_the_result,
                     *boost::unit_test::precondition(has_avx2)) {
  std::vector<scenario> all{
      {.graph = from_generated(generators::grid(231, 0.3, 1))},
      {.graph = from_generated(generators::rmat(16, 4, 1))},
      {.graph = from_generated(dense_planted())},
      {.graph = from_generated(generators::grid(231, 0.3, 1)),
       .settings = {},
       .given = {.initial = std::vector<std::int64_t>(std::size_t{231} * 231, -1)}}};
  for (std::size_t v = 0; v < all.back().graph.n; v += 9) {
    all.back().given.initial[v] = static_cast<std::int64_t>(v);
  }
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    for (const std::size_t n :
         {std::size_t{500}, detail::parallel_work / 4, detail::cached_vertices}) {
      all.push_back(random_scenario(seed, n + seed));
    }
  }
  for (scenario& input : all) {
    const csr_graph graph = input.graph.csr();
    for (const any_variant& variant :
         {any_variant(fast{}), any_variant(balanced{}), any_variant(multilevel{})}) {
      input.settings.max_rounds = variant.get_if<fast>() != nullptr ? 6 : 40;
      BOOST_TEST(is_alike_with_each_set(graph, variant, input.settings, input.given));
    }
  }
}

BOOST_AUTO_TEST_CASE(nor_do_they_change_a_search_with_weights_limits_or_sampling,
                     *boost::unit_test::precondition(has_avx2)) {
  const auto hubs = generators::rmat(11, 12, 1);
  const auto weak =
      generators::equal_groups({.count = 2, .size = 1000, .inside = 6, .anywhere = 6}, 1);
  for (const auto& each : {hubs, generators::with_lognormal_weights(hubs, 3, 1), weak,
                           generators::with_lognormal_weights(weak, 0.3, 1)}) {
    const csr_graph graph = each.csr();
    for (const char* variant : {"balanced", "balanced:max_size=30", "multilevel:resolution=40",
                                "correlation:resolution=0.0001", "correlation:resolution=0.3"}) {
      BOOST_TEST(is_alike_with_each_set(graph, any_variant::parse(variant), {}, {}), variant);
    }
  }
}
#endif

BOOST_AUTO_TEST_CASE(both_numberings_go_by_first_appearance) {
  generators::random_stream random(1);
  for (const std::size_t n : {1U, 64U, 65U, 100'003U}) {
    for (const std::size_t kinds : {std::size_t{1}, 1 + (n / 100), n}) {
      detail::buffer<detail::label_id> given(n);
      std::ranges::generate(given, [&] { return random.below(kinds); });
      const labels expected = renumbered({given.begin(), given.end()});
      const detail::clustering plain = detail::numbered(given, n);
      for (const detail::clustering& found :
           {plain, detail::numbered(plain.of, n),
            detail::numbered_in_parallel(given, detail::team(4))}) {
        BOOST_TEST(std::ranges::equal(found.of, expected));
        BOOST_TEST(std::cmp_equal(found.count, std::ranges::max(expected) + 1));
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
