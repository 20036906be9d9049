// A SciPy matrix in compressed rows. If it is symmetric, these are the rows of its graph.
#pragma once

#include <labelprop/core.hpp>
#include <labelprop/threads.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <stdexcept>
#include <vector>

namespace labelprop::python {

/// It borrows the arrays, and is a `labelprop::adjacency`.
template <std::signed_integral Index, std::floating_point Value>
class matrix_view {
 public:
  matrix_view(std::span<const Index> starts, std::span<const Index> columns,
              std::span<const Value> values)
      : starts_(starts), columns_(columns), values_(values) {
    if (starts.empty() || starts.front() < 0 || !std::ranges::is_sorted(starts) ||
        static_cast<std::size_t>(starts.back()) > std::min(columns.size(), values.size())) {
      throw std::invalid_argument("The matrix is damaged: its indptr does not fit its entries.");
    }
  }

  [[nodiscard]] std::size_t vertex_count() const { return starts_.size() - 1; }

  template <std::invocable<Index, double> Visit>
  void for_each_neighbor(std::size_t v, Visit visit) const {
    const auto end = static_cast<std::size_t>(starts_[v + 1]);
    for (auto i = static_cast<std::size_t>(starts_[v]); i < end; ++i) {
      visit(columns_[i], static_cast<double>(values_[i]));
    }
  }

  /// Whether each entry but a zero has an equal one across the diagonal. Their hashes then cancel
  /// out, in whatever order the rows have them.
  [[nodiscard]] bool is_symmetric(int threads) const {
    std::vector<std::uint64_t> sums(vertex_count());
    const auto sum_row = [&](std::size_t v) {
      std::uint64_t sum = 0;
      for_each_neighbor(v, [&](Index column, double value) {
        const auto u = static_cast<std::size_t>(column);
        const int sign = value == 0 ? 0 : int{v < u} - int{u < v};
        sum += static_cast<std::uint64_t>(sign) * hash(std::min(u, v), std::max(u, v), value);
      });
      sums[v] = sum;
    };
    parallel_for(sums.size(), threads, sum_row, 1 + (columns_.size() / starts_.size()));
    return std::accumulate(sums.begin(), sums.end(), std::uint64_t{0}) == 0;
  }

 private:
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
};

}  // namespace labelprop::python
