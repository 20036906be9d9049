// A round in random order on many threads, with a result that does not depend on them.
//
// The visits of one step of the `step_plan` are independent, since they read the states from before
// it. Changes are committed between steps, and wake their neighbors after the round.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/rounds/propagation.hpp"
#include "engine/schedules/step_plan.hpp"

namespace labelprop::detail {

/// Which vertices have a turn, and how they are visited. `visit` reads any state. It writes only
/// the thread's `pending` changes, and the bits of its groups in the active and the changed
/// vertices.
template <class Visits, class Rule>
concept step_visits =
    requires(Visits visits, propagation<Rule>& state, const step_plan& plan, step_task task,
             typename Visits::pending& changes, active_set& changed, void (*each)(vertex_id)) {
      { Visits::most_turns } -> std::convertible_to<std::size_t>;
      visits.draw(plan, std::uint64_t{});
      visits.for_vertices_in(plan, task.step, task.first, task.last, each);
      visits.visit(state, plan, task, changes, changed);
      Visits::commit(state, changes);
    };

template <update_rule Rule, step_visits<Rule> Visits>
class stepwise_order {
 public:
  void run_round(propagation<Rule>& state) {
    prepare(state, state.active.count(state.threads));
    run_steps(state, 0, plan_.steps());
    state.wake_listeners(changed_);
  }

  // The parts of a round, for a schedule that has more to do between the steps. It always has 64
  // steps.

  void begin_round(const propagation<Rule>& state) { prepare(state, std::nullopt); }

  void run_steps(propagation<Rule>& state, std::size_t from, std::size_t some_steps) {
    const std::size_t most = Visits::most_turns / plan_.turns_per_step();
    state.threads.in_steps(
        some_steps, plan_.groups(), plan_.grain(state.graph->voters(), state.threads),
        [&](std::size_t step, std::size_t first, std::size_t last, std::size_t thread) {
          for (; first < last; first += most) {
            visits_.visit(state, plan_, {from + step, first, std::min(last, first + most), thread},
                          pending_[thread], changed_);
          }
        },
        [&](std::size_t thread) { Visits::commit(state, pending_[thread]); });
  }

  /// The vertices that have changed in this round.
  [[nodiscard]] const active_set& changed() const { return changed_; }

  /// The vertices that changed in the given steps.
  [[nodiscard]] buffer<vertex_id> changed_in(std::size_t from, std::size_t count) const {
    buffer<vertex_id> vertices;
    for (std::size_t turn = from; turn < from + count; ++turn) {
      visits_.for_vertices_in(plan_, turn, 0, plan_.groups(), [&](vertex_id v) {
        if (v / active_set::block_size < changed_.block_count() && changed_.contains(v)) {
          vertices.push_back(v);
        }
      });
    }
    return vertices;
  }

 private:
  void prepare(const propagation<Rule>& state, std::optional<std::size_t> visits) {
    const std::uint64_t key = mix(state.round.key, order_subject);
    if (pending_.empty()) {
      pending_ = std::vector<typename Visits::pending>(state.threads.size());
      changed_ = active_set(state.size(), state.threads);
    }
    changed_.clear(state.threads);
    plan_.draw(state.active.block_count(), visits, key, state.threads);
    visits_.draw(plan_, key);
  }

  step_plan plan_;
  Visits visits_;
  active_set changed_;
  std::vector<typename Visits::pending> pending_;
};

}  // namespace labelprop::detail
