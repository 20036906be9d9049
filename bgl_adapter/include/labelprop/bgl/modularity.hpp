#pragma once

#include <labelprop/analysis/modularity.hpp>
#include <labelprop/bgl/checks.hpp>
#include <labelprop/bgl/graph_view.hpp>
#include <labelprop/bgl/named_parameters.hpp>

#include <cstdint>

namespace labelprop {

/// The modularity of the communities in `community_map`: weighted as in `label_propagation`, and
/// directed if the graph is. `parameters` may give the weight and the index map. Costs O(V + E).
template <detail::meant_for_bgl Graph, detail::unchecked CommunityMap,
          detail::parameter_chain Parameters = named_parameters<>>
double modularity(const Graph& g, CommunityMap community_map, double resolution = 1,
                  const Parameters& parameters = Parameters()) {
  constexpr bool valid = detail::check_modularity<Graph, CommunityMap, Parameters>();
  if constexpr (valid && !detail::distributed_graph<Graph>) {
    const detail::graph_view view(g, parameters);
    return labelprop::modularity(
        view.to_csr(0), view.numbering().template read<std::int64_t>(community_map), resolution);
  } else if constexpr (detail::check_distributed_graph<Graph>() && valid) {
    return detail::distributed_calls<Graph>(g).measure(community_map, resolution, parameters);
  } else {
    return 0;
  }
}

template <detail::meant_for_bgl Graph, detail::unchecked CommunityMap,
          detail::parameter_chain Parameters>
double modularity(const Graph& g, CommunityMap community_map, const Parameters& parameters,
                  double resolution = 1) {
  return labelprop::modularity(g, community_map, resolution, parameters);
}

}  // namespace labelprop
