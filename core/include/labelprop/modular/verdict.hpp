// How good the vertices of a coarse level are as communities.
#pragma once

#include <labelprop/engine/scope.hpp>
#include <labelprop/modular/evidence.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/support/parallel.hpp>

#include <cstddef>

namespace labelprop::detail {

/// Whether a group is large, and so loosely bounded that its vertices might belong elsewhere.
inline bool is_open(const group& it, const group& whole) {
  return it.in_volume > whole.in_volume / 500 && it.inside < 0.8 * it.in_volume;
}

struct verdict {
  double modularity = 0;
  double evidence = 0;        ///< The sum of that which is positive.
  double doubtful_share = 0;  ///< The share of the volume in open groups without evidence.
  double open_count = 0;
  double open_members = 0;
  double open_volume = 0;
  double open_arcs = 0;  ///< As many as matter, by the groups' units.

  friend verdict operator+(const verdict& a, const verdict& b) {
    return {a.modularity + b.modularity,
            a.evidence + b.evidence,
            a.doubtful_share + b.doubtful_share,
            a.open_count + b.open_count,
            a.open_members + b.open_members,
            a.open_volume + b.open_volume,
            a.open_arcs + b.open_arcs};
  }
};

inline verdict verdict_on(const group& it, const group& whole, double resolution, bool symmetric) {
  if (it.members == 0) {
    return {};
  }
  const double in = it.in_volume / whole.in_volume;
  const double out = it.out_volume / whole.in_volume;
  const double share = (in + out) / 2;
  const double evidence = std::max(0.0, evidence_of(it, whole, symmetric ? 1 : 0));
  const double open = is_open(it, whole) ? 1 : 0;
  return {.modularity = (it.inside / whole.in_volume) - (resolution * in * out),
          .evidence = evidence,
          .doubtful_share = evidence > 0 ? 0 : open * share,
          .open_count = open,
          .open_members = open * it.members,
          .open_volume = open * it.in_volume,
          .open_arcs = open > 0 ? it.in_volume / it.unit : 0};
}

template <any_level Level>
verdict judge(const Level& coarse, double resolution, const team& threads) {
  const auto on_one = [&](std::size_t v) {
    return verdict_on(coarse.groups[v], coarse.whole, resolution, coarse.graph->symmetric());
  };
  verdict all = threads.sum(coarse.size(), on_one, default_grain / 16);
  for (double* const part : {&all.modularity, &all.evidence, &all.doubtful_share, &all.open_count,
                             &all.open_members, &all.open_volume, &all.open_arcs}) {
    *part = scope_of(coarse.votes()).real_total(*part);
  }
  return all;
}

}  // namespace labelprop::detail
