#include "engine/multilevel/sampling.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/subdivision.hpp"
#include "engine/multilevel/uniting.hpp"
#include "engine/multilevel/v_cycle.hpp"
#include "engine/multilevel/weak_signal.hpp"

namespace labelprop::detail {
namespace {

/// The `draws` of `move_settings`.
std::array<std::uint32_t, 256> gumbel_quantiles() {
  std::array<std::uint32_t, 256> all{};
  const auto quantile = [](double i) { return -std::log(-std::log((i + 0.5) / 256)); };
  for (std::uint32_t i = 0; i < all.size(); ++i) {
    all[i] = static_cast<std::uint32_t>((quantile(i) - quantile(0)) / gumbel_range * 0x1p24);
  }
  return all;
}

bool is_weak(const level_quality& quality, const sampling_tuning& tuning) {
  return quality.doubtful_share >= tuning.min_doubtful_share && quality.loose_count >= 2;
}

/// Lets the loose groups merge, at the resolution at which an average pair of them gains nothing.
buffer<label_id> merge_loose_groups(const level& coarse, run_state& run) {
  const level loose = among_loose_groups(coarse, run);
  std::array<double, 3> sums{};  // As shares of the whole volume.
  auto& [between, volume, squares] = sums;
  for (std::size_t v = 0; v < coarse.size(); ++v) {
    if (is_loose(coarse.groups[v], coarse.whole, run.tuning->sampling)) {
      const double share = coarse.in_volume[v] / coarse.whole.in_volume;
      between +=
          loose.graph->votes_from(v, [](vertex_id) { return true; }) / coarse.whole.in_volume;
      volume += share;
      squares += share * share;
    }
  }
  coarse.scope().total_each(sums);
  buffer<label_id> labels = singletons(coarse);
  move_vertices(loose, {.resolution = between > 0 ? between / ((volume * volume) - squares) : 1},
                labels, run);
  return labels;
}

class sampler {
 public:
  sampler(const level& graph, const move_settings& settings, buffer<label_id> labels,
          run_state& run)
      : graph_(&graph),
        settings_(settings),
        run_(&run),
        tuning_(&run.tuning->sampling),
        best_(measured(std::move(labels))) {}

  /// Whether the loose communities hide groups that sampling can find.
  [[nodiscard]] bool is_promising() const {
    return !tuning_->probe.enabled || has_detectable_groups(*graph_, best_.loose, *run_);
  }

  /// Samples among the labels at hand while order emerges, and else among fewer, until all loose
  /// groups have evidence.
  buffer<label_id> run(std::int64_t sweeps) && {
    const std::int64_t passes = tuning_->passes;
    bool is_emerging = true;
    for (std::int64_t pass = 0; pass < passes; ++pass) {
      const level_quality before = best_.quality;
      run_pass(is_emerging ? best_ : measured(with_fewer_labels()),
               (sweeps + passes - 1 - pass) / passes);
      if (best_.quality.doubtful_share == 0 ||
          (!is_emerging && best_.quality.modularity == before.modularity)) {
        break;
      }
      is_emerging = is_weak(best_.quality, *tuning_) &&
                    best_.quality.saved_nats > before.saved_nats + decisive_nats;
    }
    return std::move(best_.labels);
  }

 private:
  struct candidate {
    buffer<label_id> labels;
    buffer<label_id> loose = {};  ///< `no_label` for a vertex whose community is not loose.
    level_quality quality = {};
  };

  [[nodiscard]] candidate measured(buffer<label_id> labels) const {
    const std::unique_ptr<contraction> above = contract_labels(*graph_, labels, run_->threads);
    const level& coarse = above->coarse();
    const level_quality quality = measure_quality(coarse, settings_.resolution, *run_);
    buffer<label_id> loose = singletons(coarse);
    for (label_id& c : loose) {
      c = is_loose(coarse.groups[c], coarse.whole, *tuning_) ? c : no_label;
    }
    return {std::move(labels), above->expand(loose, run_->threads).labels, quality};
  }

