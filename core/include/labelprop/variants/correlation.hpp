#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// For signed networks and correlation matrices: the one variant that takes negative weights. It
/// seeks the least `frustration`, on the levels of `multilevel`. Directions do not count. Every
/// community is connected by positive edges, unless fixed labels say otherwise.
struct correlation {
  /// What each pair of vertices in a community costs, in the unit of the weights. Above 0 this is
  /// the constant Potts model.
  double resolution = 0;
  /// Each cycle breaks the communities into clusters, and lets these move. 0 takes one on a large
  /// graph, and more on a smaller one.
  std::int64_t cycles = 0;

  static constexpr std::string_view name = "correlation";
  static constexpr auto parameters() {
    return std::array{detail::parameter{"resolution", &correlation::resolution, 0, 1e300},
                      detail::parameter{"cycles", &correlation::cycles, 0, 1000}};
  }
};

}  // namespace labelprop
