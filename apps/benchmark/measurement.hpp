#pragma once

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace labelprop::benchmark {

struct measurement {
  double seconds = 0;
  double modularity = 0;
  std::optional<double> nmi = {};
  std::size_t communities = 0;
  std::int64_t rounds = 0;  ///< 0 if they are not known.
  bool converged = true;
};

inline double seconds_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// It returns nothing for a run that was stopped.
using contender = std::function<std::optional<measurement>(std::uint64_t seed)>;

/// The middle one in the order of `key`. There must be a value.
template <std::copyable Value, std::invocable<Value> Key = std::identity>
Value median(std::vector<Value> values, Key key = {}) {
  std::ranges::sort(values, {}, key);
  return values[values.size() / 2];
}

/// The run with the median time, if there is any.
inline std::optional<measurement> median_of(const std::vector<measurement>& all) {
  return all.empty() ? std::nullopt : std::optional(median(all, &measurement::seconds));
}

/// The median time, and the mean modularity. Both are 0 without a run.
inline measurement typical_run(const std::vector<measurement>& runs) {
  measurement typical = median_of(runs).value_or(measurement{});
  typical.modularity = 0;
  for (const measurement& run : runs) {
    typical.modularity += run.modularity / static_cast<double>(runs.size());
  }
  return typical;
}

/// Of one run for each seed, until they have taken `patience` seconds. Nothing if one was stopped.
inline std::optional<measurement> median_run(int runs, const contender& run,
                                             double patience = 1e9) {
  std::vector<measurement> all;
  for (int seed = 1; seed <= runs && patience > 0; ++seed) {
    const std::optional<measurement> next = run(static_cast<std::uint64_t>(seed));
    if (!next) {
      return std::nullopt;
    }
    all.push_back(*next);
    patience -= next->seconds;
  }
  return median_of(all);
}

}  // namespace labelprop::benchmark
