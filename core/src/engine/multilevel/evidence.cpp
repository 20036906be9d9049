#include "engine/multilevel/evidence.hpp"

#include <algorithm>
#include <cmath>

namespace labelprop::detail {
namespace {

/// One outcome's part of a log-likelihood ratio.
double log_ratio(double seen, double expected) {
  return seen > 0 && expected > 0 ? seen * std::log(seen / expected) : 0;
}

}  // namespace

double evidence_of(const group& it, const graph_sums& whole) {
  if (it.members == 0 || it.members >= whole.members) {
    return 0;
  }
  const double description_length =
      -log_ratio(it.members, whole.members) - log_ratio(whole.members - it.members, whole.members);
  if (it.inside <= 0) {
    return -description_length;
  }
  const double in = std::max(it.in_volume / whole.in_volume, it.arcs / whole.arcs);
  const double out = std::min(1.0, in * (it.out_volume / it.in_volume));
  const double inside = in * (it.inside / it.in_volume);
  if (inside <= in * out) {
    return -description_length;
  }
  // The rest is near 1 for a small group, where its logarithm would be all rounding.
  const double rest = 1 - in - out + inside;
  const double by_chance = (1 - in) * (1 - out);
  const double log_likelihood_ratio =
      log_ratio(inside, in * out) + log_ratio(in - inside, in * (1 - out)) +
      log_ratio(out - inside, out * (1 - in)) +
      (rest > 0 && by_chance > 0 ? rest * std::log1p((inside - (in * out)) / by_chance) : 0);
  const double arcs = it.in_volume / std::max(it.unit, it.inside_unit) / in;
  return (log_likelihood_ratio * arcs / (1 + whole.mutual)) - description_length;
}

double nats_saved_by(const group& it, const graph_sums& whole) {
  if (it.inside <= 0) {
    return 0;
  }
  const double by_chance = std::max(it.out_volume / whole.in_volume, it.arcs / whole.arcs);
  const double inner = std::max(by_chance, it.inside / it.in_volume);
  const double per_arc = log_ratio(inner, by_chance) + log_ratio(1 - inner, 1 - by_chance);
  const double arcs = it.in_volume / std::max(it.unit, it.inside_unit) / (1 + whole.mutual);
  return std::max(0.0, (per_arc * arcs) + log_ratio(it.members, whole.members));
}

merge_terms merge_guard::terms_for(const group& it, const graph_sums& whole, double count,
                                   const guard_tuning& tuning) const {
  const double strictness = std::min(resolution, 1.0);
  const bool is_tested = tuning.tests_significance && it.inside > 0 && evidence_of(it, whole) > 0;
  // A gain that is just the share asked for counts, whatever the rounding.
  return {.least_gain = strictness * absorb * (it.inside / 2) * (1 - 0x1p-30),
          .least_surprise = is_tested ? strictness * it.unit * std::log(tuning.odds * count) : 0,
          .outer = strictness * std::max(0.0, it.in_volume - it.inside),
          .least_host = tuning.min_host_volume * (it.out_volume / whole.in_volume)};
}

}  // namespace labelprop::detail
