#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <string_view>

#include "input/limits.hpp"
#include "input/text_file.hpp"
#include "input/words.hpp"

namespace labelprop::cli {

/// Walks through a text whose tokens may lie on any line, and counts the lines.
class scanner {
 public:
  explicit scanner(const text_file& file) : rest_(file.text()) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] std::size_t line() const { return line_; }

  /// No further than to the end.
  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    for (const char c : taken) {
      rest_.remove_prefix(1);
      line_ += c == '\n' || (c == '\r' && !rest_.starts_with('\n')) ? 1U : 0U;
    }
    return taken;
  }

  /// Up to a blank, or the first character that does not `belong`.
  template <std::predicate<char> Test>
  std::string_view take_while(Test belongs) {
    std::size_t length = 0;
    while (length < rest_.size() && !is_line_end(rest_[length]) && belongs(rest_[length]) &&
           blank_length(rest_.substr(length)) == 0) {
      ++length;
    }
    return take(length);
  }

  void skip_line() {
    take(static_cast<std::size_t>(std::ranges::find_if(rest_, is_line_end) - rest_.begin()));
  }

  /// Also skips the comments that start with `#`.
  void skip_space() {
    while (!rest_.empty()) {
      if (rest_.front() == '#') {
        skip_line();
      } else if (take(is_line_end(rest_.front()) ? 1 : blank_length(rest_)).empty()) {
        return;
      }
    }
  }

 private:
  std::string_view rest_;
  std::size_t line_ = 1;
};

inline void check_nesting(const text_file& file, std::size_t line, std::size_t depth) {
  if (depth > max_nesting) {
    file.fail(line, "This is nested deeper than the limit of ", max_nesting, ".");
  }
}

}  // namespace labelprop::cli
