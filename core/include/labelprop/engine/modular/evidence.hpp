// Whether a group, or a tie between two, is more than chance would give. All figures are in nats.
#pragma once

#include <labelprop/engine/modular/level.hpp>

namespace labelprop::detail {

/// One outcome's part of a log-likelihood ratio.
inline double log_ratio(double seen, double expected) {
  return seen > 0 && expected > 0 ? seen * std::log(seen / expected) : 0;
}

/// What a group's edges say, less the cost of naming its members. Where that is positive, a random
/// graph with the same degrees is unlikely to have such a group. The edges say the log-likelihood
/// ratio of those inside, those that are cut and the rest, and nothing if no more are inside than
/// by chance.
///
/// Weights count in the group's own unit, and its share of the graph is at least that of its arcs.
/// So no heavy edge elsewhere makes it look rare. An arc back says nothing new.
inline double evidence_of(const group& it, const graph_sums& whole) {
  if (it.members == 0 || it.members >= whole.members) {
    return 0;
  }
  const double naming =
      -log_ratio(it.members, whole.members) - log_ratio(whole.members - it.members, whole.members);
  if (it.inside <= 0) {
    return -naming;
  }
  const double in = std::max(it.in_volume / whole.in_volume, it.arcs / whole.arcs);
  const double out = std::min(1.0, in * (it.out_volume / it.in_volume));
  const double inside = in * (it.inside / it.in_volume);
  if (inside <= in * out) {
    return -naming;
  }
  // The rest is near 1 for a small group, where its logarithm would be all rounding.
  const double rest = 1 - in - out + inside;
  const double by_chance = (1 - in) * (1 - out);
  const double said =
      log_ratio(inside, in * out) + log_ratio(in - inside, in * (1 - out)) +
      log_ratio(out - inside, out * (1 - in)) +
      (rest > 0 && by_chance > 0 ? rest * std::log1p((inside - (in * out)) / by_chance) : 0);
  const double arcs = it.in_volume / std::max(it.unit, it.inside_unit) / in;
  return (said * arcs / (1 + whole.mutual)) - naming;
}

/// What a community must offer for a group to join it.
struct joining_terms {
  double least_gain = 0;
  double least_surprise = 0;  ///< At the votes between the two, times the group's unit.
  double outer = 0;           ///< The votes that the group gets from others.
  double least_host = 0;      ///< The share of the graph's volume that the community must exceed.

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

/// Keeps a group with evidence from joining a community that it is not tied to beyond chance. The
/// outer votes of a mere piece go to a few neighbors, and those of a true group scatter.
struct guard {
  double absorb = 0;       ///< As in `balanced`.
  double other_outer = 0;  ///< If the level is only a part of a graph, the rest's outer votes.
  double leniency = tuning::fragment_leniency;

  /// For one of `count` groups.
  [[nodiscard]] joining_terms terms_for(const group& it, const graph_sums& whole,
                                        double count) const {
    const bool evident = it.inside > 0 && evidence_of(it, whole) > 0;
    // A gain that is just the share asked for counts, whatever the rounding.
    const double least_gain = absorb * (it.inside / 2) * (1 - 0x1p-30);
    return {.least_gain = evident ? least_gain : least_gain / leniency,
            .least_surprise = evident ? it.unit * std::log(tuning::tie_odds * count) : 0,
            .outer = std::max(0.0, it.in_volume - it.inside),
            .least_host = tuning::least_host_volume * (it.out_volume / whole.in_volume)};
  }
};

}  // namespace labelprop::detail
