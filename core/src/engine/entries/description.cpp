#include <labelprop/analysis/description.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/graph/sort_rows.hpp"
#include "engine/multilevel/cluster_reader.hpp"
#include "engine/multilevel/finest.hpp"

namespace labelprop::detail {

std::vector<community_description> description_of(const csr_graph& graph,
                                                  const std::vector<std::int64_t>& groups,
                                                  const describe_options& wanted) {
  const statistics figures = statistics_of(graph, groups, wanted.stability, wanted.threads);
  const team threads(wanted.threads, rows_of(graph).work());
  const clustering numbers = numbered_by_value(groups, threads);
  const vote_graph votes(graph, mode::all, threads);
  const auto inner_votes = [&](std::size_t v) {
    return votes.votes_from(v,
                            [&](vertex_id u) { return u != v && numbers.of[u] == numbers.of[v]; });
  };
  const buffer<double> inner =
      threads.map<double>(groups.size(), inner_votes, votes.voters().grain());
  const rows members = members_by_label(numbers.of, numbers.count, threads);
  std::vector<community_description> described(numbers.count);
  const auto describe_one = [&](std::size_t c) {
    described[c] = {figures.communities[c],
                    std::vector<vertex_id>(std::min(wanted.central, members.degree(c)))};
    std::ranges::partial_sort_copy(
        members.row(c), described[c].central,
        [&](vertex_id u, vertex_id v) { return std::pair(inner[v], u) < std::pair(inner[u], v); });
  };
  threads.for_each(numbers.count, describe_one, members.grain());
  std::ranges::sort(described, [](const auto& a, const auto& b) {
    return std::pair(b.figures.size, a.figures.community) <
           std::pair(a.figures.size, b.figures.community);
  });
  return described;
}

std::vector<community_tie> community_graph_of(const csr_graph& graph,
                                              const std::vector<std::int64_t>& groups,
                                              int threads) {
  check_length("community values", groups.size(), graph.vertex_count());
  const rows& arcs = signed_rows_of(graph);
  const team all(threads, arcs.work());
  const clustering numbers = numbered_by_value(groups, all);
  // The arcs as they are, in the caller's unit.
  level plain{.graph =
                  std::make_shared<vote_graph>(arcs, arcs, 0, one_machine(), std::nullopt, all)};
  measure_volumes(plain, all);
  buffer<group> sums(numbers.count);
  const rows links = read_clusters(plain, numbers, sums, nullptr, all);

  buffer<std::int64_t> values(numbers.count);
  for (std::size_t v = 0; v < groups.size(); ++v) {
    values[numbers.of[v]] = groups[v];
  }
  std::vector<community_tie> ties;
  for (std::size_t c = 0; c < numbers.count; ++c) {
    links.for_each_arc(c, [&](vertex_id other, double weight) {
      if (graph.directed() || c < other) {
        ties.push_back({values[c], values[other], weight});
      }
    });
  }
  std::ranges::sort(ties, [](const community_tie& a, const community_tie& b) {
    return std::tie(b.weight, a.source, a.target) < std::tie(a.weight, b.source, b.target);
  });
  return ties;
}

}  // namespace labelprop::detail
