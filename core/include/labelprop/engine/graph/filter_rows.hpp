#pragma once

#include <labelprop/engine/graph/rows.hpp>

namespace labelprop::detail {

/// The arcs for which `keep(v, arc)` holds, with these weights, if there are any.
template <predicate<vertex_id, arc_id> Keep>
rows filter_rows(const rows& all, std::span<const double> weights, const team& threads, Keep keep) {
  const std::size_t n = all.vertex_count();
  buffer<std::uint8_t> stays(all.targets.size());
  rows kept;
  kept.offsets.resize(n + 1);
  kept.offsets[0] = 0;
  const auto mark = [&](std::size_t v) {
    arc_id degree = 0;
    for (arc_id arc = all.offsets[v], end = all.offsets[v + 1]; arc < end; ++arc) {
      degree += stays[arc] = keep(static_cast<vertex_id>(v), arc) ? 1 : 0;
    }
    kept.offsets[v + 1] = degree;
  };
  threads.for_each(n, mark, all.grain());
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
