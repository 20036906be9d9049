// How good the vertices of a coarse level are as communities.
#pragma once

#include <span>

#include "engine/multilevel/level.hpp"
#include "engine/tuning.hpp"

namespace labelprop::detail {

/// Whether a group is large, and so loosely bounded that its vertices might belong elsewhere.
inline bool is_loose(const group& it, const group& whole, const sampling_tuning& tuning) {
  return it.in_volume > whole.in_volume / tuning.loose_parts &&
         it.inside < tuning.loose_inner_share * it.in_volume;
}

struct level_quality {
  double modularity = 0;  ///< With the vertex weights of the objective, if the level has any.
  double saved_nats = 0;
  double doubtful_share = 0;  ///< The share of the volume in loose groups without evidence.
  double sparse_share = 0;    ///< The share of the volume in sparse groups.
  double loose_count = 0;
  double loose_members = 0;
  double loose_volume = 0;
  double loose_arcs = 0;     ///< Their effective number, in the groups' units.
  double evident_share = 0;  ///< The share of the arcs in groups with evidence.
  /// The share of the volume in groups that have evidence, and keep most of their votes inside.
  double plain_share = 0;

  friend level_quality operator+(const level_quality& a, const level_quality& b) {
    return {a.modularity + b.modularity,         a.saved_nats + b.saved_nats,
            a.doubtful_share + b.doubtful_share, a.sparse_share + b.sparse_share,
            a.loose_count + b.loose_count,       a.loose_members + b.loose_members,
            a.loose_volume + b.loose_volume,     a.loose_arcs + b.loose_arcs,
            a.evident_share + b.evident_share,   a.plain_share + b.plain_share};
  }
};

level_quality quality_of(const group& it, const graph_sums& whole, double resolution,
                         const search_tuning& tuning);

/// The objective for these labels, as a share of the graph's votes. Loops are left out, since they
/// add the same to any labels. On one machine.
double objective_value(const level& graph, std::span<const label_id> labels, double resolution,
                       const team& threads);

/// Whether the first labels have the higher `objective_value`, beyond rounding.
inline bool is_better(const level& graph, std::span<const label_id> first,
                      std::span<const label_id> second, double resolution, const team& threads) {
  return objective_value(graph, first, resolution, threads) >
         objective_value(graph, second, resolution, threads) + score_rounding;
}

level_quality measure_quality(const level& coarse, double resolution, const run_state& run);

}  // namespace labelprop::detail
