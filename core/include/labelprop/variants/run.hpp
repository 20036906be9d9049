// From the labels that a run starts with to those that it ends with, on one machine or on ranks.
#pragma once

#include <labelprop/communities/pieces.hpp>
#include <labelprop/engine/run_state.hpp>
#include <labelprop/engine/scope.hpp>
#include <labelprop/engine/vote_graph.hpp>
#include <labelprop/known/confidence.hpp>
#include <labelprop/options.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/variants/list.hpp>
#include <labelprop/variants/parameter.hpp>

namespace labelprop::detail {

template <voting_graph Graph, propagation_variant Variant>
void find_labels(Graph& graph, const Variant& variant, const inputs& given, run_state& run) {
  const graph_scope auto whole = scope_of(graph);
  const bool wants_confidence = whole.total(given.confidence != nullptr ? 1 : 0) > 0;
  const buffer<label_id> reached =
      wants_confidence ? begin_confidence(graph, run) : buffer<label_id>();
  if (run.settings.flood_unreached && !whole.has_initial_labels(run) &&
      whole.total(given.initial.size()) > 0) {
    run.threads.fill(run.labels, no_label);
    whole.flood(run);
  } else {
    if (run.settings.discover && !classifying_variant<Variant>) {
      whole.label_unreached(run);
    }
    detect(graph, variant, run);
  }
  if (run.settings.connected) {
    adopt_clusters(pieces_of(graph, run.labels, run.fixed, run.threads), run);
  }
  finish_confidence(graph, reached, run);
}

}  // namespace labelprop::detail
