#include "engine/seeded/classify.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/rounds/votes.hpp"
#include "engine/seeded/at_once.hpp"
#include "engine/seeded/diffuse.hpp"
#include "engine/seeded/nearest.hpp"

namespace labelprop::detail {
namespace {

/// The stride is this times the square of the mean distance to a seed.
constexpr double stride_per_square = 0.5;

/// Scores from contractions may be off by this share for each hop of the stride, up to
/// `most_score_error`. If two classes are closer than that, the nearest seed decides, so that a
/// path is split about evenly.
constexpr double score_error = 0.0004;
constexpr double most_score_error = 0.1;

/// Scores are blurred where seeds are sparse. This many rounds of votes sharpen the borders.
constexpr std::int64_t sharpening_rounds = 3;

/// For the confidence, this is spread evenly over all classes. Where the scores are faint, every
/// class is then about as likely.
constexpr double doubt = 0.1;

/// The class with the highest `votes / sqrt(class volume)`, as in a normalized cut. `vote` is the
/// vertex's average vote. Another class needs half the votes of the vertex's own, and more than one
/// edge. Else the smallest class would draw in all its neighbors.
label_id elected_class(const tally<double>& sums, label_id own, double vote,
                       std::span<const double> volumes) {
  const double own_votes = sums.of(own);
  const double held = own_votes + (vote / 2);
  const double least = std::max(held / 2, std::min(own_votes, vote)) * (1 + 0x1p-30);
  label_id best = own;
  float best_score = 1;  // In single precision, scores that are equal but for rounding tie.
  sums.for_each([&](label_id each, double votes) {
    const auto score = static_cast<float>(
        votes > least ? std::min(0x1p100, votes / held * std::sqrt(volumes[own] / volumes[each]))
                      : 0);
    if (score > best_score || (score == best_score && best != own && each < best)) {
      best = each;
      best_score = score;
    }
  });
  return best;
}

/// A few rounds of votes on the classes.
void sharpen(const level& graph, std::size_t class_count, buffer<label_id>& classes,
             run_state& run) {
  buffer<double> volumes;
  const auto measure = [&] {
    volumes.assign(class_count, 0);
    for (std::size_t v = 0; v < graph.size(); ++v) {
      if (classes[v] != no_label) {
        volumes[classes[v]] += graph.in_volume[v] + graph.out_volume_of(v);
      }
    }
    graph.scope().total_each(volumes);
  };
  const auto choose = [&](vertex_id v, label_id /*before*/, tally<double>& sums,
                          round_counts& counts) {
    const auto degree = static_cast<double>(graph.graph->voters().degree(v));
    if (classes[v] == no_label || degree == 0 || graph.is_fixed(v)) {
      return classes[v];
    }
    tally_votes(graph.votes(), classes, v, class_count, sums);
    const label_id next = elected_class(sums, classes[v], graph.in_volume[v] / degree, volumes);
    counts.add(classes[v], next, false);
    return next;
  };
  measure();
  iterate(graph, classes, sharpening_rounds, tally<double>(), run, choose,
          [&](round_counts counts) {
            measure();
            return counts.updates == 0;
          });
}

/// A connected piece of a class that has no seed goes to the nearest pieces that have one.
void dissolve_islands(const level& graph, const class_table& seeds, buffer<label_id>& classes,
                      const team& threads) {
  level unpinned = graph;
  unpinned.fixed.clear();
  const buffer<label_id> pieces = unpinned.pieces(classes, threads).of;
  const buffer<double> seeded = total_by_label(
      graph.votes(), pieces, [&](vertex_id v) { return seeds.of[v] != no_label ? 1.0 : 0.0; });
  threads.for_each(graph.size(), [&](std::size_t v) {
    classes[v] = seeded[pieces[v]] > 0 ? classes[v] : no_label;
  });
  share_values(graph.votes(), classes);
  take_nearest_class(graph.votes(), classes, threads);
}

/// The class with the best score. That of the `nearest` seed wins instead if it is within the error
/// of the contractions.
label_id scored_class(const class_scores& scores, label_id nearest, const diffusion_terms& terms) {
  const label_id best = scores.best();
  if (!terms.is_far() || nearest == no_label) {
    return best;
  }
  const float ahead = ((scores.of(best) - scores.of(nearest)) / scores.total()) -
                      (background_share * (terms.shares[best] - terms.shares[nearest]));
  const double error = std::min(most_score_error, score_error * terms.stride);
  return ahead < error * terms.shares[best] ? nearest : best;
}

}  // namespace

bool classify(const level& graph, const diffusion& plan, run_state& run) {
  const graph_scope& whole = graph.scope();
  const class_table seeds = whole.classes(run);
  const std::size_t count = seeds.labels.size();
  buffer<label_id> classes = seeds.of;
  // A contraction has no directions, so along directed edges the stride is one hop.
  const double hops = graph.votes().symmetric()
                          ? take_nearest_class(graph.votes(), classes, run.threads, false)
                          : 0;
  diffusion_terms terms{.plan = plan,
                        .stride = std::max(1.0, stride_per_square * hops * hops),
                        .key = run.key_between_rounds()};
  const spread_scores found = spread(graph, seeds, terms, run);
  const buffer<class_scores>& scores = found.of;
  run.threads.for_each(graph.size(), [&](std::size_t v) {
    classes[v] = graph.is_fixed(v) || scores[v].best() == no_label
                     ? seeds.of[v]
                     : scored_class(scores[v], classes[v], terms);
  });
  share_values(graph.votes(), classes);
  take_nearest_class(graph.votes(), classes, run.threads);
  sharpen(graph, count, classes, run);
  dissolve_islands(graph, seeds, classes, run.threads);

  run.threads.for_each(classes.size(), [&](std::size_t v) {
    run.labels[v] = classes[v] == no_label ? no_label : seeds.labels[classes[v]];
  });
  run.threads.for_each(run.confidence.size(), [&](std::size_t v) {
    run.confidence[v] = (scores[v].of(classes[v]) + (doubt / static_cast<double>(count))) /
                        (scores[v].total() + doubt);
  });
  return found.is_settled;
}

}  // namespace labelprop::detail
