#include "engine/multilevel/v_cycle.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/suspects.hpp"
#include "engine/multilevel/uniting.hpp"

namespace labelprop::detail {
namespace {

/// Whether a vertex has left its own label.
bool has_merged(const level& graph, std::span<const label_id> labels, const team& threads) {
  return graph.scope().total(
             threads.count_if(graph.size(), [&](std::size_t v) { return labels[v] != v; })) > 0;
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

/// The margins with which only those groups are due on the level `above` that have just formed, or
/// that were `left_active`. Any other has had the same choice already, and stayed alone.
buffer<vote_margin> margins_after_merging(const contraction& above,
                                          std::span<const std::uint8_t> left_active,
                                          const team& threads) {
  const buffer<std::uint32_t> stir = above.sum_values(
      left_active.size(), std::uint32_t{0}, [&](std::size_t v) { return 1U + left_active[v]; });
  return threads.map<vote_margin>(stir.size(),
                                  [&](std::size_t c) { return stir[c] > 1 ? 0 : unopposed; });
}

/// As `merge_groups`. With `margins`, only some groups are due at first.
buffer<label_id> merge_due_groups(const level& graph, std::span<const vote_margin> margins,
                                  const move_settings& settings, run_state& run, findings* noted) {
  const merging_tuning& tuning = run.tuning->merging;
  buffer<std::uint8_t> left_active(graph.size(), 1);
  move_settings rough = settings;
  rough.tolerance = run.tuning->moving.rough_tolerance;
  rough.pace = pace::rough;
  rough.margins = margins.first(tuning.skips_settled_groups ? margins.size() : 0);
  rough.left_active = left_active;
  label_sums sums(graph, settings.guard, run);
  buffer<label_id> labels = singletons(graph);
  if (tuning.enabled) {
    move_vertices(graph, rough, labels, sums, run);
  }
  bool is_merged = has_merged(graph, labels, run.threads);
  if (!is_merged && settings.unites_pieces && tuning.unites_pieces) {
    labels = unite_pieces(graph, settings.resolution, run);
    is_merged = has_merged(graph, labels, run.threads);
  }
  if (is_merged && graph.depth < max_levels && run.going()) {
    const std::unique_ptr<contraction> above =
        contract_labels(graph, std::move(labels), run.threads);
    const buffer<label_id> upper =
        merge_due_groups(above->coarse(), margins_after_merging(*above, left_active, run.threads),
                         settings, run, noted);
    return refine_with(sums, graph, above->expand(upper, run.threads), settings, run);
  }
  if (noted != nullptr) {
    noted->quality = measure_quality(graph, settings.resolution, run);
  }
  return labels;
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
                              findings* noted) {
  return merge_due_groups(graph, {}, settings, run, noted);
}

labels_with_margins coarsen(const level& graph, const contraction& above,
                            const move_settings& settings, run_state& run, findings* noted) {
  const buffer<label_id> upper = merge_groups(above.coarse(), settings, run, noted);
  if (noted != nullptr && graph.depth == 0 && run.tuning->lumps.enabled) {
    noted->in_suspect =
        above.expand_values(graph.size(), find_suspects(above.coarse(), upper, run), run.threads);
  }
  return above.expand(upper, run.threads);
}

labels_with_margins coarsen(const level& graph, buffer<label_id> labels,
                            const move_settings& settings, run_state& run, findings* noted) {
  return coarsen(graph, *contract_labels(graph, std::move(labels), run.threads), settings, run,
                 noted);
}

buffer<label_id> refine(const level& graph, labels_with_margins start,
                        const move_settings& settings, run_state& run) {
  label_sums sums(graph, settings.guard, run);
  return refine_with(sums, graph, std::move(start), settings, run);
}

buffer<label_id> coarsen_and_refine(const level& graph, buffer<label_id> labels,
                                    const move_settings& settings, run_state& run,
                                    findings* noted) {
  if (!run.going()) {
    return labels;
  }
  return refine(graph, coarsen(graph, std::move(labels), settings, run, noted), settings, run);
}

buffer<label_id> v_cycle(const level& graph, buffer<label_id> start, const move_settings& settings,
                         run_state& run, findings* noted) {
  return coarsen_and_refine(graph, form_groups(graph, std::move(start), settings.resolution, run),
                            settings, run, noted);
}

}  // namespace labelprop::detail
