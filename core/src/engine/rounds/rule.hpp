// How one vertex chooses, given what it sees of its neighbors.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>

#include "engine/rounds/penalized_vote.hpp"
#include "engine/rounds/ties.hpp"

namespace labelprop::detail {

template <vertex_state State>
struct decision {
  State state;
  bool unsettled = false;  ///< The vertex needs a visit next round even if no neighbor changes.
};

/// All that the schedules know of a variant. `decide` is a pure function of the neighborhood and
/// the round, and `scratch` is its thread's own. The other members are those of a `vote_policy`.
template <class Rule>
concept update_rule = vertex_state<typename Rule::state_type> &&
                      requires(const Rule& rule, neighborhood<typename Rule::state_type> around,
                               typename Rule::scratch& scratch, round_context round) {
                        {
                          rule.decide(around, scratch, round)
                        } -> std::same_as<decision<typename Rule::state_type>>;
                        { rule.disturbs(around.own, around.own) } -> std::same_as<bool>;
                        { rule.shift_at(round.age) } -> std::same_as<bool>;
                      };

/// A rule that keeps sums by label. `moved` is called, perhaps from
/// several threads at once, when a change is stored. `expect` prefetches for a visit.
template <class Rule>
concept keeps_sums = requires(const Rule& rule) {
  rule.expect(vertex_id{}, label_id{});
  rule.moved(vertex_id{}, label_id{}, label_id{});
};

/// Two amendments to the plurality rule, from Leung et al. (2009).
struct voting {
  /// A vertex stays if at least this share of its votes is for its own label (section IV C).
  double purity = 1;
  /// A vertex casts an average vote for its own label (section III A). If that leaves it tied, it
  /// is outvoted by its neighbors alone, so it draws whatever the tie policy says of keeping.
  bool counts_own = false;
};

/// Take a dominant label: one that no other label outvotes.
template <vote_policy Votes, tie_policy Ties>
class plurality {
 public:
  using state_type = typename Votes::state_type;
  using amount = typename Votes::amount;

  struct scratch {
    tally<amount> sums;
    tally<double> spare;
    ballot_box<amount> box;  ///< For a kernel.
  };

  plurality(std::size_t vertex_count, Votes votes, Ties ties, voting amendments = {})
      : vertex_count_(vertex_count), votes_(votes), ties_(ties), amendments_(amendments) {}

  decision<state_type> decide(const neighborhood<state_type>& around, scratch& space,
                              const round_context& round) const {
    const label_id own = label_of(around.own);
    const auto [mine, all] = count_own(around, votes_, round);
    if (all == 0) {
      return {.state = around.own};
    }
    if (is_majority(mine, all) || is_pure(mine, all)) {
      return {.state = votes_.adopt(around, own)};
    }

    const amount self = amendments_.counts_own && own != no_label ? average(around, all, round) : 0;
    space.sums.count(around.labels.size() + 1, vertex_count_, [&](auto add) {
      for_each_vote(around, votes_, round, add);
      add(own, self);
    });
    if (keeps_own(round) && self == 0 && mine >= tie_floor(space.sums.top())) {
      return {.state = votes_.adopt(around, own)};
    }
    const choice chosen = ties_.choose(around, space.sums, space.spare, round);
    return {.state = votes_.adopt(around, chosen.label),
            .unsettled = chosen.tied && (amendments_.counts_own || ties_.redraws(round))};
  }

  [[nodiscard]] bool disturbs(state_type changed, state_type listener) const {
    return votes_.disturbs(changed, listener);
  }
  [[nodiscard]] bool shift_at(std::int64_t age) const { return votes_.shift_at(age); }

  [[nodiscard]] bool keeps_own(const round_context& round) const {
    return amendments_.counts_own || ties_.keeps_own(round);
  }
  [[nodiscard]] bool is_plain() const { return amendments_.purity >= 1 && !amendments_.counts_own; }

 private:
  [[nodiscard]] bool is_pure(amount mine, amount all) const {
    return amendments_.purity < 1 && mine > 0 &&
           static_cast<double>(mine) >= tie_floor(amendments_.purity * static_cast<double>(all));
  }

  [[nodiscard]] amount average(const neighborhood<state_type>& around, amount all,
                               const round_context& round) const {
    if constexpr (std::same_as<Votes, unit_votes>) {
      return 1;
    } else {
      amount voters = 0;
      for_each_vote(around, votes_, round,
                    [&](label_id, amount vote) { voters += vote > 0 ? 1 : 0; });
      return all / voters;
    }
  }

  std::size_t vertex_count_;
  Votes votes_;
  Ties ties_;
  voting amendments_;
};

/// A rule that gives labels a penalty, and counts votes in points. A kernel may take the steps of
/// its `decide` itself.
template <class Rule>
concept penalized_rule =
    keeps_sums<Rule> && requires(const Rule& rule, vertex_id v, move_terms terms, ballot_list list,
                                 round_context round) {
      { rule.scale_of(v) } -> std::same_as<point_scale>;

      {
        rule.terms_at({v, terms.own, terms.key, 1, rule.scale_of(v)}, divided_votes{}, round)
      } -> std::same_as<move_terms>;
      { rule.winner(terms, terms.own_gain, list, false) } -> std::same_as<decision<label_id>>;
    };

/// The rules that the kernels can stand in for, a plurality only if it `is_plain()`. Their votes
/// are worth what the vote_graph says.
template <class Rule>
concept kernel_rule =
    penalized_rule<Rule> || std::same_as<Rule, plurality<unit_votes, draw_ties>> ||
    std::same_as<Rule, plurality<weighted_votes, draw_ties>>;

}  // namespace labelprop::detail
