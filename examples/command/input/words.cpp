#include "input/words.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace labelprop::cli {
namespace {

char lower_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

}  // namespace

void skip_blanks(std::string_view& text, char separator) {
  while (blank_length(text) > 0 && text.front() != separator) {
    text.remove_prefix(blank_length(text));
  }
}

std::string_view trimmed(std::string_view text) {
  skip_blanks(text);
  for (std::size_t length = 1; length <= std::min<std::size_t>(text.size(), 3); ++length) {
    if (blank_length(text.substr(text.size() - length)) == length) {
      text.remove_suffix(length);
      length = 0;
    }
  }
  return text;
}

std::string_view take_word(std::string_view& text) {
  skip_blanks(text);
  const std::string_view all = text;
  while (!text.empty() && blank_length(text) == 0) {
    text.remove_prefix(1);
  }
  return all.substr(0, all.size() - text.size());
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::transform(lower.begin(), lower.end(), lower.begin(), lower_letter);
  return lower;
}

bool same_word(std::string_view one, std::string_view other) {
  return std::equal(one.begin(), one.end(), other.begin(), other.end(),
                    [](char a, char b) { return lower_letter(a) == lower_letter(b); });
}

bool is_among(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    const std::size_t length = std::min(words.find(' '), words.size());
    if (same_word(word, words.substr(0, length))) {
      return true;
    }
    words.remove_prefix(std::min(length + 1, words.size()));
  }
  return false;
}

bool is_integer(std::string_view text) {
  text.remove_prefix(text.starts_with('-') ? 1 : 0);
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

std::optional<std::uint32_t> plain_value(std::string_view name) {
  if (name.starts_with('+') || (name.starts_with('0') && name.size() > 1)) {
    return std::nullopt;
  }
  return parse_number<std::uint32_t>(name);
}

std::optional<std::string> whole_spelling(std::string_view name) {
  if (is_integer(name)) {
    return std::string(name);
  }
  constexpr double exact = 0x1p53;
  const auto value = parse_number<double>(name);
  // Without a point or a sign, as in 12e3, it is more likely a code than a number.
  if (!value || name.find_first_of(".+", 1) == std::string_view::npos ||
      !(std::abs(*value) < exact) || std::floor(*value) != *value) {
    return std::nullopt;
  }
  return concat(static_cast<std::int64_t>(*value));
}

std::string extension_of(std::string_view path) {
  std::string name = lower_case(path.substr(path.rfind('/') + 1));
  if (const std::size_t last = name.rfind('.');
      last != std::string::npos && is_among(name.substr(last + 1), packed_extensions)) {
    name.resize(last);
  }
  const std::size_t dot = name.rfind('.');
  return dot == std::string::npos ? "" : name.substr(dot + 1);
}

std::string shown(std::string_view field) {
  std::size_t length = std::min<std::size_t>(field.size(), 60);
  while (length < field.size() && (static_cast<unsigned char>(field[length]) & 0xc0U) == 0x80U) {
    ++length;  // To the end of the character.
  }
  std::string text(field.substr(0, length));
  std::replace_if(
      text.begin(), text.end(),
      [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7f'; }, '?');
  return concat("'", text, field.size() > length ? "...'" : "'");
}

std::string counted(std::uint64_t count, std::string_view one, std::string_view many) {
  return concat(count, " ", count == 1 ? one : many);
}

}  // namespace labelprop::cli
