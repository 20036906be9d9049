// However a call ends, it frees what it took. This file replaces operator new, to count and to
// fail.
#include <igraph.h>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <atomic>
#include <csetjmp>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <new>
#include <vector>

#include "dropin/both_functions.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace {

std::atomic<std::int64_t> live_blocks = 0;
std::atomic<std::int64_t> blocks_until_failure = -1;

[[gnu::noinline]] void* allocate(std::size_t size, std::size_t alignment) {
  void* block = nullptr;
  if (blocks_until_failure-- == 0 ||
      ::posix_memalign(&block, alignment, std::max<std::size_t>(size, 1)) != 0) {
    throw std::bad_alloc();
  }
  ++live_blocks;
  return block;
}

[[gnu::noinline]] void release(void* block) {
  live_blocks -= block == nullptr ? 0 : 1;
  std::free(block);
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name, readability-named-parameter)
void* operator new(std::size_t size) { return allocate(size, alignof(std::max_align_t)); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return allocate(size, static_cast<std::size_t>(alignment));
}
void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  ++live_blocks;
  return std::malloc(size);
}
void operator delete(void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t) noexcept { release(block); }
void operator delete(void* block, std::align_val_t) noexcept { release(block); }
void operator delete(void* block, std::size_t, std::align_val_t) noexcept { release(block); }
// NOLINTEND(readability-inconsistent-declaration-parameter-name, readability-named-parameter)

