#include "engine/seeded/from_start.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>

#include "engine/seeded/classify.hpp"
#include "engine/seeded/revise.hpp"

namespace labelprop::detail {
namespace {

/// Under `discover`, a community belongs to the known classes if its votes from seeds inside it,
/// times this, exceed those from other seeds. So it can be new even if it has drawn in a seed from
/// the rim of a class.
constexpr double own_seed_worth = 9;

enum class discovery : std::uint8_t {
  none,
  by_seeds,  ///< For `discover`: a community is new if the seeds do not support it.
  /// Also if its share of labeled vertices is less than half of the graph's. A new group may have
  /// drawn in the old vertex that it hangs on.
  for_restart,
};

/// The level without the arcs of the new communities.
level without_new_communities(const level& graph, const search_plan& plan, discovery rule,
                              run_state& run) {
  const buffer<label_id> found = search_without_labels(graph, plan, run).of;
  const buffer<double> support = total_by_label(graph.votes(), found, [&](vertex_id v) {
    double sum = 0;
    graph.graph->for_each_vote(v, [&](vertex_id u, double vote) {
      sum += run.labels[v] != no_label || run.labels[u] == no_label
                 ? 0
                 : vote * (found[u] == found[v] ? own_seed_worth : -1);
    });
    return sum;
  });
  const auto has_label = [&](std::size_t v) { return run.labels[v] != no_label; };
  const auto total = [&](std::uint64_t count) {
    return static_cast<double>(graph.scope().total(count));
  };
  const double least_share =
      rule == discovery::for_restart
          ? total(run.threads.count_if(graph.size(), has_label)) / total(2 * graph.size())
          : 0;
  const buffer<double> surplus = total_by_label(
      graph.votes(), found, [&](vertex_id v) { return (has_label(v) ? 1 : 0) - least_share; });
  buffer<std::uint8_t> known = run.threads.map<std::uint8_t>(graph.size(), [&](std::size_t v) {
    return has_label(v) || (support[found[v]] > 0 && surplus[found[v]] >= 0);
  });
  share_values(graph.votes(), known);
  level rest = graph;
  keep_arcs(rest, run.threads,
            [&](vertex_id v, vertex_id u) { return (known[v] & known[u]) != 0; });
  return rest;
}

/// The vertices without a label find communities among themselves.
void group_the_unreached(const level& graph, const search_plan& plan, run_state& run) {
  const graph_scope& whole = graph.scope();
  if (run.settings.flood_unreached) {
    whole.flood(graph.votes(), run);
    return;
  }
  const auto is_unreached = [&](std::size_t v) { return run.labels[v] == no_label; };
  const std::uint64_t arcs = run.threads.sum(graph.size(), [&](std::size_t v) {
    return is_unreached(v) ? graph.graph->voters().degree(v) : 0;
  });
  buffer<label_id> found = singletons(graph);
  if (whole.total(arcs) > 0) {
    level rest = graph;
    keep_arcs(rest, run.threads,
              [&](vertex_id v, vertex_id u) { return is_unreached(v) && is_unreached(u); });
    found = search_without_labels(std::move(rest), plan, run).of;
  }
  whole.label_unreached(run, found);
}

/// Classifies from the vertices with a label, and leaves every vertex with one. Returns whether the
/// scores have settled.
bool classify_all(const level& graph, const diffusion& variant, const search_plan& plan,
                  discovery rule, run_state& run) {
  const bool is_settled =
      rule != discovery::none
          ? classify(without_new_communities(graph, plan, rule, run), variant, run)
          : classify(graph, variant, run);
  group_the_unreached(graph, plan, run);
  return is_settled;
}

}  // namespace

void classify_to_the_end(const level& graph, const diffusion& variant, const search_plan& plan,
                         run_state& run) {
  if (!classify_all(graph, variant, plan,
                    run.settings.discover ? discovery::by_seeds : discovery::none, run) &&
      run.going()) {
    run.result.stop_reason = stop_reason::round_limit;
  }
}

bool detect_from_start(const level& graph, const level& spreading, const search_plan& plan,
                       const size_limits& limits, run_state& run) {
  const graph_scope& whole = graph.scope();
  const auto any = [&](auto holds) {
    return whole.total(run.threads.count_if(graph.size(), holds)) > 0;
  };
  if (whole.has_initial_labels(run)) {
    level held = spreading;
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
      classify_all(held, {}, plan, discovery::for_restart, run);
    }
    run.threads.fill(run.confidence, 1);
    buffer<std::uint8_t> is_kept = find_kept_labels(graph, held.fixed, limits, run);
    if (!run.going() || any([&](std::size_t v) { return is_kept[v] != 0; })) {
      whole.adopt(revise(graph, std::move(is_kept), plan, limits, run), run);
      return true;
    }
  }
  whole.adopt(search(graph, plan, run), run);
  return false;
}

}  // namespace labelprop::detail
