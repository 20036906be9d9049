#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/schedules/across_ranks.hpp"
#include "engine/schedules/block_visits.hpp"
#include "engine/schedules/exact_order.hpp"
#include "engine/schedules/scattered_visits.hpp"
#include "engine/schedules/stepwise_order.hpp"

namespace labelprop::detail {

/// While most vertices change, it matters that those of one step cannot see each other: a dense
/// graph then collapses less often than in a uniformly random order. In calmer rounds that does not
/// show.
enum class busy_rounds : std::uint8_t {
  exact,     ///< In a uniformly random order on one thread, below `cached_vertices`.
  parallel,  ///< In steps, like the others.
};

/// Each round, a new random order. Which loop runs it depends on the graph and the labels alone,
/// never on the number of threads.
template <update_rule Rule>
class random_order {
 public:
  /// A visit costs `effort` times as much as one with plain votes. Without `allows_blocks`, no
  /// vertex sees a change of its own step.
  explicit random_order(busy_rounds busy, std::size_t effort = 1, bool allows_blocks = true)
      : busy_(busy), effort_(effort), allows_blocks_(allows_blocks) {}

  void run_round(propagation<Rule>& state) {
    const bool in_blocks = allows_blocks_ && state.size() >= cached_vertices;
    if (const distributed_scope* const ranks = state.graph->scope().distributed()) {
      if (in_blocks) {
        run_round_across(*ranks, state, blocks_);
      } else {
        run_round_across(*ranks, state, scattered_);
      }
      return;
    }
    state.choose_bookkeeping();
    if (state.few) {
      run_sparse_round(
          state, [key = mix(state.round.key, order_subject)](vertex_id v) { return mix(key, v); });
    } else if (in_blocks) {
      blocks_.run_round(state);
    } else if (effort_ * state.graph->voters().work() >= parallel_work && !must_be_exact(state)) {
      scattered_.run_round(state);
    } else {
      shuffled_.run_round(state);
    }
  }

 private:
  [[nodiscard]] bool must_be_exact(const propagation<Rule>& state) const {
    return busy_ == busy_rounds::exact && (state.round.age == 0 || !state.tracking);
  }

  busy_rounds busy_;
  std::size_t effort_;
  bool allows_blocks_;
  stepwise_order<Rule, block_visits<Rule>> blocks_;
  stepwise_order<Rule, scattered_visits<Rule>> scattered_;
  shuffled_order shuffled_;
};

}  // namespace labelprop::detail
