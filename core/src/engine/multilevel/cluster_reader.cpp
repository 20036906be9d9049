#include "engine/multilevel/cluster_reader.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "engine/graph/sort_rows.hpp"

namespace labelprop::detail {
namespace {

/// The members of all clusters, in ranges of about equal work. A range has whole clusters, or a
/// share of a large one, so that threads can divide the work on that. A cluster is large if two
/// tasks end in it.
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

}  // namespace

rows read_clusters(const level& fine, const clustering& clusters, std::span<group> groups,
                   vote_margin* margins, const team& threads) {
  const rows members =
      members_by_label(std::span(clusters.of).first(fine.size()), clusters.count, threads);
  const std::vector<member_range> ranges = member_ranges(fine.graph->voters(), members, threads);
  std::vector<cluster_reader> readers(threads.size(), {fine, clusters, members, margins});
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

}  // namespace labelprop::detail
