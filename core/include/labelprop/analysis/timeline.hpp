// Communities over slices of time, found together (Mucha et al. 2010).
#pragma once

#include <labelprop/analysis/grouping.hpp>
#include <labelprop/label_propagation.hpp>

#include <map>

namespace labelprop {

/// The graph at one time. A vertex has the same id in every slice that it is in.
struct graph_slice {
  std::vector<weighted_edge> edges = {};  ///< Each once.
  std::vector<vertex_id> vertices = {};   ///< The ends of the edges need not be listed here.
  std::int64_t time = 0;  ///< What the caller calls it. The timeline only hands it back.
};

struct sliced_graph {
  std::size_t vertex_count = 0;
  std::vector<graph_slice> slices = {};  ///< In the order of time.
  directedness kind = directedness::undirected;
};

struct timeline {
  struct slice {
    std::vector<vertex_id> vertices = {};        ///< Those that are in it, ascending.
    std::vector<std::int64_t> communities = {};  ///< One for each of them.
    std::size_t community_count = 0;
    double modularity = 0;  ///< Of this slice by itself, at resolution 1.
    std::int64_t time = 0;
  };

  /// Communities are numbered `0..k-1` by first appearance. A number is in consecutive slices, and
  /// never comes back once it has ended.
  std::vector<slice> slices = {};
  double objective = 0;  ///< The multislice modularity, at the coupling and the resolution.
  labelprop::summary summary = {};
};

/// The vertices that are in the community `source` in one slice, and in `target` in the next.
struct flow {
  std::size_t slice = 0;  ///< The earlier of the two.
  std::int64_t source = 0;
  std::int64_t target = 0;
  std::size_t size = 0;
};

namespace detail {

LABELPROP_EXPORT timeline timeline_of(const sliced_graph& graph, double coupling,
                                      const any_variant& variant, const options& settings,
                                      const inputs& given);

}  // namespace detail

/// Maximizes the modularity of all slices at once, where each vertex is tied to itself in the next
/// slice. Such a tie weighs `coupling` times the mean edge. At 0 each slice has communities of its
/// own, and at a very large value no vertex ever changes its community.
///
/// The variant must be `multilevel`, with any `resolution` and `cycles`. Of the options, `seed`,
/// `threads` and `max_rounds` count, and of the inputs only the observer may be given. Time and
/// memory are linear in the size of all slices together. Throws as `label_propagation` does.
template <class Variant = multilevel, detail::when<detail::is_variant_choice<Variant>> = 0>
timeline find_timeline(const sliced_graph& graph, double coupling = 1, const Variant& variant = {},
                       const options& settings = {}, const inputs& given = {}) {
  return detail::timeline_of(graph, coupling, any_variant(variant), settings, given);
}

/// Who went where, by ascending slice, source and target. A vertex that comes or goes is in no flow
/// there. Throws std::invalid_argument if a slice has more or fewer communities than vertices.
LABELPROP_EXPORT std::vector<flow> flows_of(const timeline& found);

/// Makes a slice for each distinct time, ascending. Edge `i` has the time `times[i]`, such as a
/// year. Throws std::invalid_argument if the lengths differ, or if an edge ends outside the graph.
template <class Edges, class Times,
          detail::when<detail::is_edge_sequence<Edges> && detail::is_membership<Times>> = 0>
sliced_graph slice_edges(std::size_t vertex_count, const Edges& edges, const Times& times,
                         directedness kind = directedness::undirected) {
  check_vertex_limit(vertex_count);
  const std::vector<std::int64_t>& time_of = detail::group_values(times);
  if (time_of.size() != static_cast<std::size_t>(edges.size())) {
    detail::reject("There are ", time_of.size(), " times for ", edges.size(), " edges.");
  }
  std::map<std::int64_t, std::vector<weighted_edge>> by_time;
  for (std::size_t i = 0; i < time_of.size(); ++i) {
    const auto& edge = edges[i];
    const auto [source, target] = detail::checked_ends(vertex_count, i, edge);
    by_time[time_of[i]].push_back({source, target, detail::weight_of(edge)});
  }
  sliced_graph sliced{vertex_count, {}, kind};
  for (auto& [time, its] : by_time) {
    sliced.slices.push_back({std::move(its), {}, time});
  }
  return sliced;
}

}  // namespace labelprop
