#include <cstddef>
#include <iterator>
#include <utility>

#include "engine/rounds/ensemble.hpp"
#include "engine/rounds/start.hpp"
#include "engine/variants/detect.hpp"
#include "engine/variants/plurality_vote.hpp"

namespace labelprop::detail {
namespace {

/// Makes the labels of different runs comparable: a community takes the own label of its member of
/// highest degree, the first among equals. The caller's labels mean the same in every run already.
void name_after_hubs(const vote_graph& graph, const buffer<label_id>& own_labels, run_state& run) {
  const std::size_t given = run.initial_values.size();
  buffer<vertex_id> hubs(run.labels.size(), no_label);
  for (vertex_id v = 0; v < hubs.size(); ++v) {
    vertex_id& hub = hubs[run.labels[v]];
    if (run.labels[v] >= given && own_labels[v] >= given &&
        (hub == no_label || graph.degree(v) > graph.degree(hub))) {
      hub = v;
    }
  }
  run.threads.for_each(hubs.size(), [&](std::size_t v) {
    const vertex_id hub = hubs[run.labels[v]];
    run.labels[v] = hub == no_label ? run.labels[v] : own_labels[hub];
  });
}

}  // namespace

void detect(vote_graph& graph, const memory& variant, run_state& run) {
  const auto run_classic = [&] {
    run.counted_rounds = 0;
    propagate_by_weight(graph, draw_ties{}, until_dominant, engine_options_of(variant), run);
  };
  const buffer<label_id> start = run.labels;
  label_the_unreached(run);
  const buffer<label_id> own_labels = run.labels;

  ensemble memories;
  while (std::ssize(memories) < variant.runs) {
    run.labels = start;
    run_classic();
    if (!run.going()) {
      return;
    }
    name_after_hubs(graph, own_labels, run);
    memories.push_back(std::move(run.labels));
  }
  run.labels = most_frequent(memories, run);
  run_classic();
}

}  // namespace labelprop::detail
