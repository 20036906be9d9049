#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/parameter.hpp>
#include <labelprop/variants/size_parameters.hpp>

#include <concepts>
#include <cstdint>
#include <string_view>
#include <utility>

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
  std::int64_t count =
      0;  ///< If not 0, exactly so many communities, or an error that says why not.

  static constexpr std::string_view name = "balanced";
  template <std::same_as<balanced> Self = balanced>
  static constexpr auto parameters() {
    return detail::with_size_parameters<Self>(
        detail::parameter{"resolution", &Self::resolution, 0.0, 1e9},
        detail::parameter{"absorb", &Self::absorb, 0.0, 1e9},
        detail::parameter{"sweeps", &Self::sweeps, std::int64_t{0}, std::int64_t{1'000'000}});
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/engine/preference.hpp>
#include <labelprop/known/from_start.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/modular/search.hpp>

namespace labelprop::detail {

template <any_level Level>
search_plan plan_of(const balanced& variant, const Level& finest) {
  return {.resolution = variant.resolution,
          .guard = guard{.absorb = variant.absorb, .mutual = mutual_share(finest.votes())},
          .sweeps = variant.sweeps,
          .divides = finest.whole.arcs < small_graph_arcs};
}

template <voting_graph Graph, std::same_as<balanced> Variant>
void detect(Graph& graph, const Variant& variant, run_state& run) {
  refuse_preference(Variant::name, run);
  auto finest = finest_level(graph, loops::ignored, run);
  const search_plan plan = plan_of(variant, finest);
  detect_within_limits(std::move(finest), plan, variant, run);
}

}  // namespace labelprop::detail
#endif
