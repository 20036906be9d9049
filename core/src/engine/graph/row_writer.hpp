#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "engine/graph/rows.hpp"

namespace labelprop::detail {

/// Rows that tasks write side by side, each its own stretch of them, in order.
class row_writer {
 public:
  struct alignas(cache_line) part {
    buffer<vertex_id> targets;
    buffer<double> weights;

    void add(vertex_id target, double weight) {
      targets.push_back(target);
      weights.push_back(weight);
    }

    template <std::convertible_to<double> Weight>
    void add_all_but_zeros(const vertex_id* some, const Weight* their_weights, std::size_t count) {
      std::size_t size = targets.size();
      targets.resize(size + count);
      weights.resize(size + count);
      vertex_id* const to_targets = targets.data();
      double* const to_weights = weights.data();
      for (std::size_t i = 0; i < count; ++i) {
        to_targets[size] = some[i];
        to_weights[size] = their_weights[i];
        size += their_weights[i] != 0 ? 1U : 0U;
      }
      targets.resize(size);
      weights.resize(size);
    }
  };

  row_writer(std::size_t count, std::size_t grain)
      : grain_(grain), parts_(divide_up(count, grain)) {
    rows_.offsets.resize(count + 1);
  }

  [[nodiscard]] part* part_of(std::size_t row) { return &parts_[row / grain_]; }

  void end_row(std::size_t row) { rows_.offsets[row + 1] = parts_[row / grain_].targets.size(); }

  rows finish(const team& threads) && {
    buffer<arc_id> starts(1, 0);
    for (const part& each : parts_) {
      starts.push_back(starts.back() + each.targets.size());
    }
    rows_.offsets[0] = 0;
    rows_.targets.resize(starts.back());
    rows_.weights.resize(starts.back());
    threads.for_ranges(rows_.vertex_count(), grain_,
                       [&](std::size_t first, std::size_t last, std::size_t) {
                         const arc_id arc = starts[first / grain_];
                         for (std::size_t row = first; row < last; ++row) {
                           rows_.offsets[row + 1] += arc;
                         }
                         const part& mine = parts_[first / grain_];
                         std::ranges::copy(mine.targets, rows_.targets.data() + arc);
                         std::ranges::copy(mine.weights, rows_.weights.data() + arc);
                       });
    return std::move(rows_);
  }

 private:
  std::size_t grain_;
  std::vector<part> parts_;
  rows rows_;
};

}  // namespace labelprop::detail
