#include <labelprop/analysis/sweep.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "engine/graph/modularity.hpp"
#include "engine/rounds/ensemble.hpp"
#include "engine/variants/parameters.hpp"
#include "engine/variants/run.hpp"

namespace labelprop::detail {
namespace {

/// 1 without vertices.
double mean_stability(std::span<const double> of_vertices) {
  return of_vertices.empty() ? 1
                             : std::accumulate(of_vertices.begin(), of_vertices.end(), 0.0) /
                                   static_cast<double>(of_vertices.size());
}

class resolution_sweep {
 public:
  resolution_sweep(const csr_graph& graph, const std::vector<double>& resolutions,
                   const any_variant& variant, const options& settings, const inputs& given)
      : graph_(&graph), settings_(settings), given_(&given), labels_(resolutions.size()) {
    for (const double resolution : resolutions) {
      variants_.push_back(any_variant::parse(variant.text(), {{"resolution", concat(resolution)}}));
      steps_.push_back({.resolution = resolution});
    }
  }

  /// A run keeps its threads busy only most of the time, so two side by side end sooner. More would
  /// take too much memory.
  std::vector<sweep_step> run() && {
    const std::size_t threads = team(settings_.threads).size();
    const team lanes(threads > 1 ? 2 : 1, steps_.size() * rows_of(*graph_).work());
    const std::size_t paired = lanes.size() > 1 ? steps_.size() - (steps_.size() % 2) : 0;
    lanes.for_ranges(paired, 1, [&](std::size_t step, std::size_t /*last*/, std::size_t lane) {
      const std::exception_ptr failure =
          failure_of([&] { find(step, (threads + 1 - lane) / 2, lane == 0); });
      if (failure) {
        is_canceled_ = true;
        std::rethrow_exception(failure);
      }
    });
    for (std::size_t step = paired; step < steps_.size(); ++step) {
      find(step, threads, true);
    }
    lanes.for_each(steps_.size(), [&](std::size_t step) { measure_stability(step); }, 1);
    return std::move(steps_);
  }

 private:
  void find(std::size_t step, std::size_t threads, bool is_callers_thread) {
    options settings = settings_;
    settings.threads = static_cast<int>(threads);
    sweep_step& its = steps_[step];
    inputs given = *given_;
    given.confidence = runs_of(variants_[step]) > 1 ? &its.confidence : nullptr;
    given.observer = [&](const round_info& round) {
      if (is_callers_thread && !is_canceled_ && given_->observer && !given_->observer(round)) {
        is_canceled_ = true;
      }
      return !is_canceled_;
    };
    partition found = find_partition(*graph_, variants_[step], settings, given);
    found.copy_confidence(given);
    its.communities = found.communities();
    its.summary = found.summary;
    its.modularity =
        modularity_of(rows_of(*graph_), graph_->directed(), found.numbers, 1, found.threads);
    labels_[step] = std::move(found.numbers);
  }

  void measure_stability(std::size_t step) {
    if (runs_of(variants_[step]) > 1) {
      steps_[step].stability = mean_stability(steps_[step].confidence);
      return;
    }
    ensemble neighbors;
    for (const std::size_t other : {step - 1, step + 1}) {
      if (other < steps_.size()) {  // Below 0 it wraps around.
        neighbors.push_back(labels_[other]);
      }
    }
    if (!neighbors.empty()) {
      steps_[step].stability = mean_stability(stability_of(labels_[step], neighbors, team(1)));
    }
  }

  const csr_graph* graph_;
  options settings_;
  const inputs* given_;
  std::vector<any_variant> variants_;
  std::vector<sweep_step> steps_;
  ensemble labels_;
  std::atomic<bool> is_canceled_ = false;
};

}  // namespace

std::vector<sweep_step> sweep_of(const csr_graph& graph, std::vector<double> resolutions,
                                 const any_variant& variant, const options& settings,
                                 const inputs& given) {
  if (resolutions.empty()) {
    reject("A sweep needs at least one resolution.");
  }
  std::ranges::for_each(resolutions, check_resolution);
  std::ranges::sort(resolutions);
  resolutions.erase(std::unique(resolutions.begin(), resolutions.end()), resolutions.end());
  return resolution_sweep(graph, resolutions, variant, settings, given).run();
}

}  // namespace labelprop::detail
