#include "engine/multilevel/contraction.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <utility>

#include "engine/graph/turn_rows.hpp"
#include "engine/multilevel/cluster_reader.hpp"

namespace labelprop::detail {
namespace {

/// Makes the coarse level undirected: each directed link counts half each way. If a group counted
/// only its own voters, a merge might lower modularity, and labels would chase each other for ever.
void share_directions(contracted& sums, const graph_sums& whole, const team& threads) {
  for (double& weight : sums.links.weights) {
    weight = std::max(weight / 2, std::numeric_limits<double>::denorm_min());
  }
  sums.links = both_ways(sums.links, threads);
  for (group& it : sums.groups) {
    it.unit = it.in_volume > 0 || it.out_volume == 0 ? it.unit : whole.in_volume / whole.arcs;
    it.in_volume = it.out_volume = (it.in_volume + it.out_volume) / 2;
  }
}

}  // namespace

contracted sum_clusters(const level& fine, const clustering& clusters, const team& threads,
                        vote_margin* margins) {
  const std::size_t count = clusters.count;
  contracted coarse{.links = {},
                    .groups = buffer<group>(count),
                    .fixed = buffer<std::uint8_t>(fine.fixed.empty() ? 0 : count, 0)};
  coarse.links = read_clusters(fine, clusters, coarse.groups, margins, threads);
  for (std::size_t v = 0; v < fine.fixed.size(); ++v) {
    coarse.fixed[clusters.of[v]] |= fine.fixed[v];
  }
  if (!fine.graph->symmetric()) {
    share_directions(coarse, fine.whole, threads);
  }
  return coarse;
}

level level_of(contracted sums, const level& fine, const team& threads) {
  level coarse{.graph = std::make_shared<vote_graph>(std::move(sums.links), true, threads),
               .groups = std::move(sums.groups),
               .whole = fine.whole,
               .fixed = std::move(sums.fixed),
               .depth = fine.depth + 1,
               .max_size = fine.max_size,
               .is_signed = fine.is_signed,
               .has_directed_weights = fine.has_directed_weights};
  coarse.copy_volumes(threads);
  LABELPROP_ASSERT(coarse.votes().voters().is_sound(coarse.size()));
  LABELPROP_ASSERT(for_all(coarse.size(), [&](std::size_t v) {
    return std::ranges::count(coarse.votes().voters().row(v), v) == 0;
  }));
  return coarse;
}

buffer<label_id> sizes_of(const level& fine, const clustering& clusters) {
  buffer<label_id> sizes(clusters.count, 0);
  for (std::size_t v = 0; v < fine.sizes.size(); ++v) {
    sizes[clusters.of[v]] += fine.sizes[v];
  }
  return sizes;
}

level contract(const level& fine, const clustering& clusters, const team& threads,
               vote_margin* margins) {
  LABELPROP_ASSERT(
      for_all(fine.size(), [&](std::size_t v) { return clusters.of[v] < clusters.count; }));
  level coarse = level_of(sum_clusters(fine, clusters, threads, margins), fine, threads);
  if (!fine.sizes.empty()) {
    coarse.sizes = sizes_of(fine, clusters);
  }
  coarse.weights.resize(fine.weights.empty() ? 0 : clusters.count, {});
  for (std::size_t v = 0; v < fine.weights.size(); ++v) {
    coarse.weights[clusters.of[v]] += fine.weights[v];
  }
  if (fine.slices) {
    coarse.slices = std::make_shared<slice_weights>(
        summed_by_label(*fine.slices, clusters.of, clusters.count, threads));
  }
  return coarse;
}

buffer<label_id> communities_of(const clustering& clusters, std::span<const label_id> communities) {
  buffer<label_id> coarse(clusters.count, 0);
  for (std::size_t v = 0; v < communities.size(); ++v) {
    coarse[clusters.of[v]] = communities[v];
  }
  return numbered(std::move(coarse), communities.size()).of;
}

labels_with_margins local_contraction::expand(std::span<const label_id> upper,
                                              const team& threads) const {
  labels_with_margins fine{.labels = project(clusters_.of, upper, threads)};
  if (margins_.empty()) {
    return fine;
  }
  // If all neighbors of a cluster have its label, no other label has a vote at its members.
  const rows& links = coarse_.graph->voters();
  const auto margin_of = [&](std::size_t c) {
    const std::span<const vertex_id> row = links.row(c);
    const auto is_alike = [&](std::size_t i) { return upper[row[i]] == upper[c]; };
    return for_all(row.size(), is_alike) ? unopposed : 0;
  };
  const buffer<vote_margin> of_cluster =
      threads.map<vote_margin>(coarse_.size(), margin_of, links.grain());
  fine.margins = threads.map<vote_margin>(
      margins_.size(), [own = margins_.data(), from = of_cluster.data(),
                        of = clusters_.of.data()](std::size_t v) { return own[v] | from[of[v]]; });
  return fine;
}

std::unique_ptr<contraction> contract_labels(const level& fine, buffer<label_id> labels,
                                             const team& threads) {
  if (const distributed_scope* const ranks = fine.scope().distributed()) {
    return ranks->contract(fine, std::move(labels), threads);
  }
  return std::make_unique<local_contraction>(fine, compacted(std::move(labels), threads), threads);
}

}  // namespace labelprop::detail
