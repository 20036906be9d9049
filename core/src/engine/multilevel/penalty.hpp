// The rule of `balanced`, `multilevel` and `correlation` (Barber and Clark 2009). A vertex takes
// the label at which it gains most, as objective.hpp defines that. If it loses at all of them, it
// goes off alone.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/multilevel/label_sums.hpp"
#include "engine/multilevel/move_settings.hpp"
#include "engine/rounds/active_set.hpp"
#include "engine/rounds/rule.hpp"

namespace labelprop::detail {

/// Graphs with and without weights share the rule, since it counts votes in points.
class penalized : public steady_votes {
 public:
  struct scratch {
    ballot_box<std::uint32_t> box;
    tally<double> exact;
  };

  penalized(const level& graph, const move_settings& settings, label_sums& sums,
            const search_tuning& tuning)
      : level_(&graph),
        in_volume_(graph.in_volume.data()),
        vertex_bounds_(sums.vertex_bounds.empty() ? in_volume_ : sums.vertex_bounds.data()),
        weights_(graph.graph->weights()),
        settings_(settings),
        sums_(&sums),
        objective_(graph.objective_at(graph.slices ? 0 : settings.resolution)),
        volume_factor_(penalty_table::factor_for(objective_.rate(all_points))),
        sums_exactly_(settings.is_exact || settings.camps > 0 || graph.is_signed || graph.slices),
        has_volume_factor_(graph.weights.empty() && !sums_exactly_),
        is_limited_(graph.max_size > 0),
        has_terms_(is_limited_ || sums.has_guard),
        may_leave_(settings.may_go_alone && settings.temperature == 0 && !sums.has_guard),
        directed_inertia_(graph.graph->symmetric() ? 0 : tuning.moving.directed_inertia),
        negligible_(weights_.empty() && !sums_exactly_ && !is_limited_
                        ? tuning.moving.negligible_penalty
                        : 0),
        per_negligible_(negligible_ > 0 ? ((1 / negligible_) + 1) / all_points : 0),
        waking_share_(sums_exactly_ || !graph.graph->symmetric() ? 0 : tuning.moving.waking_share),
        noise_(tuning.noise) {}

  /// Over a negative edge, a neighbor that joins the listener's label makes it weaker.
  [[nodiscard]] bool disturbs(label_id changed, label_id listener) const {
    return (unsigned{changed != listener} | unsigned{sums_exactly_}) != 0;
  }

  /// As in `propagation`. A listener wakes by chance if the changed vote is below `waking_share` of
  /// its volume, so that on average it looks again once that share has changed.
  [[nodiscard, gnu::always_inline]] auto disturbance_by(vertex_id v, label_id changed,
                                                        const round_context& round) const {
    const double least_share = waking_share_ * 0x1p-32 * scramble(~random_rank(round.key, v).key);
    const double* const votes = weights_.empty() || waking_share_ == 0
                                    ? nullptr
                                    : weights_.data() + level_->graph->voters().offsets[v];
    return [this, changed, least_share, votes](std::size_t place, vertex_id u, label_id its) {
      const bool is_heard = (votes == nullptr ? 1 : votes[place]) >= least_share * in_volume_[u];
      return (unsigned{disturbs(changed, its)} & unsigned{is_heard}) != 0;
    };
  }

  [[nodiscard]] label_sums& sums() const { return *sums_; }

  void moved(vertex_id v, label_id from, label_id to) const { sums_->moved(v, from, to); }

  /// Leaves active only the vertices whose vote margin does not exceed their label's penalty.
  void skip_settled_vertices(std::span<const label_id> labels, active_set& active,
                             const team& threads) const {
    if (!settings_.margins.empty()) {
      active.assign(threads, [&, margins = settings_.margins.data()](std::size_t v) {
        const auto its = static_cast<vertex_id>(v);
        if (sums_->by_slice) {
          return margins[v] * in_volume_[v] <=
                 full_margin * slice_penalty(its, labels[v], labels[v]);
        }
        const penalty_table penalties =
            has_volume_factor_ ? volume_penalties() : penalties_at(its, scale_of(its));
        return margins[v] <= penalties.of_label(labels[v]) * (full_margin / all_points);
      });
    }
  }

