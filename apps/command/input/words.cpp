#include "input/words.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace labelprop::cli {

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

std::optional<std::uint32_t> plain_value(std::string_view name) {
  if (name.starts_with('+') || (name.starts_with('0') && name.size() > 1)) {
    return std::nullopt;
  }
  return parse_number<std::uint32_t>(name);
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

std::string counted(std::uint64_t count, std::string_view one, std::string_view many) {
  return concat(count, " ", count == 1 ? one : many);
}

}  // namespace labelprop::cli
