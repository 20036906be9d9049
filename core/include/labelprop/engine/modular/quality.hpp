// How good the vertices of a coarse level are as communities.
#pragma once

#include <labelprop/engine/modular/evidence.hpp>

namespace labelprop::detail {

/// Whether a group is large, and so loosely bounded that its vertices might belong elsewhere.
inline bool is_loosely_bounded(const group& it, const group& whole) {
  return it.in_volume > whole.in_volume / tuning::loose_group_parts &&
         it.inside < tuning::loose_inner_share * it.in_volume;
}

/// Whether a group is far from a tree, but has so few edges inside that labels get no grip. Hubs
/// give them one, so what counts for that is how many further arcs a typical arc leads to.
inline bool is_sparse(const group& it) {
  const double inner = it.inside > 0 ? it.inside / it.in_volume : 0;
  return inner * it.arcs > tuning::tree_degree * it.members &&
         inner * it.arc_pairs < tuning::sparse_degree * it.arcs;
}

struct level_quality {
  double modularity = 0;
  double evidence = 0;        ///< The sum of that which is positive.
  double doubtful_share = 0;  ///< The share of the volume in loose groups without evidence.
  double sparse_share = 0;    ///< That in sparse groups.
  double loose_count = 0;
  double loose_members = 0;
  double loose_volume = 0;
  double loose_arcs = 0;     ///< As many as matter, by the groups' units.
  double evident_share = 0;  ///< The share of the volume in groups with evidence.

  friend level_quality operator+(const level_quality& a, const level_quality& b) {
    return {a.modularity + b.modularity,         a.evidence + b.evidence,
            a.doubtful_share + b.doubtful_share, a.sparse_share + b.sparse_share,
            a.loose_count + b.loose_count,       a.loose_members + b.loose_members,
            a.loose_volume + b.loose_volume,     a.loose_arcs + b.loose_arcs,
            a.evident_share + b.evident_share};
  }
};

inline level_quality quality_of(const group& it, const graph_sums& whole, double resolution) {
  if (it.members == 0) {
    return {};
  }
  const double in = it.in_volume / whole.in_volume;
  const double out = it.out_volume / whole.in_volume;
  const double share = (in + out) / 2;
  const double evidence = std::max(0.0, evidence_of(it, whole));
  const double loose = is_loosely_bounded(it, whole) ? 1 : 0;
  return {.modularity = (it.inside / whole.in_volume) - (resolution * in * out),
          .evidence = evidence,
          .doubtful_share = evidence > 0 ? 0 : loose * share,
          .sparse_share = is_sparse(it) ? share : 0,
          .loose_count = loose,
          .loose_members = loose * it.members,
          .loose_volume = loose * it.in_volume,
          .loose_arcs = loose > 0 ? it.in_volume / it.unit : 0,
          .evident_share = evidence > 0 ? share : 0};
}

template <any_level Level>
level_quality measure_quality(const Level& coarse, double resolution, const team& threads) {
  const auto on_one = [&](std::size_t v) {
    return quality_of(coarse.groups[v], coarse.whole, resolution);
  };
  level_quality all = threads.sum(coarse.size(), on_one, default_grain / 16);
  for (double* const part :
       {&all.modularity, &all.evidence, &all.doubtful_share, &all.sparse_share, &all.loose_count,
        &all.loose_members, &all.loose_volume, &all.loose_arcs, &all.evident_share}) {
    *part = scope_of(coarse.votes()).real_total(*part);
  }
  return all;
}

}  // namespace labelprop::detail
