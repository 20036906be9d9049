#pragma once

#include <concepts>
#include <cstddef>
#include <vector>

#include "engine/graph/sort_rows.hpp"
#include "engine/scores/common_neighbors.hpp"

namespace labelprop::detail {

/// A score for each edge of the graph without directions, loops and repeats, from what its two ends
/// share. If the observer cancels, the scores are incomplete.
template <std::invocable<shared_neighbors> Score>
class edge_scores {
 public:
  edge_scores(const vote_graph& graph, cliques wanted, run_state& run, Score score)
      : counts_(graph, wanted, run), score_(score) {
    // The counts are kept at one end of an edge. Sorting them to the other end costs a third of
    // looking each one up from there.
    const std::size_t n = graph.vertex_count();
    turned_ =
        row_sorter(n, true, run.threads).sort(run.going() ? n : 0, [&](std::size_t v, auto add) {
          counts_.for_each_edge_at(v, [&](vertex_id u, shared_neighbors shared) {
            add(u, static_cast<vertex_id>(v), score_(shared));
          });
        });
  }

  /// Calls `visit(u, score)` once for each neighbor.
  template <std::invocable<vertex_id, double> Visit>
  void for_each_neighbor(std::size_t v, Visit visit) const {
    counts_.for_each_edge_at(
        v, [&](vertex_id u, shared_neighbors shared) { visit(u, score_(shared)); });
    for (arc_id arc = turned_.offsets[v]; arc < turned_.offsets[v + 1]; ++arc) {
      visit(turned_.targets[arc], turned_.weights[arc]);
    }
  }

 private:
  clique_counts counts_;
  Score score_;
  rows turned_;
};

/// The score of edge label clustering (Fang, Yang and Chang 2016).
inline constexpr auto clustering_score = [](shared_neighbors shared) {
  const auto t = static_cast<double>(shared.count);
  return t < 2 ? 1 + t : (((2 * static_cast<double>(shared.links)) + 1) / (t - 1)) + 1;
};

/// Multiplies each vote by the score of its edge. The ends of a loop share nothing.
template <std::invocable<shared_neighbors> Score>
void score_votes(vote_graph& graph, cliques wanted, run_state& run, Score score) {
  const edge_scores scores(graph, wanted, run, score);
  if (!run.going()) {
    return;
  }
  struct alignas(2 * cache_line) scratch {
    buffer<vertex_id> neighbors;
    buffer<double> scores;
    place_table places;
  };
  std::vector<scratch> spaces(run.threads.size());
  graph.scale_votes(run.threads, [&](vertex_id v, std::size_t thread) {
    scratch& space = spaces[thread];
    space.neighbors.assign(1, v);
    space.scores.assign(1, score(shared_neighbors{}));
    scores.for_each_neighbor(v, [&](vertex_id u, double value) {
      space.neighbors.push_back(u);
      space.scores.push_back(value);
    });
    space.places.index(space.neighbors);
    return [&space](vertex_id u) { return space.scores[space.places.find(u)]; };
  });
}

}  // namespace labelprop::detail
