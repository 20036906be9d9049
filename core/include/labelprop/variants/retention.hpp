#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/engine_options.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <string_view>

namespace labelprop {

/// As classic, but a vertex keeps its label if that is dominant. The run stops when a round changes
/// nothing. It ends sooner than classic, with smaller communities.
struct retention {
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "retention";
  template <std::same_as<retention> Self = retention>
  static constexpr auto parameters() {
    return detail::with_engine_parameters<Self>(labelprop::schedule::active_list);
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/variants/plurality_vote.hpp>

namespace labelprop::detail {

template <voting_graph Graph, std::same_as<retention> Variant>
void detect(Graph& graph, const Variant& variant, run_state& run) {
  propagate_by_weight(graph, keep_ties, until_none_change, engine_options_of(variant), run);
}

}  // namespace labelprop::detail
#endif
