// Sums a list of votes by label, in place.
#pragma once

#include <algorithm>
#include <cstddef>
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

  /// Leaves each label one entry that counts, with the sum of its votes. Either way the labels stay
  /// in the order of their first votes.
  [[gnu::noinline]] ballots<Amount> merged(ballots<Amount> list, std::size_t label_bound) {
    if (label_bound > std::max(direct_bytes / sizeof(Amount), 4 * list.count)) {
      return hashed(list, label_bound);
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
    return list;
  }

 private:
  /// An array with a sum for every label needs no branch. It is faster than hashing while it fits
  /// the cache.
  static constexpr std::size_t direct_bytes = std::size_t{2} << 20U;

  ballots<Amount> hashed(ballots<Amount> list, std::size_t label_bound) {
    table_.count(list.count, label_bound, [&](auto add) {
      for (std::size_t i = 0; i < list.count; ++i) {
        add(list.labels[i], list.votes[i]);
      }
    });
    list.count = 0;
    table_.for_each([&](label_id label, Amount sum) {
      list.labels[list.count] = label;
      list.votes[list.count++] = sum;
    });
    return list;
  }

  buffer<label_id> labels_;
  buffer<Amount> votes_;
  buffer<Amount> by_label_;  // All 0 between calls.
  tally<Amount> table_;
};

}  // namespace labelprop::detail
