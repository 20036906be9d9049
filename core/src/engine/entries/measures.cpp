#include <labelprop/analysis/measures.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/analysis/community_sums.hpp"
#include "engine/graph/modularity.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/rounds/start.hpp"
#include "engine/variants/parameters.hpp"

namespace labelprop::detail {
namespace {

/// The sum of `term(is_inside, weight)` over the edges, whatever their signs.
template <std::invocable<bool, double> Term>
double sum_over_edges(const csr_graph& graph, const std::vector<std::int64_t>& groups, int threads,
                      Term term) {
  check_length("community values", groups.size(), graph.vertex_count());
  const rows& arcs = signed_rows_of(graph);
  const auto of_vertex = [&, directed = graph.directed()](std::size_t v) {
    double sum = 0;
    arcs.for_each_arc(v, [&](vertex_id u, double weight) {
      sum += term(groups[u] == groups[v], static_cast<double>(directed || u >= v) * weight);
    });
    return sum;
  };
  return team(threads, arcs.work()).sum(groups.size(), of_vertex, arcs.grain());
}

}  // namespace

double modularity_of(const csr_graph& graph, const std::vector<std::int64_t>& groups,
                     double resolution, int threads) {
  check_resolution(resolution);
  check_length("community values", groups.size(), graph.vertex_count());
  const team all(threads, rows_of(graph).work());
  return modularity_of(rows_of(graph), graph.directed(), as_labels(groups, all), resolution, all);
}

double frustration_of(const csr_graph& graph, const std::vector<std::int64_t>& groups,
                      int threads) {
  return sum_over_edges(graph, groups, threads, [](bool is_inside, double weight) {
    return std::max(0.0, is_inside ? -weight : weight);
  });
}

double potts_objective_of(const csr_graph& graph, const std::vector<std::int64_t>& groups,
                          double resolution, const std::vector<double>& out,
                          const std::vector<double>& in, int threads) {
  check_vertex_weights(out, in, graph.vertex_count());
  const double inside = sum_over_edges(graph, groups, threads, [](bool is_inside, double weight) {
    return static_cast<double>(is_inside) * weight;
  });
  const clustering numbers = numbered_by_value(groups, team(threads, groups.size()));
  buffer<vertex_weight> sums(numbers.count, vertex_weight{});
  for (std::size_t v = 0; v < groups.size(); ++v) {
    const double its = out.empty() ? 1 : out[v];
    sums[numbers.of[v]] += {.out = its, .in = in.empty() ? its : in[v]};
  }
  const objective goal{.resolution = resolution, .total = 1};
  return inside - team(1).sum(sums.size(),
                              [&](std::size_t c) { return goal.penalty(sums[c], sums[c]) / 2; });
}

statistics statistics_of(const csr_graph& graph, const std::vector<std::int64_t>& groups,
                         const std::vector<double>& stability, int threads) {
  check_length("community values", groups.size(), graph.vertex_count());
  const run_state run{
      .settings = {}, .threads = team(threads, rows_of(graph).work()), .observer = {}};
  const clustering numbers = numbered_by_value(groups, run.threads);
  const vote_graph votes(graph, mode::in, run.threads);
  const level finest = finest_level(votes, loops::ignored, run);
  const buffer<community_sums> sums =
      sum_communities(votes, finest, numbers.of, numbers.count, run.threads);
  double all_loops = 0;
  for (const community_sums& each : sums) {
    all_loops += each.loops;
  }
  statistics found = read_statistics(sums, finest, all_loops);
  for (std::size_t v = 0; v < groups.size(); ++v) {
    found.communities[numbers.of[v]].community = groups[v];
  }
  if (!stability.empty()) {
    const std::vector<double> means = mean_stabilities(groups, stability);
    for (std::size_t c = 0; c < means.size(); ++c) {
      found.communities[c].stability = means[c];
    }
  }
  return found;
}

}  // namespace labelprop::detail

std::uint64_t labelprop::lone_vertices(const statistics& figures) {
  return static_cast<std::uint64_t>(std::ranges::count_if(
      figures.communities, [](const auto& each) { return each.size == 1 && each.cut == 0; }));
}

bool labelprop::has_flooded(const any_variant& variant,
                            const std::vector<std::int64_t>& communities) {
  if (detail::resolution_of(variant)) {
    return false;
  }
  const auto sizes = detail::member_counts(detail::numbered_by_value(communities));
  const std::uint64_t largest = detail::greatest_in(sizes);
  const auto alone = static_cast<std::uint64_t>(std::ranges::count(sizes, 1));
  return largest >= 20 && 10 * largest >= 9 * (communities.size() - alone);
}

std::vector<double> labelprop::mean_stabilities(const std::vector<std::int64_t>& communities,
                                                const std::vector<double>& stability) {
  detail::check_length("stabilities", stability.size(), communities.size());
  const detail::clustering numbers = detail::numbered_by_value(communities);
  std::vector<double> means(numbers.count);
  detail::buffer<detail::label_id> sizes(numbers.count, 0);
  for (std::size_t v = 0; v < communities.size(); ++v) {
    means[numbers.of[v]] += stability[v];
    ++sizes[numbers.of[v]];
  }
  for (std::size_t c = 0; c < means.size(); ++c) {
    means[c] /= sizes[c];
  }
  return means;
}
