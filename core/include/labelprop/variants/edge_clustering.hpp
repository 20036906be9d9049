#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/engine_options.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <string_view>

namespace labelprop {

/// Edge label clustering (Fang, Yang and Chang 2016): a neighbor counts for more when the neighbors
/// that it shares with the vertex are linked to each other. Costs one count of 4-cliques up front.
struct edge_clustering {
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "edge-clustering";
  template <std::same_as<edge_clustering> Self = edge_clustering>
  static constexpr auto parameters() {
    return detail::with_engine_parameters<Self>(labelprop::schedule::active_list);
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/scores/edge_scores.hpp>
#include <labelprop/variants/plurality_vote.hpp>

namespace labelprop::detail {

inline constexpr auto clustering_score = [](shared_neighbors shared) {
  const auto t = static_cast<double>(shared.count);
  return t < 2 ? 1 + t : (((2 * static_cast<double>(shared.links)) + 1) / (t - 1)) + 1;
};

template <std::same_as<edge_clustering> Variant>
void detect(vote_graph& graph, const Variant& variant, run_state& run) {
  score_votes(graph, cliques::of_four, run, clustering_score);
  propagate_by_weight(graph, draw_ties{}, until_dominant, engine_options_of(variant), run);
}

}  // namespace labelprop::detail
#endif
