#include "engine/limits/move_within.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/local_moving.hpp"

namespace labelprop::detail {
namespace {

/// For each label, 2 if one of its connected pieces is too large, or else 1 if one is too small.
buffer<std::uint8_t> breaches_of(const level& graph, std::span<const label_id> labels,
                                 const size_limits& limits, const team& threads) {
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

}  // namespace

void move_within(const size_limits& limits, const level& graph, const move_settings& moving,
                 buffer<label_id>& labels, run_state& run) {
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
