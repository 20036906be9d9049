// `balanced` and `multilevel` with several runs.
#pragma once

#include <labelprop/engine/limits/meet.hpp>
#include <labelprop/engine/modular/consensus.hpp>
#include <labelprop/runs.hpp>

namespace labelprop::detail {

class repeated_search {
 public:
  repeated_search(level finest, const search_plan& plan, const size_limits& limits, run_state& run)
      : graph_(std::move(finest)), plan_(plan), limits_(limits), run_(&run) {}

  /// Leaves the run with the consensus, and with the stability if it wants a confidence. A run that
  /// is canceled keeps the labels at hand, and has a confidence of 0.
  [[gnu::cold]] void find(std::size_t count) && {
    while (runs_.empty() || (runs_.size() < count && begin_run(0))) {
      add_runs(std::min(count - runs_.size(), tuning::runs_per_start));
    }
    if (begin_run(0)) {
      agree();
    } else {
      run_->labels = graph_.pieces(runs_.back(), run_->threads).of;
    }
    if (!begin_run(0)) {
      run_->threads.fill(run_->confidence, 0);
    } else {
      run_->result.stop_reason = worst_;
      if (!run_->confidence.empty()) {
        run_->confidence = stability_of(run_->labels, runs_, run_->threads);
      }
    }
    run_->confidence_is_final = true;
  }

 private:
  /// The round limit holds for each run, which has had so many. Returns false once canceled.
  bool begin_run(std::int64_t rounds) {
    stop_reason& reason = run_->result.stop_reason;
    if (reason == stop_reason::round_limit) {
      worst_ = std::exchange(reason, stop_reason::converged);
    }
    run_->counted_rounds = rounds;
    return run_->going();
  }

  /// Runs that go on from the same first groups.
  [[gnu::cold]] void add_runs(std::size_t count) {
    const team& threads = run_->threads;
    annealing calm = plan_.calm();
    calm.tolerance = tuning::repeated_tolerance;
    const contraction<> first(
        graph_, compacted(first_groups(graph_, apart(graph_), plan_.resolution, *run_), threads),
        true, threads);
    const std::int64_t rounds = run_->counted_rounds;
    // Even a canceled run has labels.
    for (std::size_t done = 0; done == 0 || (done < count && begin_run(rounds)); ++done) {
      level_quality top;
      const buffer<label_id> upper = join_groups(first.coarse(), calm, *run_, &top);
      run_->labels = improve(graph_, refine(graph_, first.expand(upper, threads), calm, *run_), top,
                             plan_, *run_);
      if (limits_.any()) {
        meet_limits(graph_, plan_, limits_, *run_);
      }
      runs_.push_back(run_->labels);
    }
  }

  [[gnu::cold]] void agree() {
    graph_.sizes.assign(graph_.size(), 1);
    graph_.max_size = limits_.max_size;
    clustering found = consensus_of(graph_, runs_, plan_, *run_);
    const bool is_met = limits_.are_met(sizes_of(graph_, found));
    run_->labels = std::move(found.of);
    run_->result.undersized = 0;
    if (!is_met) {
      const agreed_level agreed = weigh_by_agreement(graph_, runs_, plan_, run_->threads);
      meet_limits(agreed.graph, agreed.plan, limits_, *run_);
    }
  }

  level graph_;
  search_plan plan_;
  size_limits limits_;
  run_state* run_;
  ensemble runs_;
  stop_reason worst_ = stop_reason::converged;
};

inline void refuse_runs(std::size_t runs, const char* where) {
  if (runs > 1) {
    reject("The parameter runs is ", runs, ", but a consensus of runs does not work ", where, ".");
  }
}

/// For a run that can keep no limits, and find no consensus. `where` names it.
template <propagation_variant Variant>
void refuse_limits_and_runs(const Variant& variant, const char* where) {
  limits_of(variant).refuse(where);
  refuse_runs(runs_of(variant), where);
}

}  // namespace labelprop::detail
