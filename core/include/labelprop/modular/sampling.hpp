// A second search, for groups so weak that greedy moves stick in noise. Vertices draw their labels
// at a temperature at which chance structure melts, and true groups do not (Zhang and Moore 2014).
#pragma once

#include <labelprop/engine/run_state.hpp>
#include <labelprop/engine/scope.hpp>
#include <labelprop/modular/coarsen.hpp>
#include <labelprop/modular/contract.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/modular/moves.hpp>
#include <labelprop/modular/verdict.hpp>
#include <labelprop/support/buffer.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace labelprop::detail {

inline bool is_weak(const verdict& found) {
  return found.doubtful_share >= 0.25 && found.open_count >= 2;
}

/// Whether a typical edge ends at a vertex of far more than the mean degree. No one temperature
/// then suits all vertices, and greedy moves find the groups from their hubs.
template <any_level Level>
bool is_ruled_by_hubs(const Level& graph, const team& threads) {
  const double squares =
      scope_of(graph.votes()).real_total(threads.sum(graph.size(), [&](std::size_t v) {
        const auto degree = static_cast<double>(graph.graph->voters().degree(v));
        return degree * degree;
      }));
  return squares / graph.whole.arcs > 4 * graph.whole.arcs / graph.whole.members;
}

/// Each vertex's own label if it is an open group, and else `no_label`.
template <on_demand = void>
buffer<label_id> open_groups(const level& coarse) {
  buffer<label_id> labels = apart(coarse);
  for (label_id& v : labels) {
    v = is_open(coarse.groups[v], coarse.whole) ? v : no_label;
  }
  return labels;
}

/// Lets the open groups join at the resolution at which an average pair of them gains nothing.
template <any_level Level>
buffer<label_id> unite_open_groups(const Level& coarse, run_state& run) {
  buffer<label_id> sides = apart(coarse);
  double volume = 0;
  double squares = 0;
  for (std::size_t v = 0; v < sides.size(); ++v) {
    if (is_open(coarse.groups[v], coarse.whole)) {
      const double share = v < coarse.size() ? coarse.in_volume[v] / coarse.whole.in_volume : 0;
      volume += share;
      squares += share * share;
      sides[v] = no_label;
    }
  }
  const Level open = within(coarse, sides, run.threads);
  double between = 0;
  for (const double weight : open.graph->weights()) {
    between += weight / coarse.whole.in_volume;
  }
  const graph_scope auto all = scope_of(coarse.votes());
  volume = all.real_total(volume);
  const double pairs = (volume * volume) - all.real_total(squares);
  buffer<label_id> labels = apart(coarse);
  move_vertices(open, {.resolution = all.real_total(between) / pairs}, labels, run);
  return labels;
}

template <any_level Level>
class weak_search {
 public:
  weak_search(const Level& graph, const annealing& settings, buffer<label_id> labels,
              run_state& run)
      : graph_(&graph), settings_(settings), run_(&run), best_(survey(std::move(labels))) {}

  /// Samples among the labels at hand, and then among ever fewer while that helps.
  buffer<label_id> run(std::int64_t sweeps) && {
    constexpr std::int64_t passes = 3;
    const auto unite = [&](const auto& coarse) { return unite_open_groups(coarse, *run_); };
    try_sampling(best_, (sweeps + passes - 1) / passes);
    for (std::int64_t pass = 1; pass < passes && is_large() && best_.score.open_count > 2; ++pass) {
      const double before = best_.score.modularity;
      try_sampling(survey(on_contraction(*graph_, best_.labels, run_->threads, unite)),
                   (sweeps + passes - 1 - pass) / passes);
      if (best_.score.modularity == before) {
        break;
      }
    }
    return std::move(best_.labels);
  }

 private:
  struct candidate {
    buffer<label_id> labels;
    buffer<label_id> open = {};  ///< `no_label` for a vertex whose community is not open.
    verdict score = {};
  };

  [[nodiscard]] candidate survey(buffer<label_id> labels) const {
    candidate it{.labels = std::move(labels)};
    it.open = on_contraction(*graph_, it.labels, run_->threads, [&](const auto& coarse) {
      it.score = judge(coarse, settings_.resolution, run_->threads);
      return open_groups(coarse);
    });
    return it;
  }

  void try_sampling(const candidate& start, std::int64_t sweeps) {
    if (sweeps == 0 || start.score.open_count < 2 || !run_->going()) {
      return;
    }
    buffer<label_id> labels = start.labels;
    sample(start, sweeps, labels);
    move_vertices(*graph_, settings_, labels, *run_);
    offer(std::move(labels));
    // With too few labels, some hold several groups. Within a label these are easy to find.
    offer(form_clusters(*graph_, best_.labels, from_scratch(settings_.resolution), *run_).of);
  }

  /// The vertices of the open communities draw their labels, for as long as ever fewer change.
  void sample(const candidate& start, std::int64_t sweeps, buffer<label_id>& labels) const {
    const verdict& open = start.score;
    const double spare_degree = std::max(0.2, std::sqrt(open.open_arcs / open.open_members) - 1);
    const double temperature =
        1.2 * (open.open_volume / open.open_arcs) / std::log1p(open.open_count / spare_degree);
    std::array<double, 256> draws{};
    for (std::size_t i = 0; i < draws.size(); ++i) {
      draws[i] = -temperature * std::log(-std::log((static_cast<double>(i) + 0.5) / draws.size()));
    }
    Level movers = *graph_;
    movers.fixed.resize(movers.size());
    run_->threads.for_each(
        movers.size(), [&](std::size_t v) { movers.fixed[v] = start.open[v] == no_label ? 1 : 0; });
    constexpr std::int64_t stage = 5;
    std::array<double, 2> earlier{};  // The moves in the last two stages.
    for (std::int64_t done = 0; done < sweeps; done += stage) {
      const annealing hot{.resolution = settings_.resolution,
                          .noisy_rounds = std::min(stage, sweeps - done),
                          .draws = draws};
      const auto moves = static_cast<double>(move_vertices(movers, hot, labels, *run_));
      if (done >= 3 * stage && moves > 0.997 * earlier[0]) {
        return;
      }
      earlier = {earlier[1], moves};
    }
  }

  /// Groups that fit the noise can beat the true ones in modularity. So among the results that are
  /// no worse in that than the first, evidence decides, if there is enough of it.
  void offer(buffer<label_id> labels) {
    verdict unused;
    candidate next =
        survey(coarsen_and_refine(*graph_, std::move(labels), settings_, unused, *run_));
    const bool by_evidence = is_large() && !(is_weak(next.score) && is_weak(best_.score));
    if (next.score.modularity >= first_modularity_ &&
        (by_evidence ? next.score.evidence > best_.score.evidence
                     : next.score.modularity > best_.score.modularity)) {
      best_ = std::move(next);
    }
  }

  /// In a small graph, few groups have evidence just because they are cheap to name.
  [[nodiscard]] bool is_large() const { return graph_->whole.members >= 1000; }

  const Level* graph_;
  annealing settings_;
  run_state* run_;
  candidate best_;
  double first_modularity_ = best_.score.modularity;
};

}  // namespace labelprop::detail
