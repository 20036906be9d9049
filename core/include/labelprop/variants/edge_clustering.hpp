#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// Edge label clustering (Fang, Yang and Chang 2016): a neighbor counts for more when the neighbors
/// that it shares with the vertex are linked to each other. Costs one count of 4-cliques up front.
struct edge_clustering {
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "edge-clustering";
  static constexpr auto parameters() {
    return detail::with_engine_parameters<edge_clustering>(labelprop::schedule::active_list);
  }
};

}  // namespace labelprop
