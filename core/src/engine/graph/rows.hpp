// Compressed sparse rows: the arrays behind csr_graph, which the engine reads directly.
#pragma once

#include <labelprop/detail/graph_sources.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <limits>
#include <span>

#include "engine/support/parallel.hpp"

namespace labelprop::detail {

/// The arcs of vertex `v` are those from `offsets[v]` up to `offsets[v + 1]`.
struct rows {
  buffer<arc_id> offsets;
  buffer<vertex_id> targets;
  buffer<double> weights;  ///< Finite, and positive unless called signed. Empty if all are 1.

  [[nodiscard]] std::size_t vertex_count() const {
    return offsets.empty() ? 0 : offsets.size() - 1;
  }
  [[nodiscard]] std::size_t work() const { return work_of(vertex_count(), targets.size()); }
  /// For a pass over the vertices that reads their arcs.
  [[nodiscard]] task_grain grain() const { return {grain_for(vertex_count(), work()), offsets}; }
  [[nodiscard]] std::size_t degree(std::size_t v) const { return offsets[v + 1] - offsets[v]; }
  [[nodiscard]] std::span<const vertex_id> row(std::size_t v) const {
    return {targets.data() + offsets[v], degree(v)};
  }
  [[nodiscard]] double weight(arc_id arc) const { return weights.empty() ? 1.0 : weights[arc]; }

  /// Calls `visit(target, weight)` for each arc of `v`.
  template <std::invocable<vertex_id, double> Visit>
  void for_each_arc(std::size_t v, Visit visit) const {
    for (arc_id arc = offsets[v], end = offsets[v + 1]; arc < end; ++arc) {
      visit(targets[arc], weight(arc));
    }
  }

  [[nodiscard]] bool is_sound(std::size_t target_bound) const {
    return offsets[0] == 0 && offsets.back() == targets.size() && std::ranges::is_sorted(offsets) &&
           (weights.empty() || weights.size() == targets.size()) &&
           for_all(targets.size(), [&](std::size_t arc) { return targets[arc] < target_bound; });
  }
};

/// Requests these arcs, and their weights unless those are null. The processor follows a long row
/// by itself.
[[gnu::always_inline]] inline void request_arcs(const vertex_id* targets, const double* weights,
                                                arc_id first, arc_id end) {
  constexpr std::size_t per_line = cache_line / sizeof(vertex_id);
  const arc_id last = std::min(end, first + (32 * per_line));
  prefetch(targets + first);
  prefetch(targets + last);
  for (arc_id arc = first + per_line; arc < last; arc += per_line) {
    prefetch(targets + arc);
  }
  if (weights != nullptr) {
    prefetch(weights + first);
    prefetch(weights + last);
    for (arc_id arc = first + (per_line / 2); arc < last; arc += per_line / 2) {
      prefetch(weights + arc);
    }
  }
}

struct weight_range {
  double least = std::numeric_limits<double>::max();
  double greatest = 0;

  friend weight_range operator+(weight_range a, weight_range b) {
    return {.least = std::min(a.least, b.least), .greatest = std::max(a.greatest, b.greatest)};
  }
};

/// The arrays behind a csr_graph.
struct stored_graph : graph_arrays {
  rows arcs;
  weight_range range;  ///< That of its weights.
};

weight_range range_of(std::span<const double> weights, const team& threads);

}  // namespace labelprop::detail
