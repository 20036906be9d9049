// The levels and the rule of `correlation`. A label's score is its votes, of either sign, less a
// constant for each pair that the vertex would form with its members.
#pragma once

#include <labelprop/engine/modular/penalty.hpp>

namespace labelprop::detail {

class potts;

/// Its votes have signs, and the volume of a vertex is the number of those that it stands for.
struct signed_level : level {
  using rule = potts;
};

/// The level of the caller's graph without its directions, and the weight that is a vote of 1.
inline std::pair<signed_level, double> finest_signed_level(const csr_graph& graph,
                                                           const run_state& run) {
  const rows& all = signed_rows_of(graph);
  rows arcs = filter_rows(all, all.weights, run.threads,
                          [&](vertex_id v, arc_id arc) { return all.targets[arc] != v; });
  if (graph.directed()) {
    arcs = both_ways(arcs, run.threads);
  }
  const weight_range range = range_of(arcs.weights, run.threads);
  // In this unit no sum overflows, and whole weights still add up exactly.
  const double unit = arcs.weights.empty()
                          ? 1
                          : std::ldexp(1.0, std::ilogb(std::max(-range.least, range.greatest)));
  run.threads.for_each(arcs.weights.size(), [&](std::size_t arc) { arcs.weights[arc] /= unit; });
  signed_level finest;
  finest.whole.arcs = static_cast<double>(arcs.targets.size());
  finest.graph = std::make_shared<vote_graph>(std::move(arcs), true, run.threads);
  finest.groups.resize(graph.vertex_count());
  run.threads.fill(finest.groups, {.in_volume = 1, .out_volume = 1});
  finest.copy_volumes(run.threads);
  finest.fixed = run.fixed;
  return {std::move(finest), unit};
}

class potts : public steady_votes {
 public:
  using scratch = tally<double>;

  potts(const level& graph, const annealing& settings, label_sums& sums)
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
    const double price = settings_.resolution * level_->in_volume[v];
    double own = -price * static_cast<double>((*members_)[around.own] - size_of(v));
    double pull = 0;  // No other label scores more.
    double all = 0;
    each_vote([&](label_id label, double vote) {
      own += static_cast<double>(label == around.own) * vote;
      pull += static_cast<double>(label != around.own) * std::max(vote, 0.0);
      all += std::abs(vote);
    });
    const double noise = tuning::score_rounding * all;
    if (own > pull + noise || (pull == 0 && own >= -noise)) {
      return {.state = around.own};
    }

    sums.count(around.labels.size(), members_->size(), each_vote);
    const bool draws = round.age < settings_.noisy_rounds;
    const random_rank rank(round.key, v);
    // Alone, a vertex scores 0. In a camp that it has no edge to, it pays for the members.
    const label_id refuge =
        own < -noise && settings_.camps > 0 ? unheard_camp(sums, around.own, rank) : no_label;
    const double in_a_camp =
        refuge == no_label ? own : -price * static_cast<double>((*members_)[refuge]);
    const double apart = settings_.camps == 0 ? 0 : in_a_camp;
    best_label best{rank, noise, own < apart - noise ? refuge : around.own, std::max(own, apart)};
    best.score += draws && own > noise ? best.bonus(around.own) : 2 * noise;
    sums.for_each([&](label_id label, double sum) {
      const auto score_with = [&](double bonus) {
        return (sum + bonus) - (price > 0 ? price * static_cast<double>((*members_)[label]) : 0);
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
  [[nodiscard]] label_id unheard_camp(const scratch& sums, label_id own, random_rank rank) const {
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
  annealing settings_;
  buffer<fraction>* members_;
};

}  // namespace labelprop::detail
