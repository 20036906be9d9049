// A round in random order on many threads, with a result that does not depend on them.
//
// Within a step of the `step_plan` the blocks are independent: a vertex sees fresh states inside
// its block, and those from before the step elsewhere. Changes are committed between steps, and
// wake their neighbors after the round.
//
// Larger blocks are faster, but where neighbors have nearby ids they let one label sweep a region,
// and runs collapse into one community more often. Without the fresh reads, paths oscillate.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <span>
#include <vector>

#include "engine/kernels/dispatch.hpp"
#include "engine/schedules/step_plan.hpp"

namespace labelprop::detail {

template <update_rule Rule>
class block_order {
 public:
  void run_round(propagation<Rule>& state) {
    prepare(state, state.active.count(state.threads));
    run_steps(state, 0, plan_.steps());
    state.wake_listeners(changed_);
  }

  // The parts of a round, for a schedule that has more to do between the steps. It always has 64
  // steps.

  void begin_round(const propagation<Rule>& state) {
    prepare(state, std::numeric_limits<vertex_id>::max());
  }

  void run_steps(propagation<Rule>& state, std::size_t from, std::size_t some_steps) {
    state.threads.in_steps(
        some_steps, plan_.groups(), plan_.grain(state.graph->voters(), state.threads, max_grain),
        [&](std::size_t step, std::size_t first, std::size_t last, std::size_t thread) {
          work(state, from + step, first, last, thread);
        },
        [&](std::size_t thread) { commit(state, pending_[thread]); });
  }

  /// The vertices that have changed in this round.
  [[nodiscard]] const active_set& changed() const { return changed_; }

  /// The vertices that changed in the given steps.
  [[nodiscard]] buffer<vertex_id> changed_in(std::size_t from, std::size_t count) const {
    buffer<vertex_id> vertices;
    for (std::size_t group = 0; group < plan_.groups(); ++group) {
      for (std::size_t step = from; step < from + count; ++step) {
        const std::size_t block = plan_.block_at(step, group);
        for (unsigned rest = block < changed_.block_count() ? changed_.block(block) : 0U; rest != 0;
             rest &= rest - 1) {
          vertices.push_back(active_set::first_of(block, rest));
        }
      }
    }
    return vertices;
  }

 private:
  using state_type = typename Rule::state_type;

  static constexpr std::size_t max_grain = 512;

  /// The blocks that one thread has changed in this step.
  struct alignas(2 * cache_line) pending_changes {
    buffer<block_outcome<state_type>> changes;
    std::size_t size = 0;
  };

  void prepare(const propagation<Rule>& state, std::size_t visits) {
    const std::uint64_t key = mix(state.round.key, order_subject);
    if (pending_.empty()) {
      pending_ = std::vector<pending_changes>(state.threads.size());
      orders_.resize(step_plan::turns);
      changed_ = active_set(state.size(), state.threads);
    }
    changed_.clear(state.threads);
    plan_.draw(state.active.block_count(), visits, key, state.threads);
    for (unsigned step = 0; step < plan_.steps(); ++step) {
      orders_[step] = lane_order(mix(key, order_subject + 1 + step));
    }
  }

  /// Reads any state, and writes only the thread's changes and these groups' bits. What a visit
  /// will read is requested ahead of it in three stages: offsets, rows, and the voters' states.
  void work(propagation<Rule>& state, std::size_t step, std::size_t first, std::size_t last,
            std::size_t thread) {
    std::array<block_job, max_grain + 1> jobs;
    std::size_t size = 0;
    const std::size_t turns = plan_.turns_per_step();
    for (std::size_t turn = step * turns; turn < (step + 1) * turns; ++turn) {
      for (std::size_t group = first; group < last; ++group) {
        const std::size_t block = plan_.block_at(turn, group);
        jobs[size] = {.base = static_cast<vertex_id>(block * block_size),
                      .due = block < state.active.block_count() ? state.movable(block) : 0U};
        size += jobs[size].due != 0 ? 1U : 0U;
      }
    }
    pending_changes& mine = pending_[thread];
    mine.changes.resize(std::max(mine.changes.size(), mine.size + size));
    const auto visit = block_visitor(state, orders_[step], state.workers[thread]);
    constexpr std::size_t rows_ahead = 4;
    constexpr std::size_t offsets_ahead = 2 * rows_ahead;
    for (std::size_t i = 0; i < size + offsets_ahead; ++i) {
      if (i < size) {
        request_offsets(state, jobs[i]);
      }
      if (i >= rows_ahead && i - rows_ahead < size) {
        request_rows(*state.graph, jobs[i - rows_ahead]);
      }
      if (i >= offsets_ahead) {
        const std::size_t now = i - offsets_ahead;
        block_outcome<state_type>& outcome = mine.changes[mine.size];
        visit(jobs[now], now + 1 < size ? jobs[now + 1] : block_job{}, outcome);
        state.active.set_block(outcome.base / block_size, outcome.unsettled);
        changed_.set_block(outcome.base / block_size, outcome.changed);
        mine.size += outcome.changed != 0 ? 1U : 0U;
      }
    }
  }

  [[gnu::always_inline]] static void request_offsets(const propagation<Rule>& state,
                                                     block_job job) {
    const arc_id* const offsets = &state.graph->voters().offsets[job.base];
    prefetch(offsets);
    prefetch(offsets + std::bit_width(job.due));
    prefetch(&state.states[job.base]);
    if constexpr (keeps_sums<Rule>) {
      state.rule.expect(job.base, job.base);
    }
  }

  /// Short rows are requested as one stretch, with those between them that are not due.
  [[gnu::always_inline]] static void request_rows(const vote_graph& graph, block_job job) {
    constexpr arc_id longest_stretch = 256;
    const vertex_id first = active_set::first_of(job.base / block_size, job.due);
    const vertex_id end = job.base + static_cast<vertex_id>(std::bit_width(job.due));
    if (graph.voters().offsets[end] - graph.voters().offsets[first] <= longest_stretch) {
      graph.prefetch_rows(first, end);
      return;
    }
    for (unsigned rest = job.due; rest != 0; rest &= rest - 1) {
      const vertex_id v = active_set::first_of(job.base / block_size, rest);
      graph.prefetch_rows(v, v + 1);
    }
  }

  static void commit(propagation<Rule>& state, pending_changes& done) {
    for (const block_outcome<state_type>& each : std::span(done.changes).first(done.size)) {
      if (!keeps_sums<Rule> && state.states.size() - each.base >= block_size) {
        std::memcpy(&state.states[each.base], each.states.data(), sizeof each.states);
        continue;
      }
      for (unsigned rest = each.changed; rest != 0; rest &= rest - 1) {
        const auto lane = static_cast<unsigned>(std::countr_zero(rest));
        state.store(each.base + lane, each.states[lane]);
      }
    }
    done.size = 0;
  }

  step_plan plan_;
  buffer<lane_order> orders_;
  active_set changed_;
  std::vector<pending_changes> pending_;
};

}  // namespace labelprop::detail
