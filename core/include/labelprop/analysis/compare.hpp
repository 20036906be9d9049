// How alike two partitions of the same vertices are.
#pragma once

#include <labelprop/analysis/grouping.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/support/callable.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <vector>

namespace labelprop {
namespace detail {

/// A measure of a group's size, summed over the groups of each partition and of their intersection.
struct group_sums {
  double first = 0;
  double second = 0;
  double both = 0;
};

template <callable<double> Measure>
double sum_over_groups(std::vector<std::uint64_t> groups, Measure measure) {
  std::sort(groups.begin(), groups.end());
  double sum = 0;
  for (auto first = groups.begin(); first != groups.end();) {
    const auto last = std::find_if(first, groups.end(), [&](auto each) { return each != *first; });
    sum += measure(static_cast<double>(last - first));
    first = last;
  }
  return sum;
}

template <membership First, membership Second, callable<double> Measure>
group_sums sum_over_groups(const First& first, const Second& second, Measure measure) {
  check_length("community values in the second partition", std::ranges::size(second),
               std::ranges::size(first));
  const std::vector<std::uint32_t> a = compact_groups(first);
  const std::vector<std::uint32_t> b = compact_groups(second);
  std::vector<std::uint64_t> pairs(a.size());
  for (std::size_t v = 0; v < a.size(); ++v) {
    pairs[v] = (std::uint64_t{a[v]} << 32U) | b[v];
  }
  return {.first = sum_over_groups({a.begin(), a.end()}, measure),
          .second = sum_over_groups({b.begin(), b.end()}, measure),
          .both = sum_over_groups(pairs, measure)};
}

/// A group's part in the entropy of `n` vertices.
inline double entropy_term(double size, double n) { return size / n * std::log(n / size); }
inline double pairs_among(double size) { return size * (size - 1) / 2; }

inline double nmi_of(const group_sums& entropy) {
  const double sum = entropy.first + entropy.second;
  return sum == 0 ? 1 : std::clamp(2 * (sum - entropy.both) / sum, 0.0, 1.0);
}

inline double ari_of(const group_sums& pairs, double n) {
  if (pairs.both == pairs.first && pairs.both == pairs.second) {
    return 1;
  }
  const double expected = pairs.first * pairs.second / pairs_among(n);
  return (pairs.both - expected) / (((pairs.first + pairs.second) / 2) - expected);
}

}  // namespace detail

/// Normalized mutual information (Danon et al. 2005): the mutual information over the mean of the
/// two entropies. It is 1 for equal partitions and 0 for independent ones. Costs O(n log n).
///
/// Throws std::invalid_argument if the lengths differ.
template <membership First, membership Second>
double nmi(const First& first, const Second& second) {
  const auto n = static_cast<double>(std::ranges::size(first));
  return detail::nmi_of(detail::sum_over_groups(
      first, second, [n](double size) { return detail::entropy_term(size, n); }));
}

/// Adjusted Rand index (Hubert and Arabie 1985). It is 1 for equal partitions, and 0 on average for
/// random ones. Costs O(n log n).
///
/// Throws std::invalid_argument if the lengths differ.
template <membership First, membership Second>
double ari(const First& first, const Second& second) {
  return detail::ari_of(detail::sum_over_groups(first, second, detail::pairs_among),
                        static_cast<double>(std::ranges::size(first)));
}

}  // namespace labelprop
