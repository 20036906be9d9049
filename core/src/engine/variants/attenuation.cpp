#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "engine/variants/detect.hpp"
#include "engine/variants/plurality_vote.hpp"

namespace labelprop::detail {
namespace {

struct traveled_label {
  label_id label = no_label;
  std::uint32_t hops = 0;

  friend bool operator==(traveled_label, traveled_label) = default;
  friend constexpr label_id label_of(traveled_label state) { return state.label; }
  friend constexpr std::uint32_t extra_of(traveled_label state) { return state.hops; }
};

/// A vote is worth `1 - delta * hops` of its weight. That is the paper's score, both by equations 4
/// and 5 and, while delta is constant, by equation 3.
struct fading_votes {
  using state_type = traveled_label;
  using amount = double;

  std::span<const double> weights;
  double delta = 0;
  std::int64_t relax = 0;

  [[nodiscard]] amount cast(arc_id arc, state_type voter, const round_context& round) const {
    const double left = relax == 0
                            ? 1
                            : static_cast<double>(std::max<std::int64_t>(0, relax - round.age)) /
                                  static_cast<double>(relax);
    const double score = 1 - (delta * left * voter.hops);
    return score > 1e-12 ? score * weights[arc] : 0;  // Ten hops of 0.1 leave nothing.
  }

  [[nodiscard]] state_type adopt(const neighborhood<state_type>& around, label_id label) const {
    const bool stays = label == around.own.label;
    if (stays && relax > 0) {
      return around.own;
    }
    constexpr std::uint32_t unheard = std::numeric_limits<std::uint32_t>::max();
    std::uint32_t nearest = unheard;
    for (const state_type voter : around.labels) {
      nearest = std::min(nearest, voter.label == label ? voter.hops : unheard);
    }
    return nearest == unheard ? around.own
                              : state_type{.label = label, .hops = nearest + (stays ? 0 : 1)};
  }

  /// By equation 3 a neighbor's score changes, and may fall, while it keeps its label.
  [[nodiscard]] bool disturbs(state_type changed, state_type listener) const {
    return relax == 0 || changed.label != listener.label;
  }

  [[nodiscard]] bool shift_at(std::int64_t age) const { return age <= relax; }
};

}  // namespace

void detect(vote_graph& graph, const attenuation& variant, run_state& run) {
  if (run.preference.empty()) {
    buffer<double> degrees = run.threads.map<double>(
        graph.vertex_count(), [&](std::size_t v) { return graph.degree(v); });
    share_values(graph, degrees);
    prefer(graph, degrees, variant.m, run.threads);
  }
  apply_preference(graph, run, variant.m);
  const fading_votes votes{
      .weights = graph.weights(), .delta = variant.delta, .relax = variant.relax};
  // One more than `relax`, so that the last round is one with a delta of 0.
  const stop_rule until{.least_rounds = variant.relax > 0 ? variant.relax + 1 : 0};
  propagate_votes(graph, votes, keep_ties, until, engine_options_of(variant), run);
}

}  // namespace labelprop::detail
