#include "input/numbers.hpp"

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "input/words.hpp"

namespace labelprop::cli {
namespace {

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
  if (text.starts_with("0x") &&
      text.find('p') != std::string_view::npos) {  // As graph-tool writes them.
    double value = 0;
    const char* const last = text.data() + text.size();
    const auto [end, error] = std::from_chars(&text[2], last, value, std::chars_format::hex);
    return error == std::errc{} && end == last ? std::optional(value) : std::nullopt;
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

bool is_time(std::string_view text) {
  const double value = parse_number<double>(text).value_or(0);
  const auto is_in = [&](double unit) { return value > 6.3e8 * unit && value < 4.1e9 * unit; };
  return is_in(1) || is_in(1e3) || is_in(1e6) || is_in(1e9) ||
         (value == 0 && text.size() > 4 && is_digit(text[0]) &&
          text.find_first_of("-/:") != std::string_view::npos &&
          text.find_first_not_of("0123456789-/:.+ TZ") == std::string_view::npos);
}

double read_weight(const text_file& file, std::size_t line, std::string_view text, char mark,
                   const number_role& role, weight_signs signs) {
  const auto [what, advice, if_negative] = role;
  const auto value = read_number(text, mark);
  if (!value && is_number(text)) {
    file.fail(line, "The comma in the ", what, " ", shown(text),
              " may mark decimals or thousands. Pass --decimal comma or --decimal point.");
  }
  if (!value) {
    file.fail(line, "The ", what, " ", shown(text), " is not a number.", advice);
  }
  if (!is_valid_weight(*value, signs)) {
    file.fail(line, "The ", what, " is ", shown(text), ". It must be finite",
              signs == weight_signs::any ? "." : " and not negative.",
              is_valid_weight(*value, weight_signs::any) ? if_negative : advice);
  }
  return *value;
}

std::size_t read_count(const text_file& file, std::size_t line, std::string_view text,
                       std::string_view what) {
  auto value = parse_number<std::size_t>(text);
  if (!value) {
    value = parse_number<std::size_t>(whole_spelling(text).value_or(""));
  }
  if (text.empty()) {
    file.fail(line, "The line ends before the ", what, ".");
  }
  if (!value) {
    file.fail(line, "The ", what, " is ", shown(text),
              is_integer(text) ? ", which is out of range." : ", which is not a whole number.");
  }
  return *value;
}

void check_count(const text_file& file, std::size_t line, std::size_t promised, std::size_t found,
                 std::string_view what) {
  if (promised != found) {
    file.fail(line, "This line declares ", promised, " ", what, ", but there are ", found,
              found < promised ? ". The file is truncated, or the line is wrong." : ".");
  }
}

std::string unweighed_text(std::size_t edges) {
  return edges == 0 ? "" : concat(" (1 for ", counted(edges, "edge", "edges"), " without)");
}

}  // namespace labelprop::cli
