// How good each community is.
#pragma once

#include <labelprop/analysis/grouping.hpp>
#include <labelprop/config.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/support/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <vector>

namespace labelprop {

struct community_statistics {
  std::int64_t community = 0;
  std::size_t size = 0;
  double inside = 0;  ///< The weight of the edges with both ends in it, loops included.
  double cut = 0;     ///< The weight of the edges with one end in it.
  /// `cut` divided by the volume of the community or of the rest, whichever is less. 0 if nothing
  /// is cut.
  double conductance = 0;
  /// In nats, what its edges say less the cost of naming its members. If that is positive, a random
  /// graph with the same degrees has no such group. Loops and isolated vertices do not count.
  double evidence = 0;
};

struct statistics {
  std::vector<community_statistics> communities = {};  ///< By ascending value.
  double evidence_share = 0;  ///< The share of the volume in communities with positive evidence.
};

namespace detail {

/// Has an entry for each of the groups, which are `0..k-1`.
template <on_demand = void>
statistics statistics_of(const csr_graph& graph, std::span<const std::uint32_t> groups,
                         std::size_t count, int threads);

}  // namespace detail

/// The figures of each community, with the graph's weights, and its directions if it has any. Costs
/// O(n + m), and does not depend on `threads`. Throws as `modularity` does.
template <adjacency Graph, membership Communities>
statistics find_statistics(const Graph& graph, const Communities& communities, int threads = 0) {
  const csr_graph& csr = detail::as_csr(graph, threads);
  detail::check_length("community values", std::ranges::size(communities), csr.vertex_count());
  std::vector<std::uint32_t> groups = detail::compact_groups(communities);
  const std::vector<std::uint32_t> members = detail::close_gaps(groups);
  statistics found = detail::statistics_of(csr, groups, members.size(), threads);
  for (std::size_t group = 0; group < members.size(); ++group) {
    found.communities[group].community =
        static_cast<std::int64_t>(std::ranges::begin(communities)[members[group]]);
  }
  return found;
}

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/modular/evidence.hpp>
#include <labelprop/modular/level.hpp>

namespace labelprop::detail {

struct community_sums {
  group votes = {};
  double loops = 0;
  std::size_t size = 0;

  friend community_sums operator+(const community_sums& a, const community_sums& b) {
    return {.votes = a.votes + b.votes, .loops = a.loops + b.loops, .size = a.size + b.size};
  }
};

/// `finest` is the level of `graph` with loops ignored. `groups` goes on over any ghosts.
template <on_demand = void>
buffer<community_sums> sum_communities(const vote_graph& graph, const level& finest,
                                       std::span<const std::uint32_t> groups, std::size_t count,
                                       const team& threads) {
  const rows& arcs = graph.voters();
  buffer<inner_votes> inner(finest.size());
  threads.for_each(
      inner.size(), [&](std::size_t v) { inner[v] = finest.votes_within(v, groups); },
      arcs.grain());
  buffer<community_sums> sums(count, community_sums{});
  for (std::size_t v = 0; v < inner.size(); ++v) {
    community_sums one{.votes = finest.group_of(v) + inner[v].as_group(), .size = 1};
    const bool has_loop = arcs.degree(v) > finest.graph->voters().degree(v);
    for (arc_id arc = arcs.offsets[v]; has_loop && arc < arcs.offsets[v + 1]; ++arc) {
      one.loops += arcs.targets[arc] == v ? arcs.weight(arc) : 0;
    }
    sums[groups[v]] = sums[groups[v]] + one;
  }
  return sums;
}

/// Turns sums in the unit of the votes into figures in the caller's.
struct statistics_reader {
  group whole;
  bool symmetric;
  double vote_weight;  ///< The caller's weight of a vote of 1.
  double all_loops;

  [[nodiscard]] community_statistics operator()(const community_sums& sums) const {
    const group& it = sums.votes;
    const double ends = symmetric ? 1 : 2;  // Of the edge behind a vote.
    const double volume = ends * (it.in_volume + it.out_volume) / 2;
    const double outer = volume - (ends * it.inside);
    const double cut = outer > 0x1p-40 * volume ? outer * vote_weight : 0;  // Less is rounding.
    const double own = (volume * vote_weight) + (2 * sums.loops);
    const double rest =
        (((ends * whole.in_volume) - volume) * vote_weight) + (2 * (all_loops - sums.loops));
    return {.size = sums.size,
            .inside = (ends * it.inside / 2 * vote_weight) + sums.loops,
            .cut = cut,
            .conductance = cut > 0 ? cut / std::max(cut, std::min(own, rest)) : 0,
            .evidence = evidence_of(it, whole, symmetric ? 1 : 0)};
  }

  [[nodiscard]] double evident_share(const community_sums& sums) const {
    return evidence_of(sums.votes, whole, symmetric ? 1 : 0) > 0
               ? (sums.votes.in_volume + sums.votes.out_volume) / 2 / whole.in_volume
               : 0;
  }
};

}  // namespace labelprop::detail
#endif

#ifndef LABELPROP_COMPILED
#include <labelprop/engine/run_state.hpp>
#include <labelprop/engine/vote_graph.hpp>

namespace labelprop::detail {

template <on_demand>
statistics statistics_of(const csr_graph& graph, std::span<const std::uint32_t> groups,
                         std::size_t count, int threads) {
  const run_state run{
      .settings = {}, .threads = team(threads, rows_of(graph).work()), .observer = {}};
  const vote_graph votes(graph, mode::in, run.threads);
  const level finest = finest_level(votes, loops::ignored, run);
  const buffer<community_sums> sums = sum_communities(votes, finest, groups, count, run.threads);
  statistics_reader read{finest.whole, votes.symmetric(), votes.vote_weight(), 0};
  for (const community_sums& each : sums) {
    read.all_loops += each.loops;
  }
  statistics found;
  for (const community_sums& each : sums) {
    found.communities.push_back(read(each));
    found.evidence_share += read.evident_share(each);
  }
  found.evidence_share = std::min(found.evidence_share, 1.0);
  return found;
}

}  // namespace labelprop::detail
#endif
