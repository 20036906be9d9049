#include "engine/graph/filter_rows.hpp"

#include <cstddef>
#include <cstdint>
#include <span>

namespace labelprop::detail {

rows marked_rows(const rows& all, std::span<const double> weights, const team& threads,
                 callback<std::size_t, std::size_t, std::uint8_t*, arc_id*> mark) {
  const std::size_t n = all.vertex_count();
  buffer<std::uint8_t> stays(all.targets.size());
  rows kept;
  kept.offsets.resize(n + 1);
  kept.offsets[0] = 0;
  threads.for_ranges(n, all.grain(), [&](std::size_t first, std::size_t last, std::size_t) {
    mark(first, last, stays.data(), kept.offsets.data() + 1);
  });
  threads.running_sums(kept.offsets);
  kept.targets.resize(kept.offsets.back());
  kept.weights.resize(weights.empty() ? 0 : kept.offsets.back());
  const auto copy = [&](std::size_t v) {
    for (arc_id from = all.offsets[v], to = kept.offsets[v]; to < kept.offsets[v + 1];
         to += stays[from++]) {
      kept.targets[to] = all.targets[from];
      if (!weights.empty()) {
        kept.weights[to] = weights[from];
      }
    }
  };
  threads.for_each(n, copy, all.grain());
  return kept;
}

}  // namespace labelprop::detail
