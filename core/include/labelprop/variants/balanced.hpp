#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <string_view>
#include <tuple>
#include <utility>

namespace labelprop {

/// The default. A penalty on volume keeps any one label from taking the graph, and then fragments
/// join their neighbors. Every community is connected, unless fixed labels say otherwise.
struct balanced {
  double resolution = 1;  ///< Scales the penalty. More gives smaller communities.
  /// A community joins another if that gains at least this share of the weight inside it. Just
  /// above 1/6, it keeps apart even cliques of four that one edge joins.
  double absorb = 0.17;

  static constexpr std::string_view name = "balanced";
  template <std::same_as<balanced> Self = balanced>
  static constexpr auto parameters() {
    return std::tuple{detail::parameter{"resolution", &Self::resolution, 0.0, 1e9},
                      detail::parameter{"absorb", &Self::absorb, 0.0, 1e9}};
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/communities/pieces.hpp>
#include <labelprop/engine/preference.hpp>
#include <labelprop/modular/absorb.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/modular/penalty.hpp>

namespace labelprop::detail {

template <std::derived_from<level> Level, std::same_as<balanced> Variant>
auto balance(const Level& graph, const Variant& variant, run_state& run) {
  propagate_with_penalty(
      graph, {.resolution = variant.resolution, .noisy_rounds = usual_noisy_rounds}, run);
  auto found = graph.pieces(run.labels, run.threads);
  if (absorb_fragments(graph, found, {.resolution = variant.resolution, .share = variant.absorb},
                       run)) {
    move_vertices(graph, {.resolution = variant.resolution}, found.of, run);
    found = graph.pieces(found.of, run.threads);
  }
  return found;
}

template <voting_graph Graph, std::same_as<balanced> Variant>
void detect(Graph& graph, const Variant& variant, run_state& run) {
  refuse_preference(Variant::name, run);
  adopt_clusters(balance(finest_level(graph, run), variant, run), run);
}

}  // namespace labelprop::detail
#endif
