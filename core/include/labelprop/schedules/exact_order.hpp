// Rounds on one thread, in which every change shows at once.
#pragma once

#include <labelprop/engine/board.hpp>
#include <labelprop/engine/rule.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/kernels/block.hpp>
#include <labelprop/kernels/instruction_set.hpp>
#include <labelprop/support/random.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <queue>
#include <span>
#include <utility>
#include <vector>

namespace labelprop::detail {

/// Calls `visit` for each vertex of `order` that is active when its turn comes. What a visit will
/// read is requested in three stages ahead of it: offsets, row, and the states of the neighbors.
template <update_rule Rule, std::invocable<vertex_id> Visit>
void visit_in_order(const board<Rule>& game, std::span<const vertex_id> order, Visit visit) {
  const rows& voters = game.graph->voters();
  const bool beyond_cache = game.states.size() >= cached_vertices;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (beyond_cache && i + 6 < order.size()) {
      prefetch(&voters.offsets[order[i + 6]]);
      if (game.active.contains(order[i + 3])) {
        const std::span<const vertex_id> row = voters.row(order[i + 3]);
        prefetch(row.data());
        prefetch(row.data() + row.size());
      }
      if (game.active.contains(order[i + 1])) {
        game.prefetch_voters(order[i + 1]);
      }
    }
    if (game.active.contains(order[i])) {
      visit(order[i]);
    }
  }
}

/// A function that gives the decision of a vertex in this round, through a kernel if there is one.
template <update_rule Rule>
auto decider(const board<Rule>& game, typename board<Rule>::worker& self) {
  const auto plain = [&](vertex_id v) { return game.decide(v, game.current(), self, game.round); };
#ifdef LABELPROP_KERNELS
  if constexpr (kernel_rule<Rule>) {
    return [&game, plain, kernel = avx2::block_kernel<Rule>(game, self)](vertex_id v) {
      return kernel.takes({.base = v - (v % block_size)}) && !game.is_fixed(v) ? kernel.decide(v)
                                                                               : plain(v);
    };
  } else
#endif
  {
    return plain;
  }
}

/// A round over all vertices in the given order. Costs O(n) besides the visits.
template <update_rule Rule>
void run_dense_round(board<Rule>& game, std::span<const vertex_id> order) {
  const auto decide = decider(game, game.workers[0]);
  visit_in_order(game, order, [&](vertex_id v) {
    if (game.tracking) {
      game.active.remove(v);
    }
    game.update(v, decide(v), [&](vertex_id u) { game.active.add(u); });
  });
}

/// Shuffles all vertices for each round.
class shuffled_order {
 public:
  template <update_rule Rule>
  void run_round(board<Rule>& game) {
    if (order_.empty()) {
      order_.resize(game.states.size());
      std::iota(order_.begin(), order_.end(), vertex_id{0});
    }
    shuffle(order_, mix(game.round.key, order_subject));
    run_dense_round(game, order_);
  }

 private:
  std::vector<vertex_id> order_;
};

/// A round over `game.few` in the order of `rank`, at no cost for the other vertices. That keeps a
/// label's walk down a long path linear. A vertex that is woken before its turn is visited in this
/// round, and otherwise in the next.
template <update_rule Rule, std::invocable<vertex_id> Rank>
void run_sparse_round(board<Rule>& game, Rank rank) {
  using turn = std::pair<std::uint64_t, vertex_id>;
  const auto turn_of = [&](vertex_id v) { return turn{rank(v), v}; };
  std::vector<vertex_id>& few = *game.few;
  std::priority_queue<turn, std::vector<turn>, std::greater<>> waiting;
  for (const vertex_id v : few) {
    waiting.push(turn_of(v));
  }
  few.clear();
  const auto decide = decider(game, game.workers[0]);
  while (!waiting.empty()) {
    const turn now = waiting.top();
    waiting.pop();
    const vertex_id v = now.second;
    game.active.remove(v);
    game.update(v, decide(v), [&](vertex_id u) {
      if (game.active.contains(u)) {
        return;
      }
      game.active.add(u);
      if (const turn its = turn_of(u); its > now) {
        waiting.push(its);
      } else {
        few.push_back(u);
      }
    });
  }
}

}  // namespace labelprop::detail
