// Puts each vertex that a seed reaches into the class of a seed.
#pragma once

#include <labelprop/engine/run_state.hpp>
#include <labelprop/engine/scope.hpp>
#include <labelprop/engine/tally.hpp>
#include <labelprop/known/class_scores.hpp>
#include <labelprop/known/diffuse.hpp>
#include <labelprop/known/nearest.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/support/buffer.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

namespace labelprop::detail {

/// The class with the most votes for the root of its volume, as in a normalized cut. `vote` is the
/// vertex's average vote. A class needs half the votes of the vertex's own to be heard, and more
/// than one stray edge: else the smallest class would draw in all its neighbors.
inline label_id elected_class(const tally<double>& sums, label_id own, double vote,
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

template <any_level Level>
buffer<double> class_volumes(const Level& graph, std::size_t class_count,
                             const buffer<label_id>& classes) {
  buffer<double> volumes(class_count, 0);
  for (std::size_t v = 0; v < graph.size(); ++v) {
    if (classes[v] != no_label) {
      volumes[classes[v]] += graph.in_volume[v] + graph.out_volume_of(v);
    }
  }
  return volumes;
}

/// Scores are blurred where seeds are sparse. A few rounds of votes sharpen the borders.
template <any_level Level>
void sharpen(const Level& graph, std::size_t class_count, buffer<label_id>& classes,
             run_state& run) {
  const graph_scope auto whole = scope_of(graph.votes());
  const rows& voters = graph.graph->voters();
  for (int round = 0; round < 3 && run.may_begin_round(); ++round) {
    buffer<double> volumes = class_volumes(graph, class_count, classes);
    whole.total_each(volumes);
    buffer<label_id> next = classes;
    const round_counts counts =
        visit_all(graph, tally<double>(), run, [&](vertex_id v, tally<double>& sums) {
          if (classes[v] != no_label && voters.degree(v) > 0 && !graph.is_fixed(v)) {
            sums.count(voters.degree(v), class_count, [&](auto add) {
              for (arc_id arc = voters.offsets[v]; arc < voters.offsets[v + 1]; ++arc) {
                prefetch(&classes[voters.targets[std::min<arc_id>(arc + 24,
                                                                  voters.targets.size() - 1)]]);
                const label_id heard = classes[voters.targets[arc]];
                add(heard, heard == no_label ? 0 : graph.graph->worth(arc));
              }
            });
            next[v] =
                elected_class(sums, classes[v],
                              graph.in_volume[v] / static_cast<double>(voters.degree(v)), volumes);
          }
          return round_counts{.updates = next[v] != classes[v] ? 1U : 0U};
        });
    classes.swap(next);
    whole.share(classes);
    if (counts.updates == 0) {
      return;
    }
  }
}

/// A piece of a class that has lost touch with its seeds goes to the nearest pieces that have not.
template <any_level Level>
void dissolve_islands(const Level& graph, const class_table& seeds, buffer<label_id>& classes,
                      const team& threads) {
  const graph_scope auto whole = scope_of(graph.votes());
  Level unpinned = graph;
  unpinned.fixed.clear();
  const buffer<label_id> pieces = unpinned.pieces(classes, threads).of;
  const buffer<double> seeded = whole.total_by_label(
      pieces, [&](vertex_id v) { return seeds.of[v] != no_label ? 1.0 : 0.0; });
  threads.for_each(graph.size(), [&](std::size_t v) {
    classes[v] = seeded[pieces[v]] > 0 ? classes[v] : no_label;
  });
  whole.share(classes);
  take_nearest_class(graph.votes(), classes, threads);
}

/// The seeds are the vertices with a label. One that no seed reaches stays without.
template <any_level Level>
void classify(const Level& graph, const diffusion_plan& plan, run_state& run) {
  const graph_scope auto whole = scope_of(graph.votes());
  const class_table seeds = whole.classes(run);
  const std::size_t count = seeds.labels.size();
  const buffer<class_scores> scores = diffuser<Level>(graph, seeds).run(plan, run);
  buffer<label_id> classes(graph.size());
  run.threads.for_each(graph.size(), [&](std::size_t v) {
    classes[v] = graph.is_fixed(v) || scores[v].best() == no_label ? seeds.of[v] : scores[v].best();
  });
  whole.share(classes);
  take_nearest_class(graph.votes(), classes, run.threads);
  sharpen(graph, count, classes, run);
  dissolve_islands(graph, seeds, classes, run.threads);

  run.threads.for_each(classes.size(), [&](std::size_t v) {
    run.labels[v] = classes[v] == no_label ? no_label : seeds.labels[classes[v]];
  });
  // Where the scores are faint, every class is about as likely.
  constexpr double doubt = 0.1;
  run.threads.for_each(run.confidence.size(), [&](std::size_t v) {
    run.confidence[v] = (scores[v].of(classes[v]) + (doubt / static_cast<double>(count))) /
                        (scores[v].total() + doubt);
  });
}

}  // namespace labelprop::detail
