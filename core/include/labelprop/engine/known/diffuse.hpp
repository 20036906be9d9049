// Spreads scores from the seeds: each round, a vertex takes most of the mean of its voters' scores,
// and a seed adds its own class. With `s` for the seeds, the scores `x` solve
//
//   (fading * volume + flow * votes) * x = volume * s + flow * sum(vote * x of the voter).
//
// Plain rounds would need the square of the seeds' distance. So a short distance gets Chebyshev's
// steps, and a long one starts from the same equations on a contraction.
#pragma once

#include <labelprop/engine/known/at_once.hpp>
#include <labelprop/engine/known/class_scores.hpp>
#include <labelprop/engine/modular/coarsen.hpp>
#include <labelprop/engine/rounds/ties.hpp>
#include <labelprop/variants/list.hpp>

namespace labelprop::detail {

/// What is the same on every level.
struct spreading {
  diffusion plan;
  double stride = 1;          ///< The hops over which the scores fade to `damping`.
  buffer<float> shares = {};  ///< Each class's share of what the seeds put in.
  std::uint64_t key = 0;      ///< Breaks ties between classes.

  /// The part of the scores that is lost in a hop.
  [[nodiscard]] double fading() const {
    return std::max(0x1p-40, 1 - std::pow(plan.damping, 1 / stride));
  }
  [[nodiscard]] bool is_far() const { return stride > tuning::longest_plain_stride; }
};

struct spread_scores {
  buffer<class_scores> of;  ///< Each known vertex.
  bool is_settled = false;
};

/// Chebyshev's factors for the change in a round, as long as they pay. They never come to rest
/// where a vertex hears more classes than it keeps, so plain rounds follow.
class momentum {
 public:
  /// For a level of so many arcs. After a start from a contraction, only a tiny graph gets them.
  momentum(const spreading& terms, double arcs, bool is_finest)
      : square_((1 - terms.fading()) * (1 - terms.fading())),
        rounds_(tuning::boosted_rounds * (std::sqrt(terms.stride) - 1)) {
    if (terms.is_far()) {
      const double allowed = tuning::boosted_share * static_cast<double>(terms.plan.rounds);
      rounds_ = is_finest ? std::min({rounds_, allowed, tuning::boosted_arcs / (1 + arcs)}) : 0;
    }
  }

  [[nodiscard]] std::int64_t rounds() const { return static_cast<std::int64_t>(rounds_); }
  [[nodiscard]] double boost() const { return boost_; }

  void advance() { boost_ = --rounds_ < 0 ? 1 : 4 / (4 - (square_ * (boost_ > 1 ? boost_ : 2))); }

 private:
  double square_;
  double rounds_;
  double boost_ = 1;
};

/// Tells when the classes have settled: few change, or those that do go round in circles, as they
/// can where a vertex hears more classes than it keeps.
class settling {
 public:
  settling(double tolerance, std::uint64_t labeled) : tolerance_(tolerance), labeled_(labeled) {}

  bool after(round_counts counts) {
    labeled_ += counts.newly_labeled;
    in_vain_ = counts.updates < fewest_ || counts.newly_labeled > 0 ? 0 : in_vain_ + 1;
    fewest_ = in_vain_ == 0 ? counts.updates : fewest_;
    return in_vain_ >= tuning::circling_rounds ||
           static_cast<double>(counts.updates) <
               tolerance_ * std::max(1.0, static_cast<double>(labeled_));
  }

 private:
  double tolerance_;
  std::uint64_t labeled_;
  std::uint64_t fewest_ = ~std::uint64_t{0};
  int in_vain_ = 0;
};

/// Solves the equations on one level.
template <any_level Level>
class diffuser {
 public:
  /// `source(v, scores)` sets `volume * s`, as a share of the graph's volume. `all_votes` are those
  /// of the finest level, if this is another.
  diffuser(const Level& graph, const spreading& terms, callback<std::size_t, class_scores&> source,
           double all_votes, const team& threads)
      : graph_(&graph),
        terms_(&terms),
        source_(source),
        divisors_(votes_of_each(graph.votes(), threads)),
        votes_(scope_of(graph.votes())
                   .real_total(
                       threads.sum(graph.size(), [&](std::size_t v) { return divisors_[v]; }))),
        all_votes_(graph.depth == 0 ? votes_ : all_votes),
        // Scores cross a cluster in one round, though it is about `all_votes / votes` hops wide.
        flow_((1 - terms.fading()) * (votes_ > 0 ? votes_ / all_votes_ : 1)) {
    threads.for_each(graph.size(), [&, fading = terms.fading()](std::size_t v) {
      divisors_[v] = (fading * graph.in_volume[v]) + (flow_ * divisors_[v]);
    });
  }

