#include <labelprop/analysis/compare.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "engine/analysis/agreement.hpp"

namespace labelprop::detail {
namespace {

contingency contingency_of(std::span<const std::int64_t> first,
                           std::span<const std::int64_t> second) {
  check_length("community values in the second partition", second.size(), first.size());
  const clustering a = numbered_by_value(first);
  const clustering b = numbered_by_value(second);
  return {a, b, pair_keys(a.of, b.of)};
}

contingency contingency_of(const flat_cover& first, const flat_cover& second) {
  check_length("vertices in the second cover", second.offsets.size() - 1, first.offsets.size() - 1);
  const clustering a = numbered_by_value(first.values);
  const clustering b = numbered_by_value(second.values);
  buffer<std::int64_t> keys;
  for (std::size_t v = 0; v + 1 < first.offsets.size(); ++v) {
    for (std::size_t i = first.offsets[v]; i < first.offsets[v + 1]; ++i) {
      for (std::size_t j = second.offsets[v]; j < second.offsets[v + 1]; ++j) {
        keys.push_back(pair_key(a.of[i], b.of[j]));
      }
    }
  }
  return {a, b, std::move(keys)};
}

/// For each side, the sum over its communities of the greatest `score(size, other size, shared)`,
/// or 0. Two communities without a shared vertex count only if they hold `least_apart` together.
template <std::invocable<double, double, double> Score>
std::array<double, 2> best_sums(const contingency& both, Score score, double least_apart) {
  const auto& sizes = both.sizes;
  std::array best{std::vector<double>(sizes[0].size()), std::vector<double>(sizes[1].size())};
  const auto offer = [&](label_id a, label_id b, double shared) {
    best[0][a] = std::max(best[0][a], score(sizes[0][a], sizes[1][b], shared));
    best[1][b] = std::max(best[1][b], score(sizes[1][b], sizes[0][a], shared));
  };
  for (std::size_t i = 0; i < both.pairs.size(); ++i) {
    offer(pair_of(both.pairs[i]).first, pair_of(both.pairs[i]).second, both.shared[i]);
  }
  buffer<label_id> largest = team(1).identity(sizes[1].size());
  std::ranges::sort(largest, [&](label_id b, label_id c) { return sizes[1][b] > sizes[1][c]; });
  for (label_id a = 0; a < sizes[0].size(); ++a) {
    for (std::size_t i = 0; i < largest.size() && sizes[0][a] + sizes[1][largest[i]] >= least_apart;
         ++i) {
      if (!std::ranges::binary_search(both.pairs, pair_key(a, largest[i]))) {
        offer(a, largest[i], 0);
      }
    }
  }
  return {std::accumulate(best[0].begin(), best[0].end(), 0.0),
          std::accumulate(best[1].begin(), best[1].end(), 0.0)};
}

}  // namespace

double nmi_of(const std::vector<std::int64_t>& first, const std::vector<std::int64_t>& second) {
  const auto n = static_cast<double>(first.size());
  return nmi_from(
      contingency_of(first, second).sums([n](double size) { return entropy_term(size, n); }));
}

double ari_of(const std::vector<std::int64_t>& first, const std::vector<std::int64_t>& second) {
  return ari_from(contingency_of(first, second).sums(pairs_among),
                  static_cast<double>(first.size()));
}

double f1_of(const flat_cover& first, const flat_cover& second) {
  const contingency both = contingency_of(first, second);
  const std::array<double, 3> counts = both.sums([](double /*size*/) { return 1; });
  if (counts[0] == 0 || counts[1] == 0) {
    return counts[0] == counts[1] ? 1 : 0;
  }
  const auto sums = best_sums(
      both, [](double a, double b, double shared) { return 2 * shared / (a + b); },
      std::numeric_limits<double>::max());
  return ((sums[0] / counts[0]) + (sums[1] / counts[1])) / 2;
}

double overlapping_nmi_of(const flat_cover& first, const flat_cover& second) {
  const contingency both = contingency_of(first, second);
  const auto n = static_cast<double>(first.offsets.size() - 1);
  const auto entropy = [n](double size) {
    return entropy_term(size, n) + entropy_term(n - size, n);
  };
  // A community that is much like the other's complement is no match for it.
  const auto information = [&](double a, double b, double shared) {
    const double agreeing = entropy_term(shared, n) + entropy_term(n - a - b + shared, n);
    const double differing = entropy_term(a - shared, n) + entropy_term(b - shared, n);
    return agreeing >= differing ? entropy(a) + entropy(b) - agreeing - differing : 0;
  };
  const auto sums = best_sums(both, information, n / 2);
  const std::array<double, 3> entropies = both.sums(entropy);
  const double most = std::max(entropies[0], entropies[1]);
  return most == 0 ? 1 : std::clamp((sums[0] + sums[1]) / 2 / most, 0.0, 1.0);
}

}  // namespace labelprop::detail
