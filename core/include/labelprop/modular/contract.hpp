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
#include <type_traits>
#include <utility>
#include <vector>

namespace labelprop::detail {

/// Adds up one cluster at a time.
template <on_demand = void>
class alignas(2 * cache_line) cluster_reader {
 public:
  cluster_reader(const level& fine, const clustering& clusters, const rows& members)
      : fine_(&fine), clusters_(&clusters), members_(&members) {}

  /// Returns the cluster's sums, and calls `link(other, votes)` for each other that votes there.
  template <callable<label_id, double> Link>
  group read(label_id cluster, Link link) {
    if (fine_->graph->weights().empty()) {
      const group all = collect<false>(cluster);
      counts_.count(outer_, clusters_->count, [&](auto add) {
        for (const label_id other : std::span(others_).first(outer_)) {
          add(other, 1);
        }
      });
      counts_.for_each(link);
      return all;
    }
    const group all = collect<true>(cluster);
    sums_.count(outer_, clusters_->count, [&](auto add) {
      for (std::size_t i = 0; i < outer_; ++i) {
        add(others_[i], votes_[i]);
      }
    });
    sums_.for_each(link);
    return all;
  }

 private:
  /// With fewer vertices, their clusters stay in the cache.
  static constexpr std::size_t cached_clusters = 500'000;

  template <bool Weighted>
  group collect(label_id cluster) {
    const bool has_own_weights = Weighted && fine_->depth == 0;
    group all;
    double inside = 0;
    outer_ = 0;
    for (arc_id place = members_->offsets[cluster]; place < members_->offsets[cluster + 1];
         ++place) {
      request(place);
      const vertex_id v = members_->targets[place];
      inside += list_outer_arcs<Weighted>(v, cluster);
      all = all + fine_->group_of(v);
      if (has_own_weights) {
        all = all + fine_->votes_within(v, clusters_->of).as_group();
      }
    }
    // A coarse arc is the sum of many, for which the cluster's own unit must do.
    return has_own_weights ? all : all + inner_votes{inside, all.unit}.as_group();
  }

  /// Most arcs stay inside, and are left out without a branch. Returns their votes.
  template <bool Weighted>
  double list_outer_arcs(vertex_id v, label_id cluster) {
    const rows& voters = fine_->graph->voters();
    const std::span<const vertex_id> row = voters.row(v);
    if (others_.size() < outer_ + row.size()) {
      others_.resize(2 * (outer_ + row.size()));
      votes_.resize(Weighted ? others_.size() : 0);
    }
    const label_id* const cluster_of = clusters_->of.data();
    label_id* const others = others_.data();
    std::size_t outer = outer_;
    std::conditional_t<Weighted, double, std::size_t> inside = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const label_id other = others[outer] = cluster_of[row[i]];
      if constexpr (Weighted) {
        votes_[outer] = fine_->graph->weights()[voters.offsets[v] + i];
        inside += votes_[outer] * static_cast<double>(other == cluster);
      } else {
        inside += other == cluster ? 1U : 0U;
      }
      outer += other != cluster ? 1U : 0U;
    }
    outer_ = outer;
    return static_cast<double>(inside);
  }

  /// Requests what later members will read, in three stages.
  [[gnu::always_inline]] void request(arc_id place) const {
    const rows& voters = fine_->graph->voters();
    if (place + 12 < members_->targets.size()) {
      const vertex_id* const ahead = members_->targets.data() + place;
      prefetch(&voters.offsets[ahead[12]]);
      prefetch(&fine_->in_volume[ahead[12]]);
      prefetch(voters.row(ahead[6]).data());
      prefetch(voters.row(ahead[6]).data() + voters.degree(ahead[6]));
      if (clusters_->of.size() > cached_clusters) {
        for (const vertex_id u : voters.row(ahead[2])) {
          prefetch(&clusters_->of[u]);
        }
      }
    }
  }

  const level* fine_;
  const clustering* clusters_;
  const rows* members_;
  std::size_t outer_ = 0;  // The arcs from other clusters so far, with their clusters and votes.
  buffer<label_id> others_;
  buffer<double> votes_;
  tally<std::uint32_t> counts_;
  tally<double> sums_;
};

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
  row_writer links(count, grain);
  std::vector<cluster_reader<>> readers(threads.size(), {fine, clusters, members});
  threads.for_ranges(count, grain, [&](std::size_t first, std::size_t last, std::size_t thread) {
    for (auto cluster = static_cast<label_id>(first); cluster < last; ++cluster) {
      coarse.groups[cluster] = readers[thread].read(
          cluster, [&, part = links.part_of(cluster)](label_id other, double votes) {
            part->add(other, votes);
          });
      links.end_row(cluster);
    }
  });
  for (std::size_t v = 0; v < fine.fixed.size(); ++v) {
    coarse.fixed[clusters.of[v]] |= fine.fixed[v];
  }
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
               .depth = fine.depth + 1,
               .max_size = fine.max_size};
  coarse.copy_volumes(threads);
  return coarse;
}

/// Requires a level that has its `sizes`.
inline buffer<label_id> sizes_of(const level& fine, const clustering& clusters) {
  buffer<label_id> sizes(clusters.count, 0);
  for (std::size_t v = 0; v < fine.sizes.size(); ++v) {
    sizes[clusters.of[v]] += fine.sizes[v];
  }
  return sizes;
}

template <on_demand = void>
level contract(const level& fine, const clustering& clusters, const team& threads) {
  level coarse = level_of(sum_clusters(fine, clusters, threads), fine, threads);
  if (!fine.sizes.empty()) {
    coarse.sizes = sizes_of(fine, clusters);
  }
  return coarse;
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
  const clustering clusters = compacted(std::move(labels), threads);
  const level coarse = contract(fine, clusters, threads);
  return project(clusters.of, label_all(coarse), threads);
}

}  // namespace labelprop::detail