  [[nodiscard]] buffer<label_id> with_fewer_labels() const {
    const std::unique_ptr<contraction> above =
        contract_labels(*graph_, best_.labels, run_->threads);
    return above->expand(merge_loose_groups(above->coarse(), *run_), run_->threads).labels;
  }

  void run_pass(const candidate& start, std::int64_t sweeps) {
    if (sweeps == 0 || start.quality.loose_count < 2 || !run_->going()) {
      return;
    }
    buffer<label_id> labels = sampled(start, sweeps);
    move_vertices(*graph_, settings_, labels, *run_);
    offer(std::move(labels));
    if (tuning_->subdivides) {
      const move_settings forming = from_singletons(settings_.resolution, *run_);
      labels = subdivision(*graph_, best_.labels, run_->threads).by_local_moving(forming, *run_).of;
      offer(std::move(labels));
    }
  }

  /// For q loose communities of mean degree d, a random graph has no order above
  /// `1 / log(1 + q / (sqrt(d) - 1))` mean votes.
  [[nodiscard]] double temperature_for(const level_quality& quality) const {
    const double excess_degree = std::max(
        tuning_->min_excess_degree, std::sqrt(quality.loose_arcs / quality.loose_members) - 1);
    return tuning_->temperature_factor * (quality.loose_volume / quality.loose_arcs) /
           std::log1p(quality.loose_count / excess_degree);
  }

  /// The vertices of the loose communities draw their labels. They do not see the others, since
  /// a further label could grow, and the temperature is too low for that many.
  [[nodiscard]] buffer<label_id> sampled(const candidate& start, std::int64_t sweeps) const {
    const std::array draws = gumbel_quantiles();
    level movers = *graph_;
    keep_arcs(movers, run_->threads, [&](vertex_id v, vertex_id u) {
      return start.loose[v] != no_label && start.loose[u] != no_label;
    });
    buffer<label_id> labels = start.labels;
    const move_settings hot{.resolution = settings_.resolution,
                            .noisy_rounds = sweeps,
                            .temperature = temperature_for(start.quality),
                            .draws = draws.data()};
    move_vertices(movers, hot, labels, *run_);
    return labels;
  }

  /// Merges and refines the labels, and keeps them if they are the best so far. Communities that
  /// fit random structure can beat the true ones in modularity, so a clear gap in nats comes first.
  /// That also keeps a sample from replacing groups with evidence by none.
  void offer(buffer<label_id> labels) {
    candidate next = measured(coarsen_and_refine(*graph_, std::move(labels), settings_, *run_));
    const double gain = next.quality.saved_nats - best_.quality.saved_nats;
    // Nats know no resolution, and would undo one that asks for smaller communities.
    const bool is_decisive =
        tuning_->compares_nats && settings_.resolution <= 1 && std::abs(gain) > decisive_nats;
    if (is_decisive ? gain > 0 : next.quality.modularity > best_.quality.modularity) {
      best_ = std::move(next);
    }
  }

  const level* graph_;
  move_settings settings_;
  run_state* run_;
  const sampling_tuning* tuning_;
  candidate best_;
};

}  // namespace

std::optional<buffer<label_id>> sample_weak_groups(const level& graph,
                                                   const buffer<label_id>& labels,
                                                   const level_quality& quality,
                                                   const search_plan& plan, run_state& run) {
  const sampling_tuning& tuning = run.tuning->sampling;
  if (!tuning.enabled || plan.sweeps == 0 || !is_weak(quality, tuning) ||
      (tuning.avoids_hubs && has_hubs(graph, run))) {
    return std::nullopt;
  }
  sampler weak(graph, plan.merging(), labels, run);
  if (!weak.is_promising()) {
    return std::nullopt;
  }
  return std::move(weak).run(plan.sweeps);
}

}  // namespace labelprop::detail
