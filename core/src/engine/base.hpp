// What all of the engine uses: assertions, and a few small helpers.
#pragma once

#include <labelprop/detail/callback.hpp>
#include <labelprop/graph/adjacency.hpp>

#include <concepts>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string_view>
#include <type_traits>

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

/// Defined in tuning.hpp, which only the search includes.
struct search_tuning;
const search_tuning& default_tuning();

template <class T>
concept plain_data = std::is_trivially_copyable_v<T>;

template <class T, class Class>
concept maybe_const = std::same_as<const T, const Class>;

constexpr std::size_t divide_up(std::size_t count, std::size_t unit) {
  return (count / unit) + (count % unit != 0 ? 1 : 0);
}

/// Whether `holds(i)` for each `i` below `count`.
template <std::predicate<std::size_t> Holds>
bool for_all(std::size_t count, Holds holds) {
  while (count > 0 && holds(count - 1)) {
    --count;
  }
  return count == 0;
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

inline void check_length(std::string_view what, std::size_t length, std::size_t vertex_count) {
  if (length != vertex_count) {
    reject("There are ", length, " ", what, " for ", vertex_count, " vertices.");
  }
}

}  // namespace labelprop::detail
