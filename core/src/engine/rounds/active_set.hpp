#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include "engine/support/parallel.hpp"

namespace labelprop::detail {

/// The vertices that need a visit, a bit each. A block is the 8 vertices of one byte.
class active_set {
 public:
  static constexpr unsigned block_size = 8;

  active_set() = default;

  /// All vertices are active at first.
  active_set(std::size_t vertex_count, const team& threads)
      : vertex_count_(vertex_count), blocks_(divide_up(vertex_count, block_size)) {
    fill(threads);
  }

  [[nodiscard]] std::size_t block_count() const { return blocks_.size(); }

  void fill(const team& threads) {
    threads.fill(blocks_, 0xff);
    if (const std::size_t rest = vertex_count_ % block_size; rest != 0) {
      blocks_.back() = static_cast<std::uint8_t>((1U << rest) - 1);
    }
  }

  /// Makes it the set of the vertices for which `holds(v)`.
  template <std::predicate<std::size_t> Holds>
  void assign(const team& threads, Holds holds) {
    const auto set = [&](std::size_t index) {
      unsigned mask = 0;
      for (std::size_t v = std::min(vertex_count_, (index + 1) * block_size);
           v > index * block_size; --v) {
        mask = (2 * mask) + (holds(v - 1) ? 1U : 0U);
      }
      blocks_[index] = static_cast<std::uint8_t>(mask);
    };
    threads.for_each(blocks_.size(), set, default_grain / block_size);
  }

  void clear(const team& threads) { threads.fill(blocks_, 0); }

  [[nodiscard]] bool contains(vertex_id v) const { return (blocks_[v / block_size] & bit(v)) != 0; }
  void add(vertex_id v) { blocks_[v / block_size] |= bit(v); }
  void remove(vertex_id v) { blocks_[v / block_size] &= static_cast<std::uint8_t>(~bit(v)); }

  /// Several threads may add at once.
  void add_shared(vertex_id v) {
    const shared_word shared(blocks_[v / block_size]);
    if ((shared.load() & bit(v)) == 0) {
      shared.set_bits(bit(v));
    }
  }

  /// Adds the vertices whose byte is 1, and makes it 0.
  void add_marked(buffer<std::uint8_t>& marks, const team& threads) {
    const std::size_t whole_blocks = vertex_count_ / block_size;
    threads.for_each(whole_blocks, [bytes = marks.data(),
                                    bits = blocks_.data()](std::size_t index) {
      constexpr std::uint64_t gather =
          std::endian::native == std::endian::little ? 0x0102040810204080U : 0x8040201008040201U;
      std::uint64_t eight = 0;
      std::memcpy(&eight, bytes + (index * block_size), block_size);
      std::memset(bytes + (index * block_size), 0, block_size);
      bits[index] |= static_cast<std::uint8_t>((eight * gather) >> 56U);
    });
    for (auto v = static_cast<vertex_id>(whole_blocks * block_size); v < vertex_count_; ++v) {
      if (std::exchange(marks[v], 0) != 0) {
        add(v);
      }
    }
  }

  [[nodiscard]] std::uint8_t block(std::size_t index) const { return blocks_[index]; }
  void set_block(std::size_t index, std::uint8_t mask) { blocks_[index] = mask; }

  [[nodiscard]] std::size_t count(const team& threads) const {
    return threads.sum(divide_up(blocks_.size(), sizeof(std::uint64_t)), [&](std::size_t index) {
      return static_cast<std::size_t>(std::popcount(word(index * sizeof(std::uint64_t))));
    });
  }

  /// Whether `test(v)` holds for an active vertex of the given blocks. It stops at the first.
  template <std::predicate<vertex_id> Test>
  [[nodiscard]] bool any_of(std::size_t first, std::size_t last, Test test) const {
    for (std::size_t index = first; index < last; ++index) {
      for (unsigned mask = blocks_[index]; mask != 0; mask &= mask - 1) {
        if (test(first_of(index, mask))) {
          return true;
        }
      }
    }
    return false;
  }

  /// Calls `visit(list, thread)` with the active vertices of each task that has any.
  template <std::invocable<std::span<const vertex_id>, std::size_t> Visit>
  void for_lists(const team& threads, task_grain grain, Visit visit) const {
    threads.for_ranges(blocks_.size(), grain.over_bundles(block_size),
                       [&](std::size_t first, std::size_t last, std::size_t thread) {
                         if (const buffer<vertex_id> some = list(first, last); !some.empty()) {
                           visit(some, thread);
                         }
                       });
  }

  /// Calls `visit(v, thread)` for each active vertex.
  template <std::invocable<vertex_id, std::size_t> Visit>
  void for_each(const team& threads, task_grain grain, Visit visit) const {
    for_lists(threads, grain, [&](std::span<const vertex_id> some, std::size_t thread) {
      for (const vertex_id v : some) {
        visit(v, thread);
      }
    });
  }

  /// The active vertices, in ascending order.
  [[nodiscard]] buffer<vertex_id> list(const team& threads) const {
    std::vector<buffer<vertex_id>> parts(divide_up(vertex_count_, default_grain));
    for_lists(threads, default_grain, [&](std::span<const vertex_id> some, std::size_t) {
      parts[some[0] / default_grain].assign(some.begin(), some.end());
    });
    buffer<vertex_id> vertices;
    for (const buffer<vertex_id>& part : parts) {
      vertices.insert(vertices.end(), part.begin(), part.end());
    }
    return vertices;
  }

  static constexpr std::uint8_t bit(vertex_id v) {
    return static_cast<std::uint8_t>(1U << (v % block_size));
  }

  /// The lowest vertex of a block that is in `mask`.
  static constexpr vertex_id first_of(std::size_t block, unsigned mask) {
    return static_cast<vertex_id>(block * block_size) +
           static_cast<vertex_id>(std::countr_zero(mask));
  }

 private:
  /// The bits of eight blocks, in any order.
  [[nodiscard]] std::uint64_t word(std::size_t first) const {
    std::uint64_t bits = 0;
    if (blocks_.size() - first >= sizeof bits) {
      std::memcpy(&bits, &blocks_[first], sizeof bits);
    } else {
      std::memcpy(&bits, &blocks_[first], blocks_.size() - first);
    }
    return bits;
  }

  [[nodiscard]] buffer<vertex_id> list(std::size_t first, std::size_t last) const {
    buffer<vertex_id> vertices;
    for (std::size_t from = first; from < last; from += sizeof(std::uint64_t)) {
      const std::size_t to = word(from) == 0 ? from : std::min(last, from + sizeof(std::uint64_t));
      for (std::size_t index = from; index < to; ++index) {
        for (unsigned mask = blocks_[index]; mask != 0; mask &= mask - 1) {
          vertices.push_back(first_of(index, mask));
        }
      }
    }
    return vertices;
  }

  std::size_t vertex_count_ = 0;
  buffer<std::uint8_t> blocks_;
};

}  // namespace labelprop::detail
