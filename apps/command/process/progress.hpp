#pragma once

#include <unistd.h>

#include <chrono>
#include <iostream>
#include <string_view>
#include <utility>

namespace labelprop::cli {

inline constexpr std::string_view erase_line = "\r\033[K";

/// One line on standard error that says how far the work is, if that is a terminal.
class progress_line {
 public:
  progress_line() = default;
  progress_line(const progress_line&) = delete;
  progress_line(progress_line&&) = delete;
  progress_line& operator=(const progress_line&) = delete;
  progress_line& operator=(progress_line&&) = delete;
  ~progress_line() { clear(); }

  [[nodiscard]] bool is_seen() const { return on_terminal_; }

  /// No more often than can be read.
  void show(std::string_view text) {
    if (!shown_ || std::chrono::steady_clock::now() - last_ > std::chrono::milliseconds(100)) {
      show_now(text);
    }
  }

  void show_now(std::string_view text) {
    if (on_terminal_) {
      std::cerr << erase_line << text << "\r";
      shown_ = true;
      last_ = std::chrono::steady_clock::now();
    }
  }

  void clear() { std::cerr << (std::exchange(shown_, false) ? erase_line : ""); }

 private:
  bool on_terminal_ = ::isatty(STDERR_FILENO) != 0;
  bool shown_ = false;
  std::chrono::steady_clock::time_point last_;
};

}  // namespace labelprop::cli
