#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <cstdint>
#include <string_view>
#include <tuple>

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
  template <std::same_as<correlation> Self = correlation>
  static constexpr auto parameters() {
    return std::tuple{
        detail::parameter{"resolution", &Self::resolution, 0.0, 1e300},
        detail::parameter{"cycles", &Self::cycles, std::int64_t{0}, std::int64_t{1000}}};
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/communities/pieces.hpp>
#include <labelprop/engine/preference.hpp>
#include <labelprop/modular/coarsen.hpp>
#include <labelprop/modular/potts.hpp>
#include <labelprop/modular/search.hpp>

#include <algorithm>

namespace labelprop::detail {

template <std::same_as<vote_graph> Graph, std::same_as<correlation> Variant>
void detect(Graph& graph, const Variant& variant, run_state& run) {
  refuse_preference(Variant::name, run);
  const auto [finest, unit] = finest_signed_level(graph.source(), run);
  const double resolution = std::min(variant.resolution / unit, 0x1p800);
  const auto usual_cycles =
      static_cast<std::int64_t>(std::clamp(small_graph_arcs / (1 + finest.whole.arcs), 1.0, 8.0));
  const bool starts_alone = run.initial_values.empty();
  label_the_unreached(run);
  buffer<label_id> labels = run.labels;
  move_vertices(finest,
                starts_alone ? from_scratch(resolution) : annealing{.resolution = resolution},
                labels, run);
  for (std::int64_t cycle = 0;
       cycle < (variant.cycles > 0 ? variant.cycles : usual_cycles) && run.going(); ++cycle) {
    labels = recluster(finest, std::move(labels), {.resolution = resolution}, run);
  }
  adopt_clusters(pieces_of(graph, labels, run.fixed, run.threads), run);
}

}  // namespace labelprop::detail
#endif
