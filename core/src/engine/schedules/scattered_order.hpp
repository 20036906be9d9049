// The parallel round for a graph whose states stay in the cache. There whole blocks would save few
// cache misses, and make a dense graph with sorted ids collapse more often. So the vertices of a
// block have their turns in eight different steps, and each sees the states from before its step.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/kernels/dispatch.hpp"
#include "engine/schedules/step_plan.hpp"

namespace labelprop::detail {

template <update_rule Rule>
class scattered_order {
 public:
  void run_round(propagation<Rule>& state) {
    const std::uint64_t key = mix(state.round.key, order_subject);
    plan_.draw(state.active.block_count(), state.active.count(state.threads), key, state.threads);
    shuffle(lanes_, mix(key, order_subject + 1));
    std::vector<pending_changes> pending(state.threads.size());
    active_set changed(state.size(), state.threads);
    changed.clear(state.threads);
    state.threads.in_steps(
        plan_.steps(), plan_.groups(), plan_.grain(state.graph->voters(), state.threads, max_grain),
        [&](std::size_t step, std::size_t first, std::size_t last, std::size_t thread) {
          work(state, step, first, last, state.workers[thread], pending[thread], changed);
        },
        [&](std::size_t thread) {
          for (const auto& [v, next] : pending[thread].changes) {
            state.store(v, next);
          }
          pending[thread].changes.clear();
        });
    if (state.tracking) {
      state.wake_disturbed(changed);
    }
  }

 private:
  static constexpr std::size_t max_grain = 64;

  struct new_state {
    vertex_id vertex;
    typename Rule::state_type state;
  };

  /// The changes that one thread has decided in this step.
  struct alignas(2 * cache_line) pending_changes {
    buffer<new_state> changes;
  };

  /// Reads any state, and writes only the thread's changes and the bits of these groups.
  void work(propagation<Rule>& state, std::size_t step, std::size_t first, std::size_t last,
            typename propagation<Rule>::worker& self, pending_changes& pending,
            active_set& changed) {
    constexpr std::size_t apart = step_plan::turns / block_size;
    std::array<vertex_id, (max_grain * block_size) + 1> due;
    std::size_t size = 0;
    const std::size_t turns = plan_.turns_per_step();
    for (std::size_t turn = step * turns; turn < (step + 1) * turns; ++turn) {
      for (std::size_t group = first; group < last; ++group) {
        for (std::size_t i = 0; i < block_size; ++i) {
          const std::size_t block = plan_.block_at(turn + (i * apart), group);
          const auto v = static_cast<vertex_id>((block * block_size) + lanes_[i]);
          due[size] = v;
          prefetch(state.graph->voters().offsets.data() + std::min<std::size_t>(v, state.size()));
          size += v < state.size() && state.active.contains(v) ? 1U : 0U;
        }
      }
    }
    const auto decide = decider(state, self);
    for (std::size_t i = 0; i < size; ++i) {
      if (i + 1 < size) {
        state.graph->prefetch_rows(due[i + 1], due[i + 1] + 1);
      }
      const vertex_id v = due[i];
      const auto [next, unsettled] = decide(v);
      self.counts.add(label_of(state.states[v]), label_of(next), unsettled);
      if (state.tracking && !unsettled) {
        state.active.remove(v);
      }
      if (next != state.states[v]) {
        changed.add(v);
        pending.changes.push_back({v, next});
      }
    }
  }

  step_plan plan_;
  std::array<std::uint8_t, block_size> lanes_{0, 1, 2, 3, 4, 5, 6, 7};
};

}  // namespace labelprop::detail