  [[gnu::always_inline]] void expect(vertex_id v, label_id own) const {
    prefetch(&in_volume_[v]);
    prefetch(&sums_->out[own]);
    if (sums_->has_guard) {
      prefetch(&sums_->guarded[v]);
    }
  }

  /// The plain visit, which a kernel follows step by step.
  decision<label_id> decide(const neighborhood<label_id>& around, scratch& space,
                            const round_context& round) const {
    if (sums_exactly_) {
      return decide_exactly(around, space, round);
    }
    if (around.labels.empty()) {
      return {.state = around.own};
    }
    const point_scale scale = scale_of(around.vertex);
    if (weights_.empty()) {
      return decide_by([vote = scale.of(1)](std::size_t) { return vote; }, around, space.box,
                       round);
    }
    return decide_by(
        [scale, row = &weights_[around.first_arc]](std::size_t i) { return scale.of(row[i]); },
        around, space.box, round);
  }

  /// Whether the votes for a label are summed first, and only then turned into points. That is
  /// slower, but takes negative votes and slices, and rounds only once. No kernel does it.
  [[nodiscard]] bool sums_exactly() const { return sums_exactly_; }

  [[nodiscard]] point_scale scale_of(vertex_id v) const { return point_scale(in_volume_[v]); }
  [[nodiscard]] std::size_t label_bound() const { return sums_->out.size(); }

  /// Whether the rule is a plain plurality wherever the penalties are negligible.
  [[nodiscard]] bool is_plain(const round_context& round) const {
    return negligible_ > 0 && settings_.temperature == 0 && !has_terms_ && settings_.inertia == 0 &&
           directed_inertia(round) <= 0;
  }

  [[nodiscard]] fraction weight_bound() const { return sums_->weight_bound(); }
  [[nodiscard, gnu::always_inline]] fraction label_weight(label_id label) const {
    return level_->has_directed_weights ? std::max(sums_->out[label], sums_->in[label])
                                        : sums_->out[label];
  }

  /// For each vertex, a bound on its weight and on its volume. Requires `is_plain`.
  [[nodiscard]] const double* vertex_bounds() const { return vertex_bounds_; }

  /// The penalty of a label of this `weight` is negligible for a vertex whose bound, times this, is
  /// below 1. Requires `is_plain`.
  [[nodiscard, gnu::always_inline]] double relative_penalty(fraction weight) const {
    return (volume_penalties().of_weights(weight, 0) + least_gain) * per_negligible_;
  }

  /// An upper bound on the penalties. It is `max_penalty` if a label may be refused.
  [[nodiscard]] points greatest_penalty(const move_terms& terms) const {
    return has_terms_ ? max_penalty : terms.penalties.of_weights(weight_bound(), weight_bound());
  }

  /// Whether no other label has a vote, and no penalty could outweigh the vertex's own. It reads no
  /// label's weight.
  [[nodiscard, gnu::always_inline]] bool surely_stays(const chooser& self,
                                                      divided_votes votes) const {
    return votes.others == 0 &&
           votes.own >=
               penalties_at(self.vertex, self.scale).of_weights(weight_bound(), weight_bound());
  }

  /// Whether the vertex gets noise in this round.
  [[nodiscard, gnu::always_inline]] bool redraws(std::uint32_t own_votes, std::uint32_t all_votes,
                                                 std::uint32_t one_vote,
                                                 const round_context& round) const {
    return round.age < settings_.noisy_rounds &&
           (round.age < noise_.rounds_for_all ||
            std::max(own_votes, one_vote) + one_vote < noise_.weak_vote_share * all_votes);
  }

