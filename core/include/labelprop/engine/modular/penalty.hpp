// The rule in which a label's votes count only so far as they exceed what its volume would bring
// by chance (Barber and Clark 2009). A move then raises modularity, and no label can flood the
// graph.
#pragma once

#include <labelprop/engine/modular/label_sums.hpp>
#include <labelprop/engine/rounds/rule.hpp>

namespace labelprop::detail {

struct annealing {
  double resolution = 1;
  /// For this many rounds scores may get noise. It lets borders move between near ties, as drawing
  /// does between exact ones.
  std::int64_t noisy_rounds = 0;
  double tolerance =
      tuning::tolerance;  ///< Stop when less than this share of the vertices is moving.
  std::optional<detail::guard> guard = {};
  /// If not empty, every score gets one of these 256 values as its noise, and no calm rounds
  /// follow.
  std::span<const double> draws = {};
  /// A move must gain this many average votes for the root of the vertex's degree, by which chance
  /// makes its votes vary.
  double inertia = 0;
};

/// Finds the label with the best score. A bonus of less than `noise`, drawn for each, breaks ties.
struct best_label {
  random_rank rank;
  double noise;
  label_id label;
  double score;  ///< To beat.

  [[nodiscard]] double bonus(label_id other) const { return noise * 0x1p-32 * rank(other); }

  /// `score_with(bonus)` is at most `votes + bonus`. It and `is_allowed` may cost a cache miss, so
  /// they are called only for a label that could win.
  template <callable<double> Score, predicate IsAllowed>
  void offer(label_id other, double votes, Score score_with, IsAllowed is_allowed) {
    if (const double drawn = bonus(other); votes + drawn > score) {
      if (const double its = score_with(drawn); its > score && is_allowed()) {
        label = other;
        score = its;
      }
    }
  }
};

/// One rule for graphs with and without weights, so that a program compiles the schedules once.
class penalized : public steady_votes {
 public:
  struct scratch {
    tally<std::uint32_t> counts;
    tally<double> sums;
    buffer<std::uint32_t> strangers;  ///< The places of the voters with another label.
  };

  penalized(const level& graph, const annealing& settings, label_sums& sums)
      : level_(&graph),
        weights_(graph.graph->weights()),
        settings_(settings),
        sums_(&sums),
        scale_(graph.whole.in_volume > 0 ? whole_fraction / graph.whole.in_volume : 0),
        is_limited_(graph.max_size > 0),
        drag_(graph.graph->symmetric() ? 0 : tuning::directed_drag) {}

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

  /// Whether the volumes have followed all moves.
  [[nodiscard]] bool is_in_step_with(std::span<const label_id> labels, const team& threads) const {
    buffer<fraction> counted(sums_->volumes.size());
    sum_by_label(labels, [&](vertex_id v) { return share_of(v); }, counted, threads);
    return std::equal(counted.begin(), counted.end(), sums_->volumes.begin());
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
      return weigh(around, divide_votes(around, weights_.data()), space, round);
    }
    const auto [own_votes, all_votes] = count_own(around, unit_votes{}, round);
    if (own_votes < all_votes && is_plain() && penalty_is_negligible(around.vertex, around.own)) {
      count<std::uint32_t>(around, false, space);
      const bool draws = redraws(own_votes, all_votes, 1, round);
      const choice made = !draws && own_votes == space.counts.top()
                              ? choice{around.own, false}
                              : highest_ranked(space.counts, random_rank(round.key, around.vertex));
      if (penalty_is_negligible(around.vertex, made.label)) {
        return {.state = made.label, .unsettled = draws && made.tied};
      }
    }
    return weigh(around, divided_votes{own_votes, all_votes - own_votes}, space, round);
  }

  [[nodiscard]] bool is_plain() const { return weights_.empty() && settings_.draws.empty(); }

  /// Whether the label's penalty is so far below one vote that it could only break a tie, and it
  /// has room.
  [[nodiscard, gnu::always_inline]] bool penalty_is_negligible(vertex_id v, label_id label) const {
    return all_penalties_are_negligible(v) ||
           (penalty(v, sums_->volumes[label]) < tuning::negligible_penalty && has_room(v, label));
  }

  /// Spares a look at the label's volume, which may be a cache miss.
  [[nodiscard, gnu::always_inline]] bool all_penalties_are_negligible(vertex_id v) const {
    return !is_limited_ && penalty(v, sums_->volume_bound) < tuning::negligible_penalty;
  }

  /// After the first rounds, noise is only for a vertex that its label has little grip on.
  [[nodiscard, gnu::always_inline]] bool redraws(double own_votes, double all_votes,
                                                 double one_vote,
                                                 const round_context& round) const {
    return round.age < settings_.noisy_rounds &&
           (round.age < tuning::all_noisy_rounds ||
            std::max(own_votes, one_vote) + one_vote < tuning::loose_grip * all_votes);
  }

