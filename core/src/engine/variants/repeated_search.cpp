#include "engine/variants/repeated_search.hpp"

#include <labelprop/variants/any_variant.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "engine/limits/meet.hpp"
#include "engine/multilevel/consensus.hpp"
#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/reclustering.hpp"
#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {
namespace {

/// This many runs go on from the same first groups, which take about half of a run's time. That
/// costs the consensus up to 0.02 of its Rand index between seeds. Four would cost 0.06.
constexpr std::size_t runs_per_start = 2;

/// The refinement of each run ends when less than this share moves. The consensus corrects the
/// rest.
constexpr double repeated_tolerance = 0.05;

class repeated_search {
 public:
  repeated_search(level finest, const search_plan& plan, const size_limits& limits, run_state& run)
      : graph_(std::move(finest)), plan_(plan), limits_(limits), run_(&run) {}

  void find(std::size_t count) &&;

 private:
  /// Starts the count of rounds anew from `rounds`, since the limit holds for each run. Returns
  /// false once the call is canceled.
  bool begin_run(std::int64_t rounds);

  /// Runs that go on from the same first groups.
  void add_runs(std::size_t count);

  void agree();

  level graph_;
  search_plan plan_;
  size_limits limits_;
  run_state* run_;
  ensemble runs_;
  stop_reason worst_ = stop_reason::converged;
};

void repeated_search::find(std::size_t count) && {
  while (runs_.empty() || (runs_.size() < count && begin_run(0))) {
    add_runs(std::min(count - runs_.size(), runs_per_start));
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

bool repeated_search::begin_run(std::int64_t rounds) {
  stop_reason& reason = run_->result.stop_reason;
  if (reason == stop_reason::round_limit) {
    worst_ = std::exchange(reason, stop_reason::converged);
  }
  run_->counted_rounds = rounds;
  return run_->going();
}

void repeated_search::add_runs(std::size_t count) {
  const team& threads = run_->threads;
  move_settings rough = plan_.merging();
  rough.tolerance = repeated_tolerance;
  const local_contraction first(
      graph_, compacted(form_groups(graph_, singletons(graph_), plan_.resolution, *run_), threads),
      threads);
  const std::int64_t rounds = run_->counted_rounds;
  // Even a canceled run has labels.
  for (std::size_t done = 0; done == 0 || (done < count && begin_run(rounds)); ++done) {
    findings noted;
    buffer<label_id> labels = refine(
        graph_, coarsen(graph_, first, rough, *run_, plan_.has_second_stage ? &noted : nullptr),
        rough, *run_);
    run_->labels = finish_search(graph_, std::move(labels), std::move(noted), plan_, *run_).of;
    if (limits_.any()) {
      meet_limits(graph_, plan_, limits_, *run_);
    }
    runs_.push_back(run_->labels);
  }
}

void repeated_search::agree() {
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

}  // namespace

void find_consensus(level finest, const search_plan& plan, const size_limits& limits,
                    std::size_t runs, run_state& run) {
  repeated_search(std::move(finest), plan, limits, run).find(runs);
}

}  // namespace labelprop::detail
