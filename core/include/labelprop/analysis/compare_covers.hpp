// How alike two covers of the same vertices are. In a cover a vertex has any number of communities.
#pragma once

#include <labelprop/analysis/grouping.hpp>
#include <labelprop/config.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/support/callable.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <utility>
#include <vector>

namespace labelprop {

/// For each vertex a sequence of its communities, as integers or as `community_share`s, whose
/// degrees do not count.
template <class Range>
concept cover = requires(const Range& range) {
  std::ranges::size(range);
  requires detail::integer<std::iter_value_t<decltype(std::ranges::begin(range[0]))>> ||
               requires { std::ranges::begin(range[0])->community; };
};

namespace detail {

/// A cover whose communities are `0..k-1`, each at most once at a vertex.
struct numbered_cover {
  std::vector<std::size_t> offsets{0};
  std::vector<std::uint32_t> communities;
  std::vector<double> sizes;

  template <cover Cover>
  explicit numbered_cover(const Cover& given) {
    std::vector<std::int64_t> values;
    for (std::size_t v = 0; v < std::ranges::size(given); ++v) {
      for (const auto& entry : given[v]) {
        if constexpr (requires { entry.community; }) {
          values.push_back(entry.community);
        } else {
          values.push_back(static_cast<std::int64_t>(entry));
        }
      }
      const auto first = values.begin() + static_cast<std::ptrdiff_t>(offsets.back());
      std::sort(first, values.end());
      values.erase(std::unique(first, values.end()), values.end());
      offsets.push_back(values.size());
    }
    communities = compact_groups(values);
    sizes.resize(close_gaps(communities).size());
    for (const std::uint32_t community : communities) {
      ++sizes[community];
    }
  }
};

/// Two covers, and the number of vertices in each pair of their communities that has any.
template <on_demand = void>
class cover_pair {
 public:
  template <cover First, cover Second>
  cover_pair(const First& first, const Second& second) {
    check_length("vertices in the second cover", std::ranges::size(second),
                 std::ranges::size(first));
    numbered_cover a(first);
    numbered_cover b(second);
    for (std::size_t v = 0; v + 1 < a.offsets.size(); ++v) {
      for (std::size_t i = a.offsets[v]; i < a.offsets[v + 1]; ++i) {
        for (std::size_t j = b.offsets[v]; j < b.offsets[v + 1]; ++j) {
          pairs_.push_back((std::uint64_t{a.communities[i]} << 32U) | b.communities[j]);
        }
      }
    }
    std::sort(pairs_.begin(), pairs_.end());
    sizes_ = {std::move(a.sizes), std::move(b.sizes)};
  }

  [[nodiscard]] const std::vector<double>& sizes(std::size_t side) const { return sizes_.at(side); }

  /// For each side, the sum over its communities of the greatest `score(size, other size, shared)`,
  /// or 0. Two communities without a shared vertex count only if they hold `least_apart` together.
  template <callable<double, double, double> Score>
  [[nodiscard]] std::array<double, 2> best_sums(Score score, double least_apart) const {
    std::array best{std::vector<double>(sizes_[0].size()), std::vector<double>(sizes_[1].size())};
    const auto offer = [&](std::size_t a, std::size_t b, double shared) {
      best[0][a] = std::max(best[0][a], score(sizes_[0][a], sizes_[1][b], shared));
      best[1][b] = std::max(best[1][b], score(sizes_[1][b], sizes_[0][a], shared));
    };
    for (auto first = pairs_.begin(); first != pairs_.end();) {
      const auto last = std::upper_bound(first, pairs_.end(), *first);
      offer(static_cast<std::size_t>(*first >> 32U), static_cast<std::uint32_t>(*first),
            static_cast<double>(last - first));
      first = last;
    }
    std::vector<std::size_t> largest(sizes_[1].size());
    std::iota(largest.begin(), largest.end(), std::size_t{0});
    std::ranges::sort(largest, {}, [&](std::size_t b) { return -sizes_[1][b]; });
    for (std::size_t a = 0; a < sizes_[0].size(); ++a) {
      for (std::size_t i = 0;
           i < largest.size() && sizes_[0][a] + sizes_[1][largest[i]] >= least_apart; ++i) {
        if (!std::ranges::binary_search(pairs_, (std::uint64_t{a} << 32U) | largest[i])) {
          offer(a, largest[i], 0);
        }
      }
    }
    return {std::accumulate(best[0].begin(), best[0].end(), 0.0),
            std::accumulate(best[1].begin(), best[1].end(), 0.0)};
  }

 private:
  std::array<std::vector<double>, 2> sizes_;
  std::vector<std::uint64_t> pairs_;  // Sorted. A community of each cover, once for each vertex.
};

}  // namespace detail

/// The F1 score of each community with its best match in the other cover, averaged over each cover
/// and then over the two. It is 1 for equal covers, and 0 if only one is
/// empty. Costs O(p log p), for the p pairs of communities at all vertices.
///
/// Throws std::invalid_argument if the lengths differ.
template <cover First, cover Second>
double best_match_f1(const First& first, const Second& second) {
  const detail::cover_pair<> both(first, second);
  if (both.sizes(0).empty() || both.sizes(1).empty()) {
    return both.sizes(0).size() == both.sizes(1).size() ? 1 : 0;
  }
  const auto sums =
      both.best_sums([](double a, double b, double shared) { return 2 * shared / (a + b); },
                     (2 * static_cast<double>(std::ranges::size(first))) + 1);
  return ((sums[0] / static_cast<double>(both.sizes(0).size())) +
          (sums[1] / static_cast<double>(both.sizes(1).size()))) /
         2;
}

/// Overlapping normalized mutual information (McDaid, Greene and Hurley 2011), divided by the
/// greater of the two entropies. It is 1 for equal covers. Costs and throws as `best_match_f1`.
template <cover First, cover Second>
double overlapping_nmi(const First& first, const Second& second) {
  const detail::cover_pair<> both(first, second);
  const auto n = static_cast<double>(std::ranges::size(first));
  const auto term = [n](double size) { return size > 0 ? size / n * std::log(n / size) : 0; };
  const auto entropy = [&](double size) { return term(size) + term(n - size); };
  // A community that is much like the other's complement is no match for it.
  const auto information = [&](double a, double b, double shared) {
    const double agreeing = term(shared) + term(n - a - b + shared);
    const double differing = term(a - shared) + term(b - shared);
    return agreeing >= differing ? entropy(a) + entropy(b) - agreeing - differing : 0;
  };
  const auto sums = both.best_sums(information, n / 2);
  double most = 0;
  for (const std::size_t side : {0U, 1U}) {
    most = std::max(most,
                    std::accumulate(both.sizes(side).begin(), both.sizes(side).end(), 0.0,
                                    [&](double sum, double size) { return sum + entropy(size); }));
  }
  return most == 0 ? 1 : std::clamp((sums[0] + sums[1]) / 2 / most, 0.0, 1.0);
}

}  // namespace labelprop
