// The visits of a `stepwise_order` in blocks, which share their cache misses. A vertex sees fresh
// states inside its block.
//
// Larger blocks are faster, but where neighbors have nearby ids they let one label sweep a region,
// and runs collapse into one community more often. Without the fresh reads, paths oscillate.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "engine/kernels/dispatch.hpp"
#include "engine/schedules/step_plan.hpp"

namespace labelprop::detail {

template <update_rule Rule>
class block_visits {
 public:
  using state_type = typename Rule::state_type;

  static constexpr std::size_t most_turns = 512;

  /// The blocks that one thread has changed in this step.
  struct alignas(2 * cache_line) pending {
    buffer<block_outcome<state_type>> changes;
    std::size_t size = 0;
  };

  void draw(const step_plan& plan, std::uint64_t key) {
    orders_.resize(plan.steps());
    for (unsigned step = 0; step < plan.steps(); ++step) {
      orders_[step] = lane_order(mix(key, order_subject + 1 + step));
    }
  }

  template <std::invocable<vertex_id> Visit>
  static void for_vertices_in(const step_plan& plan, std::size_t turn, std::size_t first,
                              std::size_t last, Visit visit) {
    for (std::size_t group = first; group < last; ++group) {
      const auto base = static_cast<vertex_id>(plan.block_at(turn, group) * block_size);
      for (vertex_id lane = 0; lane < block_size; ++lane) {
        visit(base + lane);
      }
    }
  }

  /// What a visit will read is requested ahead of it in three stages: offsets, rows, and the
  /// voters' states.
  void visit(propagation<Rule>& state, const step_plan& plan, step_task task, pending& mine,
             active_set& changed) const {
    const auto [step, first, last, thread] = task;
    std::array<block_job, most_turns + 1> jobs;
    std::size_t size = 0;
    const std::size_t turns = plan.turns_per_step();
    for (std::size_t turn = step * turns; turn < (step + 1) * turns; ++turn) {
      for (std::size_t group = first; group < last; ++group) {
        const std::size_t block = plan.block_at(turn, group);
        jobs[size] = {.base = static_cast<vertex_id>(block * block_size),
                      .due = block < state.active.block_count() ? state.movable(block) : 0U};
        size += jobs[size].due != 0 ? 1U : 0U;
      }
    }
    mine.changes.resize(std::max(mine.changes.size(), mine.size + size));
    const auto visit_one = block_visitor(state, orders_[step], state.workers[thread]);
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
        visit_one(jobs[now], now + 1 < size ? jobs[now + 1] : block_job{}, outcome);
        state.active.set_block(outcome.base / block_size, outcome.unsettled);
        changed.set_block(outcome.base / block_size, outcome.changed);
        mine.size += outcome.changed != 0 ? 1U : 0U;
      }
    }
  }

  static void commit(propagation<Rule>& state, pending& done) {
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

 private:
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

  buffer<lane_order> orders_;
};

}  // namespace labelprop::detail
