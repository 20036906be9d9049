// The vertex weights of a graph in slices of time. Chance is judged within each slice (Mucha et al.
// 2010), so the penalty of objective.hpp is a sum with a term for each slice.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/graph/rows.hpp"
#include "engine/multilevel/objective.hpp"
#include "engine/rounds/penalized_vote.hpp"

namespace labelprop::detail {

/// A weight out and in, as parts of all the weight of one slice.
struct slice_share {
  fraction out = 0;
  fraction in = 0;

  [[nodiscard]] vertex_weight real() const { return {.out = as_real(out), .in = as_real(in)}; }
};

/// A vertex of the first level lies in one slice, and a cluster of them in any number.
struct slice_weights {
  struct entry {
    std::uint32_t slice = 0;
    slice_share share = {};
  };

  buffer<arc_id> offsets = {};  ///< The first entry of each vertex, and the end of the last.
  buffer<entry> entries = {};   ///< Those of a vertex ascend by slice.
  buffer<double> totals = {};   ///< The votes of each slice.

  [[nodiscard]] std::span<const entry> of(std::size_t v) const {
    return {entries.data() + offsets[v], entries.data() + offsets[v + 1]};
  }

  /// The term of one slice, in votes.
  [[nodiscard]] double penalty(double resolution, const entry& vertex,
                               slice_share community) const {
    return totals[vertex.slice] * objective{.resolution = resolution, .total = 1}.penalty(
                                      vertex.share.real(), community.real());
  }
};

/// The weights of the labels `0..count-1`.
slice_weights summed_by_label(const slice_weights& fine, std::span<const label_id> labels,
                              std::size_t count, const team& threads);

/// The penalties of all these communities, in votes.
double total_penalty(const slice_weights& communities, double resolution, const team& threads);

}  // namespace labelprop::detail
