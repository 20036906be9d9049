// How the library fails, in a program with exceptions or without.
#pragma once

#include <labelprop/config.hpp>

#include <concepts>
#include <exception>

#ifdef LABELPROP_NO_EXCEPTIONS
#include <cstdio>
#include <cstdlib>
#endif

namespace labelprop::detail {

/// Without exceptions, it prints the cause and ends the program.
template <std::derived_from<std::exception> Error>
[[noreturn, gnu::cold]] void throw_error(const Error& error) {
#ifdef LABELPROP_NO_EXCEPTIONS
  std::fprintf(stderr, "labelprop: %s\n", error.what());
  std::abort();
#else
  throw error;
#endif
}

/// Returns what `work` has thrown, or null.
template <std::invocable Work>
std::exception_ptr failure_of(Work work) {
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

}  // namespace labelprop::detail
