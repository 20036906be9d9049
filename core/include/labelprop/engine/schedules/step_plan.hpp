#pragma once

#include <labelprop/engine/graph/rows.hpp>
#include <labelprop/engine/rounds/run_state.hpp>

namespace labelprop::detail {

/// Which block has its turn in which step of a round. A block is 8 consecutive vertices, and a
/// group is 64 consecutive blocks. Each group deals its blocks to the steps in an order of its own.
class step_plan {
 public:
  static constexpr unsigned steps = 64;

  void draw(std::size_t blocks, std::uint64_t key, const team& threads) {
    std::iota(places_.begin(), places_.end(), 0);
    shuffle(places_, mix(key, order_subject));
    strides_.resize(divide_up(blocks, steps));
    threads.for_each(strides_.size(), [&](std::size_t group) {
      strides_[group] = static_cast<std::uint16_t>(mix(key, group) | 1U);
    });
  }

  [[nodiscard]] std::size_t groups() const { return strides_.size(); }

  /// An odd stride and a start, both the group's own, run through the round's shuffled places. In
  /// the last group the block may lie beyond the graph.
  [[nodiscard]] std::size_t block_at(std::size_t step, std::size_t group) const {
    const unsigned stride = strides_[group];
    return (group * steps) + places_[((step * stride) + (stride >> 8U)) % steps];
  }

  /// Groups per task. A task has enough visits for its requests to run ahead, or else enough arcs,
  /// but each core gets about two.
  [[nodiscard]] std::size_t grain(const rows& graph, const team& threads, std::size_t most) const {
    const std::size_t enough_arcs = 1 + (2048 * groups() * steps / (1 + graph.targets.size()));
    return std::clamp(
        groups() / (8 * threads.cores()),
        std::min({std::size_t{16}, enough_arcs, 1 + (groups() / (2 * threads.cores()))}), most);
  }

 private:
  std::array<std::uint8_t, steps> places_{};
  buffer<std::uint16_t> strides_;
};

}  // namespace labelprop::detail
