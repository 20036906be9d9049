#include "engine/rounds/simple_rows.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/graph/arc_stretches.hpp"
#include "engine/rounds/tally.hpp"

namespace labelprop::detail {
namespace {

/// Reads the rows of voters, one at a time.
class alignas(2 * cache_line) row_merger {
 public:
  explicit row_merger(const vote_graph& graph) : graph_(&graph) {}

  /// The number of the vertex's voters, without repeats and without itself.
  std::size_t count_voters(vertex_id v) {
    const std::span<const vertex_id> row = graph_->voters().row(v);
    std::uint32_t loop = !row.empty() && row[0] == v ? 1 : 0;
    std::uint32_t descents = 0;
    std::uint32_t repeats = 0;
    for (std::size_t i = 1; i < row.size(); ++i) {
      loop |= row[i] == v ? 1U : 0U;
      descents |= row[i - 1] > row[i] ? 1U : 0U;
      repeats += row[i - 1] == row[i] ? 1U : 0U;
    }
    return (descents != 0 ? count_distinct(row) : row.size() - repeats) - loop;
  }

  /// Writes the row of `v`, whose offsets `merged` has already.
  void write(vertex_id v, rows& merged) {
    vertex_id* const targets = merged.targets.data();
    double* const weights = merged.weights.empty() ? nullptr : merged.weights.data();
    arc_id end = merged.offsets[v];
    vertex_id last = v;
    double sum = 0;
    // Repeats that come side by side are summed here.
    const auto put = [&](vertex_id u, double vote) {
      if (u != v) {
        const bool is_new = std::exchange(last, u) != u;
        end += is_new ? 1U : 0U;
        sum = is_new ? vote : sum + vote;
        targets[end - 1] = u;
        if (weights != nullptr) {
          weights[end - 1] = sum;
        }
      }
    };
    const std::span<const vertex_id> row = graph_->voters().row(v);
    if (merged.degree(v) == row.size() || std::ranges::is_sorted(row)) {
      graph_->for_each_vote(v, put);
    } else {
      sums_.count(row.size(), graph_->known_count(),
                  [&](auto add) { graph_->for_each_vote(v, add); });
      sums_.for_each(put);
    }
  }

 private:
  /// Most graphs have no repeats, and pay only for this. Unlike a tally, the table is never
  /// emptied: a slot has a voter and the number of its row, and is free for any later row.
  std::size_t count_distinct(std::span<const vertex_id> row) {
    const std::size_t most = std::min(row.size(), graph_->known_count());
    const auto bits = static_cast<unsigned>(std::bit_width(std::max<std::size_t>(2047, 4 * most)));
    seen_.resize(std::max(seen_.size(), std::size_t{1} << bits), 0);
    std::uint64_t* const seen = seen_.data();
    const std::uint64_t stamp = ++rows_read_ << 32U;
    std::size_t repeats = 0;
    for (const vertex_id u : row) {
      std::uint64_t at = (u * 0x9e3779b97f4a7c15U) >> (64 - bits);
      while (seen[at] >= stamp && seen[at] != (stamp | u)) [[unlikely]] {
        at = (at + 1) & ((std::uint64_t{1} << bits) - 1);
      }
      repeats += std::exchange(seen[at], stamp | u) >= stamp ? 1U : 0U;
    }
    return row.size() - repeats;
  }

  const vote_graph* graph_;
  std::uint64_t rows_read_ = 0;
  buffer<std::uint64_t> seen_;
  tally<double> sums_;
};

/// Whether each of these rows ascends strictly, and has no loop.
bool are_plainly_simple(const rows& graph, std::size_t first, std::size_t last) {
  return for_stretches(graph, first, last, [](const arc_stretch& arcs, bool& goes) {
    const auto [sources, targets, count, goes_on] = arcs;
    unsigned faults =
        count > 0 && (sources[0] == targets[0] || (goes_on && *(targets - 1) >= targets[0])) ? 1
                                                                                             : 0;
    for (std::size_t i = 1; i < count; ++i) {
      faults |= unsigned{sources[i] == targets[i]} |
                (unsigned{sources[i - 1] == sources[i]} & unsigned{targets[i - 1] >= targets[i]});
    }
    goes = faults == 0;
  });
}

}  // namespace

bool is_simple(const vote_graph& graph, const team& threads) {
  const rows& voters = graph.voters();
  std::vector<row_merger> mergers(threads.size(), row_merger(graph));
  std::atomic<bool> simple = true;
  threads.for_ranges(graph.vertex_count(), voters.grain(),
                     [&](std::size_t first, std::size_t last, std::size_t thread) {
                       if (simple && are_plainly_simple(voters, first, last)) {
                         return;
                       }
                       for (auto v = static_cast<vertex_id>(first); v < last && simple; ++v) {
                         if (mergers[thread].count_voters(v) < voters.degree(v)) {
                           simple = false;
                         }
                       }
                     });
  return simple;
}

rows simple_rows(const vote_graph& graph, const team& threads) {
  const rows& voters = graph.voters();
  std::vector<row_merger> mergers(threads.size(), row_merger(graph));
  const auto for_each_row = [&](auto visit) {
    threads.for_ranges(graph.vertex_count(), voters.grain(),
                       [&](std::size_t first, std::size_t last, std::size_t thread) {
                         for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
                           visit(v, mergers[thread]);
                         }
                       });
  };
  rows merged;
  merged.offsets.resize(graph.vertex_count() + 1);
  merged.offsets[0] = 0;
  std::atomic<bool> weighted = !graph.weights().empty();
  for_each_row([&](vertex_id v, row_merger& merger) {
    const std::span<const vertex_id> row = voters.row(v);
    const std::size_t count = merged.offsets[v + 1] = merger.count_voters(v);
    if (count < row.size() && !weighted &&
        count + static_cast<std::size_t>(std::ranges::count(row, v)) < row.size()) {
      weighted = true;
    }
  });
  threads.running_sums(merged.offsets);
  merged.targets.resize(merged.offsets.back());
  merged.weights.resize(weighted ? merged.targets.size() : 0);
  for_each_row([&](vertex_id v, row_merger& merger) { merger.write(v, merged); });
  return merged;
}

}  // namespace labelprop::detail
