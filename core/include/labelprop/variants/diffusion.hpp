#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// Classifies from the vertices with a label, fixed or not, after Zhu and Ghahramani (2002) and
/// Calder et al. (2020). Scores for the classes spread from them, and a vertex beyond the scores
/// takes the nearest class. Those that no label reaches get communities from `balanced`.
struct diffusion {
  double damping = 0.95;     ///< The part of the scores that goes one hop further.
  std::int64_t rounds = 30;  ///< The most rounds of spreading.
  double tolerance = 0.005;  ///< Stop when less than this share of the classes changes in a round.

  static constexpr std::string_view name = "diffusion";
  static constexpr auto parameters() {
    return std::array{detail::parameter{"damping", &diffusion::damping, 0, 1},
                      detail::parameter{"rounds", &diffusion::rounds, 0, 1e6},
                      detail::parameter{"tolerance", &diffusion::tolerance, 0, 1}};
  }
};

}  // namespace labelprop
