#include "engine/multilevel/v_cycle.hpp"

#include <cstddef>
#include <memory>
#include <span>
#include <utility>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/local_moving.hpp"

namespace labelprop::detail {
namespace {

/// The share of the volume that has left its own label.
double merged_share(const level& graph, std::span<const label_id> labels, const team& threads) {
  const double moved = graph.scope().real_total(threads.sum(
      graph.size(), [&](std::size_t v) { return labels[v] != v ? graph.in_volume[v] : 0; }));
  return moved > 0 ? moved / graph.whole.in_volume : 0;
}

buffer<label_id> refine_with(label_sums& sums, const level& graph, labels_with_margins start,
                             move_settings settings, run_state& run) {
  const refinement_tuning& tuning = run.tuning->refinement;
  if (tuning.skips_by_margin) {
    settings.margins = start.margins;
  }
  if (tuning.enabled) {
    move_vertices(graph, settings, start.labels, sums, run);
  }
  return std::move(start.labels);
}

}  // namespace

buffer<label_id> form_groups(const level& graph, buffer<label_id> start, double resolution,
                             run_state& run) {
  // Under a limit on size these groups may be final, so they get no early exit.
  const pace its_pace = graph.max_size > 0 ? pace::rough : pace::early_exit;
  move_vertices(graph, from_singletons(resolution, run, its_pace), start, run);
  return start;
}

buffer<label_id> merge_groups(const level& graph, const move_settings& settings, run_state& run,
                              level_quality* quality) {
  const merging_tuning& tuning = run.tuning->merging;
  move_settings rough = settings;
  rough.tolerance = tuning.tolerance;
  rough.pace = pace::rough;
  label_sums sums = label_sums_for(graph, settings.guard, run);
  buffer<label_id> labels = singletons(graph);
  if (tuning.enabled) {
    move_vertices(graph, rough, labels, sums, run);
  }
  const double enough = settings.guard ? tuning.min_merged_share : 0;
  if (merged_share(graph, labels, run.threads) > enough && graph.depth < max_levels &&
      run.going()) {
    return refine_with(sums, graph, coarsen(graph, std::move(labels), settings, run, quality),
                       settings, run);
  }
  if (quality != nullptr) {
    *quality = measure_quality(graph, settings.resolution, run);
  }
  return labels;
}

labels_with_margins coarsen(const level& graph, buffer<label_id> labels,
                            const move_settings& settings, run_state& run, level_quality* quality) {
  const std::unique_ptr<contraction> above = contract_labels(graph, std::move(labels), run.threads);
  return above->expand(merge_groups(above->coarse(), settings, run, quality), run.threads);
}

buffer<label_id> refine(const level& graph, labels_with_margins start,
                        const move_settings& settings, run_state& run) {
  label_sums sums = label_sums_for(graph, settings.guard, run);
  return refine_with(sums, graph, std::move(start), settings, run);
}

buffer<label_id> coarsen_and_refine(const level& graph, buffer<label_id> labels,
                                    const move_settings& settings, run_state& run,
                                    level_quality* quality) {
  if (!run.going()) {
    return labels;
  }
  return refine(graph, coarsen(graph, std::move(labels), settings, run, quality), settings, run);
}

buffer<label_id> v_cycle(const level& graph, buffer<label_id> start, const move_settings& settings,
                         run_state& run) {
  return coarsen_and_refine(graph, form_groups(graph, std::move(start), settings.resolution, run),
                            settings, run);
}

}  // namespace labelprop::detail
