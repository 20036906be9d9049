// Vertex preference (Leung et al. 2009, section IV A): some vertices' votes count for more.
#pragma once

#include <labelprop/engine/rounds/run_state.hpp>
#include <labelprop/engine/rounds/vote_graph.hpp>

namespace labelprop::detail {

/// Multiplies the votes of each vertex by its preference to the given power. Zero casts no vote.
inline void prefer(vote_graph& graph, std::span<const double> preference, double power,
                   const team& threads) {
  const weight_range range = threads.sum(preference.size(), [&](std::size_t v) {
    return preference[v] > 0 ? weight_range{.least = preference[v], .greatest = preference[v]}
                             : weight_range{};
  });
  const double unit = power < 0 ? range.least : range.greatest;  // No factor is above 1.
  const buffer<double> factors = threads.map<double>(preference.size(), [&](std::size_t v) {
    return preference[v] > 0 ? std::pow(preference[v] / unit, power) : 0;
  });
  graph.scale_votes(threads, [&](vertex_id /*v*/, std::size_t /*thread*/) {
    return [&](vertex_id u) { return factors[u]; };
  });
}

/// Folds the caller's preference, if there is one, into the votes. It does so only once.
inline void apply_preference(vote_graph& graph, run_state& run, double power = 1) {
  if (!run.preference.empty()) {
    prefer(graph, std::exchange(run.preference, {}), power, run.threads);
  }
}

}  // namespace labelprop::detail
