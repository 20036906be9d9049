#pragma once

#include <labelprop/communities/pieces.hpp>
#include <labelprop/config.hpp>
#include <labelprop/engine/run_state.hpp>
#include <labelprop/engine/tally.hpp>
#include <labelprop/engine/vote_graph.hpp>
#include <labelprop/graph/rows.hpp>
#include <labelprop/graph/sort_rows.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/memory.hpp>
#include <labelprop/support/parallel.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace labelprop::detail {

/// A graph as modularity sees it. A vertex may stand for a cluster of the caller's vertices, and
/// the graph may be only a part of the caller's. So volumes are kept apart from the edges.
struct level {
  std::shared_ptr<const vote_graph> graph;
  buffer<double> in_volume;   ///< The votes that a vertex gets in the whole graph.
  buffer<double> out_volume;  ///< The votes that a vertex casts. Empty if undirected.
  buffer<double> inside;      ///< The votes that a vertex gets from itself. Empty if none has any.
  double total = 0;           ///< The sum of `in_volume` over the whole graph.
  bool has_loops = false;     ///< `inside` is that of loops which the rows still have.
  buffer<std::uint8_t> fixed = {};

  [[nodiscard]] std::size_t size() const { return in_volume.size(); }
  [[nodiscard]] const vote_graph& votes() const { return *graph; }
  [[nodiscard]] std::size_t label_count() const { return size(); }
  [[nodiscard]] double weight(arc_id arc) const {
    return graph->weights().empty() ? 1 : graph->weights()[arc];
  }
  [[nodiscard]] double out_volume_of(std::size_t v) const {
    return out_volume.empty() ? in_volume[v] : out_volume[v];
  }
  [[nodiscard]] double inside_of(std::size_t v) const { return inside.empty() ? 0 : inside[v]; }
  /// Modularity counts an undirected loop from both of its ends.
  [[nodiscard]] double loop_factor() const { return graph->symmetric() ? 2 : 1; }

  [[nodiscard]] clustering pieces(std::span<const label_id> labels, const team& threads) const {
    return connected_pieces(graph->voters(), graph->symmetric(), labels, fixed, threads);
  }
};

/// The level of the caller's graph, which must outlive it.
template <on_demand = void>
level finest_level(const vote_graph& graph, const run_state& run) {
  const rows& voters = graph.voters();
  const std::size_t n = graph.vertex_count();
  level all{.graph = {std::shared_ptr<void>(), &graph},
            .in_volume = buffer<double>(n),
            .out_volume = {},
            .inside = buffer<double>(n),
            .fixed = run.fixed};
  all.total = run.threads.sum(
      n,
      [&](std::size_t v) {
        double others = 0;
        double loops = 0;
        if (graph.weights().empty()) {
          loops = static_cast<double>(std::count(voters.row(v).data(),
                                                 voters.row(v).data() + voters.degree(v),
                                                 static_cast<vertex_id>(v)));
          others = static_cast<double>(voters.degree(v)) - loops;
        } else {
          for (arc_id arc = voters.offsets[v]; arc < voters.offsets[v + 1]; ++arc) {
            (voters.targets[arc] == v ? loops : others) += graph.weights()[arc];
          }
        }
        all.inside[v] = all.loop_factor() * loops;
        return all.in_volume[v] = others + all.inside[v];
      },
      voters.grain());
  all.has_loops = run.threads.sum(n, [&](std::size_t v) { return all.inside[v]; }) > 0;
  if (!all.has_loops) {
    all.inside = buffer<double>();
  }
  all.out_volume.assign(graph.symmetric() ? 0 : graph.known_count(), 0);
  for (arc_id arc = 0; arc < voters.targets.size() && !graph.symmetric(); ++arc) {
    all.out_volume[voters.targets[arc]] += all.weight(arc);
  }
  return all;
}

/// Rows that tasks write side by side, each its own stretch of them, in order.
class row_writer {
 public:
  row_writer(std::size_t count, std::size_t grain)
      : grain_(grain), parts_(divide_up(count, grain)) {
    rows_.offsets.resize(count + 1);
  }

  void add(std::size_t row, vertex_id target, double weight) {
    part& mine = parts_[row / grain_];
    mine.targets.push_back(target);
    mine.weights.push_back(weight);
  }

  void end_row(std::size_t row) { rows_.offsets[row + 1] = parts_[row / grain_].targets.size(); }

  rows finish(const team& threads) && {
    buffer<arc_id> starts(1, 0);
    for (const part& each : parts_) {
      starts.push_back(starts.back() + each.targets.size());
    }
    rows_.offsets[0] = 0;
    rows_.targets.resize(starts.back());
    rows_.weights.resize(starts.back());
    threads.for_ranges(
        rows_.vertex_count(), grain_, [&](std::size_t first, std::size_t last, std::size_t) {
          const arc_id arc = starts[first / grain_];
          for (std::size_t row = first; row < last; ++row) {
            rows_.offsets[row + 1] += arc;
          }
          const part& mine = parts_[first / grain_];
          std::copy(mine.targets.begin(), mine.targets.end(), rows_.targets.data() + arc);
          std::copy(mine.weights.begin(), mine.weights.end(), rows_.weights.data() + arc);
        });
    return std::move(rows_);
  }

