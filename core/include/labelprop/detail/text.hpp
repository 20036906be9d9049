// Numbers as text, whatever the locale, and messages built from them.
#pragma once

#include <labelprop/detail/traits.hpp>
#ifdef __APPLE__
#include <labelprop/detail/real_digits.hpp>
#endif

#include <array>
#include <charconv>
#include <string>
#include <string_view>

namespace labelprop::detail {

template <class T>
inline constexpr bool is_text_piece =
    std::is_arithmetic_v<T> || std::is_convertible_v<const T&, std::string_view>;

// The functions below are not inlined: messages are many, and none is in a hurry.
[[gnu::noinline]] inline void append(std::string& text, std::string_view piece) { text += piece; }

/// Appends the shortest digits that read back as the same value.
template <class Number, when<std::is_arithmetic_v<Number>> = 0>
[[gnu::noinline]] void append(std::string& text, Number value) {
  std::array<char, 64> digits{};
  const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
  append(text, {digits.data(), static_cast<std::size_t>(end - digits.data())});
}

/// A piece in one of few types, so that `append` is compiled for few.
template <class Piece, when<is_text_piece<Piece>> = 0>
auto widened(const Piece& piece) {
  if constexpr (!std::is_arithmetic_v<Piece>) {
    return std::string_view(piece);
  } else if constexpr (std::is_integral_v<Piece> && sizeof(Piece) < sizeof(std::int64_t)) {
    return std::int64_t{piece};
  } else {
    return piece;
  }
}

/// The pieces, which are strings or numbers, one after the other.
template <class... Pieces, when<(is_text_piece<Pieces> && ...)> = 0>  // NOLINT(*-c-arrays)
std::string concat(const Pieces&... pieces) {
  std::string text;
  (append(text, widened(pieces)), ...);
  return text;
}

}  // namespace labelprop::detail
