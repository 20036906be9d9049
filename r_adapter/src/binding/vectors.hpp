// R's vectors as the core reads them, and back. R counts from 1, and the core from 0.
#pragma once

#include <cpp11.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <ranges>
#include <span>
#include <string>
#include <vector>

namespace labelprop::r {

/// The core's threads must not call R, so they get the bare memory. R may have to allocate that
/// first, as for `1:n`.
inline std::span<const int> span_of(const cpp11::integers& values) {
  return {cpp11::safe[INTEGER](values.data()), static_cast<std::size_t>(values.size())};
}

inline std::span<const double> span_of(const cpp11::doubles& values) {
  return {cpp11::safe[REAL](values.data()), static_cast<std::size_t>(values.size())};
}

inline std::vector<double> vector_of(const cpp11::doubles& values) {
  const auto all = span_of(values);
  return {all.begin(), all.end()};
}

/// The list's element of that name.
template <std::movable Value>
Value get(const cpp11::list& from, const char* name) {
  return cpp11::as_cpp<Value>(from[name]);
}

/// A copy of the list's element, which is an R vector of the given kind.
template <std::regular Value, std::movable Vector>
std::vector<Value> copy(const cpp11::list& from, const char* name) {
  const auto values = span_of(get<Vector>(from, name));
  return {values.begin(), values.end()};
}

/// In UTF-8. Text without a declared encoding keeps its bytes, since in the C locale R would spell
/// them out, as in `<c3><a9>`.
inline std::vector<std::string> texts_of(const cpp11::strings& values) {
  std::vector<std::string> texts;
  texts.reserve(static_cast<std::size_t>(values.size()));
  for (const cpp11::r_string& text : values) {
    texts.push_back(Rf_getCharCE(text) == CE_LATIN1 ? std::string(text) : CHAR(text));
  }
  return texts;
}

/// A numeric vector with `figure(item)` for each item. It holds any count that R can index with.
template <std::ranges::sized_range Items,
          std::invocable<std::ranges::range_value_t<Items>> Figure = std::identity>
cpp11::sexp numbers_of(const Items& items, Figure figure = {}) {
  const cpp11::sexp numbers =
      cpp11::safe[Rf_allocVector](REALSXP, static_cast<R_xlen_t>(std::ranges::size(items)));
  std::ranges::transform(items, REAL(numbers), [&](const auto& item) {
    return static_cast<double>(std::invoke(figure, item));
  });
  return numbers;
}

inline constexpr auto from_one = [](std::integral auto index) {
  return static_cast<double>(index) + 1;
};

}  // namespace labelprop::r
