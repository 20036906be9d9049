#include "input/numbers.hpp"

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/text.hpp>

#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "input/words.hpp"

namespace labelprop::cli {

namespace {

/// As graph-tool writes a number.
std::optional<double> read_hexadecimal(std::string_view text) {
  if (!text.starts_with("0x") || text.find('p') == std::string_view::npos) {
    return std::nullopt;
  }
  double value = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(&text[2], last, value, std::chars_format::hex);
  return error == std::errc{} && end == last ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<double> read_real(std::string_view text, char mark) {
  const auto value = read_number(text, mark);
  return value ? value : read_hexadecimal(text);
}

double read_weight(const text_file& file, std::size_t line, std::string_view text, char mark,
                   const number_role& role, weight_signs signs) {
  const auto [what, advice, if_negative] = role;
  const auto value = read_real(text, mark);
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
