// Whether a group, or the edges between two, are more than chance would give. All figures are in
// nats.
#pragma once

#include <algorithm>
#include <cmath>

#include "engine/multilevel/level.hpp"
#include "engine/tuning.hpp"

namespace labelprop::detail {

/// The log-likelihood ratio of a group's arcs (inside, cut and elsewhere) against a random graph
/// with the same degrees, less the description length of its members. Where that is positive, such
/// a graph is unlikely to have the group. The ratio counts as 0 if no more arcs are inside than by
/// chance.
///
/// Weights count in the group's own unit, and its share of the graph is at least its share of the
/// arcs. So a heavy edge elsewhere does not make it look rare. An arc and its reverse count as one
/// observation.
double evidence_of(const group& it, const graph_sums& whole);

/// The group's term in the description length of a partition: the nats saved by knowing where its
/// members' arcs lead, less those spent on naming the members. It is 0 if that is a loss. Evidence
/// tests one group against all the rest, so in a sum over groups it would count each border twice,
/// and favor few groups. These terms add up.
double nats_saved_by(const group& it, const graph_sums& whole);

/// The conditions under which a group may merge into a community.
struct merge_terms {
  double least_gain = 0;
  /// The least -log P of the votes between the two, times the group's unit.
  double least_surprise = 0;
  double outer = 0;       ///< The votes that the group gets from others.
  double least_host = 0;  ///< The share of the graph's volume that the community must exceed.

  /// The community has `share` of the graph's volume, and `outer_share` of all the votes that
  /// groups cast at others.
  [[nodiscard]] bool allow(double votes, double share, double outer_share) const {
    if (least_surprise == 0) {
      return true;
    }
    // Chernoff's bound for a Poisson count.
    const double by_chance = std::max(outer * outer_share, votes * 0x1p-1000);
    return share > least_host && votes > by_chance &&
           (votes * std::log(votes / by_chance)) - votes + by_chance >= least_surprise;
  }
};

/// Keeps a group with evidence from merging into a community unless the edges between them are
/// significant. The outer votes of a mere piece of a group go to a few neighbors, whereas those of
/// a true group scatter.
struct merge_guard {
  double absorb = 0;       ///< As in `balanced`.
  double other_outer = 0;  ///< If the level is only a part of a graph, the rest's outer votes.
  /// Below 1, this scales all that the guard asks, so that at 0 it allows any merge.
  double resolution = 1;

  /// The terms for one of `count` groups.
  [[nodiscard]] merge_terms terms_for(const group& it, const graph_sums& whole, double count,
                                      const guard_tuning& tuning) const;
};

}  // namespace labelprop::detail
