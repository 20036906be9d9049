// What a neighbor's vote is worth.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/rounds/tally.hpp"
#include "engine/rounds/vote_graph.hpp"

namespace labelprop::detail {

constexpr label_id label_of(label_id state) { return state; }

/// What a vertex shows to its neighbors: its label, and whatever else its vote depends on. A state
/// that is more than a label is an aggregate of that and a 32-bit `extra_of(state)`.
template <class State>
concept vertex_state = std::regular<State> && requires(State state, label_id label) {
  State{label};
  { label_of(state) } -> std::same_as<label_id>;
};

/// A vertex and its voters, as it sees them when it chooses.
template <vertex_state State>
struct neighborhood {
  vertex_id vertex;
  State own;
  std::span<const State> labels;  ///< The state of each voter. The schedule decides how fresh.
  arc_id first_arc;               ///< The arc of `labels[0]`.
};

/// `cast` gives the vote that arrives over an arc from a vertex in the given state, and `adopt` the
/// state of a vertex that has chosen a label. `disturbs(changed, listener)` says whether a listener
/// must look again after a neighbor went over to the state `changed`, and `shift_at(age)` whether
/// votes are worth something else in a round of this age than before.
template <class Votes>
concept vote_policy =
    vertex_state<typename Votes::state_type> && vote_amount<typename Votes::amount> &&
    requires(const Votes& votes, arc_id arc, typename Votes::state_type voter, round_context round,
             neighborhood<typename Votes::state_type> around, label_id label) {
      { votes.cast(arc, voter, round) } -> std::same_as<typename Votes::amount>;
      { votes.adopt(around, label) } -> std::same_as<typename Votes::state_type>;
      { votes.disturbs(voter, voter) } -> std::same_as<bool>;
      { votes.shift_at(round.age) } -> std::same_as<bool>;
    };

/// Calls `add(label, vote)` for each voter. One without a label casts zero.
template <vote_policy Votes, std::invocable<label_id, typename Votes::amount> Add>
void for_each_vote(const neighborhood<typename Votes::state_type>& around, const Votes& votes,
                   const round_context& round, Add add) {
  arc_id arc = around.first_arc;
  for (const auto voter : around.labels) {
    const auto vote = votes.cast(arc++, voter, round);
    add(label_of(voter), label_of(voter) == no_label ? 0 : vote);
  }
}

/// The votes for the vertex's own label, and all votes. Most visits need no more than these.
template <vote_policy Votes>
auto count_own(const neighborhood<typename Votes::state_type>& around, const Votes& votes,
               const round_context& round) {
  using amount = typename Votes::amount;
  std::array<amount, 2> sums{};  // Of a pair of doubles, GCC for ARM would print a long note.
  for_each_vote(around, votes, round, [&, own = label_of(around.own)](label_id label, amount vote) {
    sums[0] += static_cast<amount>(label == own) * vote;
    sums[1] += vote;
  });
  return sums;
}

/// Sums the votes at `v` by label, outside a round. A voter without a label casts none.
inline void tally_votes(const vote_graph& graph, std::span<const label_id> labels, vertex_id v,
                        std::size_t label_bound, tally<double>& sums) {
  const rows& voters = graph.voters();
  sums.count(voters.degree(v), label_bound, [&](auto add) {
    for (arc_id arc = voters.offsets[v]; arc < voters.offsets[v + 1]; ++arc) {
      prefetch(&labels[voters.targets[std::min<arc_id>(arc + 24, voters.targets.size() - 1)]]);
      const label_id heard = labels[voters.targets[arc]];
      add(heard, heard == no_label ? 0 : graph.worth(arc));
    }
  });
}

/// The part of a policy whose votes are settled before the run.
struct steady_votes {
  using state_type = label_id;

  static state_type adopt(const neighborhood<state_type>& /*around*/, label_id label) {
    return label;
  }
  /// A neighbor that joins the listener's label only makes that label stronger.
  static bool disturbs(state_type changed, state_type listener) { return changed != listener; }
  static bool shift_at(std::int64_t /*age*/) { return false; }
};

/// One vote an edge, counted in integers.
struct unit_votes : steady_votes {
  using amount = std::uint32_t;

  static amount cast(arc_id /*arc*/, state_type /*voter*/, const round_context& /*round*/) {
    return 1;
  }
};

/// A worth for each arc: its weight, or that times any score that is known before the run.
struct weighted_votes : steady_votes {
  using amount = double;

  std::span<const double> weights;

  [[nodiscard]] amount cast(arc_id arc, state_type /*voter*/,
                            const round_context& /*round*/) const {
    return weights[arc];
  }
};

}  // namespace labelprop::detail
