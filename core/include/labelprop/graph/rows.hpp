// Compressed sparse rows: the arrays behind csr_graph, which the engine reads directly.
#pragma once

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/parallel.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

namespace labelprop::detail {

/// The position of an arc, which is an edge as seen from one of its ends.
using arc_id = std::uint64_t;

/// The arcs of vertex `v` are those from `offsets[v]` up to `offsets[v + 1]`.
struct rows {
  buffer<arc_id> offsets;
  buffer<vertex_id> targets;
  buffer<double> weights;  ///< Finite, and positive unless called signed. Empty if all are 1.

  [[nodiscard]] std::size_t vertex_count() const {
    return offsets.empty() ? 0 : offsets.size() - 1;
  }
  [[nodiscard]] std::size_t work() const { return work_of(vertex_count(), targets.size()); }
  /// Vertices per task in a pass that reads their arcs.
  [[nodiscard]] std::size_t grain() const { return grain_for(vertex_count(), work()); }
  [[nodiscard]] std::size_t degree(std::size_t v) const { return offsets[v + 1] - offsets[v]; }
  [[nodiscard]] std::span<const vertex_id> row(std::size_t v) const {
    return {targets.data() + offsets[v], degree(v)};
  }
  [[nodiscard]] double weight(arc_id arc) const { return weights.empty() ? 1.0 : weights[arc]; }
};

struct weight_range {
  double least = std::numeric_limits<double>::max();
  double greatest = 0;

  friend weight_range operator+(weight_range a, weight_range b) {
    return {.least = std::min(a.least, b.least), .greatest = std::max(a.greatest, b.greatest)};
  }
};

inline weight_range range_of(std::span<const double> weights, const team& threads) {
  return threads.sum(weights.size(), [&](std::size_t arc) {
    return weight_range{.least = weights[arc], .greatest = weights[arc]};
  });
}

}  // namespace labelprop::detail
