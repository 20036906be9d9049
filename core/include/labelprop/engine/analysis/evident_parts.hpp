// Groups that share vertices are tied far beyond chance, so `balanced` and `multilevel` join them.
// Taken as a graph by itself, such a community shows its groups again.
#pragma once

#include <labelprop/engine/modular/search.hpp>

namespace labelprop::detail {

/// For a level without edges between communities, volumes under which the penalty in each is that
/// of its own modularity: a vertex's is divided by the root of its community's.
inline level each_by_itself(level inside, const clustering& communities, const team& threads) {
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
  measure_whole(inside, threads);
  return inside;
}

/// For each part, which is a vertex of `coarse`, the evident one that it counts with: itself, its
/// strongest neighbor, or else none.
inline buffer<label_id> evident_hosts(const level& coarse, const buffer<label_id>& communities) {
  buffer<group> wholes(coarse.size(), group{});
  for (std::size_t part = 0; part < coarse.size(); ++part) {
    wholes[communities[part]] = wholes[communities[part]] + coarse.groups[part];
  }
  buffer<label_id> evident(coarse.size());
  for (label_id part = 0; part < coarse.size(); ++part) {
    evident[part] =
        evidence_of(coarse.groups[part], {wholes[communities[part]]}) > 0 ? part : no_label;
  }
  buffer<label_id> hosts = evident;
  for (std::size_t part = 0; part < coarse.size(); ++part) {
    std::pair best(0.0, no_label);
    coarse.graph->for_each_vote(part, [&](label_id other, double votes) {
      best = evident[other] != no_label ? std::max(best, {votes, other}) : best;
    });
    hosts[part] = evident[part] != no_label ? evident[part] : best.second;
  }
  return hosts;
}

/// Divides each community into the parts that have evidence within it. The largest keeps its
/// number, and the others get new ones.
inline clustering divide_by_evidence(const level& finest, clustering communities, double resolution,
                                     run_state& run) {
  level inside = within(finest, communities.of, run.threads);
  measure_volumes(inside, run.threads);
  measure_whole(inside, run.threads);
  const level scaled = each_by_itself(inside, communities, run.threads);
  const clustering parts =
      compacted(climb(scaled, apart(scaled),
                      {.resolution = resolution, .tolerance = tuning::rough_tolerance}, run),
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

/// The parts are divided in their turn.
inline clustering evident_parts(const level& graph, clustering communities, double resolution,
                                run_state& run) {
  const level finest = without_directions(graph, run.threads);
  for (int turn = 0; turn < tuning::part_depth; ++turn) {
    const auto before = static_cast<double>(communities.count);
    communities = divide_by_evidence(finest, std::move(communities), resolution, run);
    if (static_cast<double>(communities.count) <= (1 + tuning::few_new_parts) * before) {
      break;
    }
  }
  return communities;
}

}  // namespace labelprop::detail
