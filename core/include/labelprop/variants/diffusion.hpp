#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/balanced.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <cstdint>
#include <string_view>
#include <tuple>

namespace labelprop {

/// Classifies from the vertices with a label, fixed or not, after Zhu and Ghahramani (2002) and
/// Calder et al. (2020). Scores for the classes spread from them, and a vertex beyond the scores
/// takes the nearest class. Those that no label reaches get communities from `balanced`.
struct diffusion {
  double damping = 0.95;     ///< The part of the scores that goes one hop further.
  std::int64_t rounds = 30;  ///< The most rounds of spreading.
  double tolerance = 0.005;  ///< Stop when less than this share of the classes changes in a round.

  static constexpr std::string_view name = "diffusion";
  template <std::same_as<diffusion> Self = diffusion>
  static constexpr auto parameters() {
    return std::tuple{
        detail::parameter{"damping", &Self::damping, 0.0, 1.0},
        detail::parameter{"rounds", &Self::rounds, std::int64_t{0}, std::int64_t{1'000'000}},
        detail::parameter{"tolerance", &Self::tolerance, 0.0, 1.0}};
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/known/from_start.hpp>

namespace labelprop::detail {

template <voting_graph Graph, std::same_as<diffusion> Variant>
void detect(Graph& graph, const Variant& variant, run_state& run) {
  refuse_preference(Variant::name, run);
  const auto finest = finest_level(graph, loops::ignored, run);
  if (scope_of(graph).has_initial_labels(run)) {
    classify_all(finest, {variant.damping, variant.rounds, variant.tolerance},
                 plan_of(balanced{}, finest), run);
  } else {
    detect_from_start(finest, plan_of(balanced{}, finest), run);
  }
}

}  // namespace labelprop::detail
#endif
