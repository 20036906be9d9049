#include <labelprop/analysis/sweep.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <numeric>
#include <utility>
#include <vector>

#include "engine/graph/modularity.hpp"
#include "engine/graph/sort_rows.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/rounds/ensemble.hpp"
#include "engine/variants/parameters.hpp"
#include "engine/variants/run.hpp"

namespace labelprop::detail {
namespace {

class resolution_sweep {
 public:
  resolution_sweep(const csr_graph& graph, const std::vector<double>& resolutions,
                   const any_variant& variant, const options& settings, const inputs& given)
      : graph_(&graph),
        settings_(settings),
        given_(&given),
        labels_(resolutions.size()),
        heaviest_(range_of(rows_of(graph).weights, team(1)).greatest),
        shared_{{graph, settings.mode, team(settings.threads, rows_of(graph).work())}} {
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
    if (runs_of(variants_[0]) > 1) {
      take_stability_of_runs();
    } else {
      compare_neighbors(lanes);
    }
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
    partition found =
        find_partition(*graph_, variants_[step], settings, given, {.shared = &shared_});
    found.copy_confidence(given);
    its.communities = found.communities();
    its.summary = found.summary;
    its.modularity = modularity_part(rows_of(*graph_), graph_->directed(), found.numbers, 1,
                                     heaviest_, found.threads, [](buffer<double>&, double&) {});
    labels_[step] = {std::move(found.numbers), found.summary.community_count};
  }

  void take_stability_of_runs() {
    for (sweep_step& step : steps_) {
      const std::vector<double>& each = step.confidence;
      step.stability = each.empty() ? 1
                                    : std::accumulate(each.begin(), each.end(), 0.0) /
                                          static_cast<double>(each.size());
    }
  }

  void compare_neighbors(const team& lanes) {
    std::vector<double> with_next(steps_.size() - 1);
    // The members of each odd step serve for both of its neighbors.
    const auto compare = [&](std::size_t half) {
      const std::size_t step = (2 * half) + 1;
      const rows members = members_by_label(labels_[step].of, labels_[step].count, team(1));
      with_next[step - 1] = mean_overlap(members, labels_[step - 1], team(1));
      if (step < with_next.size()) {
        with_next[step] = mean_overlap(members, labels_[step + 1], team(1));
      }
    };
    lanes.for_each(steps_.size() / 2, compare, 1);
    for (std::size_t step = 0; step < steps_.size() && !with_next.empty(); ++step) {
      // The first and the last step have one neighbor, which counts twice.
      const double before = with_next[std::max<std::size_t>(step, 1) - 1];
      steps_[step].stability = (before + with_next[std::min(step, with_next.size() - 1)]) / 2;
    }
  }

  const csr_graph* graph_;
  options settings_;
  const inputs* given_;
  std::vector<any_variant> variants_;
  std::vector<sweep_step> steps_;
  std::vector<clustering> labels_;
  double heaviest_;  // The greatest weight of an edge.
  shared_graph shared_;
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
