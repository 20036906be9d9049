// A round in random order on many threads, with a result that does not depend on them.
//
// Within a step of the `step_plan` the blocks are independent: a vertex sees fresh states inside
// its block, and those from before the step elsewhere. Changes are committed between steps, and
// wake their neighbors after the round.
//
// Larger blocks are faster, but where neighbors have nearby ids they let one label sweep a region,
// and runs collapse into one community more often. Without the fresh reads, paths oscillate.
#pragma once

#include <labelprop/engine/active_set.hpp>
#include <labelprop/engine/board.hpp>
#include <labelprop/engine/rule.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/graph/rows.hpp>
#include <labelprop/kernels/block.hpp>
#include <labelprop/kernels/instruction_set.hpp>
#include <labelprop/schedules/block_visit.hpp>
#include <labelprop/schedules/step_plan.hpp>
#include <labelprop/support/memory.hpp>
#include <labelprop/support/parallel.hpp>
#include <labelprop/support/random.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

namespace labelprop::detail {

template <update_rule Rule>
class block_order {
 public:
  static constexpr unsigned steps = step_plan::steps;

  void run_round(board<Rule>& game) {
    begin_round(game);
    run_steps(game, 0, steps);
    game.wake_listeners(changed_);
  }

  // A round in pieces, for those who have more to do between its steps.

  void begin_round(const board<Rule>& game) { prepare(game, mix(game.round.key, order_subject)); }

  void run_steps(board<Rule>& game, std::size_t from, std::size_t some_steps) {
    game.threads.in_steps(
        some_steps, plan_.groups(), plan_.grain(game.graph->voters(), game.threads, max_grain),
        [&](std::size_t step, std::size_t first, std::size_t last, std::size_t thread) {
          work(game, from + step, first, last, thread);
        },
        [&](std::size_t thread) { commit(game, desks_[thread]); });
  }

  /// The vertices that have changed in this round.
  [[nodiscard]] const active_set& changed() const { return changed_; }

  /// Those of them that had their turn in these steps.
  [[nodiscard]] std::vector<vertex_id> changed_in(std::size_t from, std::size_t count) const {
    std::vector<vertex_id> vertices;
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
  using state = typename Rule::state;

  static constexpr std::size_t max_grain = 512;

  /// The blocks that one thread has changed in this step.
  struct alignas(2 * cache_line) desk {
    buffer<block_outcome<state>> changes;
    std::size_t size = 0;
  };

  void prepare(const board<Rule>& game, std::uint64_t key) {
    if (desks_.empty()) {
      desks_.resize(game.threads.size());
      orders_.resize(steps);
      changed_ = active_set(game.size(), game.threads);
    }
    changed_.clear(game.threads);
    plan_.draw(game.active.block_count(), key, game.threads);
    for (unsigned step = 0; step < steps; ++step) {
      orders_[step] = lane_order(mix(key, order_subject + 1 + step));
    }
  }

  /// Reads any state, and writes only the thread's desk and the bits of these groups. What a visit
  /// will read is requested ahead of it in three stages: offsets, rows, and the voters' states.
  void work(board<Rule>& game, std::size_t step, std::size_t first, std::size_t last,
            std::size_t thread) {
    std::array<block_job, max_grain + 1> jobs;
    std::size_t size = 0;
    for (std::size_t group = first; group < last; ++group) {
      const std::size_t block = plan_.block_at(step, group);
      jobs[size] = {.base = static_cast<vertex_id>(block * block_size),
                    .due = block < game.active.block_count() ? game.movable(block) : 0U};
      size += jobs[size].due != 0 ? 1U : 0U;
    }
    desk& mine = desks_[thread];
    mine.changes.resize(std::max(mine.changes.size(), mine.size + size));
    const auto visit = visitor(game, orders_[step], game.workers[thread]);
    constexpr std::size_t rows_ahead = 4;
    constexpr std::size_t offsets_ahead = 2 * rows_ahead;
    for (std::size_t i = 0; i < size + offsets_ahead; ++i) {
      if (i < size) {
        request_offsets(game, jobs[i]);
      }
      if (i >= rows_ahead && i - rows_ahead < size) {
        const auto [base, due] = jobs[i - rows_ahead];
        game.graph->prefetch_rows(base + static_cast<vertex_id>(std::countr_zero(due)),
                                  base + static_cast<vertex_id>(std::bit_width(due)));
      }
      if (i >= offsets_ahead) {
        const std::size_t now = i - offsets_ahead;
        block_outcome<state>& outcome = mine.changes[mine.size];
        visit(jobs[now], now + 1 < size ? jobs[now + 1] : block_job{}, outcome);
        game.active.set_block(outcome.base / block_size, outcome.unsettled);
        changed_.set_block(outcome.base / block_size, outcome.changed);
        mine.size += outcome.changed != 0 ? 1U : 0U;
      }
    }
  }

  static auto visitor(const board<Rule>& game, const lane_order& order,
                      typename board<Rule>::worker& self) {
    const auto plain = [&](block_job job, block_job next, block_outcome<state>& outcome) {
      visit_block(game, job, next, order, self, outcome);
    };
#ifdef LABELPROP_KERNELS
    if constexpr (kernel_rule<Rule>) {
      return [plain, &order, kernel = avx2::block_kernel<Rule>(game, self)](
                 block_job job, block_job next, block_outcome<state>& outcome) {
        if (kernel.takes(job) && kernel.takes(next)) {
          kernel.visit(job, next, order, outcome);
        } else {
          plain(job, next, outcome);
        }
      };
    } else
#endif
    {
      return plain;
    }
  }

  [[gnu::always_inline]] static void request_offsets(const board<Rule>& game, block_job job) {
    const arc_id* const offsets = &game.graph->voters().offsets[job.base];
    prefetch(offsets);
    prefetch(offsets + std::bit_width(job.due));
    prefetch(&game.states[job.base]);
  }

  static void commit(board<Rule>& game, desk& done) {
    for (const block_outcome<state>& each : std::span(done.changes).first(done.size)) {
      if (!keeps_sums<Rule> && game.states.size() - each.base >= block_size) {
        std::memcpy(&game.states[each.base], each.states.data(), sizeof each.states);
        continue;
      }
      for (unsigned rest = each.changed; rest != 0; rest &= rest - 1) {
        const auto lane = static_cast<unsigned>(std::countr_zero(rest));
        game.store(each.base + lane, each.states[lane]);
      }
    }
    done.size = 0;
  }

  step_plan plan_;
  std::vector<lane_order> orders_;
  active_set changed_;
  std::vector<desk> desks_;
};

}  // namespace labelprop::detail
