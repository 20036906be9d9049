// Rounds in which every move is decided on the states as they are. The threads first screen out the
// vertices that would stay, and then one of them visits the rest in random order.
//
// In steps, many vertices may take a label at once, each at a penalty that does not count the
// others. Under a high resolution they then lose, leave together, and come back. Here every move
// gains, but only a round with few moves is parallel.
#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/schedules/exact_order.hpp"

namespace labelprop::detail {

class screened_order {
 public:
  template <update_rule Rule>
  void run_round(propagation<Rule>& state) const {
    state.threads.for_ranges(state.active.block_count(),
                             state.graph->voters().grain().over_bundles(block_size),
                             [&](std::size_t first, std::size_t last, std::size_t thread) {
                               screen(state, first, last, thread);
                             });
    buffer<vertex_id> order = state.active.list(state.threads);
    shuffle(order, mix(state.round.key, order_subject));
    run_dense_round(state, order);
  }

 private:
  template <update_rule Rule>
  static void screen(propagation<Rule>& state, std::size_t first, std::size_t last,
                     std::size_t thread) {
    const auto decide = decider(state, state.workers[thread]);
    for (std::size_t block = first; block < last; ++block) {
      unsigned kept = 0;
      for (unsigned rest = state.active.block(block); rest != 0; rest &= rest - 1) {
        const vertex_id v = active_set::first_of(block, rest);
        const auto [next, unsettled] = decide(v);
        kept |= next != state.states[v] || unsettled ? active_set::bit(v) : 0U;
      }
      state.active.set_block(block, static_cast<std::uint8_t>(kept));
    }
  }
};

}  // namespace labelprop::detail
