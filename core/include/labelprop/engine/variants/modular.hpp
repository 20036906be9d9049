// The variants that search on levels.
#pragma once

#include <labelprop/engine/known/from_start.hpp>
#include <labelprop/engine/limits/camps.hpp>
#include <labelprop/engine/rounds/preference.hpp>
#include <labelprop/engine/variants/repeated_search.hpp>

namespace labelprop::detail {

/// Across ranks there are no limits, and there is one run.
template <any_level Level>
void detect_within_limits(Level finest, const search_plan& plan, const size_limits& limits,
                          [[maybe_unused]] std::size_t runs, run_state& run) {
  check_limits(limits, finest.size());
  if constexpr (std::same_as<Level, level>) {
    if (!run.initial_values.empty()) {
      refuse_runs(runs, "with initial or fixed labels");
    }
    if (runs > 1) {
      repeated_search(std::move(finest), plan, limits, run).find(runs);
      return;
    }
  }
  [[maybe_unused]] const bool is_restart = detect_from_start(finest, plan, limits, run);
  if constexpr (std::same_as<Level, level>) {
    if (limits.any()) {
      meet_limits(std::move(finest), plan, limits, run, is_restart);
    }
  }
}

template <voting_graph Graph>
void detect(Graph& graph, const balanced& variant, run_state& run) {
  detect_within_limits(finest_level(graph, loops::ignored, run), plan_of(variant),
                       limits_of(variant), runs_of(variant), run);
}

template <voting_graph Graph>
void detect(Graph& graph, const multilevel& variant, run_state& run) {
  auto finest = finest_level(graph, loops::counted, run);
  const double size = finest.whole.arcs / tuning::small_graph_arcs;
  const std::int64_t usual_cycles =
      1 + (size < tuning::second_cycle_size ? 1 : 0) + (size < 1 ? 1 : 0);
  const search_plan plan{.resolution = variant.resolution,
                         .cycles = variant.cycles > 0 ? variant.cycles : usual_cycles};
  detect_within_limits(std::move(finest), plan, limits_of(variant), runs_of(variant), run);
}

template <voting_graph Graph>
void detect(Graph& graph, const diffusion& variant, run_state& run) {
  const auto finest = finest_level(graph, loops::ignored, run);
  if (scope_of(graph).has_initial_labels(run)) {
    classify_to_the_end(finest, variant, plan_of(balanced{}), run);
  } else {
    detect_from_start(finest, plan_of(balanced{}), {}, run);
  }
}

template <voting_graph Graph>
void detect(Graph& graph, const correlation& variant, run_state& run) {
  const size_limits limits = limits_of(variant);
  check_limits(limits, graph.vertex_count());
  if (limits.any() && run.settings.connected) {
    reject_count(limits, "the option connected would divide the camps of correlation");
  }
  const auto [finest, unit] = finest_signed_level(graph.source(), run);
  const double resolution = std::min(variant.resolution / unit, 0x1p800);
  const auto usual_cycles = static_cast<std::int64_t>(std::clamp(
      tuning::small_graph_arcs / (1 + finest.whole.arcs), 1.0, tuning::most_signed_cycles));
  const bool starts_alone = run.initial_values.empty();
  label_the_unreached(run);
  buffer<label_id> labels = run.labels;
  move_vertices(finest,
                starts_alone
                    ? from_scratch(resolution)
                    : annealing{.resolution = resolution, .tolerance = tuning::signed_tolerance},
                labels, run);
  const search_plan plan{.resolution = resolution,
                         .cycles = 1 + (variant.cycles > 0 ? variant.cycles : usual_cycles)};
  labels = run_cycles(finest, std::move(labels), plan, run);
  adopt_clusters(pieces_of(graph, labels, run.fixed, run.threads), run);
  if (limits.any()) {
    form_camps(finest, graph, limits.count, plan, run);
  }
}

}  // namespace labelprop::detail
