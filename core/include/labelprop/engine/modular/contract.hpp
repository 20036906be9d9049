// From a level to the one that has a vertex for each of its clusters, and back.
#pragma once

#include <labelprop/engine/graph/row_writer.hpp>
#include <labelprop/engine/modular/level.hpp>
#include <labelprop/engine/rounds/tally.hpp>

namespace labelprop::detail {

/// Adds up one cluster at a time.
class alignas(2 * cache_line) cluster_reader {
 public:
  cluster_reader(const level& fine, const clustering& clusters, const rows& members)
      : fine_(&fine), clusters_(&clusters), members_(&members) {}

  /// Returns the cluster's sums, and calls `link(other, votes)` for each other that votes there.
  template <callable<label_id, double> Link>
  group read(label_id cluster, Link link) {
    return fine_->graph->weights().empty() ? read(cluster, link, counts_)
                                           : read(cluster, link, sums_);
  }

 private:
  /// With fewer vertices, their clusters stay in the cache.
  static constexpr std::size_t cached_clusters = 500'000;

  template <callable<label_id, double> Link, vote_amount Amount>
  group read(label_id cluster, Link link, tally<Amount>& sums) {
    constexpr bool weighted = std::same_as<Amount, double>;
    group all;
    double inside = 0;
    outer_ = 0;
    for (arc_id place = members_->offsets[cluster]; place < members_->offsets[cluster + 1];
         ++place) {
      request(place);
      const vertex_id v = members_->targets[place];
      const heard votes = list_outer_arcs<weighted>(v, cluster);
      if (!fine_->groups.empty()) {
        all = all + fine_->groups[v];
      } else {
        all = all + fine_->group_with(v, weighted ? votes.unit : 1);
      }
      if (weighted && fine_->depth == 0) {
        all = all + group{.inside = votes.inside, .inside_unit = votes.inside_unit};
      } else {
        inside += votes.inside;
      }
    }
    sums.count(outer_, clusters_->count, [&](auto add) {
      for (std::size_t i = 0; i < outer_; ++i) {
        add(others_[i], static_cast<Amount>(weighted ? votes_[i] : 1));
      }
    });
    sums.for_each(link);
    // A coarse arc is the sum of many, for which the cluster's own unit must do.
    return all + group{.inside = inside, .inside_unit = all.unit};
  }

  struct heard {
    double inside = 0;
    double unit = 0;  // As in `group`, and only with weights.
    double inside_unit = 0;
  };

  /// Most arcs stay inside, and are left out without a branch.
  template <bool Weighted>
  heard list_outer_arcs(vertex_id v, label_id cluster) {
    const rows& voters = fine_->graph->voters();
    const std::span<const vertex_id> row = voters.row(v);
    if (others_.size() < outer_ + row.size()) {
      others_.resize(2 * (outer_ + row.size()));
      votes_.resize(Weighted ? others_.size() : 0);
    }
    const label_id* const cluster_of = clusters_->of.data();
    label_id* const others = others_.data();
    std::size_t outer = outer_;
    if constexpr (Weighted) {
      const double* const weights = fine_->graph->weights().data() + voters.offsets[v];
      double* const votes = votes_.data();
      const double volume = fine_->in_volume[v];
      const double per_volume = std::min(1 / volume, 0x1p1000);  // Or a square might overflow.
      heard sums;
      for (std::size_t i = 0; i < row.size(); ++i) {
        const label_id other = others[outer] = cluster_of[row[i]];
        const double vote = votes[outer] = weights[i];
        const auto is_outer = static_cast<std::uint64_t>(other != cluster);
        const auto inside =
            std::bit_cast<double>(std::bit_cast<std::uint64_t>(vote) & (is_outer - 1));
        sums.inside += inside;
        sums.unit += vote * (vote * per_volume);
        sums.inside_unit += inside * (vote * per_volume);
        outer += is_outer;
      }
      outer_ = outer;
      sums.inside_unit = sums.inside > 0 ? sums.inside_unit * (volume / sums.inside) : 1;
      return sums;
    } else {
      for (const vertex_id u : row) {
        const label_id other = others[outer] = cluster_of[u];
        outer += other != cluster ? 1U : 0U;
      }
      const std::size_t added = outer - outer_;
      outer_ = outer;
      return {.inside = static_cast<double>(row.size() - added)};
    }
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

/// Whether two groups are one is a question without a direction. If each heard only its own voters,
/// a join might lower modularity, and labels would chase each other for ever. So a directed link
/// counts half each way.
inline void share_directions(contracted& sums, const graph_sums& whole, const team& threads) {
  for (double& weight : sums.links.weights) {
    weight = std::max(weight / 2, std::numeric_limits<double>::denorm_min());
  }
  sums.links = turn_rows(sums.links, arcs_wanted::both_ways, threads);
  for (group& it : sums.groups) {
    it.unit = it.in_volume > 0 || it.out_volume == 0 ? it.unit : whole.in_volume / whole.arcs;
    it.in_volume = it.out_volume = (it.in_volume + it.out_volume) / 2;
  }
}

inline contracted sum_clusters(const level& fine, const clustering& clusters, const team& threads) {
  const std::size_t count = clusters.count;
  const rows members = members_by_label(std::span(clusters.of).first(fine.size()), count, threads);
  contracted coarse{.links = {},
                    .groups = buffer<group>(count),
                    .fixed = buffer<std::uint8_t>(fine.fixed.empty() ? 0 : count, 0)};
  const std::size_t tasks = 1 + (fine.graph->voters().targets.size() / (4 * default_grain));
  const std::size_t grain = std::max<std::size_t>(1, divide_up(count, tasks));
  row_writer links(count, grain);
  std::vector<cluster_reader> readers(threads.size(), {fine, clusters, members});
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
  if (!fine.graph->symmetric()) {
    share_directions(coarse, fine.whole, threads);
  }
  return coarse;
}

/// The level above `fine`.
inline level level_of(contracted sums, const level& fine, const team& threads) {
  level coarse{.graph = std::make_shared<vote_graph>(std::move(sums.links), true, threads),
               .groups = std::move(sums.groups),
               .whole = fine.whole,
               .fixed = std::move(sums.fixed),
               .depth = fine.depth + 1,
               .max_size = fine.max_size};
  coarse.copy_volumes(threads);
  LABELPROP_ASSERT(coarse.votes().voters().is_sound(coarse.size()));
  LABELPROP_ASSERT(for_all(coarse.size(), [&](std::size_t v) {
    return std::ranges::count(coarse.votes().voters().row(v), v) == 0;
  }));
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

inline level contract(const level& fine, const clustering& clusters, const team& threads) {
  LABELPROP_ASSERT(
      for_all(fine.size(), [&](std::size_t v) { return clusters.of[v] < clusters.count; }));
  level coarse = level_of(sum_clusters(fine, clusters, threads), fine, threads);
  if (!fine.sizes.empty()) {
    coarse.sizes = sizes_of(fine, clusters);
  }
  return coarse;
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
