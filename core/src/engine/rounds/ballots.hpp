// Sums a list of votes by label, in place.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "engine/rounds/tally.hpp"

namespace labelprop::detail {

/// Labels, with votes for each. An entry with 0 votes does not count.
template <vote_amount Amount>
struct ballots {
  label_id* labels;
  Amount* votes;
  std::size_t count = 0;
};

/// A thread's room for one such list.
template <vote_amount Amount>
class ballot_box {
 public:
  /// The list with its first `kept` entries, and room for `more`. A kernel may write 8 beyond
  /// those.
  [[gnu::always_inline]] ballots<Amount> open(std::size_t more, std::size_t kept = 0) {
    if (labels_.size() < kept + more + 8) {
      labels_.resize(2 * (kept + more + 8));
      votes_.resize(labels_.size());
    }
    return {.labels = labels_.data(), .votes = votes_.data(), .count = kept};
  }

  /// Leaves each label one entry that counts: its first, with the sum of its votes in their order.
  [[gnu::noinline]] void merge(ballots<Amount> list, std::size_t label_bound) {
    if (label_bound > std::max(direct_bytes / sizeof(Amount), 4 * list.count)) {
      merge_by_hash(list);
      return;
    }
    if (by_label_.size() < label_bound) {
      by_label_.resize(label_bound, 0);
    }
    Amount* const sums = by_label_.data();
    const auto [labels, votes, count] = list;
    for (std::size_t i = 0; i < count; ++i) {
      sums[labels[i]] += votes[i];
    }
    for (std::size_t i = 0; i < count; ++i) {
      votes[i] = std::exchange(sums[labels[i]], 0);
    }
  }

 private:
  /// An array with a sum for every label is faster than hashing while it fits the outer caches.
  static constexpr std::size_t direct_bytes = std::size_t{1} << 20U;

  /// A slot of the table goes to the first entry that hashes to it, and later entries of that label
  /// add their votes to that one. The entries of other labels wait for a pass with another hash. So
  /// there is no branch on a label, and the table is never emptied.
  void merge_by_hash(ballots<Amount> list) {
    check_degree(list.count);
    if (waiting_.size() < list.count) {
      waiting_.resize(2 * list.count);
      first_.resize((8 * waiting_.size()) + 4096);
    }
    std::uint32_t factor = 0x9e3779b1U;
    std::size_t left = merge_pass(list, list.count, factor, [](std::size_t i) { return i; });
    while (left > 0) {
      factor = scramble(factor) | 1U;
      left =
          merge_pass(list, left, factor, [at = waiting_.data()](std::size_t i) { return at[i]; });
    }
  }

  /// Takes the entries `place_of(0..count-1)`, and returns how many of them must wait.
  template <std::invocable<std::size_t> PlaceOf>
  std::size_t merge_pass(ballots<Amount> list, std::size_t count, std::uint32_t factor,
                         PlaceOf place_of) {
    const auto shift = static_cast<unsigned>(std::countl_zero(
        static_cast<std::uint32_t>(std::clamp<std::size_t>(4 * count, 4095, no_label))));
    std::uint32_t* const first = first_.data();
    std::uint32_t* const waiting = waiting_.data();
    const label_id* const labels = list.labels;
    Amount* const votes = list.votes;
    for (std::size_t i = count; i-- > 0;) {
      const auto place = static_cast<std::uint32_t>(place_of(i));
      first[(labels[place] * factor) >> shift] = place;
    }
    std::size_t left = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const auto place = static_cast<std::uint32_t>(place_of(i));
      const std::uint32_t holder = first[(labels[place] * factor) >> shift];
      const bool waits = labels[holder] != labels[place];
      const Amount vote = std::exchange(votes[place], 0);
      votes[waits ? place : holder] += vote;
      waiting[left] = place;
      left += waits ? 1U : 0U;
    }
    return left;
  }

  buffer<label_id> labels_;
  buffer<Amount> votes_;
  buffer<Amount> by_label_;  // All 0 between calls.
  buffer<std::uint32_t> first_;
  buffer<std::uint32_t> waiting_;
};

}  // namespace labelprop::detail
