#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// The default. A penalty on volume keeps any one label from taking the graph. Then groups join
/// level after level, but a true group only where chance cannot explain the tie. Loops do not
/// count. Every community is connected, unless fixed labels say otherwise.
///
/// If only fixed vertices have labels, it classifies the others as `diffusion` does. From any other
/// initial labels it changes only what clearly gains.
struct balanced {
  double resolution = 1;  ///< Scales the penalty. More gives smaller communities.
  /// A group joins another only if that gains at least this share of the weight inside it. A tenth
  /// of that is enough for a group without evidence.
  double absorb = 0.01;
  /// The most sweeps of sampling on a graph with weak groups. 0 turns it off.
  std::int64_t sweeps = 120;
  std::int64_t max_size = 0;  ///< The most vertices in a community. 0 is no limit.
  /// A smaller community joins a neighbor, if one has room. `summary::undersized` counts the rest.
  std::int64_t min_size = 0;
  /// If not 0, exactly so many communities, or an error that says why not.
  std::int64_t count = 0;

  static constexpr std::string_view name = "balanced";
  static constexpr auto parameters() {
    return detail::with_size_parameters<balanced>(
        detail::parameter{"resolution", &balanced::resolution, 0, 1e9},
        detail::parameter{"absorb", &balanced::absorb, 0, 1e9},
        detail::parameter{"sweeps", &balanced::sweeps, 0, 1e6});
  }
};

}  // namespace labelprop
