// The rule of `balanced` and `multilevel` (Barber and Clark 2009). A vertex v takes the label c of
// the highest score:
//
//   votes(v, c) - resolution * volume(v) * volume(c) / volume(graph)
//
// The second term is the penalty. With it a move raises modularity, and no label floods the graph.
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
  using scratch = ballot_box<std::uint32_t>;

  penalized(const level& graph, const move_settings& settings, label_sums& sums,
            const search_tuning& tuning)
      : level_(&graph),
        in_volume_(graph.in_volume.data()),
        weights_(graph.graph->weights()),
        settings_(settings),
        sums_(&sums),
        scale_(graph.whole.in_volume > 0 ? whole_fraction / graph.whole.in_volume : 0),
        penalty_factor_(
            static_cast<float>(std::min(settings.resolution, 0x1p60) * all_points * 0x1p-30)),
        is_limited_(graph.max_size > 0),
        has_terms_(is_limited_ || sums.has_guard),
        directed_inertia_(graph.graph->symmetric() ? 0 : tuning.moving.directed_inertia),
        negligible_(weights_.empty() && !is_limited_ ? tuning.moving.negligible_penalty : 0),
        per_negligible_(negligible_ > 0 ? ((1 / negligible_) + 1) / all_points : 0),
        noise_(tuning.noise) {}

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

  /// Leaves active only the vertices whose vote margin does not exceed their label's penalty.
  void skip_settled_vertices(std::span<const label_id> labels, active_set& active,
                             const team& threads) const {
    if (!settings_.margins.empty()) {
      const double per_volume = settings_.resolution * full_margin / whole_fraction;
      active.assign(threads, [&, margins = settings_.margins.data(),
                              volumes = sums_->volumes.data()](std::size_t v) {
        return (margins[v] != unopposed) &
               (margins[v] <=
                per_volume * static_cast<double>(static_cast<std::int64_t>(volumes[labels[v]])));
      });
    }
  }

  /// On ranks, labels arrive that have no sums yet.
  void make_room_for_labels() const { sums_->grow(level_->label_count()); }

  /// Within a round, a rank sees only the moves of its own vertices and ghosts. This makes the sums
  /// of their labels exact again.
  void total_sums(const distributed_scope& ranks, std::span<const label_id> labels,
                  const team& threads) const {
    const bool all_alone = for_all(labels.size(), [&](std::size_t v) { return labels[v] == v; });
    if (ranks.total(all_alone ? 0 : 1) == 0) {
      return;
    }
    const auto total = [&](buffer<fraction>& sums, auto part_of) {
      threads.fill(sums, 0);
      for (vertex_id v = 0; v < level_->size(); ++v) {
        sums[labels[v]] += part_of(v);
      }
      ranks.exact_total_of_labels(labels, sums);
    };
    make_room_for_labels();
    total(sums_->volumes, [&](vertex_id v) { return share_of(v); });
    sums_->bound_volumes(threads);
    if (sums_->has_guard) {
      total(sums_->outer, [&](vertex_id v) { return sums_->guarded[v].outer; });
    }
  }

  /// Whether the volumes have followed all moves.
  [[nodiscard]] bool is_in_step_with(std::span<const label_id> labels, const team& threads) const {
    buffer<fraction> counted(sums_->volumes.size());
    sum_by_label(labels, [&](vertex_id v) { return share_of(v); }, counted, threads);
    return std::equal(counted.begin(), counted.end(), sums_->volumes.begin());
  }

  [[gnu::always_inline]] void expect(vertex_id v, label_id own) const {
    prefetch(&in_volume_[v]);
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

  /// The plain visit, which a kernel follows step by step.
  decision<label_id> decide(const neighborhood<label_id>& around, scratch& box,
                            const round_context& round) const {
    if (around.labels.empty()) {
      return {.state = around.own};
    }
    const point_scale scale = scale_of(around.vertex);
    if (weights_.empty()) {
      return decide_by([vote = scale.of(1)](std::size_t) { return vote; }, around, box, round);
    }
    return decide_by(
        [scale, row = &weights_[around.first_arc]](std::size_t i) { return scale.of(row[i]); },
        around, box, round);
  }

  [[nodiscard]] point_scale scale_of(vertex_id v) const { return point_scale(in_volume_[v]); }
  [[nodiscard]] penalty_table penalties() const {
    return {.volumes = sums_->volumes.data(), .factor = penalty_factor_};
  }
  [[nodiscard]] std::size_t label_bound() const { return sums_->volumes.size(); }

  /// Whether the rule is a plain plurality wherever the penalties are negligible.
  [[nodiscard]] bool is_plain(const round_context& round) const {
    return negligible_ > 0 && settings_.temperature == 0 && !has_terms_ && settings_.inertia == 0 &&
           directed_inertia(round) <= 0;
  }

  [[nodiscard]] fraction volume_bound() const { return sums_->volume_bound; }
  [[nodiscard]] const double* in_volumes() const { return in_volume_; }

  /// The penalty of a label of this `volume` is negligible for a vertex whose own volume, times
  /// this, is below 1. Requires `is_plain`.
  [[nodiscard, gnu::always_inline]] double relative_penalty(fraction volume) const {
    return (penalties().of_volume(volume) + least_gain) * per_negligible_;
  }

  /// An upper bound on the penalties. It is `max_penalty` if a label may be refused.
  [[nodiscard]] points greatest_penalty() const {
    return has_terms_ ? max_penalty : penalties().of_volume(sums_->volume_bound);
  }

  /// Whether the vertex gets noise in this round.
  [[nodiscard, gnu::always_inline]] bool redraws(std::uint32_t own_votes, std::uint32_t all_votes,
                                                 std::uint32_t one_vote,
                                                 const round_context& round) const {
    return round.age < settings_.noisy_rounds &&
           (round.age < noise_.rounds_for_all ||
            std::max(own_votes, one_vote) + one_vote < noise_.weak_vote_share * all_votes);
  }

  /// What another label must beat at `v`. Requires a vertex that has a vote.
  [[nodiscard, gnu::always_inline]] move_terms terms_at(vertex_id v, label_id own,
                                                        std::uint32_t key, std::size_t degree,
                                                        divided_votes votes,
                                                        const round_context& round) const {
    const std::uint32_t all = votes.own + votes.others;
    const std::uint32_t average = all / static_cast<std::uint32_t>(degree);
    move_terms terms{.vertex = v,
                     .own = own,
                     .key = key,
                     .noise = 0,
                     .least_penalty = static_cast<points>(negligible_ * average),
                     .own_gain = 0};
    points score = static_cast<points>(votes.own) -
                   terms.effective(penalties().of_volume(sums_->volumes[own] - share_of(v)));
    const std::uint32_t rank = terms.rank(own);
    if (const double held = directed_inertia(round); held > 0 || settings_.inertia > 0) {
      const double inertia = settings_.inertia * std::sqrt(static_cast<double>(degree));
      score += static_cast<points>(std::min(all_points, (held + inertia) * average));
    }
    if (settings_.temperature > 0) {
      terms.noise = static_cast<points>(
          std::min(scale_of(v).real_points(gumbel_range * settings_.temperature), 2 * all_points));
      terms.draws = settings_.draws;
      score = votes.own > 0 ? score + terms.bonus(rank) : -max_penalty;
    } else if (redraws(votes.own, all, average, round)) {
      terms.noise = static_cast<points>(noise_.amplitude * average);
      score += terms.bonus(rank);
    } else {
      score += least_gain;
    }
    if (sums_->has_guard) {
      // A gain that is just the one asked for counts, whatever the rounding.
      const double least = scale_of(v).real_points(sums_->guarded[v].terms.least_gain);
      score = std::max(score, static_cast<points>(std::min(least, 2 * all_points)) - least_gain);
    }
    terms.own_gain = ranked_gain(score, rank);
    return terms;
  }

  /// The label of the `highest` gain, or the best allowed one if the guard or `max_size` refuses
  /// that. The list has all other labels that could win, and may repeat one with fewer votes.
  [[nodiscard, gnu::always_inline]] label_id winner(const move_terms& terms, std::int64_t highest,
                                                    ballot_list list) const {
    return terms.label_with(
        has_terms_ && highest != terms.own_gain ? best_allowed(terms, highest, list) : highest);
  }

  /// The highest gain, of staying or of a label on the list. No entry may have 0 votes.
  [[nodiscard, gnu::always_inline]] std::int64_t best_gain(const move_terms& terms,
                                                           ballot_list list) const {
    std::int64_t best = terms.own_gain;
    for (std::size_t i = 0; i < list.count; ++i) {
      best = std::max(best, gain_for(terms, list.labels[i], list.votes[i]));
    }
    return best;
  }

 private:
  /// A move must gain so many points, which is more than rounding explains.
  static constexpr points least_gain = 64;

  [[nodiscard, gnu::always_inline]] double directed_inertia(const round_context& round) const {
    return directed_inertia_ * static_cast<double>(round.age - settings_.noisy_rounds);
  }

  [[nodiscard, gnu::always_inline]] points penalty_of(const move_terms& terms,
                                                      label_id label) const {
    return terms.effective(penalties().of_volume(sums_->volumes[label]));
  }

  [[nodiscard, gnu::always_inline]] std::int64_t gain_for(const move_terms& terms, label_id label,
                                                          std::uint32_t votes) const {
    const std::uint32_t rank = terms.rank(label);
    return ranked_gain(static_cast<points>(votes) + terms.bonus(rank) - penalty_of(terms, label),
                       rank);
  }

  /// Most visits end after the first loop, which only sums, so that a compiler can vectorize it.
  [[nodiscard]] decision<label_id> decide_by(std::invocable<std::size_t> auto vote_of,
                                             const neighborhood<label_id>& around, scratch& box,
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
    const std::uint32_t others = all_votes - own_votes;
    const move_terms terms = terms_at(around.vertex, own, random_rank(round.key, around.vertex).key,
                                      labels.size(), {.own = own_votes, .others = others}, round);
    if (others == 0 || !terms.might_win(others)) {
      return {.state = own};
    }
    ballot_list list = box.open(labels.size());
    for (std::size_t i = 0; i < labels.size(); ++i) {
      const label_id label = list.labels[list.count] = labels[i];
      list.votes[list.count] = vote_of(i);
      list.count += label != own ? 1U : 0U;
    }
    return choose(terms, own_votes, box.merged(list, label_bound()));
  }

  /// Chooses from a list in which the votes of each label are summed.
  [[nodiscard]] decision<label_id> choose(const move_terms& terms, std::uint32_t own_votes,
                                          ballot_list list) const {
    const auto top = static_cast<points>(*std::max_element(list.votes, list.votes + list.count));
    const auto near_top = static_cast<std::uint32_t>(
        std::max({top, static_cast<points>(own_votes), terms.noise}) - terms.noise);
    const points least =
        std::max(1, std::max(terms.to_beat(), top - greatest_penalty()) - terms.noise);
    std::size_t contenders = own_votes > near_top ? 1 : 0;
    // Reading a penalty may miss the cache, so the labels that cannot win are dropped first.
    for (std::size_t i = 0, count = std::exchange(list.count, 0); i < count; ++i) {
      const std::uint32_t votes = list.votes[list.count] = list.votes[i];
      list.labels[list.count] = list.labels[i];
      contenders += votes > near_top ? 1U : 0U;
      list.count += static_cast<points>(votes) >= least ? 1U : 0U;
    }
    return {.state = winner(terms, best_gain(terms, list), list), .unsettled = contenders > 1};
  }

  [[nodiscard, gnu::noinline]] std::int64_t best_allowed(const move_terms& terms,
                                                         std::int64_t highest,
                                                         ballot_list list) const {
    const label_id first = terms.label_with(highest);
    const points its_votes = static_cast<points>(highest >> 32U) - terms.bonus(terms.rank(first)) +
                             penalty_of(terms, first);
    if (may_join(terms.vertex, first, static_cast<std::uint32_t>(its_votes))) {
      return highest;
    }
    std::int64_t best = terms.own_gain;
    for (std::size_t i = 0; i < list.count; ++i) {
      if (list.votes[i] > 0 && list.labels[i] != first) {
        const std::int64_t gain = gain_for(terms, list.labels[i], list.votes[i]);
        best = gain > best && may_join(terms.vertex, list.labels[i], list.votes[i]) ? gain : best;
      }
    }
    return best;
  }

  [[nodiscard]] bool may_join(vertex_id v, label_id label, std::uint32_t votes) const {
    return (!is_limited_ || sums_->sizes[label] + level_->sizes[v] <= level_->max_size) &&
           (!sums_->has_guard || sums_->guarded[v].terms.allow(scale_of(v).weight_of(votes),
                                                               as_real(sums_->volumes[label]),
                                                               as_real(sums_->outer[label])));
  }

  const level* level_;
  const double* in_volume_;
  std::span<const double> weights_;
  move_settings settings_;
  label_sums* sums_;
  double scale_;
  float penalty_factor_;
  bool is_limited_;
  bool has_terms_;
  double directed_inertia_;
  double negligible_;  // The share of a vote below which a penalty counts as none.
  double per_negligible_;
  noise_tuning noise_;
};

}  // namespace labelprop::detail
