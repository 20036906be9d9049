#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>

#include "engine/rounds/vote_graph.hpp"

namespace labelprop::detail {

template <std::invocable<vertex_id> Visit>
void for_each_neighbor_either_way(const vote_graph& graph, std::size_t v, Visit visit) {
  graph.voters().for_each_arc(v, [&](vertex_id u, double /*weight*/) { visit(u); });
  if (!graph.symmetric()) {
    graph.listeners().for_each_arc(v, [&](vertex_id u, double /*weight*/) { visit(u); });
  }
}

/// The graph without directions, loops and repeated edges, with each edge listed at its end of
/// lower degree (Chiba and Nishizeki 1985). No row is longer than sqrt(2m), however large the hubs.
class oriented_graph {
 public:
  oriented_graph(const vote_graph& graph, const team& threads)
      : degrees_(graph.vertex_count()), rows_(graph.vertex_count()) {
    const std::size_t n = graph.vertex_count();
    threads.for_each(n, [&](std::size_t v) {
      degrees_[v] = static_cast<std::uint32_t>(
          std::min<std::size_t>(graph.degree(v), std::numeric_limits<std::uint32_t>::max()));
    });
    threads.for_each(
        n,
        [&](std::size_t v) {
          rows_[v].last = 0;
          for_each_neighbor_either_way(graph, v,
                                       [&](vertex_id u) { rows_[v].last += owns(v, u) ? 1U : 0U; });
        },
        graph.voters().grain());
    arc_id total = 0;
    for (extent& row : rows_) {
      row.first = total;
      total += std::exchange(row.last, total);
    }
    targets_.resize(total);
    threads.for_each(
        n,
        [&](std::size_t v) {
          vertex_id* const first = targets_.data() + rows_[v].first;
          vertex_id* last = first;
          for_each_neighbor_either_way(graph, v, [&](vertex_id u) {
            if (owns(v, u)) {
              *last++ = u;
            }
          });
          std::sort(first, last);
          rows_[v].last += static_cast<arc_id>(std::unique(first, last) - first);
        },
        graph.voters().grain());
  }

  [[nodiscard]] std::size_t vertex_count() const { return rows_.size(); }

  /// Edges are numbered below this, with gaps where repeats were dropped.
  [[nodiscard]] std::size_t edge_bound() const { return targets_.size(); }

  /// The ends of the edges that are listed at `v`, ascending, and the number of the first edge.
  [[nodiscard]] std::span<const vertex_id> row(std::size_t v) const {
    return {targets_.data() + rows_[v].first, targets_.data() + rows_[v].last};
  }
  [[nodiscard]] arc_id first_edge(std::size_t v) const { return rows_[v].first; }

  [[gnu::always_inline]] void prefetch_extent(vertex_id v) const { prefetch(&rows_[v]); }

 private:
  struct extent {
    arc_id first;
    arc_id last;
  };

  [[nodiscard]] bool owns(std::size_t v, vertex_id u) const {
    return ((std::uint64_t{degrees_[v]} << 32U) | v) < ((std::uint64_t{degrees_[u]} << 32U) | u);
  }

  buffer<std::uint32_t> degrees_;
  buffer<extent> rows_;
  buffer<vertex_id> targets_;
};

}  // namespace labelprop::detail
