// The visit to one block, in its plain form.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "engine/rounds/propagation.hpp"

namespace labelprop::detail {

inline constexpr unsigned block_size = active_set::block_size;

/// A random order of the vertices of a block.
class lane_order {
 public:
  lane_order() = default;

  explicit lane_order(std::uint64_t key) {
    shuffle(lanes_, key);
    for (unsigned turn = 0; turn < block_size; ++turn) {
      turn_of_[lanes_[turn]] = turn;
      auto& half = turns_[lanes_[turn] / 4];
      for (unsigned mask = 0; mask < half.size(); ++mask) {
        half[mask] |= static_cast<std::uint8_t>(((mask >> (lanes_[turn] % 4U)) & 1U) << turn);
      }
    }
  }

  /// A bit for the turn of each of these lanes.
  [[nodiscard]] unsigned turns(unsigned lanes) const {
    return turns_[0][lanes % 16] | turns_[1][lanes / 16];
  }

  /// The lane that has the first of these turns.
  [[nodiscard]] unsigned first(unsigned turns) const {
    return lanes_[static_cast<std::size_t>(std::countr_zero(turns))];
  }

  [[nodiscard]] const std::uint32_t* turn_of_each() const { return turn_of_.data(); }

 private:
  std::array<std::uint32_t, block_size> turn_of_{};
  std::array<std::uint8_t, block_size> lanes_{0, 1, 2, 3, 4, 5, 6, 7};
  std::array<std::array<std::uint8_t, 16>, 2> turns_{};
};

/// Some vertices of a block.
struct block_job {
  vertex_id base = 0;
  unsigned due = 0;  ///< A bit for each vertex to visit.
};

template <vertex_state State>
struct block_outcome {
  std::array<State, block_size> states;
  vertex_id base;
  std::uint8_t changed;    ///< A bit for each vertex that changed.
  std::uint8_t unsettled;  ///< A bit for each vertex that needs another visit.
};

/// The states as a vertex sees them: the fresh ones inside its block, and the stored ones
/// elsewhere.
template <vertex_state State>
class block_view {
 public:
  block_view(const State* all, vertex_id base, const State* fresh)
      : all_(all),
        base_(base),
        shift_(reinterpret_cast<std::uintptr_t>(fresh) -
               reinterpret_cast<std::uintptr_t>(all + base)) {}

  /// Chooses by a mask on the address. A condition would become a branch, which on a road network
  /// is unpredictable.
  [[gnu::always_inline]] State operator()(vertex_id u) const {
    const std::uintptr_t inside = -std::uintptr_t{u - base_ < block_size};
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return *reinterpret_cast<const State*>(reinterpret_cast<std::uintptr_t>(all_ + u) +
                                           (shift_ & inside));
  }

 private:
  const State* all_;
  vertex_id base_;
  std::uintptr_t shift_;
};

/// Decides the due vertices of a block, and stores nothing. It prefetches for `next` meanwhile.
template <update_rule Rule>
void visit_block(const propagation<Rule>& state, block_job job, block_job next,
                 const lane_order& order, typename propagation<Rule>::worker& self,
                 block_outcome<typename Rule::state_type>& result) {
  using state_type = typename Rule::state_type;
  result = {.states = {}, .base = job.base, .changed = 0, .unsettled = 0};
  std::copy_n(&state.states[job.base],
              std::min<std::size_t>(block_size, state.states.size() - job.base),
              result.states.begin());
  const block_view<state_type> view(state.states.data(), job.base, result.states.data());
  for (unsigned turns = order.turns(job.due); turns != 0; turns &= turns - 1) {
    if (next.due != 0) {
      state.prefetch_voters(active_set::first_of(next.base / block_size, next.due));
      next.due &= next.due - 1;
    }
    const unsigned lane = order.first(turns);
    const decision<state_type> made = state.decide(job.base + lane, view, self, state.round);
    state_type& own = result.states[lane];
    self.counts.add(label_of(own), label_of(made.state), made.unsettled);
    result.changed |= static_cast<std::uint8_t>(unsigned{own != made.state} << lane);
    result.unsettled |= static_cast<std::uint8_t>(unsigned{made.unsettled} << lane);
    own = made.state;
  }
}

}  // namespace labelprop::detail
