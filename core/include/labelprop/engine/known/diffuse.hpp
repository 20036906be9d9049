// Spreads scores from the seeds: each round, a vertex takes most of the mean of its voters' scores,
// and a seed adds its own class.
#pragma once

#include <labelprop/engine/known/class_scores.hpp>
#include <labelprop/engine/modular/level.hpp>
#include <labelprop/engine/rounds/ties.hpp>
#include <labelprop/variants/list.hpp>

namespace labelprop::detail {

/// Up to so many rounds in which all vertices choose at once, until `is_done(counts)`.
/// `choose(v, scratch, counts)` returns the next value of `v`, and counts its change.
template <any_level Level, plain_data Value, std::copyable Scratch,
          callable<vertex_id, Scratch&, round_counts&> Choose, predicate<round_counts> IsDone>
void iterate(const Level& graph, buffer<Value>& values, std::int64_t rounds, const Scratch& fresh,
             run_state& run, Choose choose, IsDone is_done) {
  const graph_scope auto whole = scope_of(graph.votes());
  std::vector<Scratch> spaces(run.threads.size(), fresh);
  buffer<Value> next(values.size());
  for (bool done = false; !done && rounds-- > 0 && run.may_begin_round();) {
    round_counts counts;
    run.threads.for_ranges(
        graph.size(), graph.graph->voters().grain(),
        [&](std::size_t first, std::size_t last, std::size_t thread) {
          Scratch space = std::move(spaces[thread]);  // Off the cache lines of the other threads.
          round_counts here;
          for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
            next[v] = choose(v, space, here);
          }
          spaces[thread] = std::move(space);
          add_shared(counts.updates, here.updates);
          add_shared(counts.newly_labeled, here.newly_labeled);
        });
    counts = total_counts(whole, counts);
    run.end_round(counts);
    values.swap(next);
    whole.share(values);
    done = is_done(counts);
  }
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
  buffer<class_scores> run(const diffusion& plan, run_state& run) const {
    buffer<class_scores> scores =
        run.threads.map<class_scores>(graph_->size(), [&](std::size_t v) { return source(v); });
    scope_of(graph_->votes()).share(scores);
    const auto choose = [&, key = run.key_between_rounds()](vertex_id v, class_sums& sums,
                                                            round_counts& counts) {
      gather(v, scores, plan.damping, sums);
      const class_scores next = sums.take_best(scores[v].best(), random_rank(key, v).key);
      counts.add(scores[v].best(), next.best(), false);
      return next;
    };
    double labeled = 0;
    iterate(*graph_, scores, plan.rounds, class_sums(shares_), run, choose,
            [&](round_counts counts) {
              labeled += static_cast<double>(counts.newly_labeled);
              return static_cast<double>(counts.updates) < plan.tolerance * labeled;
            });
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
