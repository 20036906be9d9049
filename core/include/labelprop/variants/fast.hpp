#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/engine_options.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <string_view>

namespace labelprop {

/// The quickest useful answer. Ties are drawn in the first rounds, which lets communities grow past
/// the fragments that retention stops at, and kept from then on, which lets most vertices sleep.
struct fast {
  /// Stop when less than this share of the vertices changes in a round. With 0, every vertex ends
  /// with a dominant label.
  double tolerance = 0.001;
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "fast";
  template <std::same_as<fast> Self = fast>
  static constexpr auto parameters() {
    return detail::with_engine_parameters<Self>(
        labelprop::schedule::synchronous,
        detail::parameter{"tolerance", &Self::tolerance, 0.0, 1.0});
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/variants/plurality_vote.hpp>

namespace labelprop::detail {

template <voting_graph Graph, std::same_as<fast> Variant>
void detect(Graph& graph, const Variant& variant, run_state& run) {
  engine_options chosen = engine_options_of(variant);
  chosen.busy = busy_rounds::parallel;
  propagate_by_weight(graph, draw_ties{.rounds = 3}, until_few_change(variant.tolerance), chosen,
                      run);
}

}  // namespace labelprop::detail
#endif
