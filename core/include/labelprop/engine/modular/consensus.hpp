// The communities that several runs agree on. Each edge is weighed by the share of the runs that
// have both its ends in one community, and the search runs once more (after Poulin and Théberge
// 2019). It starts from the groups that no run divides.
#pragma once

#include <labelprop/engine/modular/search.hpp>
#include <labelprop/engine/rounds/ensemble.hpp>

namespace labelprop::detail {

/// A level whose arcs are weighed by the runs, and the plan that suits it.
struct agreed_level {
  level graph;
  search_plan plan;
};

/// The volumes stay as they are, and so does each group's evidence. The resolution falls with the
/// votes, or more. `graph` must outlive the result.
[[gnu::cold]] inline agreed_level weigh_by_agreement(const level& graph, const ensemble& runs,
                                                     search_plan plan, const team& threads) {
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
      const double kept = tuning::least_agreement + ((1 - tuning::least_agreement) * share);
      worths[arc] = std::max(votes.worth(arc) * kept, std::numeric_limits<double>::denorm_min());
      lost += votes.worth(arc) - worths[arc];
    }
    return lost;
  };
  const double lost = threads.sum(graph.size(), weigh_row, 1 + (arcs.grain() / 8));
  plan.resolution *=
      std::min(tuning::agreed_resolution, lost > 0 ? 1 - (lost / graph.whole.in_volume) : 1);
  agreed_level agreed{.graph = graph, .plan = plan};
  agreed.graph.graph = std::make_shared<vote_graph>(votes, std::move(worths));
  return agreed;
}

/// Vertices on which the runs disagree may form small communities of their own, which no run has.
/// So in a community without evidence, the runs vote on where each vertex belongs.
[[gnu::cold]] inline void vote_on_the_doubtful(const level& cores, ensemble runs,
                                               buffer<label_id>& labels, run_state& run) {
  const auto mark_doubtful = [](const level& coarse) {
    buffer<label_id> marks = apart(coarse);
    for (label_id& v : marks) {
      v = evidence_of(coarse.groups[v], coarse.whole) > 0 ? v : no_label;
    }
    return marks;
  };
  const buffer<label_id> marks = on_contraction(cores, labels, run.threads, mark_doubtful).labels;
  for (buffer<label_id>& its : runs) {
    its = translate(its, labels, run.threads, cores.sizes);
  }
  const buffer<label_id> voted = most_frequent(runs, run);
  for (std::size_t v = 0; v < labels.size(); ++v) {
    labels[v] = marks[v] == no_label ? voted[v] : labels[v];
  }
}

/// Connected communities, within the level's `max_size` if those of the runs are. Requires a level
/// that has its `sizes`.
[[gnu::cold]] inline clustering consensus_of(const level& graph, const ensemble& runs,
                                             const search_plan& plan, run_state& run) {
  const clustering cores = cores_of(graph.votes(), runs, run.threads);
  const level coarse = contract(graph, cores, run.threads);
  ensemble of_cores = restricted(runs, cores, run.threads);
  const agreed_level agreed = weigh_by_agreement(coarse, of_cores, plan, run.threads);
  buffer<label_id> labels = join_groups(agreed.graph, agreed.plan.calm(), run, nullptr);
  labels = run_cycles(agreed.graph, std::move(labels), agreed.plan, run);
  vote_on_the_doubtful(coarse, std::move(of_cores), labels, run);
  move_vertices(coarse, plan.calm(), labels, run);
  const clustering found = coarse.pieces(labels, run.threads);
  return {.of = project(cores.of, found.of, run.threads), .count = found.count};
}

}  // namespace labelprop::detail
