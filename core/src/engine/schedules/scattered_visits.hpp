// The visits of a `stepwise_order` for a graph whose states stay in the cache. There whole blocks
// would save few cache misses, and make a dense graph with sorted ids collapse more often. So the
// vertices of a block have their turns in eight different steps.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/kernels/dispatch.hpp"
#include "engine/schedules/step_plan.hpp"

namespace labelprop::detail {

template <update_rule Rule>
class scattered_visits {
 public:
  static constexpr std::size_t most_turns = 64;

  struct new_state {
    vertex_id vertex;
    typename Rule::state_type state;
  };

  /// The changes that one thread has decided in this step.
  struct alignas(2 * cache_line) pending {
    buffer<new_state> changes;
  };

  void draw(const step_plan& /*plan*/, std::uint64_t key) {
    shuffle(lanes_, mix(key, order_subject + 1));
  }

  /// Visits the vertices of some groups that have this turn. They may lie beyond the graph.
  template <std::invocable<vertex_id> Visit>
  void for_vertices_in(const step_plan& plan, std::size_t turn, std::size_t first, std::size_t last,
                       Visit visit) const {
    constexpr std::size_t apart = step_plan::turns / block_size;
    for (std::size_t group = first; group < last; ++group) {
      for (std::size_t i = 0; i < block_size; ++i) {
        const std::size_t block = plan.block_at(turn + (i * apart), group);
        visit(static_cast<vertex_id>((block * block_size) + lanes_[i]));
      }
    }
  }

  void visit(propagation<Rule>& state, const step_plan& plan, step_task task, pending& mine,
             active_set& changed) const {
    std::array<vertex_id, (most_turns * block_size) + 1> due;
    std::size_t size = 0;
    const std::size_t turns = plan.turns_per_step();
    for (std::size_t turn = task.step * turns; turn < (task.step + 1) * turns; ++turn) {
      for_vertices_in(plan, turn, task.first, task.last, [&](vertex_id v) {
        due[size] = v;
        size += v < state.size() && state.active.contains(v) ? 1U : 0U;
      });
    }
    for (const vertex_id v : std::span(due).first(size)) {
      prefetch(&state.graph->voters().offsets[v]);
    }
    typename propagation<Rule>::worker& self = state.workers[task.thread];
    const auto decide = decider(state, self);
    constexpr std::size_t ahead = 2;
    for (std::size_t i = 0; i < size; ++i) {
      if (i + ahead < size) {
        const vertex_id later = due[i + ahead];
        state.graph->prefetch_rows(later, later + 1);
        if constexpr (keeps_sums<Rule>) {
          state.rule.expect(later, state.states[later]);
        }
      }
      const vertex_id v = due[i];
      const auto [next, unsettled] = decide(v);
      self.counts.add(label_of(state.states[v]), label_of(next), unsettled);
      if (!unsettled) {
        state.active.remove(v);
      }
      if (next != state.states[v]) {
        changed.add(v);
        mine.changes.push_back({v, next});
      }
    }
  }

  static void commit(propagation<Rule>& state, pending& done) {
    for (const auto& [v, next] : done.changes) {
      state.store(v, next);
    }
    done.changes.clear();
  }

 private:
  std::array<std::uint8_t, block_size> lanes_{0, 1, 2, 3, 4, 5, 6, 7};
};

}  // namespace labelprop::detail
