#include "engine/multilevel/separate_search.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <numeric>
#include <span>
#include <utility>

#include "engine/graph/sort_rows.hpp"
#include "engine/multilevel/finest.hpp"

namespace labelprop::detail {
namespace {

/// The work of `search_separately` on one machine.
class separate_search {
 public:
  separate_search(const level& graph, const clustering& communities,
                  std::span<const std::uint8_t> is_chosen, const team& threads)
      : graph_(&graph), communities_(&communities), places_(graph.size()) {
    buffer<vertex_id> vertices;
    for (vertex_id v = 0; v < graph.size(); ++v) {
      if (is_chosen[communities.of[v]] != 0) {
        vertices.push_back(v);
      }
    }
    const clustering chosen =
        numbered(project(vertices, communities.of, threads), communities.count);
    members_ = members_by_label(chosen.of, chosen.count, threads);
    members_.targets = project(members_.targets, vertices, threads);
    parts_.resize(vertices.size());
    part_counts_.resize(chosen.count);
    arc_counts_.assign(chosen.count, 0);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      arc_counts_[chosen.of[i]] += graph.votes().voters().degree(vertices[i]);
    }
  }

  /// Communities go side by side, but one that would keep the others waiting gets all threads.
  /// Returns false if a search has reached the round limit.
  bool run(const part_finder& find_parts, const run_state& whole) {
    std::atomic<bool> is_complete = true;
    const auto search_one = [&](label_id c, const team& threads) {
      run_state run = whole.side_run(c, threads);
      level alone{.graph = std::make_shared<vote_graph>(arcs_within(c), graph_->votes().symmetric(),
                                                        threads)};
      measure_volumes(alone, threads);
      measure_whole(alone, threads);
      keep_parts(c, find_parts(without_directions(std::move(alone), threads), run), threads);
      if (!run.going()) {
        is_complete = false;
      }
    };
    buffer<label_id> order = whole.threads.identity(arc_counts_.size());
    std::ranges::sort(order, std::greater{}, [&](label_id c) { return arc_counts_[c]; });
    arc_id left = std::reduce(arc_counts_.begin(), arc_counts_.end());
    std::size_t done = 0;
    for (; done < order.size() && arc_counts_[order[done]] * whole.threads.size() > left; ++done) {
      search_one(order[done], whole.threads);
      left -= arc_counts_[order[done]];
    }
    // Whichever task begins, it takes the largest that is left.
    std::atomic<std::size_t> next = done;
    whole.threads.for_each(
        order.size() - done, [&](std::size_t) { search_one(order[next++], team(1)); }, 1);
    return is_complete;
  }

  /// The largest part of a community keeps its number, and the others get new ones.
  void renumber(clustering& communities) const {
    for (std::size_t c = 0; c < part_counts_.size(); ++c) {
      for (arc_id i = members_.offsets[c]; i < members_.offsets[c + 1]; ++i) {
        if (parts_[i] > 0) {
          communities.of[members_.targets[i]] =
              static_cast<label_id>(communities.count + parts_[i] - 1);
        }
      }
      communities.count += part_counts_[c] - 1;
    }
  }

 private:
  [[nodiscard]] rows arcs_within(label_id c) {
    const std::span<const vertex_id> members = members_.row(c);
    for (vertex_id place = 0; place < members.size(); ++place) {
      places_[members[place]] = place;
    }
    const rows& voters = graph_->votes().voters();
    const std::span<const double> weights = graph_->votes().weights();
    const label_id* const community_of = communities_->of.data();
    // Room for all arcs, so that the loop needs no branch on which stay.
    rows arcs{.offsets = buffer<arc_id>(members.size() + 1),
              .targets = buffer<vertex_id>(arc_counts_[c]),
              .weights = buffer<double>(weights.empty() ? 0 : arc_counts_[c])};
    arc_id kept = arcs.offsets[0] = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
      const vertex_id v = members[i];
      for (arc_id arc = voters.offsets[v], end = voters.offsets[v + 1]; arc < end; ++arc) {
        arcs.targets[kept] = voters.targets[arc];
        if (!weights.empty()) {
          arcs.weights[kept] = weights[arc];
        }
        kept += community_of[voters.targets[arc]] == community_of[v] ? 1U : 0U;
      }
      arcs.offsets[i + 1] = kept;
    }
    arcs.targets.resize(kept);
    arcs.weights.resize(weights.empty() ? 0 : kept);
    for (vertex_id& u : arcs.targets) {
      u = places_[u];
    }
    return arcs;
  }

  void keep_parts(label_id c, const clustering& found, const team& threads) {
    const std::span<const vertex_id> members = members_.row(c);
    buffer<label_id> joined = threads.identity(found.count);
    label_id of_fixed = no_label;
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (graph_->is_fixed(members[i])) {
        joined[found.of[i]] = of_fixed = of_fixed == no_label ? found.of[i] : of_fixed;
      }
    }
    const clustering parts = numbered(project(found.of, joined, threads), found.count);
    const buffer<label_id> sizes = member_counts(parts);
    buffer<label_id> numbers = threads.identity(parts.count);
    std::iter_swap(numbers.begin(),
                   numbers.begin() + (std::ranges::max_element(sizes) - sizes.begin()));
    std::ranges::copy(project(parts.of, numbers, threads), &parts_[members_.offsets[c]]);
    part_counts_[c] = parts.count;
  }

  const level* graph_;
  const clustering* communities_;
  rows members_;              // A row for each chosen community.
  buffer<vertex_id> places_;  // Of each vertex among the members of its community.
  buffer<label_id> parts_;    // Of each of the `members_`, counted within its community.
  buffer<std::size_t> part_counts_;
  buffer<arc_id> arc_counts_;  // Those at the members of each, also from outside.
};

}  // namespace

clustering search_separately(const level& graph, clustering communities,
                             std::span<const std::uint8_t> is_chosen, const part_finder& find_parts,
                             run_state& run) {
  const graph_scope& all = graph.scope();
  if (all.total(static_cast<std::uint64_t>(std::ranges::count(is_chosen, 1))) == 0 ||
      !run.may_begin_round()) {
    return communities;
  }
  bool is_complete = true;
  const auto divide = [&](const level& local, clustering& its,
                          std::span<const std::uint8_t> chosen) {
    separate_search searches(local, its, chosen, run.threads);
    is_complete = searches.run(find_parts, run);
    searches.renumber(its);
  };
  if (const distributed_scope* const ranks = all.distributed()) {
    ranks->gather_communities(
        graph, communities, is_chosen,
        [&](const level& gathered, clustering& its) {
          divide(gathered, its, buffer<std::uint8_t>(its.count, 1));
        },
        run.threads);
  } else {
    divide(graph, communities, is_chosen);
  }
  if (all.total(is_complete ? 0 : 1) > 0) {
    run.result.stop_reason = stop_reason::round_limit;
  }
  run.end_round({});
  return communities;
}

}  // namespace labelprop::detail
