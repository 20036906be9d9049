#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// For the highest modularity: propagation with a penalty, on ever coarser contractions of the
/// graph, with refinement on the way back down. Every community is connected, unless fixed labels
/// say otherwise. If only fixed vertices have labels, it classifies the others as `diffusion` does.
struct multilevel {
  double resolution = 1;  ///< The resolution of modularity. More gives smaller communities.
  /// Each cycle after the first breaks the communities into clusters, and lets these move. 0 takes
  /// one on a large graph, where chance evens out, and up to three on a smaller one.
  std::int64_t cycles = 0;
  std::int64_t max_size = 0;  ///< As in `balanced`, like the next two.
  std::int64_t min_size = 0;
  std::int64_t count = 0;

  static constexpr std::string_view name = "multilevel";
  static constexpr auto parameters() {
    return detail::with_size_parameters<multilevel>(
        detail::parameter{"resolution", &multilevel::resolution, 0, 1e9},
        detail::parameter{"cycles", &multilevel::cycles, 0, 1000});
  }
};

}  // namespace labelprop
