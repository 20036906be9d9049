#include "engine/seeded/diffuse.hpp"

#include <labelprop/variants/list.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <utility>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/multilevel/v_cycle.hpp"
#include "engine/rounds/ties.hpp"
#include "engine/seeded/at_once.hpp"

namespace labelprop::detail {
namespace {

/// Chebyshev's steps are taken for `boosted_rounds * (sqrt(stride) - 1)` rounds.
constexpr double boosted_rounds = 10;

/// After a start from a contraction, they take at most this share of the rounds, and read at most
/// this many arcs. On a larger graph the contraction is as accurate as the exact scores.
constexpr double boosted_share = 0.8;
constexpr double boosted_arcs = 5e4;

/// The rounds on each contraction, and the least number on the graph itself after those.
constexpr std::int64_t coarse_spreading_rounds = 30;
constexpr std::int64_t smoothing_rounds = 5;

/// The classes count as cycling if this many rounds in a row change no fewer than an earlier one.
constexpr int circling_rounds = 20;

/// The resolution falls by this factor on each level, so that clusters never stop growing.
constexpr double spreading_resolution = 0.25;

/// The factors by which Chebyshev's method scales the change in a round. They do not converge where
/// a vertex hears more classes than it keeps, so plain rounds follow.
class chebyshev_steps {
 public:
  /// For a level of so many arcs. After a start from a contraction, only a tiny graph gets them.
  chebyshev_steps(const diffusion_terms& terms, double arcs, bool is_finest)
      : square_((1 - terms.fading()) * (1 - terms.fading())),
        rounds_(boosted_rounds * (std::sqrt(terms.stride) - 1)) {
    if (terms.is_far()) {
      const double allowed = boosted_share * static_cast<double>(terms.plan.rounds);
      rounds_ = is_finest ? std::min({rounds_, allowed, boosted_arcs / (1 + arcs)}) : 0;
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
class convergence_test {
 public:
  convergence_test(double tolerance, std::uint64_t labeled)
      : tolerance_(tolerance), labeled_(labeled) {}

  bool after(round_counts counts) {
    labeled_ += counts.newly_labeled;
    in_vain_ = counts.updates < fewest_ || counts.newly_labeled > 0 ? 0 : in_vain_ + 1;
    fewest_ = in_vain_ == 0 ? counts.updates : fewest_;
    return in_vain_ >= circling_rounds ||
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
class diffuser {
 public:
  /// `source(v, scores)` sets `volume * s`, as a share of the graph's volume. `all_votes` are those
  /// of the finest level, if this is another.
  diffuser(const level& graph, const diffusion_terms& terms,
           callback<std::size_t, class_scores&> source, double all_votes, const team& threads)
      : graph_(&graph),
        terms_(&terms),
        source_(source),
        divisors_(votes_of_each(graph.votes(), threads)),
        votes_(graph.scope().real_total(
            threads.sum(graph.size(), [&](std::size_t v) { return divisors_[v]; }))),
        all_votes_(graph.depth == 0 ? votes_ : all_votes),
        // Scores cross a cluster in one round, though it is about `all_votes / votes` hops wide.
        flow_((1 - terms.fading()) * (votes_ > 0 ? votes_ / all_votes_ : 1)) {
    threads.for_each(graph.size(), [&, fading = terms.fading()](std::size_t v) {
      divisors_[v] = (fading * graph.in_volume[v]) + (flow_ * divisors_[v]);
    });
  }

  spread_scores run(run_state& run) const {
    const graph_scope& whole = graph_->scope();
    const bool is_finest = graph_->depth == 0;
    const bool starts_above = fades_slowly() && terms_->plan.rounds > 0 && run.going();
    buffer<class_scores> scores =
        starts_above ? from_above(run)
                     : run.threads.map<class_scores>(graph_->size(),
                                                     [&](std::size_t v) { return source_of(v); });
    share_values(graph_->votes(), scores);

    chebyshev_steps steps(*terms_, graph_->whole.arcs, is_finest);
    const auto choose = [&](vertex_id v, const class_scores& before, class_sums& sums,
                            round_counts& counts) {
      gather(v, scores, before, steps.boost(), sums);
      const class_scores next = sums.take_best(scores[v].best(), random_rank(terms_->key, v).key);
      counts.add(scores[v].best(), next.best(), false);
      return next;
    };
    const auto has_class = [&](std::size_t v) { return scores[v].best() != no_label; };
    convergence_test classes(terms_->plan.tolerance,
                             whole.total(run.threads.count_if(graph_->size(), has_class)));
    std::int64_t early = starts_above ? steps.rounds() + smoothing_rounds : 0;
    const auto is_settled = [&](round_counts counts) {
      steps.advance();
      --early;
      return classes.after(counts) && is_finest && early <= 0;
    };
    const bool settled =
        iterate(*graph_, scores, is_finest ? terms_->plan.rounds : coarse_spreading_rounds,
                class_sums(terms_->shares), run, choose, is_settled);
    return {.of = std::move(scores), .is_settled = settled};
  }

 private:
  /// Whether a round on this level passes on more than `damping` of the scores.
  [[nodiscard]] bool fades_slowly() const {
    const double damping = terms_->plan.damping;
    return terms_->is_far() && graph_->depth < max_levels &&
           flow_ * votes_ * (1 - damping) > damping * terms_->fading() * graph_->whole.in_volume;
  }

  buffer<class_scores> from_above(run_state& run) const {
    level free = *graph_;
    free.fixed.clear();
    const double resolution = std::pow(spreading_resolution, static_cast<double>(free.depth));
    const std::unique_ptr<contraction> above =
        contract_labels(free, form_groups(free, singletons(free), resolution, run), run.threads);
    const buffer<class_scores> sums =
        above->sum_values(free.size(), class_scores::none(terms_->shares.size()),
                          [&](std::size_t v) { return given_at(v); });
    const auto of_cluster = [&](std::size_t c, class_scores& own) { own = sums[c]; };
    spread_scores upper =
        diffuser(above->coarse(), *terms_, of_cluster, all_votes_, run.threads).run(run);
    return above->expand_values(free.size(), std::move(upper.of), run.threads);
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

  const level* graph_;
  const diffusion_terms* terms_;
  callback<std::size_t, class_scores&> source_;
  buffer<double> divisors_;
  double votes_;
  double all_votes_;
  double flow_;
};

}  // namespace

spread_scores spread(const level& graph, const class_table& seeds, diffusion_terms& terms,
                     run_state& run) {
  // A seed counts with the root of its volume: one with many edges says more, but not in
  // proportion.
  buffer<double> sums(seeds.labels.size(), 0);
  for (std::size_t v = 0; v < graph.size(); ++v) {
    if (seeds.of[v] != no_label) {
      sums[seeds.of[v]] += std::sqrt(graph.out_volume_of(v));
    }
  }
  graph.scope().total_each(sums);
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
  return diffuser(graph, terms, source, 0, run.threads).run(run);
}

}  // namespace labelprop::detail
