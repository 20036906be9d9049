#include "engine/analysis/evident_parts.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/separate_search.hpp"
#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {
namespace {

/// Communities are divided at most this many times.
constexpr int part_depth = 3;

/// With fewer vertices, not even two cliques that share one edge have evidence.
constexpr label_id fewest_members = 8;

/// For each part, which is a vertex of `coarse`, its host: itself if it has evidence, or else its
/// strongest neighbor that has, or else the largest part that has.
buffer<label_id> evident_hosts(const level& coarse) {
  buffer<std::uint8_t> is_evident(coarse.size());
  std::pair largest(0.0, label_id{0});
  for (label_id part = 0; part < coarse.size(); ++part) {
    is_evident[part] = evidence_of(coarse.groups[part], coarse.whole) > 0 ? 1 : 0;
    largest = std::max(largest, {is_evident[part] * coarse.groups[part].members, part});
  }
  buffer<label_id> hosts(coarse.size());
  for (label_id part = 0; part < coarse.size(); ++part) {
    std::pair best(0.0, largest.second);
    coarse.graph->for_each_vote(part, [&](label_id other, double votes) {
      best = is_evident[other] != 0 ? std::max(best, {votes, other}) : best;
    });
    hosts[part] = is_evident[part] != 0 ? part : best.second;
  }
  return hosts;
}

clustering divide_by_evidence(const level& graph, clustering communities, double resolution,
                              int depth, run_state& run) {
  const buffer<label_id> sizes = member_counts(communities);
  const buffer<std::uint8_t> is_chosen = run.threads.map<std::uint8_t>(
      sizes.size(), [&](std::size_t c) { return depth > 0 && sizes[c] >= fewest_members; });
  const auto find_parts = [&](const level& alone, run_state& its) {
    const move_settings rough{.resolution = resolution,
                              .tolerance = its.tuning->moving.rough_tolerance};
    clustering parts = compacted(v_cycle(alone, singletons(alone), rough, its), its.threads);
    const buffer<label_id> hosts = evident_hosts(contract(alone, parts, its.threads));
    parts = compacted(project(parts.of, hosts, its.threads), its.threads);
    return parts.count == 1
               ? parts
               : divide_by_evidence(alone, std::move(parts), resolution, depth - 1, its);
  };
  return search_separately(graph, std::move(communities), is_chosen, find_parts, run);
}

}  // namespace

clustering evident_parts(const level& graph, clustering communities, double resolution,
                         run_state& run) {
  return divide_by_evidence(graph, std::move(communities), resolution, part_depth, run);
}

}  // namespace labelprop::detail
