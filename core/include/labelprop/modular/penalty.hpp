// The rule in which a label's votes count only so far as they exceed what its volume would bring
// by chance (Barber and Clark 2009). A move then raises modularity, and no label can flood the
// graph.
#pragma once

#include <labelprop/config.hpp>
#include <labelprop/engine/rule.hpp>
#include <labelprop/engine/tally.hpp>
#include <labelprop/engine/ties.hpp>
#include <labelprop/engine/votes.hpp>
#include <labelprop/modular/evidence.hpp>
#include <labelprop/modular/label_sums.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/memory.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>

namespace labelprop::detail {

/// Scores that differ by less than this share of a typical vote are taken for equal.
inline constexpr double score_rounding = 1e-9;

struct annealing {
  double resolution = 1;
  /// For this many rounds scores may get noise. It lets borders move between near ties, as drawing
  /// does between exact ones.
  std::int64_t noisy_rounds = 0;
  double tolerance = 0.001;  ///< Stop when less than this share of the vertices is moving.
  std::optional<detail::guard> guard = {};
  /// If not empty, every score gets one of these 256 values as its noise, and no calm rounds
  /// follow.
  std::span<const double> draws = {};
};

/// One rule for graphs with and without weights, so that a program compiles the schedules once.
template <on_demand = void>
class penalized : public steady_votes {
 public:
  struct scratch {
    tally<std::uint32_t> counts;
    tally<double> sums;
  };

  penalized(const level& graph, const annealing& settings, label_sums& sums)
      : level_(&graph),
        weights_(graph.graph->weights()),
        settings_(settings),
        sums_(&sums),
        scale_(graph.whole.in_volume > 0 ? whole_fraction / graph.whole.in_volume : 0) {}

  [[nodiscard]] label_sums& sums() const { return *sums_; }

  [[nodiscard]] fraction share_of(vertex_id v) const {
    return to_fraction(level_->out_volume_of(v) * scale_);
  }

  void begin(std::span<const label_id> labels, const team& threads) const {
    threads.fill(sums_->volumes, 0);
    threads.fill(sums_->outer, 0);
    threads.for_each(labels.size(), [&](std::size_t v) {
      if (labels[v] != no_label) {
        moved(static_cast<vertex_id>(v), no_label, labels[v]);
      }
    });
  }

  [[gnu::always_inline]] void expect(vertex_id v, label_id own) const {
    prefetch(&level_->in_volume[v]);
    prefetch(&sums_->volumes[own == no_label ? v : own]);
  }

  void moved(vertex_id v, label_id from, label_id to) const {
    const auto shift = [&](buffer<fraction>& sums, fraction share) {
      if (from != no_label) {
        add_shared(sums[from], -share);
      }
      add_shared(sums[to], share);
    };
    shift(sums_->volumes, share_of(v));
    if (sums_->has_guard) {
      shift(sums_->outer, sums_->guarded[v].outer);
    }
  }

  decision<label_id> decide(const neighborhood<label_id>& around, scratch& space,
                            const round_context& round) const {
    return weights_.empty() ? decide(around, unit_votes{}, space.counts, round)
                            : decide(around, weighted_votes{{}, weights_}, space.sums, round);
  }

 private:
  /// The most noise, as a share of the vertex's average vote.
  static constexpr double most_noise = 0.9;

  /// After the first rounds, noise is only for a vertex that no label has a grip on. Elsewhere it
  /// would just keep ties flipping.
  static bool needs_noise(double top, double all_votes, const round_context& round) {
    return round.age < 2 || top < 0.4 * all_votes;
  }

  [[nodiscard]] double penalty(vertex_id v, fraction volume) const {
    return settings_.resolution * level_->in_volume[v] * as_real(volume);
  }

  /// A group with evidence leaves it to a far smaller one to do the joining. A few stray vertices
  /// may be tied to several groups, which would all take their label in one step.
  [[nodiscard]] bool may_join(vertex_id v, label_id label, double votes, double gain) const {
    if (!sums_->has_guard) {
      return true;
    }
    const joining_terms& terms = sums_->guarded[v].terms;
    return (terms.least_surprise == 0 ||
            as_real(sums_->volumes[label]) > 0.61 * as_real(share_of(v))) &&
           terms.allow(votes, gain, as_real(sums_->outer[label]));
  }

  /// With Gumbel's noise, the odds of a label grow exponentially with its score.
  template <vote_amount Amount>
  [[nodiscard]] label_id draw(vertex_id v, label_id own, const tally<Amount>& sums,
                              random_rank rank) const {
    label_id best = own;
    double best_score = -std::numeric_limits<double>::infinity();
    sums.for_each([&](label_id label, Amount sum) {
      const double score = sum + settings_.draws[rank(label) >> 24U] -
                           penalty(v, sums_->volumes[label] - (label == own ? share_of(v) : 0));
      best = score > best_score || (score == best_score && rank(label) > rank(best)) ? label : best;
      best_score = std::max(best_score, score);
    });
    return best;
  }

  template <vote_policy Votes, vote_amount Amount>
  decision<label_id> decide(const neighborhood<label_id>& around, Votes votes, tally<Amount>& sums,
                            const round_context& round) const {
    const vertex_id v = around.vertex;
    const auto [own_votes, all_votes] = count_own(around, votes, round);
    if (all_votes == 0) {
      return {.state = around.own};
    }
    const double own = around.own == no_label
                           ? -std::numeric_limits<double>::infinity()
                           : own_votes - penalty(v, sums_->volumes[around.own] - share_of(v));
    bool noisy = round.age < settings_.noisy_rounds;
    const double average = all_votes / static_cast<double>(around.labels.size());
    if (settings_.draws.empty() &&
        own >= (all_votes - own_votes) + ((noisy ? most_noise : score_rounding) * average)) {
      return {.state = around.own};
    }

    sums.count(around.labels.size(), sums_->volumes.size(),
               [&](auto add) { for_each_vote(around, votes, round, add); });
    const random_rank rank(round.key, v);
    if (!settings_.draws.empty()) {
      return {.state = draw(v, around.own, sums, rank), .unsettled = true};
    }
    noisy = noisy && needs_noise(sums.top(), all_votes, round);
    const double noise = (noisy ? most_noise : score_rounding) * average;
    const double step = noise * 0x1p-32;
    label_id best = around.own;
    double best_score = own + (noisy ? step * rank(around.own) : 2 * noise);
    std::size_t near_top = 0;
    sums.for_each([&](label_id label, Amount sum) {
      near_top += sum + noise > sums.top() ? 1U : 0U;
      // A penalty is looked up, at the cost of a cache miss, only for a label that could win
      // without.
      if (const double bonus = step * rank(label);
          sum + bonus > best_score && label != around.own) {
        if (const double gain = sum - penalty(v, sums_->volumes[label]);
            gain + bonus > best_score && may_join(v, label, sum, gain)) {
          best = label;
          best_score = gain + bonus;
        }
      }
    });
    return {.state = best, .unsettled = noisy && near_top > 1};
  }

  const level* level_;
  std::span<const double> weights_;
  annealing settings_;
  label_sums* sums_;
  double scale_;
};

}  // namespace labelprop::detail