  /// What another label must beat. Requires a vertex that has an arc.
  [[nodiscard, gnu::always_inline]] move_terms terms_at(const chooser& self, divided_votes votes,
                                                        const round_context& round) const {
    const auto [v, own, key, degree, scale] = self;
    const auto own_votes = static_cast<std::uint32_t>(std::max(votes.own, 0));
    const std::uint32_t all = own_votes + static_cast<std::uint32_t>(votes.others);
    const std::uint32_t average = all / static_cast<std::uint32_t>(degree);
    move_terms terms{.vertex = v,
                     .own = own,
                     .key = key,
                     .noise = 0,
                     .least_penalty = static_cast<points>(negligible_ * average),
                     .penalties = penalties_at(v, scale)};
    points score =
        votes.own - terms.effective(terms.penalties.of_weights(
                        sums_->out[own] - sums_->out_share(v),
                        terms.penalties.in != nullptr ? sums_->in[own] - sums_->in_share(v) : 0));
    const std::uint32_t rank = terms.rank(own);
    if (const double held = directed_inertia(round); held > 0 || settings_.inertia > 0) {
      const double inertia = settings_.inertia * std::sqrt(static_cast<double>(degree));
      score += static_cast<points>(std::min(all_points, (held + inertia) * average));
    }
    if (score < -least_gain && may_leave_) {
      terms.leaves = true;
      score = 0;
    }
    if (settings_.temperature > 0) {
      terms.noise = static_cast<points>(
          std::min(scale.real_points(gumbel_range * settings_.temperature), 2 * all_points));
      terms.draws = settings_.draws;
      score = votes.own > 0 ? score + terms.bonus(rank) : -max_penalty;
    } else if (redraws(own_votes, all, average, round)) {
      terms.noise = static_cast<points>(noise_.amplitude * average);
      score += terms.bonus(rank);
    } else {
      score += least_gain;
    }
    if (sums_->has_guard) {
      // A gain that is just the one asked for counts, whatever the rounding.
      const double least = scale.real_points(sums_->guarded[v].terms.least_gain);
      score = std::max(score, static_cast<points>(std::min(least, 2 * all_points)) - least_gain);
    }
    terms.own_gain = ranked_gain(score, rank);
    return terms;
  }

  /// The label of the `highest` gain, or the best allowed one if the guard or `max_size` refuses
  /// that. The list has all other labels that could win, and may repeat one with fewer votes.
  [[nodiscard, gnu::always_inline]] decision<label_id> winner(const move_terms& terms,
                                                              std::int64_t highest,
                                                              ballot_list list,
                                                              bool is_near_tie) const {
    if (has_terms_ && highest != terms.own_gain) {
      highest = best_allowed(terms, highest, list);
    }
    return terms.leaves && highest == terms.own_gain
               ? go_alone(terms)
               : decision<label_id>{terms.label_with(highest), is_near_tie};
  }

  /// The decision if no other label can win.
  [[nodiscard, gnu::always_inline]] decision<label_id> unbeaten(const move_terms& terms) const {
    return terms.leaves ? go_alone(terms) : decision<label_id>{terms.own};
  }

 private:
  /// A move must gain so many points, which is more than rounding explains.
  static constexpr points least_gain = 64;

  [[nodiscard, gnu::always_inline]] double directed_inertia(const round_context& round) const {
    return directed_inertia_ * static_cast<double>(round.age - settings_.noisy_rounds);
  }

  /// Points are shares of a vertex's volume. So if the weights are the volumes, all vertices have
  /// the same penalties.
  [[nodiscard, gnu::always_inline]] penalty_table volume_penalties() const {
    return {.out = sums_->out.data(), .in = nullptr, .out_factor = volume_factor_, .in_factor = 0};
  }

  [[nodiscard, gnu::always_inline]] penalty_table penalties_at(vertex_id v,
                                                               point_scale scale) const {
    if (has_volume_factor_) {
      return volume_penalties();
    }
    const vertex_weight rates = objective_.rates(level_->weight_of(v));
    const auto factor = [&](double rate) {
      return penalty_table::factor_for(scale.real_points(rate));
    };
    return level_->has_directed_weights
               ? penalty_table{sums_->out.data(), sums_->in.data(), factor(rates.out),
                               factor(rates.in)}
               : penalty_table{sums_->out.data(), nullptr, factor(rates.out + rates.in), 0};
  }

  /// On a level with slices, the table has no penalties. These are taken off the votes instead.
  [[nodiscard]] double slice_penalty(vertex_id v, label_id label, label_id own) const {
    return sums_->by_slice ? sums_->by_slice->penalty(settings_.resolution, v, label, own) : 0;
  }

