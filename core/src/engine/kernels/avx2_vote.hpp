// The plurality vote of one vertex, without a table. All pairs of votes are compared, which up to
// some degree costs less than a table's loads, stores and mispredicted branches.
#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>

#include "engine/kernels/avx2_lanes.hpp"
#include "engine/rounds/votes.hpp"

#ifdef LABELPROP_KERNELS
namespace labelprop::detail::avx2 {

/// Above this degree a table is faster.
inline constexpr std::size_t max_counted_pairs = 96;

/// What `draw_ties` knows of a vertex. Each member has the same value in all lanes.
template <label_lanes Lanes>
struct voter {
  Lanes own;
  Lanes key;    ///< The key of the vertex's `random_rank`.
  Lanes keeps;  ///< All ones if it keeps its label on a tie.
};

template <label_lanes Lanes>
struct lane_choice {
  Lanes label;  ///< The same in all lanes.
  bool tied;    ///< The label was drawn from several.
};

template <label_lanes Lanes>
LABELPROP_KERNEL_PART Lanes scrambled(Lanes x) {
  x *= scramble_factors[0];
  return (x ^ (x >> 16U)) * scramble_factors[1];
}

template <label_lanes Lanes>
LABELPROP_KERNEL_PART Lanes unscrambled(Lanes x) {
  x *= unscramble_factors[0];
  return (x ^ (x >> 16U)) * unscramble_factors[1];
}

/// Draws among the labels that it is shown.
template <label_lanes Lanes>
struct tie_draw {
  Lanes key;
  Lanes highest = {};
  Lanes lowest_inverted = {};

  LABELPROP_KERNEL_PART void show(Lanes labels, Lanes dominant) {
    const Lanes ranks = scrambled(labels ^ key);
    highest = greater(highest, ranks & dominant);
    lowest_inverted = greater(lowest_inverted, ~ranks & dominant);
  }

  [[nodiscard]] LABELPROP_KERNEL_PART lane_choice<Lanes> draw() const {
    const Lanes winner = greatest(highest);
    return {.label = unscrambled(winner) ^ key,
            .tied = bits_of(as<Lanes>(lowest_inverted > ~winner)) != 0};
  }
};

/// Twice the votes, and one more for a label that wins ties. `negated` is a sum of comparisons.
template <label_lanes Lanes>
LABELPROP_KERNEL_PART Lanes score_of(Lanes labels, Lanes negated, const voter<Lanes>& self) {
  return -(negated + negated + (equal(labels, self.own) & self.keeps)) &
         ~equal(labels, Lanes{} + no_label);
}

template <label_lanes Lanes>
LABELPROP_KERNEL_PART Lanes matches_in_quartet(Lanes labels, Lanes others) {
  return equal(labels, others) + equal(labels, swapped<1>(others)) +
         equal(labels, swapped<2>(others)) + equal(labels, swapped<3>(others));
}

/// A vote that fits one vector, without a branch. Unused lanes have `no_label`.
template <label_lanes Lanes>
LABELPROP_KERNEL_PART lane_choice<Lanes> count_votes(Lanes row_labels, const voter<Lanes>& self) {
  Lanes negated = matches_in_quartet(row_labels, row_labels);
  if constexpr (std::same_as<Lanes, octet>) {
    negated += matches_in_quartet(row_labels, swapped<4>(row_labels));
  }
  const Lanes scores = score_of(row_labels, negated, self);
  const Lanes top = greatest(scores);
  tie_draw<Lanes> tied{self.key};
  tied.show(row_labels, equal(scores, top));
  const lane_choice<Lanes> drawn = tied.draw();
  return {.label = top == 0 ? self.own : drawn.label, .tied = drawn.tied};
}

/// Draws among the labels with the greatest of these scores, which is not 0.
LABELPROP_KERNEL_PART lane_choice<octet> draw_top(const label_id* labels,
                                                  const std::uint32_t* scores, std::size_t count,
                                                  octet top, octet key) {
  tie_draw<octet> tied{key};
  for (std::size_t i = 0; i < count; i += 8) {
    tied.show(load<octet>(labels + i), equal(load<octet>(scores + i), top));
  }
  return tied.draw();
}

/// From the sums of labels, filled up to whole octets with 0.
LABELPROP_KERNEL_PART lane_choice<octet> draw_dominant(const label_id* labels,
                                                       const std::uint32_t* sums, std::size_t count,
                                                       const voter<octet>& self) {
  octet top = {};
  octet own = {};
  for (std::size_t i = 0; i < count; i += 8) {
    top = greater(top, load<octet>(sums + i));
    own |= load<octet>(sums + i) & equal(load<octet>(labels + i), self.own);
  }
  top = greatest(top);
  return bits_of(equal(own, top) & self.keeps) != 0 ? lane_choice<octet>{self.own, false}
                                                    : draw_top(labels, sums, count, top, self.key);
}

/// A longer vote, filled up to whole octets with `no_label`. Some voter must have a label. Each
/// vote is compared with those from its octet on, so the first for a label gets the whole count.
LABELPROP_KERNEL_PART lane_choice<octet> count_votes(const label_id* row_labels, std::size_t degree,
                                                     const voter<octet>& self) {
  std::array<std::uint32_t, max_counted_pairs> scores;  // NOLINT(*-member-init)
  octet top = {};
  for (std::size_t i = 0; i < degree; i += 8) {
    const auto labels = load<octet>(row_labels + i);
    octet negated = {};
    for (std::size_t j = i; j < degree; j += 8) {
#pragma GCC unroll 8
      for (std::size_t k = 0; k < 8; ++k) {
        negated += equal(labels, octet{} + row_labels[j + k]);
      }
    }
    const octet score = score_of(labels, negated, self);
    store(&scores[i], score);
    top = greater(top, score);
  }
  return draw_top(row_labels, scores.data(), degree, greatest(top), self.key);
}

/// How a label fares in a vote.
enum class standing : std::uint8_t { no_votes_at_all, majority, open };

/// The votes for a label, and all votes.
LABELPROP_KERNEL_PART std::array<std::uint32_t, 2> votes_for(label_id label,
                                                             const label_id* row_labels,
                                                             std::size_t degree) {
  std::uint32_t its = 0;
  std::uint32_t all = 0;
  for (std::size_t i = 0; i < degree; i += 8) {
    const auto labels = load<octet>(row_labels + i);
    const unsigned votes = bits_of(~equal(labels, octet{} + no_label));
    its +=
        static_cast<std::uint32_t>(std::popcount(votes & bits_of(equal(labels, octet{} + label))));
    all += static_cast<std::uint32_t>(std::popcount(votes));
  }
  return {its, all};
}

LABELPROP_KERNEL_PART standing standing_of(label_id label, const label_id* row_labels,
                                           std::size_t degree) {
  const auto [its, all] = votes_for(label, row_labels, degree);
  if (is_majority(its, all)) {
    return standing::majority;
  }
  return all == 0 ? standing::no_votes_at_all : standing::open;
}

}  // namespace labelprop::detail::avx2
#endif
