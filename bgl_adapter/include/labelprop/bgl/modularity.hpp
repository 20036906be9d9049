#pragma once

#include <labelprop/analysis/measures.hpp>
#include <labelprop/bgl/checks.hpp>
#include <labelprop/bgl/graph_view.hpp>

namespace labelprop {

/// The modularity of the communities in `community_map`: weighted as in `label_propagation`, and
/// directed if the graph is. `parameters` may give the weight and the index map. Costs O(V + E),
/// and does not depend on `threads`.
template <class Graph, class CommunityMap, class Parameters = named_parameters<>,
          detail::if_bgl_call<Graph, Parameters> = 0>
double modularity(const Graph& g, CommunityMap community_map, double resolution = 1,
                  const Parameters& parameters = Parameters(), int threads = 0) {
  constexpr bool valid = detail::check_modularity<Graph, CommunityMap, Parameters>();
  if constexpr (valid && !detail::is_distributed_graph<Graph>) {
    const detail::graph_view view(g, parameters);
    return labelprop::modularity(view.to_csr(threads),
                                 view.numbering().template read<std::int64_t>(community_map),
                                 resolution, threads);
  } else if constexpr (detail::check_distributed_graph<Graph>() && valid) {
    return detail::distributed_calls<Graph>(g).measure(community_map, resolution, parameters,
                                                       threads);
  } else {
    return 0;
  }
}

template <class Graph, class CommunityMap, class Parameters,
          detail::if_bgl_call<Graph, Parameters> = 0>
double modularity(const Graph& g, CommunityMap community_map, const Parameters& parameters,
                  double resolution = 1, int threads = 0) {
  return labelprop::modularity(g, community_map, resolution, parameters, threads);
}

template <class Graph, class CommunityMap, detail::if_bgl_call<Graph, named_parameters<>> = 0>
double modularity(const Graph& g, CommunityMap community_map, double resolution, int threads) {
  return labelprop::modularity(g, community_map, resolution, named_parameters<>(), threads);
}

// Arguments in the wrong place.
double modularity(detail::misplaced_in_measure, detail::any_argument, detail::any_argument,
                  detail::any_argument = {}, detail::any_argument = {});

}  // namespace labelprop
