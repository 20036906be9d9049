#include "engine/multilevel/slice_weights.hpp"

#include <algorithm>
#include <cstddef>
#include <span>

#include "engine/graph/sort_rows.hpp"

namespace labelprop::detail {

slice_weights summed_by_label(const slice_weights& fine, std::span<const label_id> labels,
                              std::size_t count, const team& threads) {
  const rows members = members_by_label(labels, count, threads);
  slice_weights sums{.offsets = buffer<arc_id>(count + 1, 0), .totals = fine.totals};
  // The place of each slice's latest entry, plus 1.
  buffer<arc_id> latest(fine.totals.size(), 0);
  for (std::size_t label = 0; label < count; ++label) {
    const arc_id first = sums.entries.size();
    for (const vertex_id v : members.row(label)) {
      for (const auto& [slice, share] : fine.of(v)) {
        if (latest[slice] <= first) {
          sums.entries.push_back({.slice = slice});
          latest[slice] = sums.entries.size();
        }
        sums.entries[latest[slice] - 1].share.out += share.out;
        sums.entries[latest[slice] - 1].share.in += share.in;
      }
    }
    std::ranges::sort(std::span(sums.entries).subspan(first), {}, &slice_weights::entry::slice);
    sums.offsets[label + 1] = sums.entries.size();
  }
  return sums;
}

double total_penalty(const slice_weights& communities, double resolution, const team& threads) {
  return threads.sum(communities.entries.size(), [&](std::size_t i) {
    const slice_weights::entry& each = communities.entries[i];
    return communities.penalty(resolution, each, each.share);
  });
}

}  // namespace labelprop::detail
