#include "input/json_text.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "input/limits.hpp"
#include "input/lines.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// Python's NaN becomes a missing value, and its Infinity a string, which is no weight. Also checks
/// the nesting, since writing a value as text recurses.
std::string without_nan(const text_file& file) {
  std::string text;
  std::size_t depth = 0;
  bool quoted = false;
  for (std::string_view rest = file.text(); !rest.empty();) {
    const char c = rest.front();
    if (!quoted && (rest.starts_with("NaN") || rest.starts_with("Infinity") ||
                    rest.starts_with("-Infinity"))) {
      const std::string_view word = rest.substr(0, c == 'N' ? 3 : rest.find('y') + 1);
      text += c == 'N' ? "null" : '"' + std::string(word) + '"';
      rest.remove_prefix(word.size());
      continue;
    }
    const std::string_view taken = rest.substr(0, c == '\\' ? 2 : 1);
    text += taken;
    rest.remove_prefix(taken.size());
    quoted = quoted != (c == '"');
    depth += !quoted && (c == '[' || c == '{') ? 1U : 0U;
    depth -= !quoted && (c == ']' || c == '}') && depth > 0 ? 1U : 0U;
    if (depth > max_nesting) {
      file.fail(last_line_of(text), "This is nested deeper than the limit of ", max_nesting, ".");
    }
  }
  return text;
}

}  // namespace

nlohmann::json parse_json(const text_file& file) {
  const std::string text = without_nan(file);
  try {
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::parse_error& error) {
    const std::string_view message = error.what();
    const std::string_view cause =
        message.substr(std::min(message.find(" - "), message.size() - 3) + 3);
    file.fail(last_line_of(std::string_view(text).substr(0, error.byte - 1)),
              "The JSON is malformed or truncated: ", cause.substr(0, cause.find(';')), ".");
  } catch (const nlohmann::json::out_of_range&) {
    file.fail(0, "A number in the JSON is out of range.");
  }
}

std::string text_of_json(const nlohmann::json& value) {
  if (value.is_string()) {
    return value.get<std::string>();
  }
  return value.is_null() ? "" : value.dump();
}

}  // namespace labelprop::cli
