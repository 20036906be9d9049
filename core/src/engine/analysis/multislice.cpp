#include "engine/analysis/multislice.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "engine/graph/sort_rows.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/rounds/simple_rows.hpp"
#include "engine/variants/maximizing.hpp"

namespace labelprop::detail {
namespace {

/// The level's weights, each as a share of its slice.
slice_weights weights_by_slice(const level& within, const stacked_slices& stack,
                               const team& threads) {
  buffer<double> totals(stack.slice_count, 0);
  for (std::size_t v = 0; v < within.size(); ++v) {
    totals[stack.appearances[v].slice] += within.in_volume[v];
  }
  const auto entry_of = [&](std::size_t v) {
    const std::uint32_t slice = stack.appearances[v].slice;
    const auto part = [total = totals[slice]](double weight) {
      return total > 0 ? to_fraction(std::min(weight / total, 1.0) * whole_fraction) : 0;
    };
    const vertex_weight its = within.weight_of(v);
    return slice_weights::entry{slice, {.out = part(its.out), .in = part(its.in)}};
  };
  return {.offsets = threads.map<arc_id>(within.size() + 1, [](std::size_t v) { return v; }),
          .entries = threads.map<slice_weights::entry>(within.size(), entry_of),
          .totals = std::move(totals)};
}

/// The mean weight of an edge, in the level's votes. Parallel edges are one, and loops do not
/// count.
double mean_edge(const level& within, const csr_graph& source, const team& threads) {
  const double arcs =
      source.directed()
          ? 2 * static_cast<double>(
                    simple_rows(vote_graph(source, mode::in, threads), threads).targets.size())
          : within.whole.arcs;
  const buffer<double> votes = votes_of_each(within.votes(), threads);
  return arcs > 0 ? threads.sum(votes.size(), [&](std::size_t v) { return votes[v]; }) / arcs : 1;
}

/// A tie of this weight is never cut, since no vertex can gain as much in all its slices together.
/// A heavier one would only round the edges away.
double unbreakable_tie(const level& within, const stacked_slices& stack, double resolution) {
  buffer<double> so_far(within.size());
  for (std::size_t v = 0; v < within.size(); ++v) {
    const vertex_id earlier = stack.appearances[v].earlier;
    so_far[v] = within.in_volume[v] + (earlier != no_vertex ? so_far[earlier] : 0);
  }
  const double greatest = greatest_in(so_far);
  return greatest > 0 ? 2 * (1 + resolution) * greatest : 1;
}

/// The share of the coupling that ties an appearance to the one before it. Across an absence it
/// fades so fast that the result is still that of ties between consecutive slices, but for close
/// choices. Yet a very large coupling holds a vertex through any absence.
double tie_share(const stacked_slices& stack, std::size_t v) {
  const auto [slice, vertex, earlier] = stack.appearances[v];
  if (earlier == no_vertex) {
    return 0;
  }
  const double distance = slice - stack.appearances[earlier].slice;
  return 1 / (distance * distance * distance);
}

/// Adds the ties to the level's arcs, and judges chance within its slices. `tie` is in votes.
level with_ties(const level& within, const stacked_slices& stack, double tie, double resolution,
                const team& threads) {
  const double heaviest = unbreakable_tie(within, stack, resolution);
  const auto arcs_at = [&](std::size_t item, auto add) {
    const auto v = static_cast<vertex_id>(item);
    within.votes().for_each_vote(v, [&](vertex_id u, double vote) { add(v, u, vote); });
    if (const double share = tie_share(stack, v); tie * share > 0) {
      const double weight = std::min(tie * share, heaviest);
      add(v, stack.appearances[v].earlier, weight);
      add(stack.appearances[v].earlier, v, weight);
    }
  };
  const std::size_t n = within.size();
  const std::size_t degree = 2 + (within.votes().voters().targets.size() / (n + 1));
  level tied{.graph = std::make_shared<vote_graph>(
                 row_sorter(n, true, threads, degree).sort(n, arcs_at), true, threads),
             .slices = std::make_shared<slice_weights>(weights_by_slice(within, stack, threads))};
  measure_volumes(tied, threads);
  measure_whole(tied, threads);
  return tied;
}

/// Numbers the communities by first appearance. One that is absent from a slice has ended, so its
/// members get a new number when they come back.
clustering lasting_ids(const stacked_slices& stack, clustering found) {
  struct life {
    label_id id = no_label;
    std::uint32_t last_slice = 0;
  };
  buffer<life> lives(std::exchange(found.count, 0), life{});
  for (std::size_t v = 0; v < found.of.size(); ++v) {
    life& its = lives[found.of[v]];
    const std::uint32_t slice = stack.appearances[v].slice;
    const bool is_new = its.id == no_label || its.last_slice + 1 < slice;
    its = {.id = is_new ? static_cast<label_id>(found.count++) : its.id, .last_slice = slice};
    found.of[v] = its.id;
  }
  return found;
}

/// The terms of the objective in one slice, in votes.
struct slice_terms {
  double inside = 0;
  double by_chance = 0;  ///< At resolution 1.
  std::size_t communities = 0;
};

buffer<slice_terms> terms_by_slice(const level& within, const slice_weights& weights,
                                   const clustering& found, const team& threads) {
  const auto inside_at = [&](std::size_t v) {  // A loop is in the volume, and is never cut.
    return within.in_volume[v] -
           within.votes().votes_from(v, [&](vertex_id u) { return found.of[u] != found.of[v]; });
  };
  const buffer<double> inside =
      threads.map<double>(within.size(), inside_at, within.votes().voters().grain());
  buffer<slice_terms> terms(weights.totals.size(), slice_terms{});
  for (std::size_t v = 0; v < within.size(); ++v) {
    terms[weights.entries[v].slice].inside += inside[v];
  }
  for (const auto& each : summed_by_label(weights, found.of, found.count, threads).entries) {
    terms[each.slice].by_chance += weights.penalty(1, each, each.share);
    ++terms[each.slice].communities;
  }
  return terms;
}

}  // namespace

timeline search_slices(const stacked_slices& stack, double coupling, const multilevel& variant,
                       run_state& run) {
  const team& threads = run.threads;
  const vote_graph votes(stack.graph, mode::all, threads);
  auto [within, plan] = maximization_of(votes, variant, run);
  // Its ties hold a single vertex where it is, so more is left for the cycles than in one graph.
  plan.cycles += variant.cycles == 0 ? 1 : 0;
  const double mean = mean_edge(within, stack.graph, threads);
  const level tied = with_ties(within, stack, coupling * mean, plan.resolution, threads);
  const clustering found = lasting_ids(stack, search(tied, plan, run));

  timeline result{.slices = std::vector<timeline::slice>(stack.slice_count), .summary = run.result};
  result.summary.community_count = found.count;
  result.summary.converged = run.going();
  double ties = 0;
  double kept_ties = 0;
  for (std::size_t v = 0; v < found.of.size(); ++v) {
    const auto [slice, vertex, earlier] = stack.appearances[v];
    result.slices[slice].vertices.push_back(vertex);
    result.slices[slice].communities.push_back(found.of[v]);
    ties += tie_share(stack, v);
    kept_ties += earlier != no_vertex && found.of[earlier] == found.of[v] ? tie_share(stack, v) : 0;
  }
  const buffer<slice_terms> terms = terms_by_slice(within, *tied.slices, found, threads);
  double gained = 0;
  for (std::size_t slice = 0; slice < terms.size(); ++slice) {
    const auto [inside, by_chance, communities] = terms[slice];
    result.slices[slice].community_count = communities;
    const double total = tied.slices->totals[slice];
    result.slices[slice].modularity = total > 0 ? (inside - by_chance) / total : 0;
    gained += inside - (plan.resolution * by_chance);
  }
  // In this unit, no coupling overflows.
  const double unit = std::max(1.0, coupling);
  const auto with_coupling = [&](double of_edges, double of_ties) {
    return (of_edges / mean / unit) + (2 * of_ties * (coupling / unit));
  };
  const double all = with_coupling(within.whole.in_volume, ties);
  result.objective = all > 0 ? with_coupling(gained, kept_ties) / all : 0;
  return result;
}

}  // namespace labelprop::detail
