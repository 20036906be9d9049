// Numbers to and from text, whatever the locale, and messages built from them.
#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <type_traits>

namespace labelprop::detail {

template <class T>
concept number = std::is_arithmetic_v<T>;

template <class T>
concept integer = std::integral<T> && !std::same_as<T, bool>;

template <class T>
concept text_piece = number<T> || std::convertible_to<const T&, std::string_view>;

// The functions below are not inlined: messages are many, and none is in a hurry.

[[gnu::noinline]] inline void append(std::string& text, std::string_view piece) { text += piece; }

/// Appends the shortest digits that read back as the same value.
template <number Number>
[[gnu::noinline]] void append(std::string& text, Number value) {
  std::array<char, 64> digits{};
  const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
  append(text, {digits.data(), static_cast<std::size_t>(end - digits.data())});
}

/// A piece in one of few types, so that `append` is compiled for few.
template <text_piece Piece>
auto widened(const Piece& piece) {
  if constexpr (!number<Piece>) {
    return std::string_view(piece);
  } else if constexpr (std::is_integral_v<Piece> && sizeof(Piece) < sizeof(std::int64_t)) {
    return std::int64_t{piece};
  } else {
    return piece;
  }
}

template <text_piece... Pieces>
std::string concat(const Pieces&... pieces) {
  std::string text;
  (append(text, widened(pieces)), ...);
  return text;
}

inline std::string join(std::span<const std::string_view> words) {
  std::string text;
  for (const std::string_view word : words) {
    text += concat(text.empty() ? "" : ", ", word);
  }
  return text;
}

/// The number that all of `text` spells, if there is one and it fits the type.
template <number Number>
std::optional<Number> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) {
    text.remove_prefix(1);
  }
  Number value{};
  const char* const first = text.data();
  const char* const last = first + text.size();
  const auto [end, error] = std::from_chars(first, last, value);
  if (error != std::errc{} || end != last) {
    return std::nullopt;
  }
  return value;
}

}  // namespace labelprop::detail
