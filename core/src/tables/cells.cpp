#include "tables/cells.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>

namespace labelprop::tables {
namespace {

char lower_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// Takes `1,234,567` off the front if the thousands are marked so, and returns its digits.
std::string take_grouped(std::string_view& text, std::string_view group) {
  const auto digits_in = [](std::string_view part) {
    return static_cast<std::size_t>(std::find_if_not(part.begin(), part.end(), is_digit) -
                                    part.begin());
  };
  const std::size_t lead = digits_in(text);
  std::string digits(text.substr(0, lead));
  std::string_view rest = text.substr(lead);
  while (rest.starts_with(group) && digits_in(rest.substr(group.size())) == 3) {
    digits += rest.substr(group.size(), 3);
    rest.remove_prefix(group.size() + 3);
  }
  if (lead == 0 || lead > 3 || text.front() == '0' || digits.size() == lead) {
    return {};
  }
  text = rest;
  return digits;
}

std::optional<double> read_with(std::string_view text, char mark) {
  const std::string_view other = mark == ',' ? "." : ",";
  std::string plain;
  for (const std::string_view group :
       std::initializer_list<std::string_view>{other, " ", "'", "\xc2\xa0", "\xe2\x80\xaf"}) {
    plain += plain.empty() ? take_grouped(text, group) : "";
  }
  if (text.find(other) != std::string_view::npos) {
    return std::nullopt;
  }
  plain += text;
  std::replace(plain.begin(), plain.end(), mark, '.');
  if (const std::size_t d = plain.find('D'); d != std::string::npos && plain.find('.') < d) {
    plain[d] = 'e';  // Fortran's exponent.
  }
  return parse_number<double>(plain);
}

}  // namespace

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

bool is_less_in_value(std::string_view one, std::string_view other) {
  const bool negative = one.starts_with('-');
  if (negative != other.starts_with('-')) {
    return negative;
  }
  const auto magnitude = [](std::string_view name) {
    name.remove_prefix(std::min(name.find_first_not_of("-0"), name.size()));
    return std::pair(name.size(), name);
  };
  return magnitude(one) == magnitude(other) ? one < other
                                            : (magnitude(one) < magnitude(other)) != negative;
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

char decimal_mark_in(std::string_view text) {
  const bool with_point = read_with(text, '.').has_value();
  if (with_point == read_with(text, ',').has_value()) {
    return 0;
  }
  return with_point ? '.' : ',';
}

std::optional<double> read_number(std::string_view text, char mark) {
  if (const auto plain = parse_number<double>(text); plain && mark != ',') {
    return plain;
  }
  const auto with_point = read_with(text, '.');
  const auto with_comma = read_with(text, ',');
  if (with_point && with_comma && *with_point != *with_comma && mark == 0) {
    return std::nullopt;
  }
  return with_comma && (mark == ',' || !with_point) ? with_comma : with_point;
}

bool is_number(std::string_view text) {
  // Nan and Inf are names as well.
  return !text.empty() && !is_letter(text.front()) && read_number(text, '.');
}

bool is_date(std::string_view text) {
  const auto count = [&](char mark) { return std::ranges::count(text, mark); };
  const auto numbers_to = [&](char mark) { return text.substr(0, text.find(mark)).size(); };
  // An IP address has three points, and a telephone number three digits before its dash.
  const bool has_day = (count('-') >= 2 && numbers_to('-') != 3) || count('/') == 2 ||
                       (count('.') == 2 && text.size() >= 10 && numbers_to('.') == 2);
  const bool has_month = text.size() == 7 && text[4] == '-' &&
                         may_be_time(parse_number<double>(text.substr(0, 4)).value_or(0));
  return text.size() > 3 && is_digit(text[0]) && count('.') < 3 + count(':') &&
         (has_day || has_month || (count(':') > 0 && numbers_to(':') <= 2)) &&
         text.find_first_not_of("0123456789-/:.,+ TZAPMUC") == std::string_view::npos;
}

bool may_be_time(double value) {
  const auto is_unix = [&](double unit) { return value > 6.3e8 * unit && value < 4.1e9 * unit; };
  const auto is_year = [](double year) { return year >= 1900 && year <= 2100; };
  const bool is_day =
      is_year(value / 1e4) && std::fmod(value, 1e4) <= 1231 && std::fmod(value, 100) <= 31;
  return is_unix(1) || is_unix(1e3) || is_unix(1e6) || is_unix(1e9) ||
         (value == std::floor(value) && (is_year(value) || is_day));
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

}  // namespace labelprop::tables
