// The rule in which a label's votes count only so far as they exceed what its volume would bring
// by chance (Barber and Clark 2009). A move then raises modularity, and no label can flood the
// graph.
#pragma once

#include <labelprop/engine/modular/annealing.hpp>
#include <labelprop/engine/modular/label_sums.hpp>
#include <labelprop/engine/rounds/active_set.hpp>
#include <labelprop/engine/rounds/rule.hpp>

namespace labelprop::detail {

/// One rule for graphs with and without weights, so that a program compiles the schedules once.
class penalized : public steady_votes {
 public:
  using scratch = ballot_box<std::uint32_t>;

  penalized(const level& graph, const annealing& settings, label_sums& sums)
      : level_(&graph),
        in_volume_(graph.in_volume.data()),
        weights_(graph.graph->weights()),
        settings_(settings),
        sums_(&sums),
        scale_(graph.whole.in_volume > 0 ? whole_fraction / graph.whole.in_volume : 0),
        price_(static_cast<float>(std::min(settings.resolution, 0x1p60) * all_points * 0x1p-30)),
        is_limited_(graph.max_size > 0),
        has_terms_(is_limited_ || sums.has_guard),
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

  /// Leaves active only the vertices whose label's lead does not cover its price.
  void rest_the_settled(std::span<const label_id> labels, active_set& active,
                        const team& threads) const {
    if (!settings_.leads.empty()) {
      const double per_volume = settings_.resolution * whole_lead / whole_fraction;
      active.assign(threads, [&, leads = settings_.leads.data(),
                              volumes = sums_->volumes.data()](std::size_t v) {
        return (leads[v] != sole_lead) &
               (leads[v] <=
                per_volume * static_cast<double>(static_cast<std::int64_t>(volumes[labels[v]])));
      });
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
  [[nodiscard]] price_list prices() const {
    return {.volumes = sums_->volumes.data(), .factor = price_};
  }
  [[nodiscard]] std::size_t label_bound() const { return sums_->volumes.size(); }

  /// Whether a vertex takes a dominant label, if that and its own are both free.
  [[nodiscard]] bool is_plain(const round_context& round) const {
    return weights_.empty() && settings_.temperature == 0 && !has_terms_ &&
           settings_.inertia == 0 && drag(round) <= 0;
  }

  [[nodiscard]] fraction volume_bound() const { return sums_->volume_bound; }
  [[nodiscard]] const double* in_volumes() const { return in_volume_; }

  /// A vertex is charged nothing for a label of that `volume`, if its own times this is below 1.
  [[nodiscard, gnu::always_inline]] double dearness(fraction volume) const {
    return (prices().of_volume(volume) + least_margin) * ((tuning::free_parts + 1) / all_points);
  }

  /// The most that any label's score falls short of its votes, or a label may be refused.
  [[nodiscard]] points most_price() const {
    return has_terms_ ? top_price : prices().of_volume(sums_->volume_bound);
  }

  /// After the first rounds, noise is only for a vertex that its label has little grip on.
  [[nodiscard, gnu::always_inline]] bool redraws(std::uint32_t own_votes, std::uint32_t all_votes,
                                                 std::uint32_t one_vote,
                                                 const round_context& round) const {
    return round.age < settings_.noisy_rounds &&
           (round.age < tuning::all_noisy_rounds ||
            std::max(own_votes, one_vote) + one_vote < tuning::loose_grip * all_votes);
  }

  /// For a vertex with a vote.
  [[nodiscard, gnu::always_inline]] contest contest_at(vertex_id v, label_id own, std::uint32_t key,
                                                       std::size_t degree, divided_votes votes,
                                                       const round_context& round) const {
    const std::uint32_t all = votes.own + votes.others;
    const std::uint32_t average = all / static_cast<std::uint32_t>(degree);
    contest terms{.vertex = v,
                  .own = own,
                  .key = key,
                  .noise = 0,
                  .least_price = weights_.empty() && !is_limited_
                                     ? static_cast<points>(average / tuning::free_parts)
                                     : 0,
                  .own_bid = 0};
    points score = static_cast<points>(votes.own) -
                   terms.charged(prices().of_volume(sums_->volumes[own] - share_of(v)));
    const std::uint32_t rank = terms.rank(own);
    if (const double held = drag(round); held > 0 || settings_.inertia > 0) {
      const double inertia = settings_.inertia * std::sqrt(static_cast<double>(degree));
      score += static_cast<points>(std::min(all_points, (held + inertia) * average));
    }
    if (settings_.temperature > 0) {
      terms.noise = static_cast<points>(
          std::min(scale_of(v).real_points(gumbel_range * settings_.temperature), 2 * all_points));
      terms.draws = settings_.draws;
      score = votes.own > 0 ? score + terms.bonus(rank) : -top_price;
    } else if (redraws(votes.own, all, average, round)) {
      terms.noise = static_cast<points>(tuning::most_noise * average);
      score += terms.bonus(rank);
    } else {
      score += least_margin;
    }
    if (sums_->has_guard) {
      // A gain that is just the one asked for counts, whatever the rounding.
      const double least = scale_of(v).real_points(sums_->guarded[v].terms.least_gain);
      score = std::max(score, static_cast<points>(std::min(least, 2 * all_points)) - least_margin);
    }
    terms.own_bid = bid_of(score, rank);
    return terms;
  }

  /// The label of the `highest` bid, if it may be taken. Else that of the best one that may. The
  /// list has all other labels that could win, and may have one again with fewer votes.
  [[nodiscard, gnu::always_inline]] label_id winner(const contest& terms, std::int64_t highest,
                                                    ballot_list list) const {
    return terms.bidder(has_terms_ && highest != terms.own_bid ? best_allowed(terms, highest, list)
                                                               : highest);
  }

  /// The highest of the vertex's own bid and those of the list, whose entries must all count.
  [[nodiscard, gnu::always_inline]] std::int64_t best_bid(const contest& terms,
                                                          ballot_list list) const {
    std::int64_t best = terms.own_bid;
    for (std::size_t i = 0; i < list.count; ++i) {
      best = std::max(best, bid_for(terms, list.labels[i], list.votes[i]));
    }
    return best;
  }

 private:
  /// A move must gain so many points, which is more than rounding explains.
  static constexpr points least_margin = 64;

  [[nodiscard, gnu::always_inline]] double drag(const round_context& round) const {
    return drag_ * static_cast<double>(round.age - settings_.noisy_rounds);
  }

  [[nodiscard, gnu::always_inline]] points price_of(const contest& terms, label_id label) const {
    return terms.charged(prices().of_volume(sums_->volumes[label]));
  }

  [[nodiscard, gnu::always_inline]] std::int64_t bid_for(const contest& terms, label_id label,
                                                         std::uint32_t votes) const {
    const std::uint32_t rank = terms.rank(label);
    return bid_of(static_cast<points>(votes) + terms.bonus(rank) - price_of(terms, label), rank);
  }

  /// Most visits end after the first loop, which only sums, so that a compiler can vectorize it.
  [[nodiscard]] decision<label_id> decide_by(callable<std::size_t> auto vote_of,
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
    const contest terms = contest_at(around.vertex, own, random_rank(round.key, around.vertex).key,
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

  /// From a merged list.
  [[nodiscard]] decision<label_id> choose(const contest& terms, std::uint32_t own_votes,
                                          ballot_list list) const {
    const auto top = static_cast<points>(*std::max_element(list.votes, list.votes + list.count));
    const auto near_top = static_cast<std::uint32_t>(
        std::max({top, static_cast<points>(own_votes), terms.noise}) - terms.noise);
    const points least = std::max(1, std::max(terms.to_beat(), top - most_price()) - terms.noise);
    std::size_t contenders = own_votes > near_top ? 1 : 0;
    // A look at a price may be a cache miss, so the labels that cannot win are dropped first.
    for (std::size_t i = 0, count = std::exchange(list.count, 0); i < count; ++i) {
      const std::uint32_t votes = list.votes[list.count] = list.votes[i];
      list.labels[list.count] = list.labels[i];
      contenders += votes > near_top ? 1U : 0U;
      list.count += static_cast<points>(votes) >= least ? 1U : 0U;
    }
    return {.state = winner(terms, best_bid(terms, list), list), .unsettled = contenders > 1};
  }

  [[nodiscard, gnu::noinline]] std::int64_t best_allowed(const contest& terms, std::int64_t highest,
                                                         ballot_list list) const {
    const label_id first = terms.bidder(highest);
    const points its_votes = static_cast<points>(highest >> 32U) - terms.bonus(terms.rank(first)) +
                             price_of(terms, first);
    if (may_join(terms.vertex, first, static_cast<std::uint32_t>(its_votes))) {
      return highest;
    }
    std::int64_t best = terms.own_bid;
    for (std::size_t i = 0; i < list.count; ++i) {
      if (list.votes[i] > 0 && list.labels[i] != first) {
        const std::int64_t bid = bid_for(terms, list.labels[i], list.votes[i]);
        best = bid > best && may_join(terms.vertex, list.labels[i], list.votes[i]) ? bid : best;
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
  annealing settings_;
  label_sums* sums_;
  double scale_;
  float price_;
  bool is_limited_;
  bool has_terms_;
  double drag_;
};

}  // namespace labelprop::detail
