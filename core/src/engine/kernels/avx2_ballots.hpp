// Sums and gains for a list of votes in points, eight at a time.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "engine/kernels/avx2_vote.hpp"
#include "engine/rounds/rule.hpp"

#ifdef LABELPROP_KERNELS
namespace labelprop::detail::avx2 {

/// Above this many votes for other labels, a table sums them faster than all pairs do.
inline constexpr std::size_t max_penalized_pairs = 24;

/// The gains of this few labels are computed faster one by one.
inline constexpr std::size_t max_plain_gains = 2;

/// What `point_scale::of` gives for eight weights.
LABELPROP_KERNEL_PART octet points_of(const double* weights, point_scale scale) {
  const __m128i low = _mm256_cvttpd_epi32(load<reals>(weights) * scale.lift * scale.factor);
  const __m128i high = _mm256_cvttpd_epi32(load<reals>(weights + 4) * scale.lift * scale.factor);
  return as<octet>(_mm256_set_m128i(high, low)) | 1U;
}

/// Appends the chosen lanes to the list, which may be the one that they come from.
LABELPROP_KERNEL_PART void append(ballot_list& list, octet labels, octet votes, unsigned chosen) {
  const octet order = packing(chosen);
  store(list.labels + list.count, look_up(labels, order));
  store(list.votes + list.count, look_up(votes, order));
  list.count += static_cast<std::size_t>(std::popcount(chosen));
}

/// Gives the first entry of each label the sum of all, and later ones no more than that. The list
/// must be filled up to whole octets with votes of 0.
LABELPROP_KERNEL_PART void merge_pairs(ballot_list list) {
  for (std::size_t i = 0; i < list.count; i += 8) {
    const auto some = load<octet>(list.labels + i);
    octet sums = {};
    for (std::size_t j = i; j < list.count; j += 8) {
#pragma GCC unroll 8
      for (std::size_t k = j; k < j + 8; ++k) {
        sums += equal(some, octet{} + list.labels[k]) & list.votes[k];
      }
    }
    store(list.votes + i, sums);
  }
}

template <unsigned... Distance>
LABELPROP_KERNEL_PART octet matches_at(octet labels, octet other_labels, octet other_votes) {
  return (... + (equal(labels, swapped<Distance>(other_labels)) & swapped<Distance>(other_votes)));
}

/// Gives each lane the sum of the votes for its label.
LABELPROP_KERNEL_PART octet merged(octet labels, octet votes) {
  return votes + matches_at<1, 2, 3>(labels, labels, votes) +
         matches_at<0, 1, 2, 3>(labels, swapped<4>(labels), swapped<4>(votes));
}

LABELPROP_KERNEL_PART octet all_lanes(points value) { return as<octet>(signed_octet{} + value); }

/// The amounts as `points`, up to `max_penalty`.
LABELPROP_KERNEL_PART octet capped(floats amounts) {
  // NOLINTNEXTLINE(portability-simd-intrinsics): other processors run the plain visit.
  const floats least = _mm256_min_ps(amounts, floats{} + static_cast<float>(max_penalty));
  return as<octet>(__builtin_convertvector(least, signed_octet));
}

/// The product of each of the `values`, which are `points`, with the factor.
LABELPROP_KERNEL_PART octet times(octet values, float factor) {
  return capped(__builtin_convertvector(as<signed_octet>(values), floats) * factor);
}

LABELPROP_KERNEL_PART floats amounts_at(const fraction* weights,
                                        const std::array<label_id, 8>& places) {
  const auto at = [&](std::size_t lane) { return penalty_table::amount_of(weights[places[lane]]); };
  return floats{at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)};
}

/// What `penalty_table::of_label` gives.
LABELPROP_KERNEL_PART octet penalties_of(octet labels, const penalty_table& table) {
  std::array<label_id, 8> places;  // NOLINT(*-member-init)
  store(places.data(), labels);
  floats sums = amounts_at(table.out, places) * table.out_factor;
  if (table.in != nullptr) {
    sums += amounts_at(table.in, places) * table.in_factor;
  }
  return capped(sums);
}

/// What `move_terms::bonus` gives.
LABELPROP_KERNEL_PART octet bonus_of(octet ranks, const move_terms& terms) {
  if (terms.draws == nullptr) {
    return times(ranks >> 8U, terms.bonus_factor());
  }
  std::array<std::uint32_t, 8> places;  // NOLINT(*-member-init)
  store(places.data(), ranks >> 24U);
  return times(gather(terms.draws, places.data()), terms.bonus_factor());
}

