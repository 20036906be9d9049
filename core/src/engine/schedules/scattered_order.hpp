// The parallel round for a graph whose states stay in the cache. There whole blocks would save few
// cache misses, and make a dense graph with sorted ids collapse more often. So the vertices of a
// block have their turns in eight different steps, and each sees the states from before its step.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "engine/kernels/dispatch.hpp"
#include "engine/schedules/step_plan.hpp"

namespace labelprop::detail {

template <update_rule Rule>
class scattered_order {
 public:
  void run_round(propagation<Rule>& state) {
    prepare(state, state.active.count(state.threads));
    run_steps(state, 0, plan_.steps());
    if (state.tracking) {
      state.wake_disturbed(changed_);
    }
  }

  // The parts of a round, as in `block_order`.

  void begin_round(const propagation<Rule>& state) {
    prepare(state, std::numeric_limits<vertex_id>::max());
  }

  void run_steps(propagation<Rule>& state, std::size_t from, std::size_t some_steps) {
    state.threads.in_steps(
        some_steps, plan_.groups(), plan_.grain(state.graph->voters(), state.threads, max_grain),
        [&](std::size_t step, std::size_t first, std::size_t last, std::size_t thread) {
          work(state, from + step, first, last, thread);
        },
        [&](std::size_t thread) {
          for (const auto& [v, next] : pending_[thread].changes) {
            state.store(v, next);
          }
          pending_[thread].changes.clear();
        });
  }

  [[nodiscard]] const active_set& changed() const { return changed_; }

  [[nodiscard]] buffer<vertex_id> changed_in(std::size_t from, std::size_t count) const {
    buffer<vertex_id> vertices;
    for (std::size_t turn = from; turn < from + count; ++turn) {
      for_vertices_in(turn, 0, plan_.groups(), [&](vertex_id v) {
        if (v / block_size < changed_.block_count() && changed_.contains(v)) {
          vertices.push_back(v);
        }
      });
    }
    return vertices;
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

  void prepare(const propagation<Rule>& state, std::size_t visits) {
    const std::uint64_t key = mix(state.round.key, order_subject);
    if (pending_.empty()) {
      pending_ = std::vector<pending_changes>(state.threads.size());
      changed_ = active_set(state.size(), state.threads);
    }
    changed_.clear(state.threads);
    plan_.draw(state.active.block_count(), visits, key, state.threads);
    shuffle(lanes_, mix(key, order_subject + 1));
  }

  /// Visits the vertices of some groups that have this turn. They may lie beyond the graph.
  template <std::invocable<vertex_id> Visit>
  void for_vertices_in(std::size_t turn, std::size_t first, std::size_t last, Visit visit) const {
    constexpr std::size_t apart = step_plan::turns / block_size;
    for (std::size_t group = first; group < last; ++group) {
      for (std::size_t i = 0; i < block_size; ++i) {
        const std::size_t block = plan_.block_at(turn + (i * apart), group);
        visit(static_cast<vertex_id>((block * block_size) + lanes_[i]));
      }
    }
  }

  /// Reads any state, and writes only the thread's changes and the bits of these groups.
  void work(propagation<Rule>& state, std::size_t step, std::size_t first, std::size_t last,
            std::size_t thread) {
    std::array<vertex_id, (max_grain * block_size) + 1> due;
    std::size_t size = 0;
    const std::size_t turns = plan_.turns_per_step();
    for (std::size_t turn = step * turns; turn < (step + 1) * turns; ++turn) {
      for_vertices_in(turn, first, last, [&](vertex_id v) {
        due[size] = v;
        prefetch(state.graph->voters().offsets.data() + std::min<std::size_t>(v, state.size()));
        size += v < state.size() && state.active.contains(v) ? 1U : 0U;
      });
    }
    typename propagation<Rule>::worker& self = state.workers[thread];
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
        changed_.add(v);
        pending_[thread].changes.push_back({v, next});
      }
    }
  }

  step_plan plan_;
  std::array<std::uint8_t, block_size> lanes_{0, 1, 2, 3, 4, 5, 6, 7};
  active_set changed_;
  std::vector<pending_changes> pending_;
};

}  // namespace labelprop::detail
