#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <cstdint>
#include <string_view>
#include <tuple>
#include <type_traits>

namespace labelprop {

/// Community detection as the LDBC Graphalytics benchmark specifies it: all vertices at once take
/// their smallest dominant label, for a given number of rounds. The seed has no effect.
struct cdlp {
  std::int64_t rounds = 10;

  static constexpr std::string_view name = "cdlp";
  template <std::same_as<cdlp> Self = cdlp>
  static constexpr auto parameters() {
    return std::tuple{
        detail::parameter{"rounds", &Self::rounds, std::int64_t{0}, std::int64_t{1'000'000}}};
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/engine/preference.hpp>
#include <labelprop/engine/rounds.hpp>
#include <labelprop/schedules/synchronous.hpp>

namespace labelprop::detail {

template <graph_scope Scope>
struct smallest_label : ranked_ties {
  Scope whole;

  template <vote_amount Amount>
  choice choose(const neighborhood<label_id>& /*around*/, const tally<Amount>& sums,
                tally<double>& /*spare*/, const round_context& /*round*/) const {
    return highest_ranked(sums, [&](label_id label) { return whole.lowness(label); });
  }
};

template <voting_graph Graph, std::same_as<cdlp> Variant>
void detect(Graph& graph, const Variant& variant, run_state& run) {
  refuse_preference(Variant::name, run);
  with_votes(graph, [&](auto votes) {
    const smallest_label<decltype(scope_of(graph))> ties{{}, scope_of(graph)};
    using rule = plurality<decltype(votes), std::remove_const_t<decltype(ties)>>;
    propagate(graph, rule(graph.known_count(), votes, ties), synchronous<rule>(false),
              for_rounds(variant.rounds), run);
  });
}

}  // namespace labelprop::detail
#endif
