#include <labelprop/analysis/timeline.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "engine/analysis/multislice.hpp"
#include "engine/rounds/start.hpp"
#include "engine/rounds/vote_graph.hpp"
#include "engine/variants/parameters.hpp"

namespace labelprop {

timeline detail::timeline_of(const sliced_graph& graph, double coupling, const any_variant& variant,
                             const options& settings, const inputs& given) {
  if (!is_valid_weight(coupling)) {
    reject("The coupling is ", coupling, ". It must be finite and not negative.");
  }
  const auto* const chosen = variant.get_if<multilevel>();
  if (chosen == nullptr) {
    reject("The variant is ", variant.text(), ", but that of a timeline must be multilevel.");
  }
  check_parameters(variant);
  refuse_limits_and_runs(variant, "in a timeline");
  if (!given.initial.empty() || !given.fixed.empty() || !given.preference.empty() ||
      !given.vertex_weights.empty() || !given.vertex_in_weights.empty() ||
      given.confidence != nullptr) {
    reject("A timeline takes no known labels, preferences or vertex weights, and has no ",
           "confidence.");
  }
  const stacked_slices stack = stack_slices(graph, settings.threads);
  run_state run = start_run(rows_of(stack.graph), settings, given);
  timeline found = search_slices(stack, coupling, *chosen, run);
  for (std::size_t slice = 0; slice < found.slices.size(); ++slice) {
    found.slices[slice].time = graph.slices[slice].time;
  }
  return found;
}

std::vector<flow> flows_of(const timeline& found) {
  for (const timeline::slice& each : found.slices) {
    detail::check_length("communities", each.communities.size(), each.vertices.size());
  }
  std::vector<flow> flows;
  for (std::size_t slice = 0; slice + 1 < found.slices.size(); ++slice) {
    const timeline::slice& now = found.slices[slice];
    const timeline::slice& next = found.slices[slice + 1];
    std::vector<std::pair<std::int64_t, std::int64_t>> moves;
    for (std::size_t i = 0, j = 0; i < now.vertices.size() && j < next.vertices.size();) {
      const vertex_id least = std::min(now.vertices[i], next.vertices[j]);
      if (now.vertices[i] == next.vertices[j]) {
        moves.emplace_back(now.communities[i], next.communities[j]);
      }
      i += now.vertices[i] == least ? 1U : 0U;
      j += next.vertices[j] == least ? 1U : 0U;
    }
    std::ranges::sort(moves);
    for (std::size_t i = 0; i < moves.size(); ++i) {
      if (i == 0 || moves[i] != moves[i - 1]) {
        flows.push_back({.slice = slice, .source = moves[i].first, .target = moves[i].second});
      }
      ++flows.back().size;
    }
  }
  return flows;
}

}  // namespace labelprop
