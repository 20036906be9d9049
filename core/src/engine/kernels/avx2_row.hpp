// The row of one vertex, as a kernel reads it: in whole octets, and so past its end.
#pragma once

#include <algorithm>
#include <cstddef>

#include "engine/kernels/avx2_vote.hpp"

#ifdef LABELPROP_KERNELS
namespace labelprop::detail::avx2 {

/// Fewer labels than this stay in the cache, and requesting them only costs time.
inline constexpr std::size_t cached_labels = std::size_t{1} << 18;

struct row_view {
  vertex_id vertex;
  std::size_t degree;
  const vertex_id* voters;
  const double* weights;   ///< Null if there are none.
  const label_id* labels;  ///< Of all vertices, as they are stored.
  octet fresh;             ///< Those that count for the vertex's own block.

  /// The labels of 8 voters, from the `first` on. Lanes beyond the row get `no_label`.
  [[nodiscard]] LABELPROP_KERNEL_PART octet heard_from(std::size_t first) const {
    const auto ids = load<octet>(voters + first);
    const octet stale = gather(labels, voters + first);
    return ((ids ^ vertex) / 8 == 0 ? look_up(fresh, ids) : stale) |
           lanes_from<octet>(std::min<std::size_t>(degree - first, 8));
  }

  /// In a long row, requests the labels of 8 voters well after the `first`.
  LABELPROP_KERNEL_PART void request_after(std::size_t first, std::size_t label_count) const {
    constexpr std::size_t ahead = 64;
    if (first + ahead + 8 <= degree && label_count > cached_labels) {
#pragma GCC unroll 8
      for (std::size_t lane = 0; lane < 8; ++lane) {
        prefetch_outer(labels + voters[first + ahead + lane]);
      }
    }
  }

  /// The labels of all voters, up to whole octets.
  [[nodiscard]] LABELPROP_KERNEL_PART const label_id* heard_into(buffer<label_id>& room) const {
    if (room.size() < degree + 8) {
      room.resize(2 * (degree + 8));
    }
    label_id* const heard = room.data();
    const row_view row = *this;  // Its members stay in registers while the loop stores.
    for (std::size_t i = 0; i < row.degree; i += 8) {
      store(heard + i, row.heard_from(i));
    }
    return heard;
  }
};

}  // namespace labelprop::detail::avx2
#endif
