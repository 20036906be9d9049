#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "input/words.hpp"

namespace labelprop::cli {

/// Lines end in LF, CRLF or CR. The last needs no end.
class line_cursor {
 public:
  explicit line_cursor(std::string_view text = {}, std::size_t lines_above = 0)
      : rest_(text), number_(lines_above) {}

  /// Returns false at the end of the text.
  bool next(std::string_view& line) {
    if (rest_.empty()) {
      return false;
    }
    const auto* const end =
        std::find_if(rest_.begin(), rest_.end(), [](char c) { return is_line_end(c); });
    line = {rest_.begin(), end};
    pass_line(line.size());
    return true;
  }

  /// Passes a line whose length, without its end, the caller has found.
  void pass_line(std::size_t length) {
    rest_.remove_prefix(length);
    rest_.remove_prefix(rest_.starts_with('\r') ? 1 : 0);
    rest_.remove_prefix(rest_.starts_with('\n') ? 1 : 0);
    ++number_;
  }

  /// That of the last line passed, from 1.
  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  std::size_t number_;
};

/// The number of the line on which `text` ends.
inline std::size_t last_line_of(std::string_view text) {
  line_cursor lines(text);
  for (std::string_view line; lines.next(line);) {
  }
  return lines.number() + (text.empty() || is_line_end(text.back()) ? 1 : 0);
}

}  // namespace labelprop::cli
