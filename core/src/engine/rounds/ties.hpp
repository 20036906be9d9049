// Which of several dominant labels a vertex takes.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>

#include "engine/rounds/votes.hpp"

namespace labelprop::detail {

struct choice {
  label_id label;
  bool tied;  ///< Another label was dominant too.
};

/// `keeps_own` says that a vertex stays with its label if that is dominant. Otherwise `choose`
/// picks among the dominant labels, and may use a spare tally. `redraws` says that a
/// tied vertex may choose otherwise next round, with the same votes.
template <class Ties>
concept tie_policy =
    requires(const Ties& ties, neighborhood<label_id> around, const tally<double>& sums,
             tally<double>& spare, round_context round) {
      { ties.keeps_own(round) } -> std::same_as<bool>;
      { ties.redraws(round) } -> std::same_as<bool>;
      { ties.choose(around, sums, spare, round) } -> std::same_as<choice>;
    };

/// The dominant label of the greatest `rank`, which is unsigned.
template <vote_amount Amount, std::invocable<label_id> Rank>
choice highest_ranked(const tally<Amount>& sums, Rank rank) {
  const Amount floor = tie_floor(sums.top());
  std::uint64_t best = 0;
  label_id winner = 0;
  std::size_t dominant = 0;
  sums.for_each([&](label_id label, Amount sum) {
    const std::uint64_t is_dominant = sum >= floor ? 1 : 0;
    if constexpr (sizeof(rank(label)) <= sizeof(label_id)) {  // Both fit one word: no branch.
      best = std::max(best, ((std::uint64_t{rank(label)} << 32U) | label) & -is_dominant);
      winner = static_cast<label_id>(best);
    } else if (is_dominant != 0 && rank(label) >= best) {
      best = rank(label);
      winner = label;
    }
    dominant += is_dominant;
  });
  return {.label = winner, .tied = dominant > 1};
}

/// A hash of the label, so that neither its value nor its place among the neighbors matters. Either
/// would let one label sweep a graph whose ids are sorted by community. It is one-to-one.
struct random_rank {
  std::uint32_t key;

  random_rank(std::uint64_t round_key, vertex_id v)
      : key(scramble(scramble(v ^ static_cast<std::uint32_t>(round_key)) +
                     static_cast<std::uint32_t>(round_key >> 32U))) {}

  std::uint32_t operator()(label_id label) const { return scramble(label ^ key); }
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
  template <std::invocable<double> Score, std::predicate IsAllowed>
  void offer(label_id other, double votes, Score score_with, IsAllowed is_allowed) {
    if (const double drawn = bonus(other); votes + drawn > score) {
      if (const double its = score_with(drawn); its > score && is_allowed()) {
        label = other;
        score = its;
      }
    }
  }
};

/// Draws among the dominant labels. After the first `rounds` rounds, a vertex draws only if its own
/// label is not among them.
struct draw_ties {
  /// Drawing for ever may never end: on a grid, some border is always on the move. Real networks
  /// need up to about 100 rounds, and should get them.
  std::int64_t rounds = 150;

  [[nodiscard]] bool redraws(const round_context& round) const { return round.age < rounds; }
  [[nodiscard]] bool keeps_own(const round_context& round) const { return !redraws(round); }

  template <vertex_state State, vote_amount Amount>
  static choice choose(const neighborhood<State>& around, const tally<Amount>& sums,
                       tally<double>& /*spare*/, const round_context& round) {
    return highest_ranked(sums, random_rank(round.key, around.vertex));
  }
};

inline constexpr draw_ties keep_ties{.rounds = 0};

/// The part of a policy that ranks all dominant labels, and the same way each time.
struct ranked_ties {
  static bool keeps_own(const round_context& /*round*/) { return false; }
  static bool redraws(const round_context& /*round*/) { return false; }
};

}  // namespace labelprop::detail