/// Finds out whether several labels are within the noise of the greatest sum.
class near_ties {
 public:
  /// One of the `tops` is the greatest sum of any other label.
  LABELPROP_KERNEL_PART near_ties(const move_terms& terms, std::uint32_t own_votes, octet tops)
      : near_top_(greater(greatest(tops),
                          octet{} + std::max(own_votes, static_cast<std::uint32_t>(terms.noise))) -
                  all_lanes(terms.noise)) {
    show(octet{} + terms.own, octet{} + own_votes);
  }

  LABELPROP_KERNEL_PART void show(octet labels, octet sums) {
    const octet is_near = above(sums, near_top_);
    highest_ = greater(highest_, labels & is_near);
    lowest_inverted_ = greater(lowest_inverted_, ~labels & is_near);
  }

  [[nodiscard]] LABELPROP_KERNEL_PART bool are_several() const {
    return bits_of(as<octet>(lowest_inverted_ > ~greatest(highest_))) != 0;
  }

 private:
  octet near_top_;
  octet highest_ = {};
  octet lowest_inverted_ = {};
};

/// The best of `best` and the gains of these labels. A lane with a sum of 0 is ignored, but must
/// have a valid label.
LABELPROP_KERNEL_PART std::int64_t best_gain(const move_terms& terms, octet labels, octet sums,
                                             std::int64_t best) {
  const octet full = penalties_of(labels, terms.penalties);
  const octet ranks = scrambled(labels ^ terms.key);
  const octet scores =
      sums + bonus_of(ranks, terms) - (full & ~above(all_lanes(terms.least_penalty), full));
  // With the sign bit turned, they compare without a sign, and 0 is below all.
  constexpr std::uint32_t sign = 0x8000'0000U;
  const octet lifted = (scores ^ sign) & above(sums, octet{});
  const octet top = greatest(lifted);
  return std::max(best, ranked_gain(static_cast<points>(top[0] ^ sign),
                                    greatest(ranks & equal(lifted, top))[0]));
}

/// The decision among the labels of one vector, which have their sums.
template <penalized_rule Rule>
LABELPROP_KERNEL_PART decision<label_id> choose_among(const Rule& rule, const move_terms& terms,
                                                      std::uint32_t own_votes, octet labels,
                                                      octet sums, ballot_list list) {
  bool tied = false;
  if (terms.noise > 0) {
    near_ties ties(terms, own_votes, sums);
    ties.show(labels, sums);
    tied = ties.are_several();
  }
  store(list.labels, labels);
  store(list.votes, sums);
  const std::int64_t best = list.count <= max_plain_gains
                                ? terms.best_gain(list)
                                : best_gain(terms, labels, sums, terms.own_gain);
  return rule.winner(terms, best, list, tied);
}

/// The same for a merged list that is filled up to whole octets with votes of 0. Reading a penalty
/// may miss the cache, so it first drops the labels that cannot win.
template <penalized_rule Rule>
LABELPROP_KERNEL_PART decision<label_id> choose_among(const Rule& rule, const move_terms& terms,
                                                      std::uint32_t own_votes, ballot_list list) {
  octet tops = {};
  for (std::size_t i = 0; i < list.count; i += 8) {
    tops = greater(tops, load<octet>(list.votes + i));
  }
  const auto top = static_cast<points>(greatest(tops)[0]);
  // With no more votes than this, a label loses even with the whole bonus and no penalty.
  const octet too_few = all_lanes(
      std::max(std::max(terms.to_beat(), top - rule.greatest_penalty(terms)), terms.noise + 1) -
      terms.noise - 1);
  ballot_list kept{.labels = list.labels, .votes = list.votes};
  near_ties ties(terms, own_votes, tops);
  for (std::size_t i = 0; i < list.count; i += 8) {
    const auto labels = load<octet>(list.labels + i);
    const auto sums = load<octet>(list.votes + i);
    ties.show(labels, sums);
    append(kept, labels, sums, bits_of(above(sums, too_few)));
  }
  const bool are_few = kept.count <= max_plain_gains;
  std::int64_t best = are_few ? terms.best_gain(kept) : terms.own_gain;
  for (std::size_t i = 0; !are_few && i < kept.count; i += 8) {
    const auto unused = lanes_from<octet>(std::min<std::size_t>(kept.count - i, 8));
    best = best_gain(terms, load<octet>(kept.labels + i) & ~unused,
                     load<octet>(kept.votes + i) & ~unused, best);
  }
  return rule.winner(terms, best, kept, ties.are_several());
}

}  // namespace labelprop::detail::avx2
#endif
