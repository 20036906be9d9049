#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <tuple>

#include "engine/rounds/rounds.hpp"
#include "engine/schedules/exact_order.hpp"
#include "engine/scores/edge_scores.hpp"
#include "engine/variants/detect.hpp"

namespace labelprop::detail {
namespace {

/// Degrees and pulls, both in the graph without directions, loops and repeated edges.
struct cohesion_ranks {
  buffer<std::uint32_t> degree;
  buffer<std::uint32_t> pull;  ///< The paper's D: the number of centripetal neighbors.
};

/// A vertex is centripetal if its edges have one common neighbor on average. Unless the caller gave
/// labels, it starts with the largest id among its neighbors that are not.
cohesion_ranks rank_by_cohesion(const vote_graph& graph, run_state& run) {
  const std::size_t n = graph.vertex_count();
  const edge_scores shared(graph, cliques::triangles, run,
                           [](shared_neighbors edge) { return static_cast<double>(edge.count); });
  cohesion_ranks ranks{.degree = buffer<std::uint32_t>(n, 0), .pull = buffer<std::uint32_t>(n, 0)};
  buffer<std::uint8_t> centripetal(n, 0);
  run.threads.for_each(n, [&](std::size_t v) {
    double sum = 0;
    shared.for_each_neighbor(v, [&](vertex_id /*u*/, double count) {
      ++ranks.degree[v];
      sum += count;
    });
    centripetal[v] = sum == ranks.degree[v] ? 1 : 0;
  });
  const bool seeding = run.going() && run.initial_values.empty();
  run.threads.for_each(n, [&](std::size_t v) {
    std::int64_t largest = -1;
    shared.for_each_neighbor(v, [&](vertex_id u, double /*count*/) {
      ranks.pull[v] += centripetal[u];
      largest = std::max<std::int64_t>(largest, centripetal[u] != 0 ? -1 : std::int64_t{u});
    });
    if (seeding && centripetal[v] != 0 && largest >= 0) {
      run.labels[v] = static_cast<label_id>(largest);
    }
  });
  return ranks;
}

/// The greatest by, in turn: the sum of D over the neighbors that hold the label, the highest
/// degree among them, being the vertex's own label, and the label's value.
struct cohesion_ties : ranked_ties {
  const rows* voters;
  const cohesion_ranks* ranks;

  template <vote_amount Amount>
  choice choose(const neighborhood<label_id>& around, const tally<Amount>& sums,
                tally<double>& pulls, const round_context& /*round*/) const {
    const choice any = highest_ranked(sums, [](label_id label) { return label; });
    if (!any.tied) {
      return any;
    }
    const auto for_each_holder = [&, floor = tie_floor(sums.top())](auto visit) {
      for (std::size_t i = 0; i < around.labels.size(); ++i) {
        if (sums.of(around.labels[i]) >= floor) {
          visit(around.labels[i], voters->targets[around.first_arc + i]);
        }
      }
    };
    pulls.count(around.labels.size(), voters->vertex_count(), [&](auto add) {
      for_each_holder([&](label_id label, vertex_id u) { add(label, ranks->pull[u]); });
    });
    std::tuple<double, std::uint32_t, bool, label_id> best{};
    for_each_holder([&](label_id label, vertex_id u) {
      best = std::max(best, {pulls.of(label), ranks->degree[u], label == around.own, label});
    });
    return {.label = std::get<3>(best), .tied = true};
  }
};

}  // namespace

void detect(vote_graph& graph, const cohesion& /*variant*/, run_state& run) {
  const cohesion_ranks ranks = rank_by_cohesion(graph, run);
  constexpr std::int64_t most_rounds = 100;
  with_votes(graph, [&](auto votes) {
    const cohesion_ties ties{{}, &graph.voters(), &ranks};
    propagate(graph, plurality(graph.vertex_count(), votes, ties),
              fixed_order(ranks.degree, run.threads), for_rounds(most_rounds), run);
  });
}

}  // namespace labelprop::detail
