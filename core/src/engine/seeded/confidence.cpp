#include "engine/seeded/confidence.hpp"

#include <algorithm>
#include <cstddef>
#include <span>

#include "engine/rounds/scope.hpp"
#include "engine/seeded/nearest.hpp"

namespace labelprop::detail {
namespace {

/// A confidence of 0 is reserved for the vertices that no seed reaches.
constexpr double least_confidence = 0.001;

}  // namespace

buffer<label_id> begin_confidence(const vote_graph& graph, run_state& run) {
  run.confidence.assign(graph.vertex_count(), 1);
  buffer<label_id> reached;
  if (graph.scope().has_initial_labels(run)) {
    reached = run.threads.map<label_id>(
        run.labels.size(), [&](std::size_t v) { return run.labels[v] == no_label ? no_label : 0; });
    take_nearest_class(graph, reached, run.threads, false);
  }
  return reached;
}

void finish_confidence(const vote_graph& graph, std::span<const label_id> reached, run_state& run) {
  const auto measure = [&](std::size_t v) {
    double own = 0;
    double all = 0;
    graph.for_each_vote(v, [&](vertex_id u, double vote) {
      all += u == v ? 0 : vote;
      own += u != v && run.labels[u] == run.labels[v] ? vote : 0;
    });
    double& confidence = run.confidence[v];
    confidence = std::clamp(confidence * (all > 0 ? own / all : 1), least_confidence, 1.0);
    if (!run.fixed.empty() && run.fixed[v] != 0) {
      confidence = 1;
    } else if (!reached.empty() && reached[v] == no_label) {
      confidence = 0;
    }
  };
  run.threads.for_each(run.confidence.size(), measure, graph.voters().grain());
}

}  // namespace labelprop::detail
