// From a level to the one that has a vertex for each of its clusters, and back.
#pragma once

#include <labelprop/communities/numbering.hpp>
#include <labelprop/config.hpp>
#include <labelprop/engine/tally.hpp>
#include <labelprop/graph/row_writer.hpp>
#include <labelprop/graph/sort_rows.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/callable.hpp>
#include <labelprop/support/memory.hpp>
#include <labelprop/support/parallel.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

namespace labelprop::detail {

/// Counts the votes that some vertices get from each cluster.
template <on_demand = void>
void count_cluster_votes(const level& fine, std::span<const vertex_id> members,
                         const clustering& clusters, tally<double>& sums) {
  const rows& voters = fine.graph->voters();
  const std::span<const double> weights = fine.graph->weights();
  std::size_t arcs = 0;
  for (const vertex_id v : members) {
    arcs += voters.degree(v);
    prefetch(voters.row(v).data());
  }
  sums.count(std::min(arcs, clusters.count), clusters.count, [&](auto add) {
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (i + 4 < members.size()) {
        prefetch(voters.row(members[i + 4]).data());
        prefetch(voters.targets.data() + voters.offsets[members[i + 4] + 1]);
        for (const vertex_id u : voters.row(members[i + 1])) {
          prefetch(&clusters.of[u]);
        }
      }
      const vertex_id v = members[i];
      for (arc_id arc = voters.offsets[v]; arc < voters.offsets[v + 1]; ++arc) {
        add(clusters.of[voters.targets[arc]], weights.empty() ? 1 : weights[arc]);
      }
    }
  });
}

/// The rows and the sums of a level, before it has a vote_graph.
struct contracted {
  rows links;
  buffer<group> groups;
  buffer<std::uint8_t> fixed;
};

template <on_demand = void>
contracted sum_clusters(const level& fine, const clustering& clusters, const team& threads) {
  const std::size_t count = clusters.count;
  const rows members =
      row_sorter(count, false, threads).sort(fine.size(), [&](std::size_t v, auto add) {
        add(clusters.of[v], static_cast<vertex_id>(v), 1);
      });
  contracted coarse{.links = {},
                    .groups = buffer<group>(count),
                    .fixed = buffer<std::uint8_t>(fine.fixed.empty() ? 0 : count, 0)};
  const std::size_t tasks = 1 + (fine.graph->voters().targets.size() / (4 * default_grain));
  const std::size_t grain = std::max<std::size_t>(1, divide_up(count, tasks));
  const bool has_own_weights = fine.depth == 0 && !fine.graph->weights().empty();
  row_writer links(count, grain);
  threads.for_ranges(count, grain, [&](std::size_t first, std::size_t last, std::size_t) {
    tally<double> sums;
    for (std::size_t cluster = first; cluster < last; ++cluster) {
      group all;
      for (const vertex_id v : members.row(cluster)) {
        all = all + fine.group_of(v);
        if (has_own_weights) {
          all = all + fine.votes_within(v, clusters.of).as_group();
        }
        if (!fine.fixed.empty()) {
          coarse.fixed[cluster] |= fine.fixed[v];
        }
      }
      count_cluster_votes(fine, members.row(cluster), clusters, sums);
      sums.for_each([&](label_id other, double sum) {
        if (other == cluster) {
          // A coarse arc is the sum of many, for which the cluster's own unit must do.
          all = has_own_weights ? all : all + inner_votes{sum, all.unit}.as_group();
        } else {
          links.add(cluster, other, sum);
        }
      });
      links.end_row(cluster);
      coarse.groups[cluster] = all;
    }
  });
  coarse.links = std::move(links).finish(threads);
  return coarse;
}

/// The level above `fine`.
template <on_demand = void>
level level_of(contracted sums, const level& fine, const team& threads) {
  level coarse{.graph = std::make_shared<vote_graph>(std::move(sums.links), fine.graph->symmetric(),
                                                     threads),
               .groups = std::move(sums.groups),
               .whole = fine.whole,
               .fixed = std::move(sums.fixed),
               .depth = fine.depth + 1};
  coarse.copy_volumes(threads);
  return coarse;
}

template <on_demand = void>
level contract(const level& fine, const clustering& clusters, const team& threads) {
  return level_of(sum_clusters(fine, clusters, threads), fine, threads);
}

/// For each vertex, the label of its cluster.
template <on_demand = void>
buffer<label_id> project(std::span<const label_id> clusters, std::span<const label_id> labels,
                         const team& threads) {
  buffer<label_id> projected(clusters.size());
  threads.for_each(clusters.size(), [&](std::size_t v) { projected[v] = labels[clusters[v]]; });
  return projected;
}

/// Contracts the vertices of each label, and gives them the label, or `no_label`, that
/// `label_all(coarse)` returns for their cluster. Across ranks, `coarse` may be of either kind.
template <callable<const level&> LabelAll>
buffer<label_id> on_contraction(const level& fine, buffer<label_id> labels, const team& threads,
                                LabelAll label_all) {
  const clustering clusters = numbered(std::move(labels), threads);
  const level coarse = contract(fine, clusters, threads);
  return project(clusters.of, label_all(coarse), threads);
}

}  // namespace labelprop::detail
