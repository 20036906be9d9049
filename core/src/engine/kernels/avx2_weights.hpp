// The plurality vote of one vertex whose votes have weights, without a table.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>

#include "engine/kernels/avx2_row.hpp"

#ifdef LABELPROP_KERNELS
namespace labelprop::detail::avx2 {

/// Above this degree a table is faster than all pairs.
inline constexpr std::size_t max_weighed_pairs = 32;

/// The weights of eight votes.
struct weight_octet {
  reals low = {};
  reals high = {};

  LABELPROP_KERNEL_PART static weight_octet from(const double* weights) {
    return {load<reals>(weights), load<reals>(weights + 4)};
  }

  /// Those in the lanes where the mask has all ones, and else 0.
  [[nodiscard]] LABELPROP_KERNEL_PART weight_octet where(octet mask) const {
    return {
        as<reals>(as<octet>(low) & __builtin_shufflevector(mask, mask, 0, 0, 1, 1, 2, 2, 3, 3)),
        as<reals>(as<octet>(high) & __builtin_shufflevector(mask, mask, 4, 4, 5, 5, 6, 6, 7, 7))};
  }

  [[nodiscard]] LABELPROP_KERNEL_PART reals folded() const { return low + high; }
};

LABELPROP_KERNEL_PART double sum_of(reals x) {
  x += swapped<2>(x);
  return x[0] + x[1];
}

LABELPROP_KERNEL_PART lane_choice<octet> draw_dominant(const label_id* labels_at,
                                                       const double* sums, std::size_t count,
                                                       const voter<octet>& self) {
  reals top = {};
  for (std::size_t i = 0; i < count; i += 8) {
    top = greater(top, greater(load<reals>(sums + i), load<reals>(sums + i + 4)));
  }
  const reals floor = greatest(top) * tie_floor(1.0);
  tie_draw<octet> tied{self.key};
  octet kept = {};
  for (std::size_t i = 0; i < count; i += 8) {
    const auto labels = load<octet>(labels_at + i);
    const octet dominant = __builtin_shufflevector(as<octet>(load<reals>(sums + i) >= floor),
                                                   as<octet>(load<reals>(sums + i + 4) >= floor), 0,
                                                   2, 4, 6, 8, 10, 12, 14);
    tied.show(labels, dominant);
    kept |= dominant & equal(labels, self.own);
  }
  return bits_of(kept & self.keeps) != 0 ? lane_choice<octet>{self.own, false} : tied.draw();
}

/// A vote with weights, of which whole octets must be readable. They are added in the order that
/// `tally` adds them in, so the sums are equal to the last bit.
LABELPROP_KERNEL_PART lane_choice<octet> weigh_votes(const label_id* row_labels,
                                                     const double* weights, std::size_t degree,
                                                     const voter<octet>& self) {
  // Each label twice, to fill the lanes of the weights.
  constexpr octet doubled{0, 0, 1, 1, 2, 2, 3, 3};
  std::array<double, max_weighed_pairs> sums;  // NOLINT(*-member-init)
  for (std::size_t i = 0; i < degree; i += 8) {
    const auto labels = load<octet>(row_labels + i);
    const std::array<octet, 2> halves{look_up(labels, doubled), look_up(labels, doubled + 4)};
    std::array<reals, 2> sum{};
    for (std::size_t j = i; j < degree; j += 8) {
#pragma GCC unroll 8
      for (std::size_t k = j; k < j + 8; ++k) {
        const auto weight = as<octet>(reals{weights[k], weights[k], weights[k], weights[k]});
        sum[0] += as<reals>(weight & equal(halves[0], octet{} + row_labels[k]));
        sum[1] += as<reals>(weight & equal(halves[1], octet{} + row_labels[k]));
      }
    }
    for (std::size_t half = 0; half < 2; ++half) {
      const auto valid = as<reals>(as<octet>(sum[half]) & ~equal(halves[half], octet{} + no_label));
      store(&sums[i + (4 * half)], valid);
    }
  }
  return draw_dominant(row_labels, sums.data(), degree, self);
}

/// Sums the votes of a row one label at a time, the vertex's own first, until one label is clearly
/// ahead of all that remains. Most rows have few labels, and a pass for each costs less than a
/// table. The sums are in another order than a tally's, so a close vote is left to that.
class running_count {
 public:
  /// Reads the row. `room` gets the labels of all voters at its front, up to whole octets.
  LABELPROP_KERNEL_PART running_count(const row_view row, label_id own, buffer<label_id>& room)
      : weights_(row.weights), degree_(row.degree), leader_(own) {
    if (room.size() < 2 * (degree_ + 8)) {
      room.resize(4 * (degree_ + 8));
    }
    label_id* const heard = room.data();
    uncounted_ = heard + degree_ + 8;
    reals own_votes = {};
    reals others = {};
    for (std::size_t i = 0; i < degree_; i += 8) {
      const octet labels = row.heard_from(i);
      const auto votes = weight_octet::from(weights_ + i);
      const octet is_own = equal(labels, octet{} + own);
      const octet is_none = equal(labels, octet{} + no_label);
      store(heard + i, labels);
      store(uncounted_ + i, labels | is_own);
      own_votes += votes.where(is_own & ~is_none).folded();
      others += votes.where(~(is_own | is_none)).folded();
    }
    top_ = sum_of(own_votes);
    rest_ = sum_of(others);
    margin_ = (top_ + rest_) * rounding_margin;
  }

  /// Whether the leader wins. Without any votes, that is the vertex's own label.
  [[nodiscard]] bool is_decided() const {
    const double rival = std::max(second_, rest_);
    return top_ > rival + margin_ || rival == 0;
  }

  [[nodiscard]] label_id leader() const { return leader_; }

  /// Counts further labels for as long as that promises to decide the vote soon.
  LABELPROP_KERNEL_PART void count_on() {
    for (int pass = 0; pass < most_passes && rest_ > margin_ && rest_ + margin_ >= top_; ++pass) {
      const label_id label = next_label();
      const double sum = take_votes_for(label);
      leader_ = sum > top_ ? label : leader_;
      second_ = std::max(second_, std::min(top_, sum));
      top_ = std::max(top_, sum);
      rest_ -= sum;
      if (rest_ > hopeless_rest * top_) {
        return;
      }
    }
  }

 private:
  static constexpr int most_passes = 4;
  static constexpr double hopeless_rest = 3;

  /// That of the first vote that is not counted. There must be one.
  LABELPROP_KERNEL_PART label_id next_label() {
    for (;; first_ += 8) {
      const unsigned open = bits_of(~equal(load<octet>(uncounted_ + first_), octet{} + no_label));
      if (open != 0) {
        return uncounted_[first_ + static_cast<std::size_t>(std::countr_zero(open))];
      }
    }
  }

  LABELPROP_KERNEL_PART double take_votes_for(label_id label) {
    reals sums = {};
    for (std::size_t i = first_; i < degree_; i += 8) {
      const auto labels = load<octet>(uncounted_ + i);
      const octet is_it = equal(labels, octet{} + label);
      store(uncounted_ + i, labels | is_it);
      sums += weight_octet::from(weights_ + i).where(is_it).folded();
    }
    return sum_of(sums);
  }

  const double* weights_;
  std::size_t degree_;
  label_id* uncounted_ = nullptr;  // The voters' labels, and `no_label` for those that are counted.
  std::size_t first_ = 0;          // All before this place are counted.
  label_id leader_;
  double top_ = 0;
  double second_ = 0;
  double rest_ = 0;
  double margin_ = 0;
};

}  // namespace labelprop::detail::avx2
#endif
