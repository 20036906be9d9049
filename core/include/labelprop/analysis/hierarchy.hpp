// Nested communities (Leung et al. 2009, section IV B), around those that a variant finds.
#pragma once

#include <labelprop/config.hpp>
#include <labelprop/label_propagation.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace labelprop {

struct hierarchy {
  struct level {
    std::vector<std::uint32_t> communities;  ///< `0..community_count-1` by first appearance.
    std::size_t community_count = 0;
    double modularity = 0;  ///< At resolution 1, and without directions under `mode::all`.
  };

  /// Finest first. Each community lies within one of the next level.
  std::vector<level> levels = {};
  std::vector<std::int64_t> communities =
      {};  ///< As from `label_propagation`. They are one of the levels.
  labelprop::summary summary = {};
};

namespace detail {

template <variant_choice Variant>
hierarchy hierarchy_of(const csr_graph& csr, const Variant& variant, const options& settings,
                       const inputs& given);

}  // namespace detail

/// Runs the variant, and puts levels around its communities. Coarser ones come from contracting
/// them for as long as modularity rises. Finer ones come, for `balanced` and `multilevel`, from
/// contraction within them, and for `attenuation` from the stages at which its delta relaxes.
/// `correlation` has only finer ones, by the modularity of its positive edges.
///
/// The arguments and errors are those of `label_propagation`. Fixed labels hold on every level.
template <adjacency Graph, variant_choice Variant = default_variant>
hierarchy find_hierarchy(const Graph& graph, const Variant& variant = {},
                         const options& settings = {}, const inputs& given = {}) {
  return detail::hierarchy_of(detail::as_csr(graph, settings.threads, detail::signs_for(variant)),
                              detail::for_engine(variant), settings, given);
}

}  // namespace labelprop

#ifndef LABELPROP_COMPILED
#include <labelprop/analysis/modularity.hpp>
#include <labelprop/communities/pieces.hpp>
#include <labelprop/modular/coarsen.hpp>
#include <labelprop/modular/level.hpp>

namespace labelprop::detail {

/// Forms clusters and contracts them, again and again, and adds each result to `levels`. Clusters
/// stay within the `bounds`, if there are any. `path` has the vertex of `graph` for each of the
/// caller's.
template <std::same_as<level> Level>
void add_contractions(Level graph, buffer<label_id> path, buffer<label_id> bounds,
                      annealing settings, run_state& run, std::vector<clustering>& levels) {
  while (run.going()) {
    const clustering clusters = form_clusters(graph, bounds, settings, run);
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

/// The vertices that are together both in a clustering and by their labels.
template <on_demand = void>
clustering intersect(const clustering& clusters, std::span<const label_id> labels) {
  std::vector<std::uint64_t> pairs(labels.size());
  for (std::size_t v = 0; v < pairs.size(); ++v) {
    pairs[v] = (std::uint64_t{clusters.of[v]} << 32U) | labels[v];
  }
  const std::vector<std::uint32_t> groups = compact_groups(pairs);
  return numbered({groups.begin(), groups.end()});
}

/// The resolution of a variant that forms its communities by contraction, which so have parts.
template <variant_choice Variant>
std::optional<double> resolution_of(const Variant& variant) {
  if constexpr (std::same_as<Variant, any_variant>) {
    return variant.visit([](const auto& chosen) { return resolution_of(chosen); });
  } else if constexpr (requires { variant.resolution; }) {
    return variant.resolution;
  } else {
    return std::nullopt;
  }
}

template <variant_choice Variant>
hierarchy hierarchy_of(const csr_graph& csr, const Variant& variant, const options& settings,
                       const inputs& given) {
  std::vector<buffer<label_id>> stages;
  const partition found = find_communities(csr, variant, settings, given, {.stages = &stages});
  const clustering middle = numbered(found.numbers());

  run_state run = start_run(rows_of(csr), settings, given);
  run.result = found.summary();
  const vote_graph votes(csr, settings.mode, run.threads);
  const level finest = finest_level(votes, loops::ignored, run);
  const bool is_signed = signs_for(variant) == weight_signs::any;
  const std::optional<double> resolution = is_signed ? 1 : resolution_of(variant);
  std::vector<clustering> levels;
  if (resolution) {
    add_contractions(finest, apart(finest), middle.of, from_scratch(*resolution), run, levels);
  }
  for (std::size_t stage = stages.size(); stage > 0; --stage) {
    levels.insert(levels.begin(),
                  intersect(levels.empty() ? middle : levels.front(), stages[stage - 1]));
  }
  levels.push_back(middle);
  if (!is_signed) {  // Coarser levels by modularity would join those that repel each other.
    add_contractions(contract(finest, middle, run.threads), middle.of, {},
                     {.resolution = resolution.value_or(1)}, run, levels);
  }

  hierarchy nested{.summary = run.result};
  nested.summary.converged = run.going();
  found.copy_to(nested.communities);
  for (const clustering& each : levels) {
    if (nested.levels.empty() || each.count < nested.levels.back().community_count) {
      nested.levels.push_back({.communities = {each.of.begin(), each.of.end()},
                               .community_count = each.count,
                               .modularity = modularity_of(votes.voters(), !votes.symmetric(),
                                                           each.of, 1, run.threads)});
    }
  }
  found.copy_confidence(given);
  return nested;
}

}  // namespace labelprop::detail
#endif
