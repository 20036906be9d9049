// From the labels that a run starts with to those that it ends with, on one machine or on ranks.
#pragma once

#include <labelprop/engine/known/confidence.hpp>
#include <labelprop/engine/rounds/pieces.hpp>
#include <labelprop/engine/variants/partition.hpp>

namespace labelprop::detail {

/// The variants that spread scores from known labels, and not the labels themselves.
template <class Variant>
concept classifying_variant = std::same_as<Variant, balanced> ||
                              std::same_as<Variant, multilevel> || std::same_as<Variant, diffusion>;

template <class Variant>
concept has_engine_options = requires(Variant variant) { variant.purity; };

/// The steps around a variant's own `detect`.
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
    if (!has_engine_options<Variant> && !run.preference.empty()) {
      reject("The variant ", Variant::name,
             " takes no vertex preference. classic, retention, fast, ",
             "active-list, strength, edge-clustering, attenuation and memory do.");
    }
    if (run.settings.discover && !classifying_variant<Variant>) {
      whole.label_unreached(run);
    }
    detect(graph, variant, run);
  }
  if (run.settings.connected) {
    adopt_clusters(pieces_of(graph, run.labels, run.fixed, run.threads), run);
  }
  if (!run.confidence_is_final) {
    finish_confidence(graph, reached, run);
  }
}

/// What only the project's own code asks of a run.
struct probes {
  std::vector<buffer<label_id>>* stages = nullptr;  ///< As in `run_state`.
  instruction_set instructions = best_instruction_set();
};

inline partition find_partition(const csr_graph& graph, const method& how, const options& settings,
                                const inputs& given, const probes& asked = {}) {
  run_state run = start_run(rows_of(graph), settings, given);
  run.stages = asked.stages;
  run.instructions = asked.instructions;
  vote_graph votes(graph, settings.mode, run.threads);
  how.find_labels(how.variant, votes, given, run);
  return finish_run(run);
}

}  // namespace labelprop::detail
