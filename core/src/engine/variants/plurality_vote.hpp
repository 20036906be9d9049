// The propagation that most variants share: a plurality vote, under their engine options.
#pragma once

#include <labelprop/variants/any_variant.hpp>
#include <labelprop/variants/list.hpp>

#include "engine/rounds/preference.hpp"
#include "engine/rounds/rounds.hpp"
#include "engine/schedules/list_order.hpp"
#include "engine/schedules/random_order.hpp"
#include "engine/schedules/synchronous.hpp"

namespace labelprop::detail {

struct engine_options {
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;
  busy_rounds busy = busy_rounds::exact;  ///< As the papers, and igraph, define their variants.
};

template <propagation_variant Variant>
constexpr engine_options engine_options_of(const Variant& variant) {
  return {.schedule = variant.schedule, .stop = variant.stop, .purity = variant.purity};
}

template <update_rule Rule>
class chosen_order {
 public:
  chosen_order(schedule chosen, busy_rounds busy) : chosen_(chosen), busy_(busy) {}

  void run_round(propagation<Rule>& state) {
    if (chosen_ == schedule::random) {
      random_.run_round(state);
    } else if (chosen_ == schedule::synchronous) {
      synchronous_.run_round(state);
    } else {
      list_.run_round(state);
    }
  }

 private:
  schedule chosen_;
  busy_rounds busy_;
  random_order<Rule> random_{busy_};
  synchronous<Rule> synchronous_{true};
  list_order list_;
};

template <vote_policy Votes>
void propagate_votes(const vote_graph& graph, Votes votes, draw_ties ties, stop_rule until,
                     engine_options chosen, run_state& run) {
  const bool at_once = chosen.schedule == schedule::synchronous;
  until.at_peak = chosen.stop == stop::peak;
  if (chosen.schedule != schedule::random) {
    until.when = at_once ? stop_rule::test::few_change : stop_rule::test::empty_list;
    until.unless_dominant = false;
  }
  using rule = plurality<Votes, draw_ties>;
  propagate(
      graph,
      rule(graph.known_count(), votes, ties, {.purity = chosen.purity, .counts_own = at_once}),
      chosen_order<rule>(chosen.schedule, chosen.busy), until, run);
}

/// Propagation in which each edge votes with its worth, times any preference of the caller's.
inline void propagate_by_weight(vote_graph& graph, draw_ties ties, stop_rule until,
                                engine_options chosen, run_state& run) {
  apply_preference(graph, run);
  with_votes(graph, [&](auto votes) { propagate_votes(graph, votes, ties, until, chosen, run); });
}

}  // namespace labelprop::detail
