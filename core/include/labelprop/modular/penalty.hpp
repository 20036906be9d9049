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
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>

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
  /// A move must gain this many average votes for the root of the vertex's degree, by which chance
  /// makes its votes vary.
  double inertia = 0;
};

/// One rule for graphs with and without weights, so that a program compiles the schedules once.
template <on_demand>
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
        scale_(graph.whole.in_volume > 0 ? whole_fraction / graph.whole.in_volume : 0),
        is_limited_(graph.max_size > 0) {}

  [[nodiscard]] label_sums& sums() const { return *sums_; }

  [[nodiscard]] fraction share_of(vertex_id v) const {
    return to_fraction(level_->out_volume_of(v) * scale_);
  }

  void begin(std::span<const label_id> labels, const team& threads) const {
    sum_by_label(labels, [&](vertex_id v) { return share_of(v); }, sums_->volumes, threads);
    sums_->bound_volumes(threads);
    if (sums_->has_guard) {
      sum_by_label(
          labels, [&](vertex_id v) { return sums_->guarded[v].outer; }, sums_->outer, threads);
    }
    if (is_limited_) {
      sum_by_label(
          labels, [&](vertex_id v) { return fraction{level_->sizes[v]}; }, sums_->sizes, threads);
    }
  }

  [[gnu::always_inline]] void expect(vertex_id v, label_id own) const {
    prefetch(&level_->in_volume[v]);
    prefetch(&sums_->volumes[own]);
  }

  void moved(vertex_id v, label_id from, label_id to) const {
    const auto shift = [&](buffer<fraction>& sums, fraction share) {
      add_shared(sums[from], -share);
      return add_shared(sums[to], share);
    };
    sums_->raise_bound(shift(sums_->volumes, share_of(v)));
    if (sums_->has_guard) {
      shift(sums_->outer, sums_->guarded[v].outer);
    }
    if (is_limited_) {
      shift(sums_->sizes, level_->sizes[v]);
    }
  }

  decision<label_id> decide(const neighborhood<label_id>& around, scratch& space,
                            const round_context& round) const {
    if (!weights_.empty()) {
      const weighted_votes votes{{}, weights_};
      return weigh(around, votes, count_own(around, votes, round), space.sums, round);
    }
    const auto [own_votes, all_votes] = count_own(around, unit_votes{}, round);
    if (own_votes < all_votes && is_plain() && cheap(around.vertex, around.own)) {
      count(around, unit_votes{}, space.counts, round);
      const bool draws = redraws(own_votes, all_votes, 1, round);
      const choice made = !draws && own_votes == space.counts.top()
                              ? choice{around.own, false}
                              : highest_ranked(space.counts, random_rank(round.key, around.vertex));
      if (cheap(around.vertex, made.label)) {
        return {.state = made.label, .unsettled = draws && made.tied};
      }
    }
    return weigh(around, own_votes, all_votes, space, round);
  }

  [[nodiscard]] bool is_plain() const { return weights_.empty() && settings_.draws.empty(); }

  /// Whether the label's penalty is so far below one vote that it could only break a tie, and it
  /// has room.
  [[nodiscard, gnu::always_inline]] bool cheap(vertex_id v, label_id label) const {
    return all_cheap(v) ||
           (penalty(v, sums_->volumes[label]) < small_penalty && has_room(v, label));
  }

  /// Spares a look at the label's volume, which may be a cache miss.
  [[nodiscard, gnu::always_inline]] bool all_cheap(vertex_id v) const {
    return !is_limited_ && penalty(v, sums_->volume_bound) < small_penalty;
  }

  /// After the first rounds, noise is only for a vertex that its label has little grip on.
  /// Elsewhere it would just keep ties flipping.
  [[nodiscard, gnu::always_inline]] bool redraws(double own_votes, double all_votes,
                                                 double one_vote,
                                                 const round_context& round) const {
    return round.age < settings_.noisy_rounds &&
           (round.age < 2 || std::max(own_votes, one_vote) + one_vote < 0.45 * all_votes);
  }

  decision<label_id> weigh(const neighborhood<label_id>& around, std::uint32_t own_votes,
                           std::uint32_t all_votes, scratch& space,
                           const round_context& round) const {
    return weigh(around, unit_votes{}, {own_votes, all_votes}, space.counts, round);
  }

 private:
  /// The most noise, as a share of the vertex's average vote.
  static constexpr double most_noise = 0.9;
  static constexpr double small_penalty = 1.0 / 16;

  template <vote_policy Votes, vote_amount Amount>
  void count(const neighborhood<label_id>& around, Votes votes, tally<Amount>& sums,
             const round_context& round) const {
    sums.count(around.labels.size(), sums_->volumes.size(),
               [&](auto add) { for_each_vote(around, votes, round, add); });
  }

  [[nodiscard]] double penalty(vertex_id v, fraction volume) const {
    return settings_.resolution * level_->in_volume[v] * as_real(volume);
  }

  [[nodiscard]] bool has_room(vertex_id v, label_id label) const {
    return !is_limited_ || sums_->sizes[label] + level_->sizes[v] <= level_->max_size;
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
    double best_score = std::numeric_limits<double>::lowest();
    sums.for_each([&](label_id label, Amount sum) {
      const double score = sum + settings_.draws[rank(label) >> 24U] -
                           penalty(v, sums_->volumes[label] - (label == own ? share_of(v) : 0));
      best = score > best_score || (score == best_score && rank(label) > rank(best)) ? label : best;
      best_score = std::max(best_score, score);
    });
    return best;
  }

  /// `counted` has the votes for the vertex's own label, and all votes.
  template <vote_policy Votes, vote_amount Amount>
  decision<label_id> weigh(const neighborhood<label_id>& around, Votes votes,
                           std::pair<Amount, Amount> counted, tally<Amount>& sums,
                           const round_context& round) const {
    const vertex_id v = around.vertex;
    const auto [own_votes, all_votes] = counted;
    if (own_votes == all_votes) {
      return {.state = around.own};
    }
    const random_rank rank(round.key, v);
    if (!settings_.draws.empty()) {
      count(around, votes, sums, round);
      return {.state = draw(v, around.own, sums, rank), .unsettled = true};
    }
    const double average = all_votes / static_cast<double>(around.labels.size());
    const double inertia =
        settings_.inertia > 0
            ? settings_.inertia * std::sqrt(static_cast<double>(around.labels.size())) * average
            : 0;
    const double own = own_votes + inertia - penalty(v, sums_->volumes[around.own] - share_of(v));
    const bool noisy = redraws(own_votes, all_votes, average, round);
    const double noise = (noisy ? most_noise : score_rounding) * average;
    const double least_gain = sums_->has_guard ? sums_->guarded[v].terms.least_gain : own;
    if (std::max(own, least_gain) >= (all_votes - own_votes) + noise) {
      return {.state = around.own};
    }

    count(around, votes, sums, round);
    const double step = noise * 0x1p-32;
    label_id best = around.own;
    double best_score = own + (noisy ? step * rank(around.own) : 2 * noise);
    // A penalty is looked up, at the cost of a cache miss, only for a label that could win without.
    const double top_score = sums_->has_guard || is_limited_
                                 ? own
                                 : sums.top() - penalty(v, to_fraction(whole_fraction));
    double least = std::max({best_score, least_gain, top_score}) - noise;
    std::size_t near_top = 0;
    const double tie_from = sums.top() - noise;
    sums.for_each([&](label_id label, Amount sum) {
      near_top += sum > tie_from ? 1U : 0U;
      if (sum < least || label == around.own) {
        return;
      }
      if (const double bonus = step * rank(label); sum + bonus > best_score) {
        if (const double gain = sum - penalty(v, sums_->volumes[label]);
            gain + bonus > best_score && has_room(v, label) && may_join(v, label, sum, gain)) {
          best = label;
          best_score = gain + bonus;
          least = std::max(least, best_score - noise);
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
  bool is_limited_;
};

}  // namespace labelprop::detail
