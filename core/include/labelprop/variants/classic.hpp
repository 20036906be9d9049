#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/engine_options.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <string_view>

namespace labelprop {

/// Raghavan, Albert and Kumara (2007). Each round, in a new random order, every vertex draws one of
/// its dominant labels. The run stops when every vertex holds a dominant label.
struct classic {
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "classic";
  template <std::same_as<classic> Self = classic>
  static constexpr auto parameters() {
    return detail::with_engine_parameters<Self>(labelprop::schedule::active_list);
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/variants/plurality_vote.hpp>

namespace labelprop::detail {

template <voting_graph Graph, std::same_as<classic> Variant>
void detect(Graph& graph, const Variant& variant, run_state& run) {
  propagate_by_weight(graph, draw_ties{}, until_dominant, engine_options_of(variant), run);
}

}  // namespace labelprop::detail
#endif