  spread_scores run(run_state& run) const {
    const graph_scope auto whole = scope_of(graph_->votes());
    const bool is_finest = graph_->depth == 0;
    const bool starts_above = fades_slowly() && terms_->plan.rounds > 0 && run.going();
    buffer<class_scores> scores =
        starts_above ? from_above(run)
                     : run.threads.map<class_scores>(graph_->size(),
                                                     [&](std::size_t v) { return source_of(v); });
    whole.share(scores);

    momentum steps(*terms_, graph_->whole.arcs, is_finest);
    const auto choose = [&](vertex_id v, const class_scores& before, class_sums& sums,
                            round_counts& counts) {
      gather(v, scores, before, steps.boost(), sums);
      const class_scores next = sums.take_best(scores[v].best(), random_rank(terms_->key, v).key);
      counts.add(scores[v].best(), next.best(), false);
      return next;
    };
    const auto has_class = [&](std::size_t v) { return scores[v].best() != no_label; };
    settling classes(terms_->plan.tolerance,
                     whole.total(run.threads.count_if(graph_->size(), has_class)));
    std::int64_t early = starts_above ? steps.rounds() + tuning::smoothing_rounds : 0;
    const auto is_settled = [&](round_counts counts) {
      steps.advance();
      --early;
      return classes.after(counts) && is_finest && early <= 0;
    };
    const bool settled =
        iterate(*graph_, scores, is_finest ? terms_->plan.rounds : tuning::coarse_spreading_rounds,
                class_sums(terms_->shares), run, choose, is_settled);
    return {.of = std::move(scores), .is_settled = settled};
  }

 private:
  /// Whether a round on this level passes on more than `damping` of the scores.
  [[nodiscard]] bool fades_slowly() const {
    const double damping = terms_->plan.damping;
    return terms_->is_far() && graph_->depth < tuning::most_levels &&
           flow_ * votes_ * (1 - damping) > damping * terms_->fading() * graph_->whole.in_volume;
  }

  [[gnu::cold]] buffer<class_scores> from_above(run_state& run) const {
    Level free = *graph_;
    free.fixed.clear();
    const double resolution =
        std::pow(tuning::spreading_resolution, static_cast<double>(free.depth));
    const auto solve = [&]<any_level Coarse>(const Coarse& coarse, buffer<class_scores> sums) {
      const auto of_cluster = [&](std::size_t c, class_scores& own) { own = sums[c]; };
      return diffuser<Coarse>(coarse, *terms_, of_cluster, all_votes_, run.threads).run(run).of;
    };
    return solve_on_contraction(
        free, first_groups(free, apart(free), resolution, run),
        class_scores::none(terms_->shares.size()), [&](std::size_t v) { return given_at(v); },
        run.threads, solve);
  }

  [[nodiscard]] class_scores given_at(std::size_t v) const {
    class_scores own = class_scores::none(terms_->shares.size());
    source_(v, own);
    return own;
  }

  /// What the seeds add to the vertex's scores in a round.
  [[nodiscard]] class_scores source_of(std::size_t v) const {
    constexpr double greatest = 1e30;  // A million rounds of it fit a float.
    class_scores own = given_at(v);
    // Along directed edges, a seed may get no votes.
    const double volume = divisors_[v] > 0 ? divisors_[v] : graph_->out_volume_of(v);
    const double turned = divisors_[v] > 0 ? graph_->in_volume[v] / graph_->out_volume_of(v) : 1;
    for (std::size_t i = 0; i < class_scores::kept && own.scores[i] > 0; ++i) {
      own.scores[i] = static_cast<float>(
          std::min(greatest, own.scores[i] * turned * (graph_->whole.in_volume / volume)));
    }
    return own;
  }

  void gather(vertex_id v, std::span<const class_scores> scores, const class_scores& before,
              double boost, class_sums& sums) const {
    constexpr arc_id ahead = 24;
    const vote_graph& votes = *graph_->graph;
    const std::span<const vertex_id> targets = votes.voters().targets;
    const double divisor = divisors_[v] / (boost * flow_);
    sums.add_up(2 + votes.voters().degree(v), [&](auto add) {
      if (const class_scores own = source_of(v); own.best() != no_label) {
        add(own, static_cast<float>(boost));
      }
      if (boost > 1) {
        add(before, static_cast<float>(1 - boost));
      }
      for (arc_id arc = votes.voters().offsets[v], end = votes.voters().offsets[v + 1]; arc < end;
           ++arc) {
        prefetch(&scores[targets[std::min<arc_id>(arc + ahead, targets.size() - 1)]]);
        add(scores[targets[arc]], static_cast<float>(votes.worth(arc) / divisor));
      }
    });
  }

  const Level* graph_;
  const spreading* terms_;
  callback<std::size_t, class_scores&> source_;
  buffer<double> divisors_;
  double votes_;
  double all_votes_;
  double flow_;
};

/// Sets the `shares` of the terms. Scores have a unit in which 1 is what a stride would bring if it
/// were spread evenly.
template <any_level Level>
spread_scores spread(const Level& graph, const class_table& seeds, spreading& terms,
                     run_state& run) {
  // A seed with many edges says more than one with few, but not in proportion.
  buffer<double> sums(seeds.labels.size(), 0);
  for (std::size_t v = 0; v < graph.size(); ++v) {
    if (seeds.of[v] != no_label) {
      sums[seeds.of[v]] += std::sqrt(graph.out_volume_of(v));
    }
  }
  scope_of(graph.votes()).total_each(sums);
  const double all = std::accumulate(sums.begin(), sums.end(), 0.0);
  for (const double sum : sums) {
    terms.shares.push_back(all > 0 ? static_cast<float>(sum / all) : 0);
  }
  const auto source = [&](std::size_t v, class_scores& own) {
    if (seeds.of[v] != no_label && graph.out_volume_of(v) > 0) {
      own.classes[0] = seeds.of[v];
      own.scores[0] = static_cast<float>(std::sqrt(graph.out_volume_of(v)) / all / terms.stride);
    }
  };
  return diffuser<Level>(graph, terms, source, 0, run.threads).run(run);
}

}  // namespace labelprop::detail
