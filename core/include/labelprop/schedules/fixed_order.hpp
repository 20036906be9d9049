#pragma once

#include <labelprop/config.hpp>
#include <labelprop/engine/propagation.hpp>
#include <labelprop/engine/rule.hpp>
#include <labelprop/schedules/exact_order.hpp>
#include <labelprop/support/buffer.hpp>

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace labelprop::detail {

/// Each round in the same order, on one thread: by ascending rank, then by ascending id.
template <on_demand = void>
class fixed_order {
 public:
  /// The ranks are below the number of vertices.
  explicit fixed_order(std::span<const std::uint32_t> ranks) : ranks_(ranks), order_(ranks.size()) {
    buffer<vertex_id> starts(ranks.size() + 1, 0);
    for (const std::uint32_t rank : ranks) {
      ++starts[rank + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (vertex_id v = 0; v < ranks.size(); ++v) {
      order_[starts[ranks[v]]++] = v;
    }
  }

  [[nodiscard]] fixed_order restarted() const { return *this; }

  template <update_rule Rule>
  void run_round(propagation<Rule>& state) const {
    state.choose_bookkeeping();
    if (state.few) {
      run_sparse_round(state, [&](vertex_id v) { return ranks_[v]; });
    } else {
      run_dense_round(state, order_);
    }
  }

 private:
  std::span<const std::uint32_t> ranks_;
  buffer<vertex_id> order_;
};

}  // namespace labelprop::detail
