// The visit to a block in which no vertex has more than four votes, as on roads and grids. Each
// lane has a vertex, and all choose at once. That is repeated with the new labels of those whose
// turn is earlier, until none changes. It ends with the labels that they would take one by one.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "engine/kernels/avx2_vote.hpp"

#ifdef LABELPROP_KERNELS
namespace labelprop::detail::avx2 {

/// Four values for each vertex of a block.
using columns = std::array<octet, 4>;

/// From four octets that each have the values of the vertices `i` and `i + 4`.
LABELPROP_KERNEL_PART columns transposed(const columns& pairs) {
  columns mixed;
  for (std::size_t i = 0; i < 4; i += 2) {
    mixed[i] = __builtin_shufflevector(pairs[i], pairs[i + 1], 0, 8, 1, 9, 4, 12, 5, 13);
    mixed[i + 1] = __builtin_shufflevector(pairs[i], pairs[i + 1], 2, 10, 3, 11, 6, 14, 7, 15);
  }
  columns turned;
  for (std::size_t i = 0; i < 2; ++i) {
    turned[2 * i] = __builtin_shufflevector(mixed[i], mixed[i + 2], 0, 1, 8, 9, 4, 5, 12, 13);
    turned[(2 * i) + 1] =
        __builtin_shufflevector(mixed[i], mixed[i + 2], 2, 3, 10, 11, 6, 7, 14, 15);
  }
  return turned;
}

/// The lower halves of the degrees of a block.
LABELPROP_KERNEL_PART octet degrees_at(const arc_id* offsets) {
  return __builtin_shufflevector(load<octet>(offsets + 1) - load<octet>(offsets),
                                 load<octet>(offsets + 5) - load<octet>(offsets + 4), 0, 2, 4, 6, 8,
                                 10, 12, 14);
}

LABELPROP_KERNEL_PART bool is_sparse_block(const arc_id* offsets) {
  return offsets[8] - offsets[0] <= 32 && bits_of(above(degrees_at(offsets), octet{} + 4)) == 0;
}

struct block_choices {
  octet labels;
  unsigned unsettled;  ///< A bit for each vertex that drew its label from several.
};

class sparse_block {
 public:
  /// Four arcs must be readable from the start of each row. `turns` has the turn of each lane.
  LABELPROP_KERNEL_PART sparse_block(vertex_id base, const arc_id* offsets,
                                     const vertex_id* targets, const label_id* labels,
                                     octet turns) {
    columns ids;
    columns heard;
    for (std::size_t i = 0; i < 4; ++i) {
      const vertex_id* const low = targets + offsets[i];
      const vertex_id* const high = targets + offsets[i + 4];
      ids[i] =
          __builtin_shufflevector(load<quartet>(low), load<quartet>(high), 0, 1, 2, 3, 4, 5, 6, 7);
      heard[i] = octet{labels[low[0]],  labels[low[1]],  labels[low[2]],  labels[low[3]],
                       labels[high[0]], labels[high[1]], labels[high[2]], labels[high[3]]};
    }
    voters_ = transposed(ids);
    stale_ = transposed(heard);
    for (std::uint32_t j = 0; j < 4; ++j) {
      const octet votes = above(degrees_at(offsets), octet{} + j);
      stale_[j] |= ~votes;
      earlier_[j] = votes & equal((voters_[j] ^ base) / 8, octet{}) &
                    above(turns, look_up(turns, voters_[j]));
    }
  }

  /// Here `self` has another vertex in each lane. Those that are not `due` keep their label.
  [[nodiscard]] LABELPROP_KERNEL_PART block_choices decide(const voter<octet>& self,
                                                           octet due) const {
    for (octet now = self.own;;) {
      columns heard;
      for (std::size_t j = 0; j < 4; ++j) {
        heard[j] = as<signed_octet>(earlier_[j]) < 0 ? look_up(now, voters_[j]) : stale_[j];
      }
      // The first vote for a label gets the whole count.
      columns scores;
      octet top = {};
      for (std::size_t j = 0; j < 4; ++j) {
        octet negated = ~octet{};
        for (std::size_t k = j + 1; k < 4; ++k) {
          negated += equal(heard[j], heard[k]);
        }
        scores[j] = score_of(heard[j], negated, self);
        top = greater(top, scores[j]);
      }
      tie_draw<octet> tied{self.key};
      for (std::size_t j = 0; j < 4; ++j) {
        tied.show(heard[j], equal(scores[j], top));
      }
      const octet chooses = due & ~equal(top, octet{});
      const octet next =
          as<signed_octet>(chooses) < 0 ? unscrambled(tied.highest) ^ self.key : self.own;
      if (bits_of(equal(next, now)) == 0xff) {
        return {.labels = next,
                .unsettled =
                    bits_of(chooses & ~self.keeps & ~equal(tied.highest, ~tied.lowest_inverted))};
      }
      now = next;
    }
  }

 private:
  columns voters_ = {};
  columns stale_ = {};    // Their labels from before the visit, or `no_label` beyond the row.
  columns earlier_ = {};  // All ones for a voter in the block whose turn is earlier.
};

}  // namespace labelprop::detail::avx2
#endif
