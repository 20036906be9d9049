// Takes the search on from its communities, until they meet the limits on sizes and number.
// What only steers the work is marked cold, since every program that calls the default compiles it.
#pragma once

#include <labelprop/engine/limits/join.hpp>
#include <labelprop/engine/limits/rebalance.hpp>
#include <labelprop/engine/modular/search.hpp>

namespace labelprop::detail {

/// Works on a symmetric level that has its sizes, and one vertex for each fixed label.
class limited_search {
 public:
  limited_search(const level& graph, const search_plan& plan, const size_limits& limits,
                 run_state& run)
      : graph_(&graph), plan_(plan), limits_(limits), run_(&run) {}

  /// The communities that go in and come out are connected.
  [[gnu::cold]] clustering from(clustering found) {
    if (limits_.count > graph_->size()) {
      reject_count(limits_, "with the fixed labels there can be at most ", graph_->size(),
                   " communities");
    }
    std::optional<level> coarse;  // Of `found`, for as long as that stays as it is.
    if (limits_.count > 0) {
      check_count(limits_, coarse.emplace(contract(*graph_, found, run_->threads)), run_->threads);
    }
    if (const buffer<label_id> before = sizes(found); !limits_.fits(before.greatest())) {
      coarse.reset();
      found = without_the_overfull(std::move(found), before);
    }
    if (is_met(found)) {
      return found;
    }
    found = settled(std::move(found), std::move(coarse));

    const auto tries = static_cast<int>(
        std::min(tuning::small_graph_arcs / (1 + graph_->whole.arcs), tuning::most_restarts));
    for (int attempt = 1; attempt <= tries && limits_.count > 0 && !is_met(found) && run_->going();
         ++attempt) {
      clustering other =
          settled(form_clusters(*graph_, {}, from_scratch(attempt * attempt), *run_));
      found = faults(other) < faults(found) ? std::move(other) : std::move(found);
    }
    if (!limits_.allow(sizes(found)) && run_->result.stop_reason != stop_reason::canceled) {
      reject_count(limits_,
                   "no way was found to divide the graph into so many connected communities within "
                   "the max_size ",
                   limits_.max_size, ". Raise one of the two");
    }
    const clustering better = evened(joined(refined(found)));
    return limits_.count == 0 || faults(better) <= faults(found) ? better : found;
  }

 private:
  [[nodiscard]] buffer<label_id> sizes(const clustering& found) const {
    return sizes_of(*graph_, found);
  }

  [[nodiscard]] std::pair<bool, std::size_t> faults(const clustering& found) const {
    return limits_.faults(sizes(found));
  }

  [[nodiscard]] bool is_met(const clustering& found) const { return limits_.are_met(sizes(found)); }

  /// Joins, divides and evens out communities of which none is too large.
  [[gnu::cold]] clustering settled(clustering found, std::optional<level> coarse = {}) {
    if (limits_.min_size > 0 || found.count > limits_.count) {
      found = joined(found, false, std::move(coarse));
    }
    return evened(found.count < limits_.count ? divided(found) : std::move(found));
  }

  /// The vertices of the communities that are too large start again, and only join where there is
  /// room.
  clustering without_the_overfull(clustering found, const buffer<label_id>& before) {
    buffer<vertex_id> firsts(found.count, no_label);
    buffer<label_id> labels = std::move(found.of);
    for (vertex_id v = 0; v < labels.size(); ++v) {
      vertex_id& first = firsts[labels[v]];
      labels[v] = first = limits_.fits(before[labels[v]]) ? std::min(first, v) : v;
    }
    labels = climb(*graph_, std::move(labels), plan_.calm(), *run_);
    return graph_->pieces(labels, run_->threads);
  }

  [[nodiscard]] clustering joined(const clustering& found, bool overfills = false,
                                  std::optional<level> coarse = {}) const {
    return join_communities(coarse ? std::move(*coarse) : contract(*graph_, found, run_->threads),
                            found, {limits_, refining_, overfills}, run_->threads);
  }

  /// Forms more clusters within the communities than are wanted, at a higher resolution if need be,
  /// and joins these by the density of their ties. Vertices then move at that resolution.
  [[gnu::cold]] clustering divided(const clustering& found) {
    clustering parts = compacted(apart(*graph_), run_->threads);
    const double least = std::max(plan_.resolution, 1.0);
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
    if (limits_.count > 0 && found.count > limits_.count) {
      found = joined(found, true);
    }
    return found.count != limits_.count || is_met(found)
               ? found
               : rebalance(*graph_, std::move(found), limits_, *run_);
  }

  /// Lets the vertices move. So that no community vanishes, its vertex with the most votes holds
  /// still, and so that few get too small, all vertices of the smaller ones do.
  clustering refined(const clustering& found) {
    const buffer<label_id> before = sizes(found);
    level held = *graph_;
    held.fixed.resize(held.size(), 0);
    buffer<vertex_id> anchors(found.count, no_label);
    for (vertex_id v = 0; v < held.size(); ++v) {
      vertex_id& anchor = anchors[found.of[v]];
      anchor = anchor == no_label || held.in_volume[v] > held.in_volume[anchor] ? v : anchor;
      held.fixed[v] = held.is_fixed(v) || before[found.of[v]] < 2 * limits_.min_size ? 1 : 0;
    }
    for (const vertex_id v : anchors) {
      held.fixed[v] = 1;
    }
    buffer<label_id> labels = found.of;
    move_vertices(held, {.resolution = refining_}, labels, *run_);
    return graph_->pieces(labels, run_->threads);
  }

  const level* graph_;
  search_plan plan_;
  size_limits limits_;
  run_state* run_;
  double refining_ = plan_.resolution;
};

/// Runs the search with the vertices of each fixed label as one.
[[gnu::cold]] inline clustering search_around_fixed(const level& graph, const clustering& found,
                                                    const search_plan& plan,
                                                    const size_limits& limits, run_state& run) {
  const clustering units = compacted(apart(graph, found.of), run.threads);
  level base = contract(graph, units, run.threads);
  base.depth = 0;
  if (const label_id most = base.sizes.greatest(); !limits.fits(most)) {
    reject("The max_size is ", limits.max_size, ", but ", most,
           " vertices are fixed to one label.");
  }
  const clustering met =
      limited_search(base, plan, limits, run).from({communities_of(units, found.of), found.count});
  return {.of = project(units.of, met.of, run.threads), .count = met.count};
}

/// Leaves the run's labels as they are if they meet the limits, and counts those that stay too
/// small.
[[gnu::cold]] inline void meet_limits(level graph, const search_plan& plan,
                                      const size_limits& limits, run_state& run) {
  graph.sizes.assign(graph.size(), 1);
  graph.max_size = limits.max_size;
  clustering found = graph.pieces(run.labels, run.threads);
  buffer<label_id> sizes = sizes_of(graph, found);
  if (!limits.are_met(sizes) && run.result.stop_reason != stop_reason::canceled) {
    graph = without_directions(std::move(graph), run.threads);
    found = graph.fixed.empty() ? limited_search(graph, plan, limits, run).from(std::move(found))
                                : search_around_fixed(graph, found, plan, limits, run);
    sizes = sizes_of(graph, found);
  }
  LABELPROP_ASSERT(limits.allow(sizes) || run.result.stop_reason == stop_reason::canceled);
  run.result.undersized = limits.undersized(sizes);
  adopt_clusters(std::move(found), run);
}

}  // namespace labelprop::detail
