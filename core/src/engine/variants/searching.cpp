// The variants that search on levels.
#include <cstddef>
#include <optional>
#include <utility>

#include "engine/limits/camps.hpp"
#include "engine/limits/meet.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/reclustering.hpp"
#include "engine/rounds/start.hpp"
#include "engine/seeded/from_start.hpp"
#include "engine/variants/detect.hpp"
#include "engine/variants/maximizing.hpp"
#include "engine/variants/parameters.hpp"
#include "engine/variants/repeated_search.hpp"

namespace labelprop::detail {

namespace {

/// Known labels spread on `finest`, unless there is a level `along_edges`.
void detect_within_limits(level finest, const search_plan& plan, const any_variant& variant,
                          run_state& run, const std::optional<level>& along_edges = {}) {
  const size_limits limits = limits_of(variant);
  const std::size_t runs = runs_of(variant);
  check_limits(limits, finest.size());
  if (!run.initial_values.empty()) {
    refuse_runs(runs, "with initial or fixed labels");
  }
  if (runs > 1) {
    find_consensus(std::move(finest), plan, limits, runs, run);
    return;
  }
  const bool is_restart =
      detect_from_start(finest, along_edges ? *along_edges : finest, plan, limits, run);
  if (limits.any()) {
    meet_limits(std::move(finest), plan, limits, run, is_restart);
  }
}

/// The run's labels take the place of the first V-cycle. They stay if the cycles end lower.
clustering improve_labels(const level& graph, const search_plan& plan, run_state& run) {
  label_the_unreached(run);
  buffer<label_id> labels = run.labels;
  if (plan.cycles != until_stable) {  // Those cycles never end lower by themselves.
    move_vertices(graph, {.resolution = plan.resolution}, labels, run);
  }
  clustering found = finish_search(graph, std::move(labels), {}, plan, run);
  clustering start = graph.pieces(run.labels, run.threads);
  return is_better(graph, start.of, found.of, plan.resolution, run.threads) ? start : found;
}

}  // namespace

void detect(vote_graph& graph, const balanced& variant, run_state& run) {
  detect_within_limits(finest_level(graph, loops::ignored, run), plan_of(variant, *run.tuning),
                       any_variant(variant), run);
}

void detect(vote_graph& graph, const multilevel& variant, run_state& run) {
  auto [finest, plan] = maximization_of(graph, variant, run);
  std::optional<level> along_edges;
  if (!graph.symmetric() && graph.scope().has_initial_labels(run)) {
    along_edges = finest_level(graph, loops::counted, run);
  }
  detect_within_limits(std::move(finest), plan, any_variant(variant), run, along_edges);
}

void detect(vote_graph& graph, const diffusion& variant, run_state& run) {
  const level finest = finest_level(graph, loops::ignored, run);
  const search_plan plan = plan_of(balanced{}, *run.tuning);
  if (graph.scope().has_initial_labels(run)) {
    classify_to_the_end(finest, variant, plan, run);
  } else {
    detect_from_start(finest, finest, plan, {}, run);
  }
}

void detect(vote_graph& graph, const correlation& variant, run_state& run) {
  const size_limits limits = limits_of(any_variant(variant));
  check_limits(limits, graph.vertex_count());
  if (limits.any() && run.settings.connected) {
    reject_count(limits, "the option connected would divide the camps of correlation");
  }
  const auto [finest, plan] = maximization_of(graph, variant, run);
  adopt_clusters(
      run.initial_values.empty() ? search(finest, plan, run) : improve_labels(finest, plan, run),
      run);
  if (limits.any()) {
    form_camps(finest, graph, limits.count, plan, run);
  }
}

}  // namespace labelprop::detail
