#pragma once

#include <chrono>
#include <utility>

namespace labelprop::cli {

class stopwatch {
 public:
  /// Seconds since the start or the last lap.
  double lap() {
    const auto start = std::exchange(start_, std::chrono::steady_clock::now());
    return std::chrono::duration<double>(start_ - start).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace labelprop::cli
