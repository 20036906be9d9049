// Sums the votes at one vertex by label.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>

#include "engine/rounds/run_state.hpp"

namespace labelprop::detail {

template <class Amount>
concept vote_amount = std::same_as<Amount, std::uint32_t> || std::same_as<Amount, double>;

/// The least sum that ties with `votes`.
constexpr std::uint32_t tie_floor(std::uint32_t votes) { return votes; }

/// Real sums tie if they differ by no more than rounding could explain. Otherwise the order of the
/// edges, or the unit of the weights, would decide whether 0.1 + 0.2 beats 0.3.
constexpr double tie_floor(double votes) { return votes * (1 - 0x1p-44); }

/// Whether these votes are so many of all that a tally would find no other label dominant.
constexpr bool is_majority(std::uint32_t votes, std::uint32_t all) { return votes > all - votes; }

/// This share of a sum covers the rounding of 2^32 votes, in whatever order they were added.
inline constexpr double rounding_margin = 0x1p-18;

constexpr bool is_majority(double votes, double all) {
  return votes > (all - votes) * (1 + rounding_margin);
}

[[noreturn, gnu::cold, gnu::noinline]] inline void reject_degree(std::size_t degree) {
  throw_error(std::length_error(concat("A vertex has ", degree, " edges. The limit is 2^32 - 1.")));
}

inline void check_degree(std::size_t degree) {
  if (degree > std::numeric_limits<std::uint32_t>::max()) {
    reject_degree(degree);
  }
}

/// A hash table sized by the degree rather than the graph: for all but hubs it stays in the first
/// level of the cache, and is so empty that the branch on a collision is seldom taken. If it
/// has a slot for each label, labels are not hashed.
template <vote_amount Amount>
class tally {
 public:
  /// Forgets the last vertex and counts anew. `votes(add)` calls `add(label, amount)` at most
  /// `voters` times, with labels below `label_bound`. An amount of zero is no vote.
  template <std::invocable<void (*)(label_id, Amount)> Votes>
  void count(std::size_t voters, std::size_t label_bound, Votes votes) {
    const layout shape = reset(voters, label_bound);
    // Locals, which the compiler can keep in registers while the loop stores to the table.
    slot* const table = slots_.data();
    std::uint32_t* const used = used_.data();
    std::size_t size = 0;
    Amount top = 0;
    votes([&](label_id label, Amount amount) {
      if (amount == 0) {
        return;
      }
      const std::uint64_t at = find(table, shape, label);
      used[size] = static_cast<std::uint32_t>(at);
      size += table[at].label == no_label ? 1U : 0U;
      const Amount sum = table[at].votes + amount;
      table[at] = {label, sum};
      top = std::max(top, sum);
    });
    size_ = size;
    top_ = top;
    shape_ = shape;
  }

  /// The greatest sum of any label.
  [[nodiscard]] Amount top() const { return top_; }

  /// The sum of one label.
  [[nodiscard]] Amount of(label_id label) const {
    return slots_[find(slots_.data(), shape_, label)].votes;
  }

  /// Calls `visit(label, sum)` for each label that has a vote.
  template <std::invocable<label_id, Amount> Visit>
  void for_each(Visit visit) const {
    for (std::size_t i = 0; i < size_; ++i) {
      const slot& entry = slots_[used_[i]];
      visit(entry.label, entry.votes);
    }
  }

 private:
  struct slot {
    label_id label = no_label;
    Amount votes = 0;
  };

  struct layout {
    std::uint64_t factor = 0;
    unsigned bits = 1;  // The binary logarithm of the slots in use.
  };

  /// The slot that holds the label, or else the free one that it would take.
  static std::uint64_t find(const slot* table, layout shape, label_id label) {
    std::uint64_t at = (label * shape.factor) >> (64 - shape.bits);
    // One branch, not two: whether a label is new is unpredictable, but a collision is rare.
    while (std::min(table[at].label ^ label, table[at].label ^ no_label) != 0) [[unlikely]] {
      at = (at + 1) & ((std::uint64_t{1} << shape.bits) - 1);
    }
    return at;
  }

  /// Empties the table, and says how to use it.
  layout reset(std::size_t voters, std::size_t label_bound) {
    for (std::size_t i = 0; i < size_; ++i) {
      slots_[used_[i]] = slot{};
    }
    size_ = 0;
    check_degree(voters);
    constexpr std::size_t roomy = 2048;
    const std::size_t wanted = std::min(label_bound + 1, std::max(roomy, 2 * voters));
    const unsigned bits = std::clamp(static_cast<unsigned>(std::bit_width(wanted - 1)), 1U, 32U);
    const std::size_t size = std::size_t{1} << bits;
    if (slots_.size() < size) {
      used_.resize(size);
      slots_.resize(size, slot{});
    }
    return {.factor = label_bound < size ? std::uint64_t{1} << (64 - bits) : 0x9e3779b97f4a7c15U,
            .bits = bits};
  }

  buffer<slot> slots_;
  buffer<std::uint32_t> used_;  // The slots that hold a label, and room for one more.
  std::size_t size_ = 0;
  Amount top_ = 0;
  layout shape_;
};

}  // namespace labelprop::detail
