// What a reader wants to know of communities: who is at their heart, and how they are tied.
#pragma once

#include <labelprop/analysis/measures.hpp>

namespace labelprop {

struct community_description {
  community_statistics figures = {};
  /// The members with the greatest weight of edges to the other members, greatest first. Directions
  /// and loops do not count. Of equal ones, the lower id comes first.
  std::vector<vertex_id> central = {};
};

struct describe_options {
  std::size_t central = 3;             ///< The most central members to list.
  std::vector<double> stability = {};  ///< As for `find_statistics`.
  int threads = 0;
};

/// The sum of the edges from one community to another.
struct community_tie {
  std::int64_t source = 0;
  std::int64_t target = 0;
  double weight = 0;
};

namespace detail {

LABELPROP_EXPORT std::vector<community_description> description_of(
    const csr_graph& graph, const std::vector<std::int64_t>& groups,
    const describe_options& wanted);
LABELPROP_EXPORT std::vector<community_tie> community_graph_of(
    const csr_graph& graph, const std::vector<std::int64_t>& groups, int threads);

}  // namespace detail

/// The communities, largest first, and equal ones by ascending value. Negative edges do not count.
/// Costs O(n log n + m), and does not depend on the threads. Throws as `modularity` does.
template <class Graph, class Communities,
          detail::when<detail::is_adjacency<Graph> && detail::is_membership<Communities>> = 0>
std::vector<community_description> describe(const Graph& graph, const Communities& communities,
                                            const describe_options& wanted = {}) {
  return detail::description_of(detail::as_csr(graph, wanted.threads, weight_signs::any),
                                detail::group_values(communities), wanted);
}

/// The ties between different communities, heaviest first. Without directions, each pair is there
/// once, with the lower value as its source. Negative edges count with their sign, and a sum of 0
/// is no tie. Costs O(n + m log m), and does not depend on `threads`. Throws as `modularity` does.
template <class Graph, class Communities,
          detail::when<detail::is_adjacency<Graph> && detail::is_membership<Communities>> = 0>
std::vector<community_tie> community_graph(const Graph& graph, const Communities& communities,
                                           int threads = 0) {
  return detail::community_graph_of(detail::as_csr(graph, threads, weight_signs::any),
                                    detail::group_values(communities), threads);
}

}  // namespace labelprop
