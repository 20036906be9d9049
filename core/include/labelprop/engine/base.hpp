// What all of the engine is written in: the common standard headers, its concepts and its
// assertions. The engine is only ever compiled as a whole, so its files do not repeat these.
#pragma once

#include <labelprop/config.hpp>

#ifndef LABELPROP_CXX20
#include <the engine of labelprop, and so the Parallel BGL, needs C++20. Compile with -std=c++20>
#endif

#include <labelprop/detail/callback.hpp>
#include <labelprop/graph/adjacency.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <functional>
#include <iterator>
#include <limits>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

/// States an invariant. It is checked only under LABELPROP_ASSERTIONS, and so may cost a pass.
#ifdef LABELPROP_ASSERTIONS
#define LABELPROP_ASSERT(...) \
  ((__VA_ARGS__) ? void() : ::labelprop::detail::fail_assertion(#__VA_ARGS__, __FILE__, __LINE__))
#else
#define LABELPROP_ASSERT(...) void()
#endif

namespace labelprop::detail {

[[noreturn, gnu::cold]] inline void fail_assertion(const char* claim, const char* file, int line) {
  static_cast<void>(std::fprintf(stderr, "%s:%d: labelprop: %s is false.\n", file, line, claim));
  std::abort();
}

// Plain calls: std::invocable also allows pointers to members, and takes far longer to check for
// each of some hundred lambdas.

template <class Function, class... Arguments>
concept callable = requires(Function& function, Arguments... arguments) { function(arguments...); };

template <class Function, class... Arguments>
concept predicate = requires(Function& function, Arguments... arguments) {
  static_cast<bool>(function(arguments...));
};

template <class T>
concept plain_data = std::is_trivially_copyable_v<T>;

template <class T, class Class>
concept maybe_const = std::same_as<const T, const Class>;

constexpr std::size_t divide_up(std::size_t count, std::size_t unit) {
  return (count / unit) + (count % unit != 0 ? 1 : 0);
}

/// Whether `holds(i)` for each `i` below `count`.
template <predicate<std::size_t> Holds>
bool for_all(std::size_t count, Holds holds) {
  while (count > 0 && holds(count - 1)) {
    --count;
  }
  return count == 0;
}

/// A runtime that was loaded with a plugin takes the memory for a thread's exceptions when that
/// first throws, and aborts if there is none. This takes it beforehand.
inline void prepare_to_throw() {
  [[maybe_unused]] const volatile int pending = std::uncaught_exceptions();
}

/// Returns what `work` has thrown, or null.
inline std::exception_ptr failure_of(callback<> work) {
#ifdef LABELPROP_NO_EXCEPTIONS
  work();
#else
  try {
    work();
  } catch (...) {
    return std::current_exception();
  }
#endif
  return nullptr;
}

[[gnu::noinline]] inline void check_length(std::string_view what, std::size_t length,
                                           std::size_t vertex_count) {
  if (length != vertex_count) {
    reject("There are ", length, " ", what, " for ", vertex_count, " vertices.");
  }
}

}  // namespace labelprop::detail
