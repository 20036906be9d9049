#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// Label cohesion (Gui, Zhu and Cheng 2016). The start, the order and the ties all follow from the
/// graph, so the seed has no effect. Costs one triangle count up front, and then runs on one
/// thread, since its order defines it.
struct cohesion {
  static constexpr std::string_view name = "cohesion";
  static constexpr auto parameters() { return std::array<detail::parameter<cohesion>, 0>{}; }
};

}  // namespace labelprop
