#include "engine/analysis/division.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "engine/graph/modularity.hpp"
#include "engine/limits/meet.hpp"
#include "engine/multilevel/separate_search.hpp"

namespace labelprop::detail {
namespace {

/// The parts of the highest modularity, unless the whole is as good.
clustering parts_by_modularity(const level& alone, double resolution, run_state& run) {
  const search_plan plan{.resolution = resolution};
  run.labels = search(alone, plan, run).of;
  meet_limits(alone, plan, {.min_size = 2}, run);
  clustering found = compacted(std::move(run.labels), run.threads);
  const double modularity =
      modularity_of(alone.votes().voters(), false, found.of, resolution, run.threads);
  return modularity > 1 - resolution + score_rounding ? std::move(found) : undivided(alone);
}

}  // namespace

std::vector<clustering> divide_the_large(const level& graph, const clustering& communities,
                                         std::uint64_t size, double resolution, run_state& run) {
  const auto find_parts = [&](const level& alone, run_state& its) {
    return parts_by_modularity(alone, resolution, its);
  };
  std::vector<clustering> levels;
  buffer<label_id> size_above(graph.size(), no_label);  // That of each vertex's last community.
  while (run.going() && levels.size() < max_levels) {
    const clustering& above = levels.empty() ? communities : levels.front();
    const buffer<label_id> sizes = member_counts(above);
    // A community that has not divided is not tried again.
    buffer<std::uint8_t> is_chosen(above.count, 0);
    for (std::size_t v = 0; v < graph.size(); ++v) {
      const label_id its = sizes[above.of[v]];
      is_chosen[above.of[v]] = its < std::exchange(size_above[v], its) && its > size ? 1 : 0;
    }
    clustering parts = search_separately(graph, above, is_chosen, find_parts, run);
    if (parts.count == above.count) {
      break;
    }
    levels.insert(levels.begin(), numbered(std::move(parts.of), parts.count));
  }
  return levels;
}

}  // namespace labelprop::detail
