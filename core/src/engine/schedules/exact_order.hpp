// Rounds on one thread, in which every change shows at once.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/graph/sort_rows.hpp"
#include "engine/kernels/dispatch.hpp"
#include "engine/support/heap.hpp"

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
      order_ = state.threads.identity(state.states.size());
    }
    shuffle(order_, mix(state.round.key, order_subject));
    run_dense_round(state, order_);
  }

 private:
  buffer<vertex_id> order_;
};

struct turn {
  std::uint64_t rank;
  vertex_id vertex;

  [[nodiscard]] bool precedes(turn other) const {
    return rank < other.rank || (rank == other.rank && vertex < other.vertex);
  }
};

/// A round over `state.few` in the order of `rank`, at no cost for the other vertices. That keeps a
/// label's walk down a long path linear. A vertex that is woken before its turn is visited in this
/// round, and otherwise in the next.
template <update_rule Rule, std::invocable<vertex_id> Rank>
void run_sparse_round(propagation<Rule>& state, Rank rank) {
  const auto turn_of = [&](vertex_id v) { return turn{rank(v), v}; };
  buffer<vertex_id>& few = *state.few;
  heap<turn> waiting;
  for (const vertex_id v : few) {
    waiting.push(turn_of(v));
  }
  few.clear();
  const auto decide = decider(state, state.workers[0]);
  while (!waiting.empty()) {
    const turn now = take_top(waiting);
    const vertex_id v = now.vertex;
    state.active.remove(v);
    state.update(v, decide(v), [&](vertex_id u) {
      if (state.active.contains(u)) {
        return;
      }
      state.active.add(u);
      if (const turn its = turn_of(u); now.precedes(its)) {
        waiting.push(its);
      } else {
        few.push_back(u);
      }
    });
  }
}

/// Each round in the same order: by ascending rank, then by ascending id.
class fixed_order {
 public:
  /// The ranks are below the number of vertices.
  fixed_order(std::span<const std::uint32_t> ranks, const team& threads)
      : ranks_(ranks), order_(members_by_label(ranks, ranks.size(), threads).targets) {}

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
