#include "input/lookalikes.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// Longer lists are made by programs, and checking them would slow the reading.
constexpr std::size_t max_checked_names = 100'000;

/// The first bytes in UTF-8 of a combining accent, and of a Latin letter that has its own.
constexpr char accent_byte = '\xcc';
constexpr std::string_view accented_bytes = "\xc3\xc4\xc5";

/// With `blur_accents`, all letters with an accent are alike.
std::string look_of(std::string_view name, bool blur_accents) {
  std::string look;
  name.remove_suffix(name.ends_with('.') ? 1 : 0);
  while (!name.empty()) {
    std::size_t length = blank_length(name);
    if (length > 0) {
      look += ' ';
    } else if (blur_accents && name.front() == accent_byte && !look.empty()) {
      look.back() = accent_byte;
      length = 2;
    } else if (blur_accents && accented_bytes.find(name.front()) != std::string_view::npos) {
      look += accent_byte;
      length = 2;
    } else {
      look += name.front();
      length = 1;
    }
    name.remove_prefix(std::min(length, name.size()));
  }
  return lower_case(look);
}

}  // namespace

std::optional<std::pair<std::string, std::string>> find_lookalikes(const name_table& names) {
  if (names.size() > max_checked_names || names.all_integers()) {
    return std::nullopt;
  }
  bool combines = false;
  for (std::size_t v = 0; v < names.size(); ++v) {
    combines = combines || names[v].find(accent_byte) != std::string::npos;
  }
  name_table looks;
  for (std::size_t v = 0; v < names.size(); ++v) {
    if (const std::size_t first = looks.add(look_of(names[v], combines)); first != v) {
      return std::pair(names[first], names[v]);
    }
  }
  return std::nullopt;
}

}  // namespace labelprop::cli
