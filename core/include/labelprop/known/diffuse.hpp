// Spreads scores from the seeds: each round, a vertex takes most of the mean of its voters' scores,
// and a seed adds its own class.
#pragma once

#include <labelprop/engine/run_state.hpp>
#include <labelprop/engine/scope.hpp>
#include <labelprop/engine/ties.hpp>
#include <labelprop/known/class_scores.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/callable.hpp>
#include <labelprop/support/memory.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace labelprop::detail {

struct diffusion_plan {
  double damping = 0.95;     ///< The part of the scores that goes one hop further.
  std::int64_t rounds = 30;  ///< The most.
  double tolerance = 0.005;  ///< Stop when less than this share of the classes changes.
};

/// One round in which all vertices choose at once. `visit(v, scratch)` returns what it changed.
template <any_level Level, std::copyable Scratch, callable<vertex_id, Scratch&> Visit>
round_counts visit_all(const Level& graph, const Scratch& fresh, run_state& run, Visit visit) {
  std::vector<Scratch> spaces(run.threads.size(), fresh);
  round_counts counts;
  run.threads.for_ranges(
      graph.size(), graph.graph->voters().grain(),
      [&](std::size_t first, std::size_t last, std::size_t thread) {
        Scratch space = std::move(spaces[thread]);  // Off the cache lines of the other threads.
        round_counts here;
        for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
          here += visit(v, space);
        }
        spaces[thread] = std::move(space);
        add_shared(counts.updates, here.updates);
        add_shared(counts.newly_labeled, here.newly_labeled);
      });
  counts = total_counts(scope_of(graph.votes()), counts);
  run.end_round(counts);
  return counts;
}

/// Scores have a unit in which 1 is what a round would bring if it were spread evenly.
template <any_level Level>
class diffuser {
 public:
  diffuser(const Level& graph, const class_table& seeds) : graph_(&graph), seeds_(seeds.of) {
    // A seed with many edges says more than one with few, but not in proportion.
    buffer<double> sums(seeds.labels.size(), 0);
    for (std::size_t v = 0; v < graph.size(); ++v) {
      if (seeds_[v] != no_label) {
        sums[seeds_[v]] += std::sqrt(graph.out_volume_of(v));
      }
    }
    scope_of(graph.votes()).total_each(sums);
    const double all = std::accumulate(sums.begin(), sums.end(), 0.0);
    for (const double sum : sums) {
      shares_.push_back(all > 0 ? static_cast<float>(sum / all) : 0);
    }
    strength_ = all > 0 ? graph.whole.in_volume / all : 0;
  }

  /// The scores of each known vertex.
  buffer<class_scores> run(const diffusion_plan& plan, run_state& run) const {
    const graph_scope auto whole = scope_of(graph_->votes());
    buffer<class_scores> scores(graph_->size());
    run.threads.for_each(scores.size(), [&](std::size_t v) { scores[v] = source(v); });
    whole.share(scores);
    buffer<class_scores> next(scores.size());
    const std::uint64_t key = run.key_between_rounds();
    const auto visit = [&](vertex_id v, class_sums& sums) {
      gather(v, scores, plan.damping, sums);
      next[v] = sums.take_best(scores[v].best(), random_rank(key, v).key);
      round_counts changed;
      changed.add(scores[v].best(), next[v].best(), false);
      return changed;
    };
    double labeled = 0;
    for (std::int64_t round = 0; round < plan.rounds && run.may_begin_round(); ++round) {
      const round_counts counts = visit_all(*graph_, class_sums(shares_), run, visit);
      scores.swap(next);
      whole.share(scores);
      labeled += static_cast<double>(counts.newly_labeled);
      if (static_cast<double>(counts.updates) < plan.tolerance * labeled) {
        break;
      }
    }
    return scores;
  }

 private:
  [[nodiscard]] class_scores source(std::size_t v) const {
    constexpr double greatest = 1e30;  // A million rounds of it fit a float.
    class_scores own = class_scores::none(shares_.size());
    if (seeds_[v] != no_label && graph_->out_volume_of(v) > 0) {
      own.classes[0] = seeds_[v];
      own.scores[0] =
          static_cast<float>(std::min(greatest, strength_ / std::sqrt(graph_->out_volume_of(v))));
    }
    return own;
  }

  void gather(vertex_id v, std::span<const class_scores> scores, double damping,
              class_sums& sums) const {
    constexpr arc_id ahead = 24;
    const vote_graph& votes = *graph_->graph;
    const std::span<const vertex_id> targets = votes.voters().targets;
    const double volume = graph_->in_volume[v];
    sums.add_up(1 + votes.voters().degree(v), [&](auto add) {
      if (seeds_[v] != no_label) {
        add(source(v), 1);
      }
      for (arc_id arc = votes.voters().offsets[v], end = votes.voters().offsets[v + 1]; arc < end;
           ++arc) {
        prefetch(&scores[targets[std::min<arc_id>(arc + ahead, targets.size() - 1)]]);
        add(scores[targets[arc]], static_cast<float>(damping * (votes.worth(arc) / volume)));
      }
    });
  }

  const Level* graph_;
  std::span<const label_id> seeds_;
  buffer<float> shares_;  // Each class's share of what the seeds put in.
  double strength_ = 0;
};

}  // namespace labelprop::detail
