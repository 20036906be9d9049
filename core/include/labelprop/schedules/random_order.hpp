#pragma once

#include <labelprop/engine/board.hpp>
#include <labelprop/engine/rule.hpp>
#include <labelprop/schedules/block_order.hpp>
#include <labelprop/schedules/exact_order.hpp>
#include <labelprop/schedules/scattered_order.hpp>
#include <labelprop/support/random.hpp>

#include <cstdint>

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
  explicit random_order(busy_rounds busy) : busy_(busy) {}

  void run_round(board<Rule>& game) {
    game.choose_bookkeeping();
    if (game.few) {
      run_sparse_round(
          game, [key = mix(game.round.key, order_subject)](vertex_id v) { return mix(key, v); });
    } else if (game.size() >= cached_vertices) {
      blocks_.run_round(game);
    } else if (game.graph->voters().work() >= parallel_work && !must_be_exact(game)) {
      scattered_.run_round(game);
    } else {
      shuffled_.run_round(game);
    }
  }

 private:
  [[nodiscard]] bool must_be_exact(const board<Rule>& game) const {
    return busy_ == busy_rounds::exact && (game.round.age == 0 || !game.tracking);
  }

  busy_rounds busy_;
  block_order<Rule> blocks_;
  scattered_order<Rule> scattered_;
  shuffled_order shuffled_;
};

}  // namespace labelprop::detail
