#include "engine/analysis/agreement.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace labelprop::detail {

contingency::contingency(const clustering& first, const clustering& second,
                         buffer<std::int64_t> keys)
    : sizes{sizes_in(first), sizes_in(second)} {
  std::ranges::sort(keys);
  for (const std::int64_t key : keys) {
    if (pairs.empty() || pairs.back() != key) {
      pairs.push_back(key);
      shared.push_back(0);
    }
    ++shared.back();
  }
}

std::vector<double> contingency::sizes_in(const clustering& groups) {
  std::vector<double> all(groups.count);
  for (const label_id group : groups.of) {
    ++all[group];
  }
  return all;
}

double ari_from(std::array<double, 3> pairs, double n) {
  const auto [first, second, both] = pairs;
  if (both == first && both == second) {
    return 1;
  }
  const double expected = first * second / pairs_among(n);
  return (both - expected) / (((first + second) / 2) - expected);
}

}  // namespace labelprop::detail
