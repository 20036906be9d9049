#include "engine/multilevel/contraction.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "engine/graph/sort_rows.hpp"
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

/// The members of all clusters, in ranges of about equal work. A range has whole clusters, or a
/// share of a large one, so that threads can divide the work on that.
std::vector<member_range> member_ranges(const rows& voters, const rows& members,
                                        const team& threads) {
  constexpr std::size_t most_tasks = 1024;
  const std::size_t n = members.targets.size();
  const std::size_t tasks = std::min(most_tasks, 1 + (voters.work() / (2 * default_grain)));
  buffer<arc_id> arcs_before = threads.map<arc_id>(tasks > 1 ? n + 1 : 0, [&](std::size_t place) {
    return place == 0 ? 0 : voters.degree(members.targets[place - 1]);
  });
  threads.running_sums(arcs_before);
  const task_grain grain(1 + (n / tasks), arcs_before);
  std::vector<member_range> ranges;
  std::size_t next = 0;  // The first cluster that is in no range yet.
  const auto add_whole_clusters = [&](std::size_t end) {
    if (next < end) {
      ranges.push_back({std::exchange(next, end), end, 0, n});
    }
  };
  for (std::size_t task = 1; task < grain.tasks(n); ++task) {
    const arc_id place = grain.start(task, n);
    const auto after = static_cast<std::size_t>(std::ranges::upper_bound(members.offsets, place) -
                                                members.offsets.begin());
    add_whole_clusters(after - 1);
    if (next == after) {
      ranges.back().end = place;
      ranges.push_back({after - 1, after, place, n});
    } else if (grain.start(task + 1, n) < members.offsets[after]) {
      ranges.push_back({next++, after, 0, place});
      ranges.push_back({after - 1, after, place, n});
    }
  }
  add_whole_clusters(members.vertex_count());
  return ranges;
}

/// Sets the groups, and returns the links.
rows read_clusters(std::span<const member_range> ranges, const cluster_reader& reader,
                   buffer<group>& groups, const team& threads) {
  std::vector<cluster_reader> readers(threads.size(), reader);
  part_store store;
  std::vector<row_writer> writers(threads.size());
  std::vector<row_part> links(ranges.size());
  buffer<group> further_shares(ranges.size());
  const auto goes_on = [&](std::size_t i) {
    return i > 0 && i < ranges.size() && ranges[i].first_cluster == ranges[i - 1].first_cluster;
  };
  threads.for_ranges(ranges.size(), 1, [&](std::size_t i, std::size_t, std::size_t thread) {
    readers[thread].read(ranges[i],
                         goes_on(i) ? &further_shares[i] : &groups[ranges[i].first_cluster],
                         writers[thread]);
    links[i] = writers[thread].end_part(store);
  });
  threads.for_ranges(ranges.size(), 1, [&](std::size_t first, std::size_t end, std::size_t thread) {
    if (goes_on(first) || !goes_on(end)) {
      return;
    }
    for (group& sums = groups[ranges[first].first_cluster]; goes_on(end); ++end) {
      sums = sums + further_shares[end];
    }
    const std::span<row_part> shares = std::span(links).subspan(first, end - first);
    readers[thread].add_up(shares, writers[thread]);
    std::ranges::fill(shares, row_part{});
    shares.front() = writers[thread].end_part(store);
  });
  return joined_rows(links, threads);
}

}  // namespace

contracted sum_clusters(const level& fine, const clustering& clusters, const team& threads,
                        vote_margin* margins) {
  const std::size_t count = clusters.count;
  const rows members = members_by_label(std::span(clusters.of).first(fine.size()), count, threads);
  contracted coarse{.links = {},
                    .groups = buffer<group>(count),
                    .fixed = buffer<std::uint8_t>(fine.fixed.empty() ? 0 : count, 0)};
  coarse.links = read_clusters(member_ranges(fine.graph->voters(), members, threads),
                               {fine, clusters, members, margins}, coarse.groups, threads);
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
