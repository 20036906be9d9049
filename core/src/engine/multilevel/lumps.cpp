#include "engine/multilevel/lumps.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/separate_search.hpp"

namespace labelprop::detail {
namespace {

double plain_share(const level& alone, const clustering& parts, const run_state& run) {
  double share = 0;
  for (const group& it : sum_clusters(alone, parts, run.threads).groups) {
    share += quality_of(it, alone.whole, 1, *run.tuning).plain_share;
  }
  return share;
}

/// The votes over the borders of one partition, of another, and of both.
struct cut_votes {
  double first = 0;
  double second = 0;
  double both = 0;

  friend cut_votes operator+(const cut_votes& a, const cut_votes& b) {
    return {a.first + b.first, a.second + b.second, a.both + b.both};
  }
};

/// Cohen's kappa for whether an edge is cut: 1 if the borders are the same, and 0 if they are
/// independent.
double agreement_on_borders(const level& alone, std::span<const label_id> first,
                            std::span<const label_id> second, const team& threads) {
  const auto cut_at = [&](std::size_t v) {
    cut_votes cut;
    alone.graph->for_each_vote(v, [&](vertex_id u, double vote) {
      if (first[u] != first[v] || second[u] != second[v]) {
        const double by_first = first[u] != first[v] ? vote : 0;
        const double by_second = second[u] != second[v] ? vote : 0;
        cut = cut + cut_votes{by_first, by_second, std::min(by_first, by_second)};
      }
    });
    return cut;
  };
  const cut_votes cut = threads.sum(alone.size(), cut_at, alone.votes().voters().grain());
  const double by_chance = cut.first * (cut.second / alone.whole.in_volume);
  const double most = (cut.first + cut.second) / 2;
  return most > by_chance ? (cut.both - by_chance) / (most - by_chance) : 1;
}

clustering plain_groups(const level& alone, const search_plan& plan, run_state& run) {
  const double certainty = run.tuning->lumps.certainty;
  // Plain groups settle at once, and the borders in a cloud would drift for many rounds.
  move_settings trial = plan.merging();
  trial.tolerance = run.tuning->moving.rough_tolerance;
  findings noted;
  labels_with_margins merged = coarsen(
      alone, form_groups(alone, singletons(alone), plan.resolution, run), trial, run, &noted);
  if (noted.quality.plain_share < run.tuning->lumps.hopeful_share) {
    return undivided(alone);
  }
  const clustering parts = compacted(refine(alone, std::move(merged), trial, run), run.threads);
  if (parts.count == 1 || plain_share(alone, parts, run) < certainty) {
    return undivided(alone);
  }
  const buffer<label_id> again = v_cycle(alone, singletons(alone), trial, run);
  return agreement_on_borders(alone, parts.of, again, run.threads) >= certainty
             ? finish_search(alone, parts.of, std::move(noted), plan, run)
             : undivided(alone);
}

}  // namespace

clustering divide_lumps(const level& graph, clustering communities,
                        std::span<const std::uint8_t> in_suspect, const search_plan& plan,
                        run_state& run) {
  const auto is_in_suspect = [&](std::size_t v) { return in_suspect[v] != 0; };
  if (!run.going() || !run.tuning->lumps.enabled ||
      graph.scope().total(run.threads.count_if(in_suspect.size(), is_in_suspect)) == 0) {
    return communities;
  }
  const buffer<double> lead = total_by_label(graph.votes(), communities.of, [&](vertex_id v) {
    return in_suspect[v] != 0 ? graph.in_volume[v] : -graph.in_volume[v];
  });
  const buffer<std::uint8_t> is_suspect =
      run.threads.map<std::uint8_t>(lead.size(), [&](std::size_t c) { return lead[c] > 0; });
  // A higher resolution would cut the groups themselves.
  search_plan inner{.resolution = std::min(plan.resolution, 1.0), .guard = plan.guard};
  if (inner.guard) {
    inner.guard->other_outer = 0;
  }
  return search_separately(
      graph, std::move(communities), is_suspect,
      [&](const level& alone, run_state& its) { return plain_groups(alone, inner, its); }, run);
}

}  // namespace labelprop::detail
