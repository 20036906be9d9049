// The search for a given number of communities, with or without limits on their sizes.
#pragma once

#include <labelprop/engine/limits/carve.hpp>
#include <labelprop/engine/limits/join.hpp>
#include <labelprop/engine/limits/rebalance.hpp>
#include <labelprop/engine/modular/search.hpp>

namespace labelprop::detail {

/// Lets the vertices move, and if it goes `deep` their clusters too. So that no community vanishes,
/// its vertex with the most votes holds still, and so that few get too small, all vertices of the
/// smaller ones do. Returns the connected pieces.
[[gnu::cold]] inline clustering refine_held(const level& graph, const clustering& found,
                                            const size_limits& limits, const annealing& moving,
                                            bool deep, run_state& run) {
  const buffer<label_id> sizes = sizes_of(graph, found);
  level held = graph;
  held.fixed.resize(held.size(), 0);
  buffer<vertex_id> anchors(found.count, no_label);
  for (vertex_id v = 0; v < held.size(); ++v) {
    vertex_id& anchor = anchors[found.of[v]];
    anchor = anchor == no_label || held.in_volume[v] > held.in_volume[anchor] ? v : anchor;
    held.fixed[v] = held.is_fixed(v) || sizes[found.of[v]] < 2 * limits.min_size ? 1 : 0;
  }
  for (const vertex_id v : anchors) {
    held.fixed[v] = 1;
  }
  buffer<label_id> labels = found.of;
  move_vertices(held, moving, labels, run);
  if (deep) {
    labels =
        run_cycles(held, std::move(labels), {.resolution = moving.resolution, .cycles = 2}, run);
  }
  return graph.pieces(labels, run.threads);
}

/// Works on a level as `limited_search` does. The result may miss the limits.
class counted_search {
 public:
  counted_search(const level& graph, double resolution, const size_limits& limits, bool is_restart,
                 run_state& run)
      : graph_(&graph),
        resolution_(resolution),
        limits_(limits),
        is_restart_(is_restart),
        run_(&run) {}

  /// From communities of which none is too large. A small graph is also searched at resolutions
  /// that close in on the count.
  [[gnu::cold]] clustering from(clustering found) {
    if (is_met(found) && !is_restart_) {
      return found;
    }
    resolution_search resolutions{.value = std::max(resolution_, 0x1p-20)};
    resolutions.follow(found.count, limits_.count);
    candidate best = finished(std::move(found), resolution_);
    const int searches = is_restart_ ? 0 : std::min(tries(), tuning::most_resolutions);
    for (int attempt = 0; attempt < searches && run_->going(); ++attempt) {
      const search_plan plan{.resolution = resolutions.value};
      found = graph_->pieces(climb(*graph_, apart(*graph_), plan.calm(), *run_), run_->threads);
      resolutions.follow(found.count, limits_.count);
      best.offer(finished(std::move(found), std::max(resolution_, plan.resolution)));
    }
    return persist(std::move(best));
  }

  /// The same without those searches, for a count that is only a way to meet the sizes.
  [[gnu::cold]] clustering meet(clustering found, bool persists) {
    candidate first = finished(std::move(found), resolution_);
    return persists ? persist(std::move(first)) : std::move(first.found);
  }

 private:
  struct candidate {
    clustering found;
    std::pair<bool, std::size_t> faults;
    float loss = 0;  ///< Of modularity. In single precision, those equal but for rounding tie.

    void offer(candidate other) {
      if (std::tuple(other.found.count, other.faults, other.loss) <
          std::tuple(found.count, faults, loss)) {
        *this = std::move(other);
      }
    }
  };

  /// Goes up or down by a factor, whose root it takes at each turn.
  struct resolution_search {
    double value;
    double factor = 4;
    int way = 0;

    void follow(std::size_t count, std::size_t wanted) {
      const int next = static_cast<int>(count < wanted) - static_cast<int>(count > wanted);
      factor = next * way < 0 ? std::sqrt(factor) : factor;
      value *= std::pow(factor, next);
      way = next != 0 ? next : way;
    }
  };

  [[nodiscard]] int tries() const {
    return static_cast<int>(
        std::min(tuning::small_graph_arcs / (1 + graph_->whole.arcs), tuning::most_restarts));
  }

  /// Starts again from clusters of ever higher resolution, until the limits are met.
  clustering persist(candidate best) {
    for (int attempt = 1; attempt <= tries() && !is_met(best.found) && run_->going(); ++attempt) {
      best.offer(finished(form_clusters(*graph_, {}, from_scratch(attempt * attempt), *run_),
                          resolution_));
    }
    return std::move(best.found);
  }

  [[nodiscard]] bool is_met(const clustering& found) const {
    return limits_.are_met(sizes_of(*graph_, found));
  }

  [[nodiscard]] candidate judged(const level& graph, clustering found, double resolution) const {
    const level coarse = contract(graph, found, run_->threads);
    const double modularity = measure_quality(coarse, resolution, run_->threads).modularity;
    return {std::move(found), limits_.faults(coarse.sizes), static_cast<float>(1 - modularity)};
  }

