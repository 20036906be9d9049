#pragma once

#include <labelprop/distributed/graph.hpp>

#include <bit>
#include <cstddef>
#include <limits>
#include <utility>

#include "engine/support/buffer.hpp"

namespace labelprop::detail {

/// Numbers global ids by first appearance, so that a rank can work with 32 bits.
class id_table {
 public:
  static constexpr vertex_id absent = std::numeric_limits<vertex_id>::max();

  explicit id_table(buffer<global_id> distinct = {}) : ids_(std::move(distinct)) { index(); }

  [[nodiscard]] std::size_t size() const { return ids_.size(); }
  global_id operator[](std::size_t place) const { return ids_[place]; }
  [[nodiscard]] vertex_id find(global_id id) const { return slots_[slot_of(id)]; }

  [[gnu::always_inline]] void expect(global_id id) const { prefetch(&slots_[first_slot(id)]); }

  vertex_id add(global_id id) {
    vertex_id& slot = slots_[slot_of(id)];
    if (slot != absent) {
      return slot;
    }
    check_vertex_limit(size() + 1);
    const auto place = static_cast<vertex_id>(size());
    ids_.push_back(id);
    slot = place;
    if (2 * size() >= slots_.size()) {
      index();
    }
    return place;
  }

 private:
  [[nodiscard]] std::size_t first_slot(global_id id) const {
    return (id * 0x9e3779b97f4a7c15U) >> shift_;
  }

  [[nodiscard]] std::size_t slot_of(global_id id) const {
    std::size_t at = first_slot(id);
    while (slots_[at] != absent && ids_[slots_[at]] != id) {
      at = (at + 1) & (slots_.size() - 1);
    }
    return at;
  }

  void index() {
    const auto bits = static_cast<unsigned>(std::bit_width((2 * size()) + 15));
    shift_ = 64 - bits;
    slots_ = buffer<vertex_id>();
    slots_.assign(std::size_t{1} << bits, absent);
    for (vertex_id place = 0; place < size(); ++place) {
      slots_[slot_of(ids_[place])] = place;
    }
  }

  buffer<global_id> ids_;
  buffer<vertex_id> slots_;
  unsigned shift_ = 0;
};

}  // namespace labelprop::detail