namespace labelprop::test {

BOOST_FIXTURE_TEST_SUITE(cleanup, noting_handlers)

namespace {

using entry_point = std::function<igraph_error_t(igraph_call&)>;

std::vector<entry_point> both_libraries() {
  return {[function = dropin()](igraph_call& call) { return call_with(function, call); },
          [](igraph_call& call) { return call(); }};
}

std::jmp_buf way_out;

/// Calls with handlers that longjmp, as R's do, and checks that nothing is left behind.
igraph_error_t call_and_check(const entry_point& entry, igraph_call& call,
                              std::int64_t failure = -1,
                              bool handles_interruption = IGRAPH_VERSION_MAJOR >= 1) {
  igraph_set_error_handler([](const char*, const char*, int, igraph_error_t error) {
    IGRAPH_FINALLY_FREE();
    std::longjmp(way_out, error);
  });
  igraph_set_warning_handler(
      [](const char*, const char*, int) { std::longjmp(way_out, IGRAPH_FAILURE); });
  static igraph_error_t outcome = IGRAPH_SUCCESS;
  const std::int64_t before = live_blocks;
  blocks_until_failure = failure;
  switch (setjmp(way_out)) {
    case 0:
      outcome = entry(call);
      outcome = outcome == IGRAPH_INTERRUPTED && handles_interruption ? IGRAPH_FAILURE : outcome;
      break;
    case IGRAPH_ENOMEM:
      outcome = IGRAPH_ENOMEM;
      break;
    case IGRAPH_EINVAL:
      outcome = IGRAPH_EINVAL;
      break;
    case IGRAPH_INTERRUPTED:
      outcome = handles_interruption ? IGRAPH_INTERRUPTED : IGRAPH_FAILURE;
      break;
    default:
      outcome = IGRAPH_FAILURE;
  }
  blocks_until_failure = -1;
  const std::int64_t after = live_blocks;
  BOOST_TEST(after == before);
  BOOST_TEST(IGRAPH_FINALLY_STACK_SIZE() == 0);
  BOOST_TEST((outcome == IGRAPH_SUCCESS || call.found() == labels{-7}));
  return outcome;
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_allocation_may_fail) {
  scenario odd{.graph = disjoint_copies(karate(), 2),
               .settings = {.mode = mode::in},
               .given = {.initial = labels(68, -1)}};
  odd.graph.directed = true;
  odd.given.initial[33] = 0;
  for (const entry_point& entry : both_libraries()) {
    for (const auto& [input, stride] :
         {std::pair{odd, 1}, std::pair{scenario{.graph = from_generated(large_planted())}, 3}}) {
      igraph_call call(input);
      std::int64_t failure = 0;
      while (call_and_check(entry, call, failure) == IGRAPH_ENOMEM) {
        failure += stride;
      }
      BOOST_TEST(failure > 10);
      BOOST_TEST(call.found().size() == input.graph.n);
    }
  }
}

BOOST_AUTO_TEST_CASE(each_allocation_of_overlap_of_a_tracker_and_of_leiden_may_fail) {
  const auto vertices = benchmark::make_integers();
  const auto degrees = benchmark::make_reals({});
  const entry_point overlap = [&](igraph_call& call) {
    return igraph_community_labelprop_overlap(
        call.graph.get(), vertices.get(), call.membership.get(), degrees.get(), 0.2, 2, IGRAPH_ALL,
        nullptr, nullptr, nullptr, &call.settings, nullptr);
  };
  const entry_point track = [](igraph_call& call) {
    igraph_labelprop_tracker_t* tracker = nullptr;
    const igraph_error_t error = igraph_labelprop_tracker_create(
        &tracker, call.graph.get(), IGRAPH_ALL, nullptr, nullptr, &call.settings);
    igraph_labelprop_tracker_destroy(tracker);
    return error;
  };
  const entry_point louvain = [&, function = louvain_dropin()](igraph_call& call) {
    return function(call.graph.get(), nullptr, 1, call.membership.get(), nullptr, degrees.get());
  };
  const entry_point leiden = [function = leiden_dropin()](igraph_call& call) {
    double quality = 0;
    return benchmark::call_leiden(function, {call.graph.get(), nullptr, nullptr, 0.1},
                                  call.membership.get(), &quality);
  };
  for (const entry_point& entry : {overlap, track, louvain, leiden}) {
    igraph_call call({.graph = karate()}, "balanced");
    std::int64_t failure = 0;
    while (call_and_check(entry, call, failure) == IGRAPH_ENOMEM) {
      ++failure;
    }
    BOOST_TEST(failure > 10);
  }
}

BOOST_AUTO_TEST_CASE(an_error_or_a_warning_may_longjmp) {
  for (const entry_point& entry : both_libraries()) {
    igraph_call negative({.graph = {.n = 2, .edges = {{0, 1, -1}}}});
    BOOST_TEST(call_and_check(entry, negative) == IGRAPH_EINVAL);
    igraph_call warned({.graph = path(2), .given = {.fixed = {true, true}}});
    BOOST_TEST(call_and_check(entry, warned) == IGRAPH_FAILURE);
  }
}

// Under igraph 0.10 the error handler hears of it only as it would from igraph's own function.
BOOST_AUTO_TEST_CASE(an_interruption_ends_the_call) {
  const std::vector<entry_point> entries = both_libraries();
  for (const entry_point& entry : entries) {
    for (const int checks : {0, 2}) {
      igraph_call call({.graph = from_generated(large_planted())});
      interrupt_igraph_after(checks);
      const bool is_handled =
          IGRAPH_VERSION_MAJOR >= 1 || (checks == 0 && &entry == entries.data());
      BOOST_TEST(call_and_check(entry, call, -1, is_handled) == IGRAPH_INTERRUPTED);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_code_of_a_progress_handler_comes_back_as_igraph_passes_it_on) {
  static int calls_left = 0;
  igraph_set_progress_handler([](const char*, igraph_real_t, void*) -> igraph_error_t {
    return calls_left-- == 0 ? IGRAPH_EINVAL : IGRAPH_SUCCESS;
  });
  for (const entry_point& entry : both_libraries()) {
    for (const int calls : {0, 2}) {
      igraph_call call({.graph = from_generated(large_planted())});
      calls_left = calls;
      BOOST_TEST(call_and_check(entry, call) ==
                 (IGRAPH_VERSION_MAJOR >= 1 ? IGRAPH_EINVAL : IGRAPH_INTERRUPTED));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
