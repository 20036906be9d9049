#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/support/buffer.hpp"

namespace labelprop::detail {

/// Finds the place of a value in a list of distinct values. For a short list the hash table is so
/// empty that most searches end at the first slot.
class place_table {
 public:
  static constexpr std::uint32_t absent = ~std::uint32_t{0};

  /// The list must stay as it is while it is searched.
  void index(std::span<const std::uint32_t> list) {
    for (const std::size_t at : used_) {
      slots_[at] = absent;
    }
    used_.clear();
    list_ = list;
    const std::size_t wanted =
        std::clamp<std::size_t>(32 * list.size(), 1023, 4095 + (2 * list.size()));
    shift_ = 64 - static_cast<unsigned>(std::bit_width(wanted));
    // A search runs on past the last hashed slot rather than wrapping around.
    slots_.resize(std::max(slots_.size(), (std::size_t{1} << (64 - shift_)) + list.size() + 1),
                  absent);
    for (std::uint32_t place = 0; place < list.size(); ++place) {
      std::size_t at = slot_of(list[place]);
      while (slots_[at] != absent) {
        ++at;
      }
      slots_[at] = place;
      used_.push_back(at);
    }
  }

  [[nodiscard]] std::uint32_t find(std::uint32_t value) const {
    std::size_t at = slot_of(value);
    while (slots_[at] != absent && list_[slots_[at]] != value) {
      ++at;
    }
    return slots_[at];
  }

 private:
  [[nodiscard]] std::size_t slot_of(std::uint32_t value) const {
    return (value * 0x9e3779b97f4a7c15U) >> shift_;
  }

  std::span<const std::uint32_t> list_;
  buffer<std::uint32_t> slots_;
  buffer<std::size_t> used_;
  std::size_t shift_ = 0;
};

}  // namespace labelprop::detail
