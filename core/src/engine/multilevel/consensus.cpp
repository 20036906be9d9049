#include "engine/multilevel/consensus.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <utility>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/lumps.hpp"
#include "engine/multilevel/reclustering.hpp"
#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {
namespace {

/// An edge whose ends no run has together keeps this share of its weight (Poulin and Théberge
/// 2019).
constexpr double least_agreement = 0.05;

/// The last search has at most this share of the resolution. An edge then counts for more than in a
/// run if about 70% of the runs agree on it, and the communities are as large as those of a run.
constexpr double agreed_resolution = 1 / 1.4;

/// A community needs this share of the runs to have it.
constexpr double least_support = 0.25;

/// A community may be a lump if the runs leave less than this share of the votes between its cores.
constexpr double least_kept_ties = 2.0 / 3;

/// The cores merge this many times, since the luck of that search would be the consensus's own.
constexpr int merge_tries = 3;

/// The labels of the try with the highest modularity on the agreed weights.
buffer<label_id> merge_cores(const agreed_level& agreed, run_state& run) {
  move_settings merging = agreed.plan.merging();
  merging.unites_pieces = false;  // That is for the runs to decide.
  buffer<label_id> best;
  double highest = 0;
  for (int i = 0; i == 0 || (i < merge_tries && run.going()); ++i) {
    findings noted;
    buffer<label_id> labels = merge_groups(agreed.graph, merging, run, &noted);
    if (i == 0 || (run.going() && noted.quality.modularity > highest + score_rounding)) {
      highest = noted.quality.modularity;
      best = std::move(labels);
    }
  }
  return best;
}

/// Vertices on which the runs disagree may form small communities of their own. So in a community
/// that too few runs have, the runs vote on where each vertex belongs. A run has each community
/// that makes up the most of one of its own.
void vote_where_unsupported(const level& cores, ensemble runs, buffer<label_id>& labels,
                            run_state& run) {
  buffer<double> runs_with(labels.size(), 0);
  for (buffer<label_id>& its : runs) {
    its = translate(its, labels, run.threads, cores.sizes);
    for (const label_id c : distinct(its)) {
      ++runs_with[c];
    }
  }
  const buffer<label_id> voted = most_frequent(runs, run);
  for (std::size_t v = 0; v < labels.size(); ++v) {
    if (runs_with[labels[v]] < least_support * static_cast<double>(runs.size())) {
      labels[v] = voted[v];
    }
  }
}

/// For each core, whether the runs often divide its community. Where the penalty is negligible,
/// even the little that is left of such ties makes groups merge.
buffer<std::uint8_t> in_disputed_community(const level& cores, const level& agreed,
                                           std::span<const label_id> labels, const team& threads) {
  const buffer<double> lacking = total_by_label(cores.votes(), labels, [&](vertex_id v) {
    const auto is_inside = [&](vertex_id u) { return labels[u] == labels[v]; };
    return (least_kept_ties * cores.graph->votes_from(v, is_inside)) -
           agreed.graph->votes_from(v, is_inside);
  });
  return threads.map<std::uint8_t>(cores.size(),
                                   [&](std::size_t v) { return lacking[labels[v]] > 0; });
}

}  // namespace

agreed_level weigh_by_agreement(const level& graph, const ensemble& runs, search_plan plan,
                                const team& threads) {
  const vote_graph& votes = graph.votes();
  const rows& arcs = votes.voters();
  buffer<double> worths(arcs.targets.size());
  const auto weigh_row = [&](std::size_t v) {
    double lost = 0;
    for (arc_id arc = arcs.offsets[v]; arc < arcs.offsets[v + 1]; ++arc) {
      std::size_t together = 0;
      for (const buffer<label_id>& labels : runs) {
        together += labels[v] == labels[arcs.targets[arc]] ? 1U : 0U;
      }
      const double share = static_cast<double>(together) / static_cast<double>(runs.size());
      const double kept = least_agreement + ((1 - least_agreement) * share);
      worths[arc] = std::max(votes.worth(arc) * kept, std::numeric_limits<double>::denorm_min());
      lost += votes.worth(arc) - worths[arc];
    }
    return lost;
  };
  const double lost =
      threads.sum(graph.size(), weigh_row, arcs.grain().with_items(1 + (arcs.grain().items() / 8)));
  plan.resolution *= std::min(agreed_resolution, lost > 0 ? 1 - (lost / graph.whole.in_volume) : 1);
  agreed_level agreed{.graph = graph, .plan = plan};
  agreed.graph.graph = std::make_shared<vote_graph>(votes, std::move(worths));
  return agreed;
}

clustering consensus_of(const level& graph, const ensemble& runs, const search_plan& plan,
                        run_state& run) {
  const clustering cores = cores_of(graph.votes(), runs, run.threads);
  const level coarse = contract(graph, cores, run.threads);
  ensemble of_cores = restricted(runs, cores, run.threads);
  const agreed_level agreed = weigh_by_agreement(coarse, of_cores, plan, run.threads);
  buffer<label_id> labels = run_cycles(agreed.graph, merge_cores(agreed, run), agreed.plan, run);
  vote_where_unsupported(coarse, std::move(of_cores), labels, run);
  move_vertices(coarse, plan.merging(), labels, run);
  const clustering found = coarse.pieces(labels, run.threads);
  buffer<std::uint8_t> in_suspect;
  if (plan.guard) {
    const buffer<std::uint8_t> by_core =
        in_disputed_community(coarse, agreed.graph, found.of, run.threads);
    in_suspect = run.threads.map<std::uint8_t>(graph.size(),
                                               [&](std::size_t v) { return by_core[cores.of[v]]; });
  }
  return divide_lumps(graph, {.of = project(cores.of, found.of, run.threads), .count = found.count},
                      in_suspect, plan, run);
}

}  // namespace labelprop::detail
