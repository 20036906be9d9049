// Groups that share vertices are tied far beyond chance, so `balanced` and `multilevel` join them.
// Taken as a graph by itself, such a community shows its groups again.
#pragma once

#include <labelprop/communities/numbering.hpp>
#include <labelprop/config.hpp>
#include <labelprop/engine/run_state.hpp>
#include <labelprop/modular/coarsen.hpp>
#include <labelprop/modular/contract.hpp>
#include <labelprop/modular/evidence.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/support/buffer.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <labelprop/modular/search.hpp>
#include <utility>

namespace labelprop::detail {

/// For a level without edges between communities, volumes under which the penalty in each is that
/// of its own modularity: a vertex's is divided by the root of its community's.
template <on_demand = void>
level each_by_itself(level inside, const clustering& communities, const team& threads) {
  buffer<double> roots(communities.count, 0);
  for (std::size_t v = 0; v < inside.size(); ++v) {
    roots[communities.of[v]] += inside.in_volume[v];
  }
  double all_roots = 0;
  for (double& root : roots) {
    all_roots += root = std::sqrt(root);
  }
  threads.for_each(inside.size(), [&](std::size_t v) {
    inside.in_volume[v] *= inside.in_volume[v] > 0 ? all_roots / roots[communities.of[v]] : 0;
  });
  complete_finest(inside, false, threads);
  return inside;
}

/// For each part, which is a vertex of `coarse`, the evident one that it counts with: itself, its
/// strongest neighbor, or else none.
template <on_demand = void>
buffer<label_id> evident_hosts(const level& coarse, const buffer<label_id>& communities) {
  buffer<group> wholes(coarse.size(), group{});
  for (std::size_t part = 0; part < coarse.size(); ++part) {
    wholes[communities[part]] = wholes[communities[part]] + coarse.groups[part];
  }
  buffer<label_id> evident(coarse.size());
  for (label_id part = 0; part < coarse.size(); ++part) {
    evident[part] =
        evidence_of(coarse.groups[part], wholes[communities[part]], 1) > 0 ? part : no_label;
  }
  buffer<label_id> hosts(coarse.size());
  const rows& voters = coarse.graph->voters();
  for (std::size_t part = 0; part < coarse.size(); ++part) {
    std::pair best(0.0, evident[part]);
    for (arc_id arc = voters.offsets[part];
         evident[part] == no_label && arc < voters.offsets[part + 1]; ++arc) {
      if (evident[voters.targets[arc]] != no_label) {
        best = std::max(best, {coarse.graph->worth(arc), voters.targets[arc]});
      }
    }
    hosts[part] = best.second;
  }
  return hosts;
}

/// Divides each community into the parts that have evidence within it. The largest keeps its
/// number, and the others get new ones.
template <on_demand = void>
clustering divide_by_evidence(const level& finest, clustering communities, double resolution,
                              run_state& run) {
  level inside = within(finest, communities.of, run.threads);
  complete_finest(inside, measure_volumes(inside, loops::ignored, run.threads), run.threads);
  const level scaled = each_by_itself(inside, communities, run.threads);
  buffer<label_id> labels = apart(scaled);
  move_vertices(scaled, from_scratch(resolution), labels, run);
  verdict unused;
  const clustering parts =
      compacted(coarsen_and_refine(scaled, std::move(labels),
                                   {.resolution = resolution, .tolerance = 0.02}, unused, run),
                run.threads);
  if (!run.going()) {
    return communities;
  }
  const level coarse = contract(inside, parts, run.threads);
  const buffer<label_id> owners = communities_of(parts, communities.of);
  const buffer<label_id> hosts = evident_hosts(coarse, owners);
  buffer<label_id> largest(communities.count, no_label);
  for (label_id part = 0; part < parts.count; ++part) {
    label_id& best = largest[owners[part]];
    if (hosts[part] == part &&
        (best == no_label || coarse.groups[part].members > coarse.groups[best].members)) {
      best = part;
    }
  }
  buffer<label_id> numbers(parts.count, no_label);
  for (std::size_t v = 0; v < parts.of.size(); ++v) {
    if (const label_id host = hosts[parts.of[v]];
        host != no_label && host != largest[owners[host]]) {
      numbers[host] =
          numbers[host] == no_label ? static_cast<label_id>(communities.count++) : numbers[host];
      communities.of[v] = numbers[host];
    }
  }
  return communities;
}

/// On a small graph the parts are divided in their turn.
template <on_demand = void>
clustering evident_parts(const vote_graph& graph, clustering communities, double resolution,
                         run_state& run) {
  const level finest = without_directions(finest_level(graph, loops::ignored, run), run.threads);
  std::size_t before = 0;
  for (int turns = finest.whole.arcs < small_graph_arcs ? 3 : 1;
       turns > 0 && communities.count > before; --turns) {
    before = communities.count;
    communities = divide_by_evidence(finest, std::move(communities), resolution, run);
  }
  return communities;
}

}  // namespace labelprop::detail
