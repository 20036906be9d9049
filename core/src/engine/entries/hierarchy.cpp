#include <labelprop/analysis/hierarchy.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/analysis/division.hpp"
#include "engine/graph/modularity.hpp"
#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/subdivision.hpp"
#include "engine/rounds/start.hpp"
#include "engine/variants/maximizing.hpp"
#include "engine/variants/parameters.hpp"
#include "engine/variants/run.hpp"

namespace labelprop::detail {
namespace {

/// Forms clusters and contracts them, again and again, and adds each result to `levels`. Clusters
/// stay within the `bounds`, if there are any. `path` has the vertex of `graph` for each of the
/// caller's.
void add_contractions(level graph, buffer<label_id> path, buffer<label_id> bounds,
                      move_settings settings, run_state& run, std::vector<clustering>& levels) {
  while (run.going()) {
    const clustering clusters =
        subdivision(graph, bounds, run.threads).by_local_moving(settings, run);
    if (clusters.count == graph.size()) {
      return;
    }
    path = project(path, clusters.of, run.threads);
    levels.push_back({.of = path, .count = clusters.count});
    bounds = bounds.empty() ? bounds : communities_of(clusters, bounds);
    graph = contract(graph, clusters, run.threads);
    settings = {.resolution = settings.resolution};
  }
}

/// The levels by which clusters form within the communities, finest first.
std::vector<clustering> levels_below(const level& finest, const clustering& communities,
                                     double resolution, run_state& run) {
  std::vector<clustering> levels;
  add_contractions(finest, singletons(finest), communities.of, from_singletons(resolution, run),
                   run, levels);
  return levels;
}

}  // namespace

hierarchy hierarchy_of(const csr_graph& graph, const any_variant& variant, const options& settings,
                       const inputs& given) {
  std::vector<buffer<label_id>> stages;
  const partition found = find_partition(graph, variant, settings, given, {.stages = &stages});
  const clustering middle = numbered(found.numbers, found.numbers.size());

  run_state run = start_run(rows_of(graph), settings, given);
  run.result = found.summary;
  const vote_graph votes(graph, settings.mode, run.threads);
  const std::optional<maximization> maximized = maximization_of(votes, variant, run);
  const bool is_by_objective = maximized && settings.divide_above == 0;
  const level finest =
      is_by_objective ? maximized->finest : finest_level(votes, loops::ignored, run);
  const std::optional<double> of_modularity =
      weight_signs_for(variant) == weight_signs::positive ? resolution_of(variant) : std::nullopt;
  const double resolution = of_modularity.value_or(1);
  std::vector<clustering> levels;
  if (settings.divide_above > 0) {
    stages.clear();
    levels = divide_the_large(finest, middle, static_cast<std::uint64_t>(settings.divide_above),
                              resolution, run);
  } else if (maximized) {
    levels = levels_below(finest, middle, maximized->plan.resolution, run);
    const auto value_of = [&](const clustering& it) {
      return objective_value(finest, it.of, maximized->plan.resolution, run.threads);
    };
    std::erase_if(levels, [&, highest = value_of(middle)](const clustering& it) {
      return value_of(it) > highest;
    });
  } else if (of_modularity) {
    levels = levels_below(finest, middle, resolution, run);
  }
  for (std::size_t stage = stages.size(); stage > 0; --stage) {
    const clustering& above = levels.empty() ? middle : levels.front();
    levels.insert(
        levels.begin(),
        numbered(as_labels(pair_keys(above.of, stages[stage - 1]), run.threads), above.of.size()));
  }
  levels.push_back(middle);
  if (!maximized) {
    add_contractions(contract(finest, middle, run.threads), middle.of, {},
                     {.resolution = resolution}, run, levels);
  }

  hierarchy nested{
      .communities = found.communities(), .summary = run.result, .resolution = resolution};
  nested.summary.converged = run.going();

  const bool keeps_directions = graph.directed() && needs_directions(variant);
  const rows& scored = keeps_directions ? rows_of(graph) : votes.voters();
  for (const clustering& each : levels) {
    if (nested.levels.empty() || each.count < nested.levels.back().community_count) {
      nested.levels.push_back(
          {.communities = {each.of.begin(), each.of.end()},
           .community_count = each.count,
           .modularity = modularity_of(scored, keeps_directions || !votes.symmetric(), each.of,
                                       resolution, run.threads)});
    }
  }
  found.copy_confidence(given);
  return nested;
}

}  // namespace labelprop::detail
