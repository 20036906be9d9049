// Numbers to and from text, whatever the locale, and messages built from them.
#pragma once

#include <labelprop/detail/traits.hpp>

#include <array>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#ifndef __cpp_lib_to_chars
#include <locale>
#include <sstream>
#endif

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

/// The words with commas between them.
template <class Words, when<is_text_piece<typename Words::value_type>> = 0>
std::string join(const Words& words) {
  std::string text;
  for (const std::string_view word : words) {
    text += concat(text.empty() ? "" : ", ", word);
  }
  return text;
}

/// Whether all of `text` spells a number that fits the type.
template <class Number, when<std::is_arithmetic_v<Number>> = 0>
bool read_number(std::string_view text, Number& value) {
  const char* const first = text.data();
  const char* const last = first + text.size();
  const auto [end, error] = std::from_chars(first, last, value);
  return error == std::errc{} && end == last;
}

#ifndef __cpp_lib_to_chars
/// libc++ has from_chars for real numbers only from 20 on.
inline bool read_number(std::string_view text, double& value) {
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  return text.find_first_not_of("0123456789+-.eE") == std::string_view::npos && stream >> value &&
         stream.eof();
}
#endif

/// The number that all of `text` spells, if there is one and it fits the type.
template <class Number, when<std::is_arithmetic_v<Number>> = 0>
std::optional<Number> parse_number(std::string_view text) {
  if (text.substr(0, 1) == "+" && text.substr(0, 2) != "+-") {
    text.remove_prefix(1);
  }
  Number value{};
  return read_number(text, value) ? std::optional(value) : std::nullopt;
}

}  // namespace labelprop::detail
