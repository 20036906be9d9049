// Statistics, frustration, hierarchy, overlap, timelines and tracking for a BGL graph. The variant,
// the options and the parameters are those of `label_propagation`, as are the errors.
#pragma once

#include <labelprop/analysis/hierarchy.hpp>
#include <labelprop/analysis/measures.hpp>
#include <labelprop/bgl/label_propagation.hpp>
#include <labelprop/tracking/tracker.hpp>

#include <vector>

namespace labelprop {

/// The size, inner and cut weight, conductance and evidence of each community in `community_map`.
/// The arguments are those of `modularity`. The `confidence_map` of several runs, if it is given
/// and readable, adds the stability. Costs O(V + E).
template <class Graph, class CommunityMap, class Parameters = named_parameters<>,
          detail::if_bgl_call<Graph, Parameters> = 0>
statistics find_statistics(const Graph& g, CommunityMap community_map,
                           const Parameters& parameters = Parameters(), int threads = 0) {
  if constexpr (detail::check_modularity<Graph, CommunityMap, Parameters>()) {
    static_assert(!detail::is_distributed_graph<Graph>,
                  "labelprop: find_statistics does not take a distributed graph.");
    const detail::graph_view view(g, parameters);
    const csr_graph copy = view.to_csr(threads);
    const auto communities = view.numbering().template read<std::int64_t>(community_map);
    using confidence = detail::parameter_type<detail::slot::confidence, Parameters>;
    if constexpr (std::is_floating_point_v<
                      detail::readable<confidence, detail::vertex_of<Graph>>>) {
      const auto& map = detail::find_parameter<detail::slot::confidence>(parameters);
      return labelprop::find_statistics(copy, communities,
                                        view.numbering().template read<double>(map), threads);
    }
    return labelprop::find_statistics(copy, communities, threads);
  } else {
    return {};
  }
}

/// The weight of the positive edges between the communities in `community_map`, plus that of the
/// negative edges inside them. The arguments are those of `modularity`. Costs O(V + E).
template <class Graph, class CommunityMap, class Parameters = named_parameters<>,
          detail::if_bgl_call<Graph, Parameters> = 0>
double frustration(const Graph& g, CommunityMap community_map,
                   const Parameters& parameters = Parameters(), int threads = 0) {
  if constexpr (detail::check_modularity<Graph, CommunityMap, Parameters>()) {
    const detail::graph_view view(g, parameters, weight_signs::any);
    return labelprop::frustration(
        view.to_csr(threads), view.numbering().template read<std::int64_t>(community_map), threads);
  } else {
    return 0;
  }
}

template <class Graph, class CommunityMap, detail::if_bgl_call<Graph, named_parameters<>> = 0>
statistics find_statistics(const Graph& g, CommunityMap community_map, int threads) {
  return labelprop::find_statistics(g, community_map, named_parameters<>(), threads);
}

template <class Graph, class CommunityMap, detail::if_bgl_call<Graph, named_parameters<>> = 0>
double frustration(const Graph& g, CommunityMap community_map, int threads) {
  return labelprop::frustration(g, community_map, named_parameters<>(), threads);
}

/// Nested communities. The value of `levels_map` is a sequence of integers, such as a
/// `std::vector<int>`. It gets the vertex's community on each level, finest first. In the result,
/// the vertices are in the order of their indices.
template <class Graph, class LevelsMap, class Variant = default_variant,
          class Parameters = named_parameters<>,
          detail::if_bgl_call<Graph, Parameters, Variant> = 0>
hierarchy find_hierarchy(const Graph& g, LevelsMap levels_map, const Variant& variant = {},
                         const options& settings = {},
                         const Parameters& parameters = Parameters()) {
  if constexpr (detail::check_run<detail::output::levels, Graph, LevelsMap, Parameters>()) {
    using sequence = detail::value_of<LevelsMap>;
    using community = typename sequence::value_type;
    const detail::graph_view view(g, parameters, weight_signs_for(variant));
    std::vector<double> confidence;
    const hierarchy found =
        labelprop::find_hierarchy(view.to_csr(settings.threads), variant, settings,
                                  detail::read_inputs(view.numbering(), parameters, confidence));
    if (!found.communities.empty()) {
      detail::check_community_fits(found.levels.front().community_count - 1,
                                   detail::greatest_of<community>);
    }
    for (std::size_t id = 0; id < view.vertex_count(); ++id) {
      sequence path;
      for (const hierarchy::level& each : found.levels) {
        path.push_back(static_cast<community>(each.communities[id]));
      }
      detail::store_at(levels_map, view.numbering()[id], path);
    }
    detail::write_confidence(view.numbering(), parameters, confidence);
    return found;
  } else {
    return {};
  }
}

/// Degrees of membership. The value of `shares_map` is a `std::vector<labelprop::community_share>`.
template <class Graph, class SharesMap, class Variant = default_variant,
          class Parameters = named_parameters<>,
          detail::if_bgl_call<Graph, Parameters, Variant> = 0>
summary find_overlap(const Graph& g, SharesMap shares_map, const overlap_options& wanted = {},
                     const Variant& variant = {}, const options& settings = {},
                     const Parameters& parameters = Parameters()) {
  if constexpr (detail::check_run<detail::output::shares, Graph, SharesMap, Parameters>()) {
    const detail::graph_view view(g, parameters, weight_signs_for(variant));
    std::vector<double> confidence;
    const overlap found =
        labelprop::find_overlap(view.to_csr(settings.threads), wanted, variant, settings,
                                detail::read_inputs(view.numbering(), parameters, confidence));
    for (std::size_t id = 0; id < view.vertex_count(); ++id) {
      detail::store_at(shares_map, view.numbering()[id], found.shares[id]);
    }
    detail::write_confidence(view.numbering(), parameters, confidence);
    return found.summary;
  } else {
    return {};
  }
}

/// Communities over slices of time, as the core's function finds them. `slice_map` is a readable
/// map from edges to integers, and there is a slice for each distinct value, ascending. In the
/// result, the vertices are `0..n-1` in the order of their indices. Of the parameters, it takes the
/// weights, the index and the visitor.
template <class Graph, class SliceMap, class Variant = multilevel,
          class Parameters = named_parameters<>,
          detail::if_bgl_call<Graph, Parameters, Variant> = 0,
          detail::when<!std::is_same_v<Graph, sliced_graph>> = 0>
timeline find_timeline(const Graph& g, SliceMap slice_map, double coupling = 1,
                       const Variant& variant = {}, const options& settings = {},
                       const Parameters& parameters = Parameters()) {
  if constexpr (detail::check_timeline<Graph, SliceMap, Parameters>()) {
    const detail::graph_view view(g, parameters);
    std::vector<double> confidence;
    return labelprop::find_timeline(view.to_slices(slice_map), coupling, variant, settings,
                                    detail::read_inputs(view.numbering(), parameters, confidence));
  } else {
    return {};
  }
}

/// A tracker with its own copy of the graph, whose vertices are `0..n-1` in the order of their
/// indices.
template <class Graph, class Parameters = named_parameters<>,
          detail::if_bgl_call<Graph, Parameters> = 0>
tracker make_tracker(const Graph& g, const balanced& variant = {}, const options& settings = {},
                     const Parameters& parameters = Parameters()) {
  if constexpr (detail::check_chain<Graph, Parameters>()) {
    const detail::graph_view view(g, parameters);
    std::vector<double> confidence;
    tracker made(view.vertex_count(), view.edge_list(), view.kind(), variant, settings,
                 detail::read_inputs(view.numbering(), parameters, confidence));
    detail::write_confidence(view.numbering(), parameters, confidence);
    return made;
  } else {
    return tracker(csr_graph());
  }
}

// Arguments in the wrong place.
statistics find_statistics(detail::misplaced_in_measure, detail::any_argument, detail::any_argument,
                           detail::any_argument = {});
double frustration(detail::misplaced_in_measure, detail::any_argument, detail::any_argument,
                   detail::any_argument = {});
hierarchy find_hierarchy(detail::misplaced_in_run, detail::any_argument, detail::any_argument,
                         detail::any_argument = {}, detail::any_argument = {});
summary find_overlap(detail::misplaced_in_run, detail::any_argument, detail::any_argument,
                     detail::any_argument = {}, detail::any_argument = {},
                     detail::any_argument = {});
tracker make_tracker(detail::misplaced_in_run, detail::any_argument, detail::any_argument = {},
                     detail::any_argument = {});

}  // namespace labelprop