  /// Joins, divides and evens out, and if that meets the limits refines at no less than this
  /// resolution. With too low a one, all but a vertex would leave the communities that only the
  /// count keeps apart.
  [[gnu::cold]] candidate finished(clustering found, double resolution) {
    refining_ = resolution;
    if (limits_.min_size > 0 || found.count > limits_.count) {
      found = best_joined(found);
    }
    found = evened(found.count < limits_.count ? divided(found) : std::move(found));
    if (!is_met(found)) {
      return judged(*graph_, std::move(found), resolution_);
    }
    const annealing moving{.resolution = refining_,
                           .inertia = is_restart_ ? tuning::restart_inertia : 0};
    clustering better =
        joined(*graph_, refine_held(*graph_, found, limits_, moving, !is_restart_, *run_),
               {limits_, refining_});
    candidate best = judged(*graph_, std::move(found), refining_);
    best.offer(judged(*graph_, evened(std::move(better)), refining_));
    return refining_ == resolution_ ? best : judged(*graph_, std::move(best.found), resolution_);
  }

  [[nodiscard]] clustering joined(const level& graph, const clustering& found,
                                  const join_plan& plan) const {
    return found.count <= limits_.count ? found
                                        : join_communities(contract(graph, found, run_->threads),
                                                           found, plan, run_->threads);
  }

  /// At the plan's resolution, the last joins are between groups that have little in common, and
  /// cut through others. So lower ones are tried too, at which more joins go by density.
  [[gnu::cold]] clustering best_joined(const clustering& found) {
    const level coarse = contract(*graph_, found, run_->threads);
    const clustering alone{.of = apart(coarse), .count = coarse.size()};
    const double affordable =
        (tuning::small_graph_arcs + graph_->whole.arcs) /
        static_cast<double>(tuning::joining_cost * coarse.votes().voters().work());
    const auto count = static_cast<int>(std::clamp(affordable, 1.0, std::exchange(joinings_, 1)));
    candidate best{.found = {.of = {}, .count = coarse.size() + 1}, .faults = {}};
    for (int i = 0; i == 0 || (i < count && run_->going()); ++i) {
      const double lowered =
          refining_ * std::pow(tuning::lowest_joining, static_cast<double>(i) / count);
      clustering some = join_communities(coarse, alone, {limits_, lowered}, run_->threads);
      best.offer(judged(coarse, some, refining_));
      if (!is_restart_) {
        some = joined(coarse,
                      refine_held(coarse, some, limits_, {.resolution = refining_}, false, *run_),
                      {limits_, refining_});
        best.offer(judged(coarse, std::move(some), refining_));
      }
    }
    return {.of = project(found.of, best.found.of, run_->threads), .count = best.found.count};
  }

  /// Forms more clusters within the communities than are wanted, at a higher resolution if need be,
  /// and joins these by the density of their ties. Vertices then move at that resolution.
  [[gnu::cold]] clustering divided(const clustering& found) {
    clustering parts = compacted(apart(*graph_), run_->threads);
    const double least = std::max(refining_, 1.0);
    for (const double factor : tuning::dividing_factors) {
      refining_ = least * factor;
      clustering clusters = form_clusters(*graph_, found.of, from_scratch(refining_), *run_);
      if (clusters.count >= limits_.count) {
        parts = std::move(clusters);
        break;
      }
    }
    const level coarse = contract(*graph_, parts, run_->threads);
    return join_communities(within(coarse, communities_of(parts, found.of), run_->threads), parts,
                            {limits_, 0}, run_->threads);
  }

  /// For a count together with sizes, where joining alone leaves too many, or some too small.
  [[gnu::cold]] clustering evened(clustering found) {
    const auto greatest = [&] { return sizes_of(*graph_, found).greatest(); };
    const auto trade = [&] {
      if (found.count == limits_.count && !is_met(found)) {
        found = rebalance(*graph_, std::move(found), limits_, *run_);
      }
    };
    const join_plan overfilling{limits_, refining_, true};
    found = joined(*graph_, found, overfilling);
    if (limits_.fits(greatest() / tuning::hopeless_excess)) {
      trade();
    }
    if (!limits_.fits(greatest())) {
      for (int turn = 0; turn < tuning::most_carvings && !limits_.fits(greatest()) &&
                         run_->result.stop_reason != stop_reason::canceled;
           ++turn) {
        found = carving(*graph_, found).run(limits_, run_->threads);
        found = joined(*graph_, joined(*graph_, found, {limits_, refining_}), overfilling);
      }
      trade();
    }
    return found;
  }

  const level* graph_;
  double resolution_;
  size_limits limits_;
  bool is_restart_;
  run_state* run_;
  double refining_ = resolution_;
  double joinings_ = tuning::most_joinings;  // Only the first start gets several.
};

}  // namespace labelprop::detail
