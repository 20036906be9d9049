#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>

#include "engine/graph/rows.hpp"
#include "engine/rounds/active_set.hpp"
#include "engine/rounds/run_state.hpp"

namespace labelprop::detail {

/// The groups from `first` up to `last`, in one step and on one thread.
struct step_task {
  std::size_t step;
  std::size_t first;
  std::size_t last;
  std::size_t thread;
};

/// Which block has which turn in a round. A block is 8 consecutive vertices, and a group is 64
/// consecutive blocks. Each group deals its blocks to the 64 turns in an order of its own. A step
/// is one turn, or several in a round with few visits or on a large graph.
class step_plan {
 public:
  static constexpr unsigned turns = 64;

  /// Without the number of the round's `visits`, each step is one turn.
  void draw(std::size_t blocks, std::optional<std::size_t> visits, std::uint64_t key,
            const team& threads) {
    const std::size_t fewest = blocks * active_set::block_size >= vertices_for_long_steps ? 2 : 1;
    turns_per_step_ =
        !visits ? 1
                : std::clamp<std::size_t>(
                      std::bit_floor(least_visits * turns / std::max<std::size_t>(*visits, 1)),
                      fewest, most_turns_per_step);
    std::iota(places_.begin(), places_.end(), 0);
    shuffle(places_, mix(key, order_subject));
    strides_.resize(divide_up(blocks, turns));
    threads.for_each(strides_.size(), [&](std::size_t group) {
      strides_[group] = static_cast<std::uint16_t>(mix(key, group) | 1U);
    });
  }

  [[nodiscard]] std::size_t groups() const { return strides_.size(); }
  [[nodiscard]] std::size_t turns_per_step() const { return turns_per_step_; }
  [[nodiscard]] std::size_t steps() const { return turns / turns_per_step_; }

  /// An odd stride and a start, both the group's own, run through the round's shuffled places. In
  /// the last group the block may lie beyond the graph.
  [[nodiscard]] std::size_t block_at(std::size_t turn, std::size_t group) const {
    const unsigned stride = strides_[group];
    return (group * turns) + places_[((turn * stride) + (stride >> 8U)) % turns];
  }

  /// For a loop over the groups. A task has enough visits for its requests to run ahead, or else
  /// enough arcs, but each core gets about two.
  [[nodiscard]] task_grain grain(const rows& graph, const team& threads) const {
    const std::size_t enough_arcs = 1 + (2048 * groups() * turns / (1 + graph.targets.size()));
    const std::size_t least =
        std::min({std::size_t{16}, enough_arcs, 1 + (groups() / (2 * threads.cores()))});
    return graph.grain()
        .over_bundles(std::size_t{turns} * active_set::block_size)
        .with_items(std::max(groups() / (8 * threads.cores()), least));
  }

 private:
  /// Beginning and ending a step costs about as much as some dozens of visits.
  static constexpr std::size_t least_visits = 512;
  /// From so many vertices on, a step has two turns at least. Its tasks then even out on many
  /// cores.
  static constexpr std::size_t vertices_for_long_steps = 500'000;
  /// With more, the vertices of a block could not each have another step.
  static constexpr std::size_t most_turns_per_step = 8;

  std::size_t turns_per_step_ = 1;
  std::array<std::uint8_t, turns> places_{};
  buffer<std::uint16_t> strides_;
};

}  // namespace labelprop::detail
