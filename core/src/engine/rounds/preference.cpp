#include "engine/rounds/preference.hpp"

#include <cmath>
#include <cstddef>
#include <span>
#include <utility>

namespace labelprop::detail {

void prefer(vote_graph& graph, std::span<const double> preference, double power,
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

void apply_preference(vote_graph& graph, run_state& run, double power) {
  if (!run.preference.empty()) {
    prefer(graph, std::exchange(run.preference, {}), power, run.threads);
  }
}

}  // namespace labelprop::detail
