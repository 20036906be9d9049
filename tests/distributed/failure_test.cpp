// A failure on one rank reaches all.
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <exception>
#include <new>
#include <stdexcept>
#include <string>

#include "distributed/thread_ranks.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(failure_on_one_rank)

BOOST_AUTO_TEST_CASE(ends_all_with_its_message_whatever_they_are_doing) {
  for (int moment = 0; moment < 5; ++moment) {
    const auto errors = on_ranks(4, [&](ranks& all) {
      int now = 0;
      const auto tick = [&] {
        if (now++ == moment && all.self() >= 2) {
          throw std::length_error(concat("rank ", all.self()));
        }
      };
      std::vector<std::vector<int>> out(all.size());
      tick();
      all.sum(1);
      tick();
      all.exchange(out);
      tick();
      out[0].push_back(1);
      all.exchange(out);
      tick();
      all.real_sum(1);
      tick();
    });
    for (const std::exception_ptr& error : errors) {
      BOOST_TEST_REQUIRE(!!error);
      BOOST_TEST(message_of<std::length_error>([&] { std::rethrow_exception(error); }) == "rank 2");
    }
  }
}

BOOST_AUTO_TEST_CASE(a_lack_of_memory_keeps_its_type) {
  for (const std::exception_ptr& error : on_ranks(3, [](ranks& all) {
         if (all.self() == 1) {
           throw std::bad_alloc();
         }
       })) {
    BOOST_TEST_REQUIRE(!!error);
    BOOST_CHECK_THROW(std::rethrow_exception(error), std::bad_alloc);
  }
}

BOOST_AUTO_TEST_CASE(bad_input_is_named) {
  const auto refusal = [](const scenario& input, const char* variant) {
    return message_of<std::exception>([&] { run_spread(input, variant, {3, 6}); });
  };
  scenario input{ring(9)};
  BOOST_TEST(contains(refusal(input, "balanced:runs=2"), "runs does not work on a distributed"));
  BOOST_TEST(contains(refusal(input, "memory"), "memory does not run on a distributed graph"));
  BOOST_TEST(contains(refusal(input, "classic:schedule=active-list"), "one vertex at a time"));
  input.given.observer = [](const round_info&) -> bool { throw std::logic_error("mine"); };
  BOOST_TEST(refusal(input, "classic") == "mine");
  input.given.preference = {1, 1, 1, 1, 1, 1, 1, -2, 1};
  BOOST_TEST(contains(refusal(input, "fast"), concat("Vertex ", wide_id(7), " has")));
  input.graph.edges[5].weight = -1;
  BOOST_TEST(contains(refusal(input, "fast"), "has the weight -1"));
}

BOOST_AUTO_TEST_CASE(ranks_must_agree_on_the_options) {
  for (const std::exception_ptr& error : on_ranks(2, [](ranks& all) {
         propagate_across(part_of(all, {ring(9)}, {4}), any_variant(), {.seed = all.self()}, {});
       })) {
    BOOST_TEST_REQUIRE(!!error);
    BOOST_TEST(contains(message_of([&] { std::rethrow_exception(error); }), "the same variant"));
  }
}

BOOST_AUTO_TEST_CASE(one_observer_cancels_for_all) {
  const scenario input{ring(300), {}, {.observer = [](const round_info&) { return false; }}};
  for (const char* variant : {"classic", "balanced"}) {
    const summary found = run_spread(input, variant, {100, 200}).summary;
    BOOST_TEST((found.stop_reason == stop_reason::canceled));
    BOOST_TEST(found.rounds == 1);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
