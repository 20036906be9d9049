#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <cstdint>
#include <string_view>
#include <tuple>

namespace labelprop {

/// For the highest modularity: propagation with a penalty, on ever coarser contractions of the
/// graph, with refinement on the way back down. Every community is connected, unless fixed labels
/// say otherwise.
struct multilevel {
  double resolution = 1;  ///< The resolution of modularity. More gives smaller communities.
  /// Each cycle after the first breaks the communities into clusters, and lets these move. 0 takes
  /// one on a large graph, where chance evens out, and three on a small one, where they are cheap.
  std::int64_t cycles = 0;

  static constexpr std::string_view name = "multilevel";
  template <std::same_as<multilevel> Self = multilevel>
  static constexpr auto parameters() {
    return std::tuple{
        detail::parameter{"resolution", &Self::resolution, 0.0, 1e9},
        detail::parameter{"cycles", &Self::cycles, std::int64_t{0}, std::int64_t{1000}}};
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/communities/pieces.hpp>
#include <labelprop/engine/preference.hpp>
#include <labelprop/modular/coarsen.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/modular/penalty.hpp>

namespace labelprop::detail {

template <std::same_as<multilevel> Variant>
void detect(vote_graph& votes, const Variant& variant, run_state& run) {
  refuse_preference(Variant::name, run);
  const level graph = finest_level(votes, run);
  // A little noise makes the first clusters larger, and so the next level cheaper. More would drown
  // the penalty around hubs. What a loose tolerance leaves undone, the refinement mends.
  const annealing first{
      .resolution = variant.resolution, .noisy_rounds = 2, .noise = 0.03, .tolerance = 0.01};
  const annealing later{.resolution = variant.resolution};
  propagate_with_penalty(graph, first, run);
  buffer<label_id> labels =
      coarsen_and_refine(graph, graph.pieces(run.labels, run.threads), {}, later, run);
  const std::int64_t usual = votes.voters().targets.size() >= 2'000'000 ? 1 : 3;
  for (std::int64_t cycle = 1; cycle < (variant.cycles > 0 ? variant.cycles : usual) && run.going();
       ++cycle) {
    labels =
        coarsen_and_refine(graph, form_clusters(graph, labels, later, run), labels, later, run);
  }
  adopt_clusters(graph.pieces(labels, run.threads), run);
}

}  // namespace labelprop::detail
#endif
