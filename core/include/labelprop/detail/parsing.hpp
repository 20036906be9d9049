// Numbers from text, whatever the locale.
#pragma once

#include <labelprop/detail/traits.hpp>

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
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') {
    text.remove_prefix(1);
  }
  Number value{};
  return read_number(text, value) ? std::optional(value) : std::nullopt;
}

}  // namespace labelprop::detail
