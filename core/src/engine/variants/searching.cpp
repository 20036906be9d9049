// The variants that search on levels.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "engine/limits/camps.hpp"
#include "engine/limits/meet.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/reclustering.hpp"
#include "engine/rounds/start.hpp"
#include "engine/seeded/from_start.hpp"
#include "engine/variants/detect.hpp"
#include "engine/variants/parameters.hpp"
#include "engine/variants/repeated_search.hpp"

namespace labelprop::detail {

namespace {

void detect_within_limits(level finest, const search_plan& plan, const any_variant& variant,
                          run_state& run) {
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
  const bool is_restart = detect_from_start(finest, plan, limits, run);
  if (limits.any()) {
    meet_limits(std::move(finest), plan, limits, run, is_restart);
  }
}

/// `correlation` takes as many cycles as fit into `small_graph_arcs`, up to this.
constexpr double max_signed_cycles = 8;

}  // namespace

void detect(vote_graph& graph, const balanced& variant, run_state& run) {
  detect_within_limits(finest_level(graph, loops::ignored, run), plan_of(variant, *run.tuning),
                       any_variant(variant), run);
}

void detect(vote_graph& graph, const multilevel& variant, run_state& run) {
  level finest = finest_level(graph, loops::counted, run);
  const search_plan plan = plan_of(variant, finest);
  detect_within_limits(std::move(finest), plan, any_variant(variant), run);
}

void detect(vote_graph& graph, const diffusion& variant, run_state& run) {
  const level finest = finest_level(graph, loops::ignored, run);
  const search_plan plan = plan_of(balanced{}, *run.tuning);
  if (graph.scope().has_initial_labels(run)) {
    classify_to_the_end(finest, variant, plan, run);
  } else {
    detect_from_start(finest, plan, {}, run);
  }
}

void detect(vote_graph& graph, const correlation& variant, run_state& run) {
  const size_limits limits = limits_of(any_variant(variant));
  check_limits(limits, graph.vertex_count());
  if (limits.any() && run.settings.connected) {
    reject_count(limits, "the option connected would divide the camps of correlation");
  }
  const auto [finest, unit] = finest_signed_level(graph.source(), run);
  const double resolution = std::min(variant.resolution / unit, 0x1p800);
  const auto usual_cycles = static_cast<std::int64_t>(
      std::clamp(small_graph_arcs / (1 + finest.whole.arcs), 1.0, max_signed_cycles));
  const bool starts_alone = run.initial_values.empty();
  label_the_unreached(run);
  buffer<label_id> labels = run.labels;
  move_vertices(finest,
                starts_alone
                    ? from_singletons(resolution, run)
                    : move_settings{.resolution = resolution, .tolerance = signed_tolerance},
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
