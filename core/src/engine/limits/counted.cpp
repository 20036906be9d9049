#include "engine/limits/counted.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

#include "engine/limits/carve.hpp"
#include "engine/limits/move_within.hpp"
#include "engine/limits/rebalance.hpp"
#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/reclustering.hpp"
#include "engine/multilevel/subdivision.hpp"
#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {
namespace {

/// A small graph is searched at up to this many resolutions.
constexpr int most_resolutions = 16;

constexpr double lowest_joining = 1e-4;
constexpr std::size_t joining_cost = 8;

/// The multiples of the resolution that are tried in turn, until there are enough parts.
constexpr std::array<double, 6> dividing_factors{1, 2, 4, 16, 64, 1024};

/// A community of more than this many times `max_size` is too large for `rebalance`. It is carved,
/// and the parts are merged, up to `most_carvings` times.
constexpr std::size_t hopeless_excess = 2;
constexpr int most_carvings = 40;

/// Lets the vertices move, and if `deep` their parts too, but not off alone. Returns the connected
/// pieces. In each community the vertex with the most votes is held, so that none vanishes. So are
/// all vertices of those below twice the `min_size`, so that few get too small.
clustering refine_anchored(const level& graph, const clustering& found, const size_limits& limits,
                           move_settings moving, bool deep, run_state& run) {
  moving.may_go_alone = false;
  const buffer<label_id> sizes = sizes_of(graph, found);
  level held = graph;
  held.fixed.resize(held.size(), 0);
  buffer<vertex_id> anchors(found.count, no_label);
  for (vertex_id v = 0; v < held.size(); ++v) {
    vertex_id& anchor = anchors[found.of[v]];
    anchor = anchor == no_label || held.in_volume[v] > held.in_volume[anchor] ? v : anchor;
    held.fixed[v] = held.is_fixed(v) || sizes[found.of[v]] < 2 * limits.min_size ? 1 : 0;
  }
  for (const vertex_id v : anchors) {
    held.fixed[v] = 1;
  }
  buffer<label_id> labels = found.of;
  move_vertices(held, moving, labels, run);
  if (deep) {
    labels = recluster(held, std::move(labels), forming_parts(held, moving.resolution, run), moving,
                       run);
  }
  return graph.pieces(labels, run.threads);
}

}  // namespace

counted_search::counted_search(const level& graph, double resolution, const size_limits& limits,
                               bool is_restart, run_state& run)
    : graph_(&graph),
      resolution_(resolution),
      limits_(limits),
      is_restart_(is_restart),
      run_(&run) {}

clustering counted_search::from(clustering found) {
  if (is_met(found) && !is_restart_) {
    return found;
  }
  resolution_search resolutions{.value = std::max(resolution_, 0x1p-20)};
  resolutions.follow(found.count, limits_.count);
  candidate best = finished(std::move(found), resolution_);
  const int searches = is_restart_ ? 0 : std::min(tries(), most_resolutions);
  for (int attempt = 0; attempt < searches && run_->begin_trial(); ++attempt) {
    const search_plan plan{.resolution = resolutions.value};
    found =
        graph_->pieces(v_cycle(*graph_, singletons(*graph_), plan.merging(), *run_), run_->threads);
    resolutions.follow(found.count, limits_.count);
    best.offer(finished(std::move(found), std::max(resolution_, plan.resolution)));
  }
  return retry(std::move(best));
}

clustering counted_search::retry(candidate best) {
  for (int attempt = 1; attempt <= tries() && !is_met(best.found) && run_->begin_trial();
       ++attempt) {
    best.offer(finished(subdivision(*graph_, {}, run_->threads)
                            .by_local_moving(from_singletons(attempt * attempt, *run_), *run_),
                        resolution_));
  }
  return std::move(best.found);
}

