// The rule of `correlation`, on signed levels: the constant Potts model. A label's score is its
// votes, of either sign, less a constant for each pair that the vertex would form with its members.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

#include "engine/multilevel/label_sums.hpp"
#include "engine/multilevel/move_settings.hpp"
#include "engine/rounds/rule.hpp"

namespace labelprop::detail {

class potts : public steady_votes {
 public:
  using scratch = tally<double>;

  potts(const level& graph, const move_settings& settings, label_sums& sums)
      : level_(&graph), settings_(settings), members_(&sums.volumes) {}

  /// Over a negative edge, a neighbor that joins the listener's label makes it weaker.
  static bool disturbs(label_id /*changed*/, label_id /*listener*/) { return true; }

  void begin(std::span<const label_id> labels, const team& threads) const {
    sum_by_label(labels, [&](vertex_id v) { return size_of(v); }, *members_, threads);
  }

  [[gnu::always_inline]] void expect(vertex_id v, label_id own) const {
    prefetch(&level_->in_volume[v]);
    prefetch(&(*members_)[own]);
  }

  void moved(vertex_id v, label_id from, label_id to) const {
    add_shared((*members_)[from], -size_of(v));
    add_shared((*members_)[to], size_of(v));
  }

  decision<label_id> decide(const neighborhood<label_id>& around, scratch& sums,
                            const round_context& round) const {
    const vertex_id v = around.vertex;
    const auto each_vote = [&](auto add) {
      for (std::size_t i = 0; i < around.labels.size(); ++i) {
        add(around.labels[i], level_->graph->worth(around.first_arc + i));
      }
    };
    const double penalty = settings_.resolution * level_->in_volume[v];
    double own = -penalty * static_cast<double>((*members_)[around.own] - size_of(v));
    double pull = 0;  // No other label scores more.
    double all = 0;
    each_vote([&](label_id label, double vote) {
      own += static_cast<double>(label == around.own) * vote;
      pull += static_cast<double>(label != around.own) * std::max(vote, 0.0);
      all += std::abs(vote);
    });
    const double noise = score_rounding * all;
    if (own > pull + noise || (pull == 0 && own >= -noise)) {
      return {.state = around.own};
    }

    sums.count(around.labels.size(), members_->size(), each_vote);
    const bool draws = round.age < settings_.noisy_rounds;
    const random_rank rank(round.key, v);
    // Alone, a vertex scores 0. In a camp that it has no edge to, it pays for the members.
    const label_id other_camp =
        own < -noise && settings_.camps > 0 ? camp_without_votes(sums, around.own, rank) : no_label;
    const double in_a_camp =
        other_camp == no_label ? own : -penalty * static_cast<double>((*members_)[other_camp]);
    const double elsewhere = settings_.camps == 0 ? 0 : in_a_camp;
    best_label best{rank, noise, own < elsewhere - noise ? other_camp : around.own,
                    std::max(own, elsewhere)};
    best.score += draws && own > noise ? best.bonus(around.own) : 2 * noise;
    sums.for_each([&](label_id label, double sum) {
      const auto score_with = [&](double bonus) {
        return (sum + bonus) -
               (penalty > 0 ? penalty * static_cast<double>((*members_)[label]) : 0);
      };
      best.offer(label, sum, score_with, [&] { return label != around.own; });
    });
    const label_id next = best.label == no_label ? unused_label(rank) : best.label;
    return {.state = next == no_label ? around.own : next, .unsettled = next == no_label};
  }

 private:
  [[nodiscard]] fraction size_of(vertex_id v) const { return to_fraction(level_->in_volume[v]); }

  /// Looks from a random place on, so that those who leave in one step seldom meet again.
  [[nodiscard]] label_id unused_label(random_rank rank) const {
    const std::size_t count = members_->size();
    for (std::size_t i = 0; i < std::min<std::size_t>(count, 256); ++i) {
      if (const std::size_t label = ((rank(0) % count) + i) % count; (*members_)[label] == 0) {
        return static_cast<label_id>(label);
      }
    }
    return no_label;
  }

  /// Of some camps that cast no vote at the vertex, the smallest.
  [[nodiscard]] label_id camp_without_votes(const scratch& sums, label_id own,
                                            random_rank rank) const {
    const std::size_t count = std::min(settings_.camps, members_->size());
    label_id best = no_label;
    for (std::size_t i = 0; i < std::min<std::size_t>(count, 32); ++i) {
      const auto camp = static_cast<label_id>(((rank(0) % count) + i) % count);
      if (camp != own && sums.of(camp) == 0 &&
          (best == no_label || (*members_)[camp] < (*members_)[best])) {
        best = camp;
      }
    }
    return best;
  }

  const level* level_;
  move_settings settings_;
  buffer<fraction>* members_;
};

}  // namespace labelprop::detail
