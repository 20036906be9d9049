// How sure the result is of each vertex.
#pragma once

#include <labelprop/engine/run_state.hpp>
#include <labelprop/engine/scope.hpp>
#include <labelprop/engine/vote_graph.hpp>
#include <labelprop/known/nearest.hpp>
#include <labelprop/support/buffer.hpp>

#include <algorithm>
#include <cstddef>
#include <span>

namespace labelprop::detail {

/// Keeps 0 for the vertices that no seed reaches.
inline constexpr double least_confidence = 0.001;

/// To be called before the labels change. Returns `no_label` for each vertex that no initial label
/// reaches, or nothing if there are no initial labels.
template <voting_graph Graph>
buffer<label_id> begin_confidence(const Graph& graph, run_state& run) {
  run.confidence.assign(graph.vertex_count(), 1);
  buffer<label_id> reached;
  if (scope_of(graph).has_initial_labels(run)) {
    reached.resize(run.labels.size());
    run.threads.for_each(reached.size(), [&](std::size_t v) {
      reached[v] = run.labels[v] == no_label ? no_label : 0;
    });
    take_nearest_class(graph, reached, run.threads);
  }
  return reached;
}

/// Multiplies what the variant says by the share of each vertex's votes that its community casts.
template <voting_graph Graph>
void finish_confidence(const Graph& graph, std::span<const label_id> reached, run_state& run) {
  const rows& voters = graph.voters();
  const auto measure = [&](std::size_t v) {
    double own = 0;
    double all = 0;
    for (arc_id arc = voters.offsets[v]; arc < voters.offsets[v + 1]; ++arc) {
      const double vote = voters.targets[arc] == v ? 0 : graph.worth(arc);
      all += vote;
      own += run.labels[voters.targets[arc]] == run.labels[v] ? vote : 0;
    }
    double& confidence = run.confidence[v];
    confidence = std::clamp(confidence * (all > 0 ? own / all : 1), least_confidence, 1.0);
    if (!run.fixed.empty() && run.fixed[v] != 0) {
      confidence = 1;
    } else if (!reached.empty() && reached[v] == no_label) {
      confidence = 0;
    }
  };
  run.threads.for_each(run.confidence.size(), measure, voters.grain());
}

}  // namespace labelprop::detail
