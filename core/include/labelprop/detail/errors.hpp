// How the library fails, in a program with exceptions or without.
#pragma once

#include <labelprop/text.hpp>

#include <stdexcept>

#ifdef LABELPROP_NO_EXCEPTIONS
#include <cstdio>
#include <cstdlib>
#endif

namespace labelprop::detail {

/// Without exceptions, it prints the cause and ends the program.
template <class Error, when<std::is_base_of_v<std::exception, Error>> = 0>
[[noreturn, gnu::cold]] void throw_error(const Error& error) {
#ifdef LABELPROP_NO_EXCEPTIONS
  std::fprintf(stderr, "labelprop: %s\n", error.what());
  std::abort();
#else
  throw error;
#endif
}

/// Throws std::invalid_argument. The pieces are joined here, away from the loops that check.
template <class... Pieces, when<(is_text_piece<Pieces> && ...)> = 0>
[[noreturn, gnu::cold]] void reject(Pieces... message) {
  throw_error(std::invalid_argument(concat(message...)));
}

}  // namespace labelprop::detail
