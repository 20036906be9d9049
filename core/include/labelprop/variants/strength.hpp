#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/engine_options.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <string_view>

namespace labelprop {

/// Neighborhood strength (Xie and Szymanski 2011, section IV): a neighbor counts for more when it
/// shares neighbors with the vertex. Costs one triangle count, O(m^1.5), up front.
struct strength {
  double c = 1;  ///< The worth of a shared neighbor, from 0 (plain propagation) to 1.
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "strength";
  template <std::same_as<strength> Self = strength>
  static constexpr auto parameters() {
    return detail::with_engine_parameters<Self>(labelprop::schedule::active_list,
                                                detail::parameter{"c", &Self::c, 0.0, 1.0});
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/scores/edge_scores.hpp>
#include <labelprop/variants/plurality_vote.hpp>

namespace labelprop::detail {

template <std::same_as<strength> Variant>
void detect(vote_graph& graph, const Variant& variant, run_state& run) {
  if (variant.c > 0) {
    score_votes(graph, cliques::triangles, run,
                [&](shared_neighbors shared) { return 1 + (variant.c * shared.count); });
  }
  propagate_by_weight(graph, draw_ties{}, until_dominant, engine_options_of(variant), run);
}

}  // namespace labelprop::detail
#endif
