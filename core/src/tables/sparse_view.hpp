// A square matrix in compressed rows or columns, as SciPy and R have them. If it is symmetric,
// these are the rows of its graph.
#pragma once

#include <labelprop/core.hpp>
#include <labelprop/threads.hpp>

#include <algorithm>
#include <atomic>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <stdexcept>
#include <vector>

namespace labelprop::tables {

/// It borrows the arrays, and is a `labelprop::adjacency` if it is symmetric.
template <std::signed_integral Index, std::floating_point Value>
class sparse_view {
 public:
  static constexpr bool labelprop_bounds_degrees = true;
  static constexpr bool labelprop_vouches_for_symmetry = true;

  sparse_view(std::span<const Index> starts, std::span<const Index> columns,
              std::span<const Value> values, int threads)
      : starts_(starts), columns_(columns), values_(values) {
    if (starts.empty() || starts.front() < 0 || !std::ranges::is_sorted(starts) ||
        static_cast<std::size_t>(starts.back()) > std::min(columns.size(), values.size())) {
      throw std::invalid_argument("The matrix is damaged: its offsets do not fit its entries.");
    }
    survey(threads);
  }

  [[nodiscard]] std::size_t vertex_count() const { return starts_.size() - 1; }

  template <std::invocable<Index, double> Visit>
  void for_each_neighbor(std::size_t v, Visit visit) const {
    const auto end = static_cast<std::size_t>(starts_[v + 1]);
    for (auto i = static_cast<std::size_t>(starts_[v]); i < end; ++i) {
      visit(columns_[i], static_cast<double>(values_[i]));
    }
  }

  /// Zeros count, since it does not look at them.
  [[nodiscard]] std::size_t degree_bound(std::size_t v, bool& weighted) const {
    weighted = is_weighted_;
    return static_cast<std::size_t>(starts_[v + 1] - starts_[v]);
  }

  [[nodiscard]] bool is_symmetric() const { return is_symmetric_; }

 private:
  /// The matrix is symmetric if each entry but a zero has an equal one across the diagonal. Their
  /// hashes then cancel out, in whatever order the rows have them.
  void survey(int threads) {
    constexpr std::size_t rows_per_sum = 64;
    std::vector<std::uint64_t> sums(1 + (vertex_count() / rows_per_sum));
    std::atomic<bool> is_weighted = false;
    const auto sum_rows = [&](std::size_t i) {
      std::uint64_t sum = 0;
      unsigned other_values = 0;
      for (std::size_t v = i * rows_per_sum; v < std::min(vertex_count(), (i + 1) * rows_per_sum);
           ++v) {
        for_each_neighbor(v, [&](Index column, double value) {
          const auto u = static_cast<std::size_t>(column);
          const int sign = int{value != 0} * (int{v < u} - int{u < v});
          sum += static_cast<std::uint64_t>(sign) * hash(std::min(u, v), std::max(u, v), value);
          other_values |= unsigned{value != 1};
        });
      }
      sums[i] = sum;
      if (other_values != 0 && !is_weighted) {
        is_weighted = true;
      }
    };
    parallel_for(sums.size(), threads, sum_rows, rows_per_sum + (columns_.size() / sums.size()));
    is_symmetric_ = std::accumulate(sums.begin(), sums.end(), std::uint64_t{0}) == 0;
    is_weighted_ = is_weighted;
  }

  static std::uint64_t hash(std::uint64_t low, std::uint64_t high, double value) {
    const auto stirred = [](std::uint64_t x) {
      x = (x ^ (x >> 32U)) * 0x9e3779b97f4a7c15U;
      return (x ^ (x >> 29U)) * 0xbf58476d1ce4e5b9U;
    };
    const std::uint64_t all =
        stirred(stirred((low << 32U) ^ high) + std::bit_cast<std::uint64_t>(value));
    return all ^ (all >> 32U);
  }

  std::span<const Index> starts_;
  std::span<const Index> columns_;
  std::span<const Value> values_;
  bool is_symmetric_ = false;
  bool is_weighted_ = false;
};

}  // namespace labelprop::tables
