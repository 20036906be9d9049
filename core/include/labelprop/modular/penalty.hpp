// Propagation in which a label's votes count only so far as they exceed what its volume would bring
// by chance (Barber and Clark 2009). A move then raises modularity, and no label can flood the
// graph.
#pragma once

#include <labelprop/config.hpp>
#include <labelprop/engine/rounds.hpp>
#include <labelprop/engine/rule.hpp>
#include <labelprop/engine/tally.hpp>
#include <labelprop/engine/ties.hpp>
#include <labelprop/engine/votes.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/schedules/random_order.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/memory.hpp>

#include <algorithm>
#include <atomic>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

namespace labelprop::detail {

/// Scores that differ by less than this share of a typical vote are taken for equal.
inline constexpr double score_rounding = 1e-9;

/// More noisy rounds gain little: on real networks, twice as many add 0.1% of modularity.
inline constexpr std::int64_t usual_noisy_rounds = 15;

struct annealing {
  double resolution = 1;
  /// For this many rounds each score gets noise. It lets borders move between near ties, as drawing
  /// does between exact ones.
  std::int64_t noisy_rounds = 0;
  double noise = 0.9;        ///< The most noise, as a share of the vertex's average vote.
  double tolerance = 0.001;  ///< Stop when less than this share of the vertices is moving.
};

/// One rule for graphs with and without weights, so that a program compiles the schedules once.
template <on_demand = void>
class penalized : public steady_votes {
 public:
  struct scratch {
    tally<std::uint32_t> counts;
    tally<double> sums;
  };

  penalized(const level& graph, annealing settings, buffer<std::uint64_t>& volumes)
      : level_(&graph),
        weights_(graph.graph->weights()),
        settings_(settings),
        volumes_(&volumes),
        scale_(graph.total > 0 ? whole / graph.total : 0) {}

  /// For each label, the sum of the shares of its vertices.
  [[nodiscard]] buffer<std::uint64_t>& volumes() const { return *volumes_; }

  [[nodiscard]] std::uint64_t share_of(vertex_id v) const {
    return static_cast<std::uint64_t>(static_cast<std::int64_t>(level_->out_volume_of(v) * scale_));
  }

  void begin(std::span<const label_id> labels, const team& threads) const {
    threads.fill(volumes(), 0);
    threads.for_each(labels.size(), [&](std::size_t v) {
      if (labels[v] != no_label) {
        add_shared(volumes()[labels[v]], share_of(static_cast<vertex_id>(v)));
      }
    });
  }

  [[gnu::always_inline]] void expect(vertex_id v, label_id own) const {
    prefetch(&level_->in_volume[v]);
    prefetch(&volumes()[own == no_label ? v : own]);
  }

  void moved(vertex_id v, label_id from, label_id to) const {
    if (from != no_label) {
      add_shared(volumes()[from], -share_of(v));
    }
    add_shared(volumes()[to], share_of(v));
  }

  decision<label_id> decide(const neighborhood<label_id>& around, scratch& space,
                            const round_context& round) const {
    return weights_.empty() ? decide(around, unit_votes{}, space.counts, round)
                            : decide(around, weighted_votes{{}, weights_}, space.sums, round);
  }

 private:
  /// Volumes are integers, in parts of this, so that threads can add to them in any order.
  static constexpr double whole = 0x1p62;

  template <vote_policy Votes, vote_amount Amount>
  decision<label_id> decide(const neighborhood<label_id>& around, Votes votes, tally<Amount>& sums,
                            const round_context& round) const {
    const vertex_id v = around.vertex;
    const auto [own_votes, all_votes] = count_own(around, votes, round);
    if (all_votes == 0) {
      return {.state = around.own};
    }
    // A loop goes wherever its vertex does.
    const double loops = level_->has_loops ? level_->inside[v] / level_->loop_factor() : 0;
    const double price = settings_.resolution * level_->in_volume[v];
    const auto penalty = [&](std::uint64_t volume) {
      return price * (static_cast<double>(static_cast<std::int64_t>(volume)) / whole);
    };
    const double own = around.own == no_label
                           ? -std::numeric_limits<double>::infinity()
                           : own_votes - loops - penalty(volumes()[around.own] - share_of(v));
    const bool noisy = round.age < settings_.noisy_rounds;
    const double noise = (noisy ? settings_.noise : score_rounding) * all_votes /
                         static_cast<double>(around.labels.size());
    if (own >= (all_votes - own_votes) + noise) {
      return {.state = around.own};
    }

    sums.count(around.labels.size(), level_->size(),
               [&](auto add) { for_each_vote(around, votes, round, add); });
    const random_rank rank(round.key, v);
    const double step = noise * 0x1p-32;
    label_id best = around.own;
    double best_score = own + (noisy ? step * rank(around.own) : 2 * noise);
    double best_plain = own;
    Amount most_votes = 0;  // The two greatest sums of labels other than the vertex's own.
    Amount second_votes = 0;
    // A penalty is looked up, at the cost of a cache miss, only for a label that could win without.
    const double least = std::max(best_score, sums.top() - price) - noise;
    sums.for_each([&](label_id label, Amount sum) {
      if (sum < least || label == around.own) {
        return;
      }
      second_votes = std::max(second_votes, std::min(sum, most_votes));
      most_votes = std::max(most_votes, sum);
      if (const double bonus = step * rank(label); sum + bonus > best_score) {
        if (const double plain = sum - penalty(volumes()[label]); plain + bonus > best_score) {
          best = label;
          best_score = plain + bonus;
          best_plain = plain;
        }
      }
    });
    const double rival =
        best == around.own
            ? most_votes
            : std::max<double>(own, sums.of(best) == most_votes ? second_votes : most_votes);
    return {.state = best, .unsettled = noisy && rival + noise > best_plain};
  }

  const level* level_;
  std::span<const double> weights_;
  annealing settings_;
  buffer<std::uint64_t>* volumes_;
  double scale_;
};

constexpr stop_rule until_calm(annealing settings) {
  // Along directed edges, moves need not raise modularity, and may go round in circles.
  constexpr std::int64_t calm_rounds = 50;
  return {.share = settings.tolerance, .most_rounds = settings.noisy_rounds + calm_rounds};
}

/// Propagates `run.labels` under the penalty, and leaves every vertex with a label.
template <std::derived_from<level> Level, update_rule Rule = penalized<>>
void propagate_with_penalty(const Level& graph, annealing settings, run_state& run) {
  buffer<std::uint64_t> volumes(graph.label_count());
  propagate(graph.votes(), Rule(graph, settings, volumes),
            random_order<Rule>(busy_rounds::parallel), until_calm(settings), run);
}

/// Moves vertices between the given labels until few move.
template <std::derived_from<level> Level, update_rule Rule = penalized<>>
void move_vertices(const Level& graph, annealing settings, std::span<label_id> labels,
                   run_state& run) {
  buffer<std::uint64_t> volumes(graph.label_count());
  run_rounds(scope_of(graph.votes()),
             propagation<Rule>{.graph = graph.graph.get(),
                               .rule = Rule(graph, settings, volumes),
                               .threads = run.threads,
                               .states = labels,
                               .fixed = graph.fixed,
                               .last_updates = settings.noisy_rounds > 0 ? labels.size() : 0},
             random_order<Rule>(busy_rounds::parallel), until_calm(settings), run);
}

}  // namespace labelprop::detail
