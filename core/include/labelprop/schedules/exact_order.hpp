// Rounds on one thread, in which every change shows at once.
#pragma once

#include <labelprop/engine/propagation.hpp>
#include <labelprop/engine/rule.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/kernels/dispatch.hpp>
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
void visit_in_order(const propagation<Rule>& state, std::span<const vertex_id> order, Visit visit) {
  const rows& voters = state.graph->voters();
  const bool beyond_cache = state.states.size() >= cached_vertices;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (beyond_cache && i + 6 < order.size()) {
      prefetch(&voters.offsets[order[i + 6]]);
      if (state.active.contains(order[i + 3])) {
        const std::span<const vertex_id> row = voters.row(order[i + 3]);
        prefetch(row.data());
        prefetch(row.data() + row.size());
      }
      if (state.active.contains(order[i + 1])) {
        state.prefetch_voters(order[i + 1]);
      }
    }
    if (state.active.contains(order[i])) {
      visit(order[i]);
    }
  }
}

/// A round over all vertices in the given order. Costs O(n) besides the visits.
template <update_rule Rule>
void run_dense_round(propagation<Rule>& state, std::span<const vertex_id> order) {
  const auto decide = decider(state, state.workers[0]);
  visit_in_order(state, order, [&](vertex_id v) {
    if (state.tracking) {
      state.active.remove(v);
    }
    state.update(v, decide(v), [&](vertex_id u) { state.active.add(u); });
  });
}

/// Shuffles all vertices for each round.
class shuffled_order {
 public:
  template <update_rule Rule>
  void run_round(propagation<Rule>& state) {
    if (order_.empty()) {
      order_.resize(state.states.size());
      std::iota(order_.begin(), order_.end(), vertex_id{0});
    }
    shuffle(order_, mix(state.round.key, order_subject));
    run_dense_round(state, order_);
  }

 private:
  std::vector<vertex_id> order_;
};

/// A round over `state.few` in the order of `rank`, at no cost for the other vertices. That keeps a
/// label's walk down a long path linear. A vertex that is woken before its turn is visited in this
/// round, and otherwise in the next.
template <update_rule Rule, std::invocable<vertex_id> Rank>
void run_sparse_round(propagation<Rule>& state, Rank rank) {
  using turn = std::pair<std::uint64_t, vertex_id>;
  const auto turn_of = [&](vertex_id v) { return turn{rank(v), v}; };
  std::vector<vertex_id>& few = *state.few;
  std::priority_queue<turn, std::vector<turn>, std::greater<>> waiting;
  for (const vertex_id v : few) {
    waiting.push(turn_of(v));
  }
  few.clear();
  const auto decide = decider(state, state.workers[0]);
  while (!waiting.empty()) {
    const turn now = waiting.top();
    waiting.pop();
    const vertex_id v = now.second;
    state.active.remove(v);
    state.update(v, decide(v), [&](vertex_id u) {
      if (state.active.contains(u)) {
        return;
      }
      state.active.add(u);
      if (const turn its = turn_of(u); its > now) {
        waiting.push(its);
      } else {
        few.push_back(u);
      }
    });
  }
}

}  // namespace labelprop::detail