 private:
  struct alignas(cache_line) part {
    buffer<vertex_id> targets;
    buffer<double> weights;
  };

  std::size_t grain_;
  std::vector<part> parts_;
  rows rows_;
};

/// Counts the votes that some vertices get from each cluster.
template <on_demand = void>
void count_cluster_votes(const level& fine, std::span<const vertex_id> members,
                         const clustering& clusters, tally<double>& sums) {
  const rows& voters = fine.graph->voters();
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
        add(clusters.of[voters.targets[arc]], voters.targets[arc] == v ? 0 : fine.weight(arc));
      }
    }
  });
}

/// The level that has a vertex for each cluster.
template <on_demand = void>
level contract(const level& fine, const clustering& clusters, const team& threads) {
  const std::size_t count = clusters.count;
  const rows members = row_sorter(count, false, threads)
                           .sort(fine.graph->vertex_count(), [&](std::size_t v, auto add) {
                             add(clusters.of[v], static_cast<vertex_id>(v), 1);
                           });
  level coarse{.graph = {},
               .in_volume = buffer<double>(count, 0),
               .out_volume = buffer<double>(fine.out_volume.empty() ? 0 : count, 0),
               .inside = buffer<double>(count, 0),
               .total = fine.total,
               .fixed = buffer<std::uint8_t>(fine.fixed.empty() ? 0 : count, 0)};
  const std::size_t tasks = 1 + (fine.graph->voters().targets.size() / (4 * default_grain));
  const std::size_t grain = std::max<std::size_t>(1, divide_up(count, tasks));
  row_writer links(count, grain);
  threads.for_ranges(count, grain, [&](std::size_t first, std::size_t last, std::size_t) {
    tally<double> sums;
    for (std::size_t cluster = first; cluster < last; ++cluster) {
      for (const vertex_id v : members.row(cluster)) {
        coarse.in_volume[cluster] += fine.in_volume[v];
        coarse.inside[cluster] += fine.inside_of(v);
        if (!fine.out_volume.empty()) {
          coarse.out_volume[cluster] += fine.out_volume[v];
        }
        if (!fine.fixed.empty()) {
          coarse.fixed[cluster] |= fine.fixed[v];
        }
      }
      count_cluster_votes(fine, members.row(cluster), clusters, sums);
      sums.for_each([&](label_id other, double sum) {
        if (other == cluster) {
          coarse.inside[cluster] += sum;
        } else {
          links.add(cluster, other, sum);
        }
      });
      links.end_row(cluster);
    }
  });
  coarse.graph = std::make_shared<vote_graph>(std::move(links).finish(threads),
                                              fine.graph->symmetric(), threads);
  return coarse;
}

/// The level with its vertices and volumes, but without the edges between communities.
template <on_demand = void>
level within(const level& whole, std::span<const label_id> communities, const team& threads) {
  const rows& voters = whole.graph->voters();
  const std::span<const double> weights = whole.graph->weights();
  buffer<std::uint8_t> stays(voters.targets.size());
  rows kept;
  kept.offsets.resize(whole.size() + 1);
  kept.offsets[0] = 0;
  threads.for_each(
      whole.size(),
      [&](std::size_t v) {
        arc_id degree = 0;
        for (arc_id arc = voters.offsets[v], end = voters.offsets[v + 1]; arc < end; ++arc) {
          degree += stays[arc] = communities[voters.targets[arc]] == communities[v] ? 1 : 0;
        }
        kept.offsets[v + 1] = degree;
      },
      voters.grain());
  threads.running_sums(kept.offsets);
  kept.targets.resize(kept.offsets.back());
  kept.weights.resize(weights.empty() ? 0 : kept.offsets.back());
  threads.for_each(
      whole.size(),
      [&](std::size_t v) {
        for (arc_id from = voters.offsets[v], to = kept.offsets[v]; to < kept.offsets[v + 1];
             to += stays[from++]) {
          kept.targets[to] = voters.targets[from];
          if (!weights.empty()) {
            kept.weights[to] = weights[from];
          }
        }
      },
      voters.grain());
  level part = whole;
  part.graph = std::make_shared<vote_graph>(std::move(kept), whole.graph->symmetric(), threads);
  return part;
}

/// For each vertex, the label of its cluster.
template <on_demand = void>
buffer<label_id> project(std::span<const label_id> clusters, std::span<const label_id> labels,
                         const team& threads) {
  buffer<label_id> projected(clusters.size());
  threads.for_each(clusters.size(), [&](std::size_t v) { projected[v] = labels[clusters[v]]; });
  return projected;
}

}  // namespace labelprop::detail
