#include "engine/variants/run.hpp"

#include <optional>

#include "engine/multilevel/finest.hpp"
#include "engine/rounds/scope.hpp"
#include "engine/rounds/start.hpp"
#include "engine/seeded/confidence.hpp"
#include "engine/variants/detect.hpp"
#include "engine/variants/parameters.hpp"

namespace labelprop::detail {
namespace {

void check_takes_preference(const any_variant& variant) {
  variant.visit([]<propagation_variant Variant>([[maybe_unused]] const Variant& chosen) {
    if constexpr (!requires { chosen.purity; }) {
      reject("The variant ", Variant::name,
             " takes no vertex preference. classic, retention, fast, ",
             "active-list, strength, edge-clustering, attenuation and memory do.");
    }
  });
}

}  // namespace

bool classifies(const any_variant& variant) {
  return variant.visit([]<propagation_variant Variant>(const Variant& /*chosen*/) {
    return is_one_of<Variant, balanced, multilevel, diffusion>;
  });
}

void find_labels(vote_graph& graph, const any_variant& variant, const inputs& given,
                 run_state& run) {
  const graph_scope& whole = graph.scope();
  if (whole.total(run.vertex_weights.size()) > 0 && !takes_vertex_weights(variant)) {
    reject("The variant ", variant.text(),
           " takes no vertex weights. multilevel and correlation do.");
  }
  const bool wants_confidence = whole.total(given.confidence != nullptr ? 1 : 0) > 0;
  const buffer<label_id> reached =
      wants_confidence ? begin_confidence(graph, run) : buffer<label_id>();
  if (run.settings.flood_unreached && !whole.has_initial_labels(run) &&
      whole.total(given.initial.size()) > 0) {
    run.threads.fill(run.labels, no_label);
    whole.flood(graph, run);
  } else {
    if (!run.preference.empty()) {
      check_takes_preference(variant);
    }
    if (run.settings.discover && !classifies(variant)) {
      whole.label_unreached(run, {});
    }
    variant.visit([&](const auto& chosen) { detect(graph, chosen, run); });
  }
  if (run.settings.connected) {
    whole.adopt(whole.pieces(graph, run.labels, run.fixed, run.threads), run);
  }
  if (!run.confidence_is_final) {
    finish_confidence(graph, reached, run);
  }
}

partition find_partition(const csr_graph& graph, const any_variant& variant,
                         const options& settings, const inputs& given, const run_hooks& asked) {
  check_parameters(variant);
  run_state run = start_run(rows_of(graph), settings, given);
  run.stages = asked.stages;
  run.instructions = asked.instructions;
  run.tuning = asked.tuning;
  run.shared = asked.shared;
  std::optional<vote_graph> own;
  find_labels(
      run.shared != nullptr ? run.shared->votes : own.emplace(graph, settings.mode, run.threads),
      variant, given, run);
  return finish_run(run);
}

}  // namespace labelprop::detail
