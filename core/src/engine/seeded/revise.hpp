// A search that starts from communities, and changes only what clearly gains.
#pragma once

#include <cstdint>
#include <span>

#include "engine/limits/size_limits.hpp"
#include "engine/multilevel/search.hpp"

namespace labelprop::detail {

/// A part leaves its community if it gets too few votes from the rest.
struct split_terms {
  double resolution = 1;
  double margin = 0;    ///< Fewer than chance would bring, by so many standard deviations.
  double share = 0;     ///< If they are less than this share of its votes, it needs no margin.
  double min_size = 0;  ///< No part leaves a community that would fall into a smaller piece.
};

/// Searches within the communities, and lets the parts that meet the terms leave. Returns the
/// connected pieces, and leaves any lumps that it has `noted` to the caller.
buffer<label_id> split_off_parts(const level& graph, std::span<const label_id> labels,
                                 const search_plan& plan, const split_terms& terms, run_state& run,
                                 findings* noted = nullptr);

/// For each vertex and ghost, whether its label is worth keeping. It is not if the community is too
/// large, or has no more edges inside than by chance, as a single vertex has. For a vertex that had
/// a label at the start, the size counts only the vertices that had one too.
buffer<std::uint8_t> find_kept_labels(const level& graph, std::span<const std::uint8_t> had_label,
                                      const size_limits& limits, const run_state& run);

/// Lets vertices move, and then communities divide and merge. With a guard or with limits, each
/// change must gain by a margin, so that the near ties of the earlier search are not drawn anew.
/// The limits may still be unmet. With a count it changes nothing, and leaves all to `meet_limits`.
clustering revise(level graph, buffer<std::uint8_t> is_kept, search_plan plan,
                  const size_limits& limits, run_state& run);

}  // namespace labelprop::detail