  template <vote_amount Amount>
  [[gnu::always_inline]] decision<label_id> weigh(const neighborhood<label_id>& around,
                                                  divided_votes<Amount> votes, scratch& space,
                                                  const round_context& round) const {
    return votes.others == 0 ? decision<label_id>{around.own} : choose(around, votes, space, round);
  }

 private:
  /// Tallies the votes. Leaving out those for the vertex's own label pays if they are many.
  template <vote_amount Amount>
  const tally<Amount>& count(const neighborhood<label_id>& around, bool without_own,
                             scratch& space) const {
    const label_id* const labels = around.labels.data();
    std::size_t size = around.labels.size();
    if (without_own) {
      space.strangers.resize(std::max(space.strangers.size(), size));
      std::uint32_t* const strangers = space.strangers.data();
      size = 0;
      for (std::uint32_t i = 0; i < around.labels.size(); ++i) {
        strangers[size] = i;
        size += labels[i] != around.own ? 1U : 0U;
      }
    }
    const auto count_in = [&](tally<Amount>& sums, auto vote_at) -> const tally<Amount>& {
      sums.count(size, sums_->volumes.size(), [&](auto add) {
        const std::uint32_t* const strangers = space.strangers.data();
        for (std::size_t i = 0; i < size; ++i) {
          const std::size_t place = without_own ? strangers[i] : i;
          add(labels[place], vote_at(place));
        }
      });
      return sums;
    };
    if constexpr (std::same_as<Amount, double>) {
      return count_in(space.sums, [weights = weights_.data() + around.first_arc](std::size_t i) {
        return weights[i];
      });
    } else {
      return count_in(space.counts, [](std::size_t) { return 1U; });
    }
  }

  [[nodiscard]] double penalty(vertex_id v, fraction volume) const {
    return settings_.resolution * level_->in_volume[v] * as_real(volume);
  }

  [[nodiscard]] bool has_room(vertex_id v, label_id label) const {
    return !is_limited_ || sums_->sizes[label] + level_->sizes[v] <= level_->max_size;
  }

  [[nodiscard]] bool may_join(vertex_id v, label_id label, double votes, double gain) const {
    return !sums_->has_guard ||
           sums_->guarded[v].terms.allow(votes, gain, as_real(sums_->volumes[label]),
                                         as_real(sums_->outer[label]));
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

  template <vote_amount Amount>
  decision<label_id> choose(const neighborhood<label_id>& around, divided_votes<Amount> votes,
                            scratch& space, const round_context& round) const {
    const vertex_id v = around.vertex;
    const random_rank rank(round.key, v);
    if (!settings_.draws.empty()) {
      return {.state = draw(v, around.own, count<Amount>(around, false, space), rank),
              .unsettled = true};
    }
    const double all_votes = static_cast<double>(votes.own) + votes.others;
    const double average = all_votes / static_cast<double>(around.labels.size());
    const double inertia =
        settings_.inertia > 0
            ? settings_.inertia * std::sqrt(static_cast<double>(around.labels.size())) * average
            : 0;
    const double drag =
        drag_ * average *
        static_cast<double>(std::max<std::int64_t>(0, round.age - settings_.noisy_rounds));
    const double own =
        votes.own + inertia + drag - penalty(v, sums_->volumes[around.own] - share_of(v));
    const bool noisy = redraws(votes.own, all_votes, average, round);
    const double noise = (noisy ? tuning::most_noise : tuning::score_rounding) * average;
    const double least_gain = sums_->has_guard ? sums_->guarded[v].terms.least_gain : own;
    if (std::max(own, least_gain) >= votes.others + noise) {
      return {.state = around.own};
    }

    const tally<Amount>& sums = count<Amount>(around, votes.own > all_votes / 5, space);
    best_label best{rank, noise, around.own, own};
    best.score += noisy ? best.bonus(around.own) : 2 * noise;
    const double top = std::max(sums.top(), votes.own);
    // Some label scores this much, so the bound only spares a look at those that cannot win.
    const double top_score =
        sums_->has_guard || is_limited_
            ? own
            : top - penalty(v, sums_->volume_bound) - (tuning::score_rounding * all_votes);
    double least = std::max({best.score, least_gain, top_score}) - noise;
    const double tie_from = top - noise;
    std::size_t near_top = votes.own > std::max(0.0, tie_from) ? 1 : 0;
    sums.for_each([&](label_id label, Amount sum) {
      near_top +=
          static_cast<std::size_t>(sum > tie_from) & static_cast<std::size_t>(label != around.own);
      if (sum < least || label == around.own) {
        return;
      }
      double gain = 0;
      best.offer(
          label, sum,
          [&](double bonus) { return (gain = sum - penalty(v, sums_->volumes[label])) + bonus; },
          [&] { return has_room(v, label) && may_join(v, label, sum, gain); });
      least = std::max(least, best.score - noise);
    });
    return {.state = best.label, .unsettled = noisy && near_top > 1};
  }

  const level* level_;
  std::span<const double> weights_;
  annealing settings_;
  label_sums* sums_;
  double scale_;
  bool is_limited_;
  double drag_;
};

}  // namespace labelprop::detail
