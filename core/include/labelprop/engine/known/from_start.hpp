// What `balanced`, `multilevel` and `diffusion` make of the labels that the caller knows.
#pragma once

#include <labelprop/engine/known/classify.hpp>
#include <labelprop/engine/known/revise.hpp>

namespace labelprop::detail {

/// Finds communities as if no label were known.
template <any_level Level>
buffer<label_id> search_unaided(Level graph, const search_plan& plan, run_state& run) {
  graph.fixed.clear();
  return search(graph, plan, run).of;
}

/// The level without the arcs of the communities that the seeds do not speak for.
template <any_level Level>
[[gnu::cold]] Level without_new_communities(const Level& graph, const search_plan& plan,
                                            run_state& run) {
  const graph_scope auto whole = scope_of(graph.votes());
  const buffer<label_id> found = search_unaided(graph, plan, run);
  const buffer<double> support = whole.total_by_label(found, [&](vertex_id v) {
    double sum = 0;
    graph.graph->for_each_vote(v, [&](vertex_id u, double vote) {
      sum += run.labels[v] != no_label || run.labels[u] == no_label
                 ? 0
                 : vote * (found[u] == found[v] ? tuning::own_seed_worth : -1);
    });
    return sum;
  });
  buffer<std::uint8_t> known = run.threads.map<std::uint8_t>(graph.size(), [&](std::size_t v) {
    return run.labels[v] != no_label || support[found[v]] > 0;
  });
  whole.share(known);
  Level rest = graph;
  keep_arcs(rest, run.threads,
            [&](vertex_id v, vertex_id u) { return (known[v] & known[u]) != 0; });
  return rest;
}

/// The vertices without a label find communities among themselves.
template <any_level Level>
[[gnu::cold]] void group_the_unreached(const Level& graph, const search_plan& plan,
                                       run_state& run) {
  const graph_scope auto whole = scope_of(graph.votes());
  if (run.settings.flood_unreached) {
    whole.flood(run);
    return;
  }
  const auto is_unreached = [&](std::size_t v) { return run.labels[v] == no_label; };
  const std::uint64_t arcs = run.threads.sum(graph.size(), [&](std::size_t v) {
    return is_unreached(v) ? graph.graph->voters().degree(v) : 0;
  });
  buffer<label_id> found = apart(graph);
  if (whole.total(arcs) > 0) {
    Level rest = graph;
    keep_arcs(rest, run.threads,
              [&](vertex_id v, vertex_id u) { return is_unreached(v) && is_unreached(u); });
    found = search_unaided(std::move(rest), plan, run);
  }
  whole.label_unreached(run, found);
}

/// Classifies from the vertices with a label, and leaves every vertex with one. Returns whether the
/// scores have settled.
template <any_level Level>
[[gnu::cold]] bool classify_all(const Level& graph, const diffusion& spreading,
                                const search_plan& plan, bool discovers, run_state& run) {
  const bool is_settled = discovers
                              ? classify(without_new_communities(graph, plan, run), spreading, run)
                              : classify(graph, spreading, run);
  group_the_unreached(graph, plan, run);
  return is_settled;
}

/// As `classify_all`, for a run that ends there. It says if the scores had too few rounds.
template <any_level Level>
void classify_to_the_end(const Level& graph, const diffusion& spreading, const search_plan& plan,
                         run_state& run) {
  if (!classify_all(graph, spreading, plan, run.settings.discover, run) && run.going()) {
    run.result.stop_reason = stop_reason::round_limit;
  }
}

/// Without labels it searches. If just the fixed vertices have one, it classifies. Else it revises
/// the labels, once the vertices without one have taken that of their neighbors or formed new
/// communities. If no label is worth keeping, it searches after all. Returns whether it revised.
template <any_level Level>
bool detect_from_start(const Level& graph, const search_plan& plan, const size_limits& limits,
                       run_state& run) {
  const graph_scope auto whole = scope_of(graph.votes());
  const auto any = [&](auto holds) {
    return whole.total(run.threads.count_if(graph.size(), holds)) > 0;
  };
  if (whole.has_initial_labels(run)) {
    Level held = graph;
    held.fixed = run.threads.map<std::uint8_t>(
        graph.size(), [&](std::size_t v) { return run.labels[v] != no_label; });
    const bool has_gaps = any([&](std::size_t v) { return !held.is_fixed(v); });
    if (!any([&](std::size_t v) { return held.is_fixed(v) && !graph.is_fixed(v); })) {
      if (has_gaps) {
        classify_to_the_end(held, {}, plan, run);
      }
      return false;
    }
    if (has_gaps) {
      classify_all(held, {}, plan, true, run);
    }
    run.threads.fill(run.confidence, 1);
    buffer<std::uint8_t> settled = find_settled(graph, held.fixed, limits, run);
    if (!run.going() || any([&](std::size_t v) { return settled[v] != 0; })) {
      adopt_clusters(revise(graph, std::move(settled), plan, limits, run), run);
      return true;
    }
  }
  adopt_clusters(search(graph, plan, run), run);
  return false;
}

}  // namespace labelprop::detail
