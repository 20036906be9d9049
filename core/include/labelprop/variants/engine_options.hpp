// The choices that Leung et al. (2009) add to any plurality vote. A variant that offers them has
// the members `schedule`, `stop` and `purity`.
#pragma once

#include <labelprop/engine/preference.hpp>
#include <labelprop/engine/rounds.hpp>
#include <labelprop/engine/rule.hpp>
#include <labelprop/engine/stop.hpp>
#include <labelprop/engine/ties.hpp>
#include <labelprop/schedules/list_order.hpp>
#include <labelprop/schedules/random_order.hpp>
#include <labelprop/schedules/synchronous.hpp>
#include <labelprop/variants/parameter.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <tuple>

namespace labelprop {

/// The order in which vertices choose.
enum class schedule : std::uint8_t {
  random,       ///< Each round in a new random order.
  synchronous,  ///< All at once, each counting its own label too.
  active_list,  ///< At random from those whose neighbors changed. On one thread.
};

enum class stop : std::uint8_t {
  settled,  ///< By the variant's own rule.
  peak,     ///< Also when modularity falls, with the labels from before the fall.
};

namespace detail {

inline constexpr std::array<std::string_view, 3> schedule_words{"random", "synchronous",
                                                                "active-list"};
inline constexpr std::array<std::string_view, 2> stop_words{"settled", "peak"};

template <class Variant>
concept stoppable = requires(Variant variant) {
  variant.stop;
  variant.purity;
};

template <stoppable Variant>
constexpr auto stop_parameters() {
  return std::tuple{word_parameter<Variant, stop>{"stop", &Variant::stop, stop_words},
                    parameter{"purity", &Variant::purity, 0.0, 1.0}};
}

/// The variant's own parameters and then the engine's, with the schedules up to `last`.
template <stoppable Variant, std::copyable... Own>
constexpr auto with_engine_parameters(schedule last, Own... own) {
  return std::tuple_cat(
      std::tuple{own...,
                 word_parameter<Variant, schedule>{"schedule", &Variant::schedule, schedule_words,
                                                   static_cast<std::size_t>(last) + 1}},
      stop_parameters<Variant>());
}

struct engine_options {
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;
  busy_rounds busy = busy_rounds::exact;  ///< As the papers, and igraph, define their variants.
};

template <stoppable Variant>
constexpr engine_options engine_options_of(const Variant& variant) {
  return {.schedule = variant.schedule, .stop = variant.stop, .purity = variant.purity};
}

template <update_rule Rule>
class chosen_order {
 public:
  chosen_order(schedule chosen, busy_rounds busy) : chosen_(chosen), random_(busy) {}

  [[nodiscard]] schedule chosen() const { return chosen_; }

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
  random_order<Rule> random_;
  synchronous<Rule> synchronous_{true};
  list_order list_;
};

template <voting_graph Graph, vote_policy Votes>
void propagate_votes(const Graph& graph, Votes votes, draw_ties ties, stop_rule until,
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
template <voting_graph Graph>
void propagate_by_weight(Graph& graph, draw_ties ties, stop_rule until, engine_options chosen,
                         run_state& run) {
  apply_preference(graph, run);
  with_votes(graph, [&](auto votes) { propagate_votes(graph, votes, ties, until, chosen, run); });
}

}  // namespace detail
}  // namespace labelprop