  /// Takes a label without any weight. Two vertices that leave in one step may draw the same, so
  /// each looks again.
  [[nodiscard]] decision<label_id> go_alone(const move_terms& terms) const;

  [[nodiscard]] decision<label_id> decide_exactly(const neighborhood<label_id>& around,
                                                  scratch& space, const round_context& round) const;

  /// Of some camps that cast no vote, the one with the least penalty, or `no_label`.
  [[nodiscard]] label_id camp_without_votes(const move_terms& terms,
                                            const tally<double>& votes) const;

  /// Most visits end after the first loop, which only sums, so that a compiler can vectorize it.
  [[nodiscard]] decision<label_id> decide_by(std::invocable<std::size_t> auto vote_of,
                                             const neighborhood<label_id>& around,
                                             ballot_box<std::uint32_t>& box,
                                             const round_context& round) const {
    const std::span<const label_id> labels = around.labels;
    const label_id own = around.own;
    std::uint32_t own_votes = 0;
    std::uint32_t all_votes = 0;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      const std::uint32_t vote = vote_of(i);
      own_votes += vote & (0U - std::uint32_t{labels[i] == own});
      all_votes += vote;
    }
    const divided_votes votes{.own = static_cast<points>(own_votes),
                              .others = static_cast<points>(all_votes - own_votes)};
    const chooser self{around.vertex, own, random_rank(round.key, around.vertex).key, labels.size(),
                       scale_of(around.vertex)};
    if (surely_stays(self, votes)) {
      return {.state = own};
    }
    const move_terms terms = terms_at(self, votes, round);
    if (votes.others == 0 || !terms.might_win(votes.others)) {
      return unbeaten(terms);
    }
    ballot_list list = box.open(labels.size());
    for (std::size_t i = 0; i < labels.size(); ++i) {
      const label_id label = list.labels[list.count] = labels[i];
      list.votes[list.count] = vote_of(i);
      list.count += label != own ? 1U : 0U;
    }
    box.merge(list, label_bound());
    return choose(terms, own_votes, list);
  }

  /// Chooses from a list in which the votes of each label are summed.
  [[nodiscard]] decision<label_id> choose(const move_terms& terms, std::uint32_t own_votes,
                                          ballot_list list) const {
    const auto top = static_cast<points>(*std::max_element(list.votes, list.votes + list.count));
    const auto near_top = static_cast<std::uint32_t>(
        std::max({top, static_cast<points>(own_votes), terms.noise}) - terms.noise);
    const points least =
        std::max(1, std::max(terms.to_beat(), top - greatest_penalty(terms)) - terms.noise);
    std::size_t contenders = own_votes > near_top ? 1 : 0;
    // Reading a penalty may miss the cache, so the labels that cannot win are dropped first.
    for (std::size_t i = 0, count = std::exchange(list.count, 0); i < count; ++i) {
      const std::uint32_t votes = list.votes[list.count] = list.votes[i];
      list.labels[list.count] = list.labels[i];
      contenders += votes > near_top ? 1U : 0U;
      list.count += static_cast<points>(votes) >= least ? 1U : 0U;
    }
    return winner(terms, terms.best_gain(list), list, contenders > 1);
  }

  [[nodiscard]] std::int64_t best_allowed(const move_terms& terms, std::int64_t highest,
                                          ballot_list list) const;

  [[nodiscard]] bool may_join(vertex_id v, label_id label, std::uint32_t votes) const;

  const level* level_;
  const double* in_volume_;
  const double* vertex_bounds_;
  std::span<const double> weights_;
  move_settings settings_;
  label_sums* sums_;
  objective objective_;
  float volume_factor_;
  bool sums_exactly_;
  bool has_volume_factor_;
  bool is_limited_;
  bool has_terms_;
  bool may_leave_;
  double directed_inertia_;
  double negligible_;  // The share of a vote below which a penalty counts as none.
  double per_negligible_;
  double waking_share_;
  noise_tuning noise_;
};

}  // namespace labelprop::detail
