#include "engine/analysis/community_sums.hpp"

#include <labelprop/analysis/measures.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/multilevel/evidence.hpp"

namespace labelprop::detail {

buffer<community_sums> sum_communities(const vote_graph& graph, const level& finest,
                                       std::span<const std::uint32_t> groups, std::size_t count,
                                       const team& threads) {
  const rows& arcs = graph.voters();
  const buffer<std::array<double, 2>> inner = threads.map<std::array<double, 2>>(
      finest.size(),
      [&](std::size_t v) {
        const group votes = finest.votes_within(v, groups);
        return std::array{votes.inside, votes.inside_unit};
      },
      arcs.grain());
  buffer<community_sums> sums(count, community_sums{});
  for (std::size_t v = 0; v < inner.size(); ++v) {
    community_sums one{
        .votes = finest.group_of(v) + group{.inside = inner[v][0], .inside_unit = inner[v][1]},
        .size = 1};
    const bool may_have_loop = arcs.degree(v) > finest.graph->voters().degree(v);
    for (arc_id arc = arcs.offsets[v]; may_have_loop && arc < arcs.offsets[v + 1]; ++arc) {
      one.loops += arcs.targets[arc] == v ? arcs.weight(arc) : 0;
    }
    sums[groups[v]] = sums[groups[v]] + one;
  }
  return sums;
}

statistics read_statistics(std::span<const community_sums> communities, const level& finest,
                           double all_loops) {
  const graph_sums& whole = finest.whole;
  const double vote_weight = finest.graph->vote_weight();
  const double ends = finest.graph->symmetric() ? 1 : 2;  // Of the edge behind a vote.
  statistics found;
  for (const community_sums& sums : communities) {
    const group& it = sums.votes;
    const double volume = ends * (it.in_volume + it.out_volume) / 2;
    const double outer = volume - (ends * it.inside);
    const double cut = outer > 0x1p-40 * volume ? outer * vote_weight : 0;  // Less is rounding.
    const double own = (volume * vote_weight) + (2 * sums.loops);
    const double rest =
        (((ends * whole.in_volume) - volume) * vote_weight) + (2 * (all_loops - sums.loops));
    const double evidence = evidence_of(it, whole);
    found.communities.push_back(
        {.size = sums.size,
         .inside = (ends * it.inside / 2 * vote_weight) + sums.loops,
         .cut = cut,
         .conductance = cut > 0 ? cut / std::max(cut, std::min(own, rest)) : 0,
         .evidence = evidence});
    found.evidence_share += evidence > 0 ? it.arcs / whole.arcs : 0;
  }
  found.evidence_share = std::min(found.evidence_share, 1.0);
  return found;
}

}  // namespace labelprop::detail
