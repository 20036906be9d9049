// What the measures of likeness share, for partitions, for covers and across ranks.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <numeric>
#include <vector>

#include "engine/rounds/numbering.hpp"

namespace labelprop::detail {

/// The vertices in each community of two partitions or covers, and in each pair that shares any.
struct contingency {
  std::array<std::vector<double>, 2> sizes;
  std::vector<std::int64_t> pairs = {};  ///< Ascending `pair_key`s.
  std::vector<double> shared = {};

  /// `keys` has a `pair_key` for each vertex of each pair.
  contingency(const clustering& first, const clustering& second, buffer<std::int64_t> keys);

  static std::vector<double> sizes_in(const clustering& groups);

  /// The sum of `term(size)` over the first, the second, and the pairs.
  template <std::invocable<double> Term>
  [[nodiscard]] std::array<double, 3> sums(Term term) const {
    const auto over = [&](const std::vector<double>& all) {
      return std::accumulate(all.begin(), all.end(), 0.0,
                             [&](double sum, double size) { return sum + term(size); });
    };
    return {over(sizes[0]), over(sizes[1]), over(shared)};
  }
};

/// A group's part in the entropy of `n` vertices.
inline double entropy_term(double size, double n) {
  return size > 0 ? size / n * std::log(n / size) : 0;
}
inline double pairs_among(double size) { return size * (size - 1) / 2; }

/// From the `sums` of `entropy_term`.
inline double nmi_from(std::array<double, 3> entropy) {
  const double sum = entropy[0] + entropy[1];
  return sum == 0 ? 1 : std::clamp(2 * (sum - entropy[2]) / sum, 0.0, 1.0);
}

/// From the `sums` of `pairs_among`.
double ari_from(std::array<double, 3> pairs, double n);

}  // namespace labelprop::detail
