#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/parameter.hpp>
#include <labelprop/variants/size_parameters.hpp>

#include <concepts>
#include <cstdint>
#include <string_view>
#include <utility>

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
  template <std::same_as<multilevel> Self = multilevel>
  static constexpr auto parameters() {
    return detail::with_size_parameters<Self>(
        detail::parameter{"resolution", &Self::resolution, 0.0, 1e9},
        detail::parameter{"cycles", &Self::cycles, std::int64_t{0}, std::int64_t{1000}});
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/engine/preference.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/modular/search.hpp>

namespace labelprop::detail {

template <voting_graph Graph, std::same_as<multilevel> Variant>
void detect(Graph& graph, const Variant& variant, run_state& run) {
  refuse_preference(Variant::name, run);
  auto finest = finest_level(graph, loops::counted, run);
  const double size = finest.whole.arcs / small_graph_arcs;
  const std::int64_t usual_cycles = 1 + (size < 4 ? 1 : 0) + (size < 1 ? 1 : 0);
  const search_plan plan{.resolution = variant.resolution,
                         .cycles = variant.cycles > 0 ? variant.cycles : usual_cycles};
  detect_within_limits(std::move(finest), plan, variant, run);
}

}  // namespace labelprop::detail
#endif
