// A second search, for groups so weak that greedy moves stick in noise. Vertices draw their labels
// at a temperature at which chance structure melts, and true groups do not (Zhang and Moore 2014).
#pragma once

#include <labelprop/engine/modular/coarsen.hpp>
#include <labelprop/engine/modular/weak_signal.hpp>

namespace labelprop::detail {

inline bool is_weak(const level_quality& found) {
  return found.doubtful_share >= tuning::doubtful_share && found.loose_count >= 2;
}

template <any_level Level>
bool is_ruled_by_hubs(const Level& graph, const team& threads) {
  const double squares =
      scope_of(graph.votes()).real_total(threads.sum(graph.size(), [&](std::size_t v) {
        const auto degree = static_cast<double>(graph.graph->voters().degree(v));
        return degree * degree;
      }));
  return squares / graph.whole.arcs > tuning::hub_degree * graph.whole.arcs / graph.whole.members;
}

/// Each vertex's own label if it is a loose group, and else `no_label`.
inline buffer<label_id> loose_groups(const level& coarse) {
  buffer<label_id> labels = apart(coarse);
  for (label_id& v : labels) {
    v = is_loosely_bounded(coarse.groups[v], coarse.whole) ? v : no_label;
  }
  return labels;
}

/// Lets the loose groups join at the resolution at which an average pair of them gains nothing.
template <any_level Level>
[[gnu::cold]] buffer<label_id> unite_loose_groups(const Level& coarse, run_state& run) {
  buffer<label_id> sides = apart(coarse);
  double volume = 0;
  double squares = 0;
  for (std::size_t v = 0; v < sides.size(); ++v) {
    if (is_loosely_bounded(coarse.groups[v], coarse.whole)) {
      const double share = v < coarse.size() ? coarse.in_volume[v] / coarse.whole.in_volume : 0;
      volume += share;
      squares += share * share;
      sides[v] = no_label;
    }
  }
  const Level loose = within(coarse, sides, run.threads);
  double between = 0;
  for (const double weight : loose.graph->weights()) {
    between += weight / coarse.whole.in_volume;
  }
  const graph_scope auto all = scope_of(coarse.votes());
  volume = all.real_total(volume);
  const double pairs = (volume * volume) - all.real_total(squares);
  buffer<label_id> labels = apart(coarse);
  move_vertices(loose, {.resolution = all.real_total(between) / pairs}, labels, run);
  return labels;
}

template <any_level Level>
class weak_search {
 public:
  weak_search(const Level& graph, const annealing& settings, buffer<label_id> labels,
              run_state& run)
      : graph_(&graph), settings_(settings), run_(&run), best_(survey(std::move(labels))) {}

  /// Whether the loose communities hide groups that sampling can find.
  [[nodiscard]] bool is_promising() const {
    return has_weak_signal(
        *graph_, [&](std::size_t v) { return best_.loose[v] != no_label; }, *run_);
  }

  /// Samples among the labels at hand, and then among ever fewer while that helps.
  buffer<label_id> run(std::int64_t sweeps) && {
    constexpr std::int64_t passes = tuning::sampling_passes;
    const auto unite = [&](const auto& coarse) { return unite_loose_groups(coarse, *run_); };
    try_sampling(best_, (sweeps + passes - 1) / passes);
    for (std::int64_t pass = 1; pass < passes && best_.score.loose_count > 2; ++pass) {
      const candidate fewer =
          survey(on_contraction(*graph_, best_.labels, run_->threads, unite).labels);
      if (!is_weak(best_.score) &&
          fewer.score.evidence < tuning::united_evidence * best_.score.evidence) {
        break;
      }
      const double before = best_.score.modularity;
      try_sampling(fewer, (sweeps + passes - 1 - pass) / passes);
      if (best_.score.modularity == before) {
        break;
      }
    }
    return std::move(best_.labels);
  }

 private:
  struct candidate {
    buffer<label_id> labels;
    buffer<label_id> loose = {};  ///< `no_label` for a vertex whose community is not loose.
    level_quality score = {};
  };

  [[nodiscard]] candidate survey(buffer<label_id> labels) const {
    candidate it{.labels = std::move(labels)};
    it.loose = on_contraction(*graph_, it.labels, run_->threads, [&](const auto& coarse) {
                 it.score = measure_quality(coarse, settings_.resolution, run_->threads);
                 return loose_groups(coarse);
               }).labels;
    return it;
  }

  [[gnu::cold]] void try_sampling(const candidate& start, std::int64_t sweeps) {
    if (sweeps == 0 || start.score.loose_count < 2 || !run_->going()) {
      return;
    }
    buffer<label_id> labels = start.labels;
    sample(start, sweeps, labels);
    move_vertices(*graph_, settings_, labels, *run_);
    offer(std::move(labels));
    // With too few labels, some hold several groups. Within a label these are easy to find.
    offer(form_clusters(*graph_, best_.labels, from_scratch(settings_.resolution), *run_).of);
  }

  /// The vertices of the loose communities draw their labels, for as long as ever fewer change.
  [[gnu::cold]] void sample(const candidate& start, std::int64_t sweeps,
                            buffer<label_id>& labels) const {
    const level_quality& loose = start.score;
    const double spare_degree =
        std::max(tuning::least_spare_degree, std::sqrt(loose.loose_arcs / loose.loose_members) - 1);
    const double temperature = tuning::overheating * (loose.loose_volume / loose.loose_arcs) /
                               std::log1p(loose.loose_count / spare_degree);
    const std::array draws = gumbel_quantiles();
    Level movers = *graph_;
    movers.fixed = run_->threads.map<std::uint8_t>(
        movers.size(), [&](std::size_t v) { return start.loose[v] == no_label; });
    constexpr std::int64_t stage = tuning::stage_sweeps;
    std::array<double, 2> earlier{};  // The moves in the last two stages.
    for (std::int64_t done = 0; done < sweeps; done += stage) {
      const annealing hot{.resolution = settings_.resolution,
                          .noisy_rounds = std::min(stage, sweeps - done),
                          .temperature = temperature,
                          .draws = draws.data()};
      const auto moves = static_cast<double>(move_vertices(movers, hot, labels, *run_));
      if (done >= tuning::settling_stages * stage &&
          moves > tuning::stalled_sampling * earlier[0]) {
        return;
      }
      earlier = {earlier[1], moves};
    }
  }

  /// Groups that fit the noise can beat the true ones in modularity. So evidence decides, if there
  /// is enough of it.
  [[gnu::cold]] void offer(buffer<label_id> labels) {
    candidate next = survey(coarsen_and_refine(*graph_, std::move(labels), settings_, *run_));
    const double gain = next.score.evidence - best_.score.evidence;
    const bool by_evidence = std::abs(gain) >= tuning::decisive_evidence &&
                             !is_weak(gain > 0 ? next.score : best_.score);
    if (by_evidence ? gain > 0 : next.score.modularity > best_.score.modularity) {
      best_ = std::move(next);
    }
  }

  const Level* graph_;
  annealing settings_;
  run_state* run_;
  candidate best_;
};

}  // namespace labelprop::detail
