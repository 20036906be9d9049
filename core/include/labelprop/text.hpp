// Numbers to and from text as the library's own messages and variants have them, whatever the
// locale.
#pragma once

#include <labelprop/detail/traits.hpp>

#include <array>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace labelprop {
namespace detail {

// Real numbers are converted in the library, since not every standard library has std::to_chars and
// std::from_chars for them.

LABELPROP_EXPORT void append_real(std::string& text, float value);
LABELPROP_EXPORT void append_real(std::string& text, double value);
LABELPROP_EXPORT void append_real(std::string& text, long double value);

/// Whether all of `text` spells a number that fits the type.
LABELPROP_EXPORT bool read_real(std::string_view text, float& value);
LABELPROP_EXPORT bool read_real(std::string_view text, double& value);
LABELPROP_EXPORT bool read_real(std::string_view text, long double& value);

template <class Number, when<std::is_arithmetic_v<Number>> = 0>
bool read_chars(std::string_view text, Number& value) {
  const char* const first = text.data();
  const char* const last = first + text.size();
  const auto [end, error] = std::from_chars(first, last, value);
  return error == std::errc{} && end == last;
}

template <class Number, when<std::is_arithmetic_v<Number>> = 0>
void append_chars(std::string& text, Number value) {
  std::array<char, 64> digits{};
  const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
  text.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

}  // namespace detail

template <class T>
inline constexpr bool is_text_piece =
    std::is_arithmetic_v<T> || std::is_convertible_v<const T&, std::string_view>;

inline void append(std::string& text, std::string_view piece) { text += piece; }

/// Appends the shortest digits that read back as the same value.
template <class Number, detail::when<std::is_arithmetic_v<Number>> = 0>
void append(std::string& text, Number value) {
  if constexpr (std::is_floating_point_v<Number>) {
    detail::append_real(text, value);
  } else {
    detail::append_chars(text, +value);
  }
}

/// The pieces, which are strings or numbers, one after the other.
template <class... Pieces, detail::when<(is_text_piece<Pieces> && ...)> = 0>  // NOLINT(*-c-arrays)
std::string concat(const Pieces&... pieces) {
  std::string text;
  (labelprop::append(text, pieces), ...);
  return text;
}

/// The words with commas between them.
template <class Words, detail::when<is_text_piece<typename Words::value_type>> = 0>
std::string join(const Words& words) {
  std::string text;
  for (const std::string_view word : words) {
    text.append(text.empty() ? "" : ", ").append(word);
  }
  return text;
}

/// The number that all of `text` spells, if there is one and it fits the type.
template <class Number, detail::when<std::is_arithmetic_v<Number>> = 0>
std::optional<Number> parse_number(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') {
    text.remove_prefix(1);
  }
  Number value{};
  if constexpr (std::is_floating_point_v<Number>) {
    return detail::read_real(text, value) ? std::optional(value) : std::nullopt;
  } else {
    return detail::read_chars(text, value) ? std::optional(value) : std::nullopt;
  }
}

}  // namespace labelprop
