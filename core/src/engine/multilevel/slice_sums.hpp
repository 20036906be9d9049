// The weight of each label in each slice, while vertices move. Most labels lie in few slices, so
// this is a hash table, whose size is linear in the graph's.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/multilevel/slice_weights.hpp"

namespace labelprop::detail {

/// Where a sum lies depends on the timing of threads, but its value does not.
class slice_sums {
 public:
  /// The weights must outlive the object.
  explicit slice_sums(const slice_weights& weights) : weights_(&weights) {}

  void begin(std::span<const label_id> labels, const team& threads);

  /// Must come before each round. It drops the sums that have fallen to 0, if the table might
  /// otherwise fill up when every vertex moves once.
  void make_room(std::span<const label_id> labels, const team& threads);

  /// Threads may call this at once, while none reads a penalty.
  void moved(vertex_id v, label_id from, label_id to);

  /// The penalty of a vertex at a label, in votes. It does not count against itself in its `own`.
  [[nodiscard]] double penalty(double resolution, vertex_id v, label_id label, label_id own) const;

  /// Requests the first sum that `penalty` will read.
  [[gnu::always_inline]] void expect(vertex_id v, label_id label) const {
    prefetch(&slots_[first_place(key_of(label, weights_->of(v).front().slice))]);
  }

 private:
  static constexpr std::uint64_t unused = ~std::uint64_t{0};

  struct slot {
    std::uint64_t key = unused;
    slice_share sum = {};
  };

  static std::uint64_t key_of(label_id label, std::uint32_t slice) {
    return (std::uint64_t{label} << 32U) | slice;
  }
  /// A cluster reads its consecutive slices, so up to 8 of them lie side by side.
  [[nodiscard]] std::size_t first_place(std::uint64_t key) const {
    return (mix(0, key / 8) + (key % 8)) & (slots_.size() - 1);
  }
  [[nodiscard]] std::size_t next_place(std::size_t place) const {
    return (place + 1) & (slots_.size() - 1);
  }

  /// Adds the vertex's weights to those of the label, times `sign`, which is 1 or -1 modulo 2^64.
  /// Returns the number of slots that this has taken.
  std::uint64_t add(vertex_id v, label_id label, fraction sign);

  const slice_weights* weights_;
  buffer<slot> slots_;
  alignas(sizeof(std::uint64_t)) std::uint64_t used_ = 0;
};

}  // namespace labelprop::detail
