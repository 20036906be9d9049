// Moves of vertices that leave the limits on sizes met where they were.
#pragma once

#include <labelprop/engine/limits/size_limits.hpp>
#include <labelprop/engine/modular/search.hpp>

namespace labelprop::detail {

/// For each label, 2 if one of its connected pieces is too large, or else 1 if one is too small.
[[gnu::cold]] inline buffer<std::uint8_t> breaches_of(const level& graph,
                                                      std::span<const label_id> labels,
                                                      const size_limits& limits,
                                                      const team& threads) {
  const clustering pieces = graph.pieces(labels, threads);
  const buffer<label_id> sizes = sizes_of(graph, pieces);
  buffer<std::uint8_t> breaches(graph.size(), 0);
  for (std::size_t v = 0; v < graph.size(); ++v) {
    const label_id size = sizes[pieces.of[v]];
    const std::uint8_t if_it_fits = size < limits.min_size ? 1 : 0;
    breaches[labels[v]] =
        std::max(breaches[labels[v]], limits.fits(size) ? if_it_fits : std::uint8_t{2});
  }
  return breaches;
}

/// Lets the vertices move. With a `min_size`, all moves into and out of a community that no longer
/// meets the limits are then taken back, since meeting them anew would move many more vertices. For
/// that the level must have its sizes.
[[gnu::cold]] inline void move_within(const size_limits& limits, const level& graph,
                                      const annealing& moving, buffer<label_id>& labels,
                                      run_state& run) {
  if (limits.min_size == 0) {
    move_vertices(graph, moving, labels, run);
    return;
  }
  const buffer<label_id> before = labels;
  const buffer<std::uint8_t> had = breaches_of(graph, before, limits, run.threads);
  move_vertices(graph, moving, labels, run);
  for (std::uint64_t undone = 1; undone > 0;) {
    const buffer<std::uint8_t> has = breaches_of(graph, labels, limits, run.threads);
    undone = run.threads.count_if(graph.size(), [&](std::size_t v) {
      const bool is_new = has[before[v]] > had[before[v]] || has[labels[v]] > had[labels[v]];
      return is_new && std::exchange(labels[v], before[v]) != before[v];
    });
  }
}

}  // namespace labelprop::detail