counted_search::candidate counted_search::finished(clustering found, double resolution) {
  refining_ = resolution;
  if (limits_.min_size > 0 || found.count > limits_.count) {
    found = best_joined(found);
  }
  found = rebalanced(found.count < limits_.count ? divided(found) : std::move(found));
  if (!is_met(found)) {
    return judged(*graph_, std::move(found), resolution_);
  }
  const move_settings moving{.resolution = refining_, .inertia = is_restart_ ? restart_inertia : 0};
  clustering better =
      joined(*graph_, refine_anchored(*graph_, found, limits_, moving, !is_restart_, *run_),
             {limits_, refining_});
  candidate best = judged(*graph_, std::move(found), refining_);
  best.offer(judged(*graph_, rebalanced(std::move(better)), refining_));
  return refining_ == resolution_ ? best : judged(*graph_, std::move(best.found), resolution_);
}

clustering counted_search::best_joined(const clustering& found) {
  const level coarse = contract(*graph_, found, run_->threads);
  const clustering alone{.of = singletons(coarse), .count = coarse.size()};
  const double affordable = (small_graph_arcs + graph_->whole.arcs) /
                            static_cast<double>(joining_cost * coarse.votes().voters().work());
  const auto count = static_cast<int>(std::clamp(affordable, 1.0, std::exchange(joinings_, 1)));
  candidate best{.found = {.of = {}, .count = coarse.size() + 1}, .faults = {}};
  for (int i = 0; i == 0 || (i < count && run_->begin_trial()); ++i) {
    const double lowered = refining_ * std::pow(lowest_joining, static_cast<double>(i) / count);
    if (is_restart_) {
      best.offer(judged(coarse, join_communities(coarse, alone, {limits_, lowered}, run_->threads),
                        refining_));
    } else {
      const clustering some = joined_by_halves(coarse, lowered);
      best.offer(judged(coarse, some, refining_));
      best.offer(judged(coarse, moved(coarse, some, refining_), refining_));
    }
  }
  return {.of = project(found.of, best.found.of, run_->threads), .count = best.found.count};
}

clustering counted_search::joined_by_halves(const level& coarse, double resolution) {
  size_limits halfway = limits_;
  halfway.count = std::max(limits_.count, coarse.size() / 2);
  clustering found = join_communities(coarse, {.of = singletons(coarse), .count = coarse.size()},
                                      {halfway, resolution}, run_->threads);
  if (found.count > limits_.count && found.count < coarse.size()) {
    const clustering upper = joined_by_halves(contract(coarse, found, run_->threads), resolution);
    found = {.of = project(found.of, upper.of, run_->threads), .count = upper.count};
  }
  return moved(coarse, found, resolution);
}

clustering counted_search::moved(const level& coarse, const clustering& found, double resolution) {
  return joined(coarse,
                refine_anchored(coarse, found, limits_, {.resolution = resolution}, false, *run_),
                {limits_, resolution});
}

clustering counted_search::divided(const clustering& found) {
  clustering parts = compacted(singletons(*graph_), run_->threads);
  const subdivision inner(*graph_, found.of, run_->threads);
  const double least = std::max(refining_, 1.0);
  for (const double factor : dividing_factors) {
    refining_ = least * factor;
    clustering clusters = inner.by_local_moving(from_singletons(refining_, *run_), *run_);
    if (clusters.count >= limits_.count) {
      parts = std::move(clusters);
      break;
    }
  }
  return join_communities(contract(inner.inside(), parts, run_->threads), parts, {limits_, 0},
                          run_->threads);
}

clustering counted_search::rebalanced(clustering found) {
  const auto greatest = [&] { return greatest_in(sizes_of(*graph_, found)); };
  const auto try_rebalancing = [&] {
    if (found.count == limits_.count && !is_met(found)) {
      found = rebalance(*graph_, std::move(found), limits_, *run_);
    }
  };
  const join_plan overfilling{limits_, refining_, true};
  found = joined(*graph_, found, overfilling);
  if (limits_.fits(greatest() / hopeless_excess)) {
    try_rebalancing();
  }
  if (!limits_.fits(greatest())) {
    for (int turn = 0; turn < most_carvings && !limits_.fits(greatest()) &&
                       run_->result.stop_reason != stop_reason::canceled;
         ++turn) {
      found = carve(*graph_, found, limits_, run_->threads);
      found = joined(*graph_, joined(*graph_, found, {limits_, refining_}), overfilling);
    }
    try_rebalancing();
  }
  return found;
}

}  // namespace labelprop::detail
