// Adds up the members of a cluster, and their arcs.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/graph/row_writer.hpp"
#include "engine/multilevel/level.hpp"
#include "engine/rounds/ballots.hpp"

namespace labelprop::detail {

/// Consecutive clusters, but only those of their members that come before the place `end`, and not
/// before `first`. The places count through the members of all clusters.
struct member_range {
  std::size_t first_cluster;
  std::size_t end_cluster;
  arc_id first;
  arc_id end;
};

class alignas(2 * cache_line) cluster_reader {
 public:
  /// Unless it is null, `margins` gets the vote margin of each vertex, with the clusters as labels.
  cluster_reader(const level& fine, const clustering& clusters, const rows& members,
                 vote_margin* margins)
      : fine_(&fine), clusters_(&clusters), members_(&members), margins_(margins) {}

  /// Sets the sums of the range's clusters in `groups`, which begins with its first. Each gets a
  /// row, with an arc for each other cluster that votes there.
  void read(const member_range& range, group* groups, row_writer& links) {
    sum_members(range, groups);
    if (fine_->graph->weights().empty()) {
      read_arcs<false>(range, groups, links, counts_);
    } else if (fine_->depth > 0) {
      read_arcs<false>(range, groups, links, sums_);
    } else {
      read_arcs<true>(range, groups, links, sums_);
    }
  }

  /// Writes one row with the sums of the parts, which have a row each.
  void add_up(std::span<const row_part> parts, row_writer& links) {
    ballots<double> all = sums_.open(0);
    for (const row_part& part : parts) {
      all = sums_.open(part.targets.size(), all.count);
      std::ranges::copy(part.targets, all.labels + all.count);
      std::ranges::copy(part.weights, all.votes + all.count);
      all.count += part.targets.size();
    }
    sums_.merge(all, clusters_->count);
    links.add_all_but_zeros(all.labels, all.votes, all.count);
    links.end_row();
  }

 private:
  /// With fewer vertices than this, the array of their clusters stays in the cache. So it does with
  /// few arcs for each vertex, as on roads.
  static constexpr std::size_t cached_clusters = 500'000;

  /// The first of each pair is for all arcs, and the second for those inside.
  using pair_of_sums = std::array<double, 2>;

  /// A local copy of these stays in registers while a loop stores.
  struct arrays {
    const arc_id* offsets;
    const vertex_id* targets;
    const double* weights;
    const label_id* cluster_of;

    /// Lists the votes at `v` from other clusters, and returns the sums. Most arcs stay inside, and
    /// are left out without a branch.
    template <bool>
    [[gnu::always_inline]] pair_of_sums list_outer(vertex_id v, label_id cluster,
                                                   ballots<std::uint32_t>& outer,
                                                   double /*per_volume*/,
                                                   pair_of_sums& /*squares*/) const {
      const auto known = static_cast<std::int64_t>(outer.count);
      const auto degree = static_cast<std::int64_t>(offsets[v + 1] - offsets[v]);
      for (const vertex_id u : std::span(targets + offsets[v], targets + offsets[v + 1])) {
        const label_id other = outer.labels[outer.count] = cluster_of[u];
        outer.votes[outer.count] = 1;
        outer.count += other != cluster ? 1U : 0U;
      }
      return {static_cast<double>(degree),
              static_cast<double>(degree + known - static_cast<std::int64_t>(outer.count))};
    }

    /// The `squares` of the weights are divided by the cluster's volume, or they might overflow.
    template <bool WithSquares>
    [[gnu::always_inline]] pair_of_sums list_outer(vertex_id v, label_id cluster,
                                                   ballots<double>& outer, double per_volume,
                                                   pair_of_sums& squares) const {
      pair_of_sums votes{};
      for (arc_id arc = offsets[v], end = offsets[v + 1]; arc < end; ++arc) {
        const label_id other = outer.labels[outer.count] = cluster_of[targets[arc]];
        const double vote = outer.votes[outer.count] = weights[arc];
        const std::size_t is_outer = other != cluster ? 1 : 0;
        const pair_of_sums both{vote, vote * inner_parts[is_outer]};
        for (std::size_t k = 0; k < 2; ++k) {
          votes[k] += both[k];
          if constexpr (WithSquares) {
            squares[k] += both[k] * (both[k] * per_volume);
          }
        }
        outer.count += is_outer;
      }
      return votes;
    }
  };

  [[nodiscard]] std::array<arc_id, 2> places_of(std::size_t cluster,
                                                const member_range& range) const {
    return {std::max(range.first, members_->offsets[cluster]),
            std::min(range.end, members_->offsets[cluster + 1])};
  }

  /// Sums the members' groups, without the votes between them. The unit of the caller's own
  /// vertices is set later, from their arcs.
  void sum_members(const member_range& range, group* groups) const {
    const level& fine = *fine_;
    const vertex_id* const members = members_->targets.data();
    const arc_id last_place = members_->targets.size() - 1;
    for (std::size_t cluster = range.first_cluster; cluster < range.end_cluster; ++cluster) {
      group all;
      for (auto [place, end] = places_of(cluster, range); place < end; ++place) {
        const vertex_id ahead = members[std::min(place + 16, last_place)];
        if (fine.groups.empty()) {
          prefetch(&fine.graph->voters().offsets[ahead]);
          prefetch(&fine.in_volume[ahead]);
          all.add_counts(fine.group_with(members[place], 0));
        } else {
          prefetch(&fine.groups[ahead]);
          prefetch(&fine.groups[ahead].inside_unit);
          all = all + fine.groups[members[place]];
        }
      }
      *groups++ = all;
    }
  }

  template <bool WithSquares, vote_amount Amount>
  [[gnu::noinline]] void read_arcs(const member_range& range, group* groups, row_writer& links,
                                   ballot_box<Amount>& box) const {
    const rows& voters = fine_->graph->voters();
    const arrays arcs{voters.offsets.data(), voters.targets.data(), fine_->graph->weights().data(),
                      clusters_->of.data()};
    const double* const volumes = fine_->in_volume.data();
    const vertex_id* const members = members_->targets.data();
    const arc_id last_place = members_->targets.size() - 1;
    const bool is_beyond_cache =
        clusters_->of.size() > cached_clusters && voters.targets.size() > 4 * fine_->size();
    vote_margin* const margins = margins_;
    for (auto cluster = static_cast<label_id>(range.first_cluster); cluster < range.end_cluster;
         ++cluster) {
      const double per_volume = WithSquares ? std::min(1 / groups->in_volume, 0x1p1000) : 0;
      // A group that is a cluster by itself has the same choice on the level above, and makes it
      // there.
      const vote_margin alone = fine_->depth > 0 && members_->degree(cluster) == 1 ? unopposed : 0;
      double inside = 0;
      pair_of_sums squares{};
      ballots<Amount> outer = box.open(0);
      for (auto [place, end] = places_of(cluster, range); place < end; ++place) {
        const vertex_id ahead = members[std::min(place + 6, last_place)];
        request_arcs(arcs.targets, arcs.weights, arcs.offsets[ahead], arcs.offsets[ahead + 1]);
        if (is_beyond_cache) {
          request_clusters(members[std::min(place + 2, last_place)]);
        }
        const vertex_id v = members[place];
        outer = box.open(arcs.offsets[v + 1] - arcs.offsets[v], outer.count);
        const auto [all, inner] =
            arcs.template list_outer<WithSquares>(v, cluster, outer, per_volume, squares);
        inside += inner;
        if (margins != nullptr) {
          const double share = ((2 * inner) - all) / (volumes[v] + 0x1p-1000);
          margins[v] =
              alone | static_cast<vote_margin>(std::max(0, static_cast<int>(share * full_margin)));
        }
      }
      box.merge(outer, clusters_->count);
      links.add_all_but_zeros(outer.labels, outer.votes, outer.count);
      links.end_row();
      add_inside<WithSquares>(*groups++, inside, squares);
    }
  }

  template <bool WithSquares>
  void add_inside(group& all, double inside, pair_of_sums squares) const {
    if (fine_->groups.empty()) {
      all.unit = WithSquares ? squares[0] : 1;
    }
    // A coarse arc is the sum of many, for which the cluster's own unit must do.
    const double unit =
        WithSquares && inside > 0 ? squares[1] * (all.in_volume / inside) : all.unit;
    all.inside_unit = joint_unit(all.inside, all.inside_unit, inside, unit);
    all.inside += inside;
  }

  [[gnu::always_inline]] void request_clusters(vertex_id v) const {
    for (const vertex_id u : fine_->graph->voters().row(v)) {
      prefetch(&clusters_->of[u]);
    }
  }

  static constexpr std::array<double, 2> inner_parts{1, 0};

  const level* fine_;
  const clustering* clusters_;
  const rows* members_;
  vote_margin* margins_;
  ballot_box<std::uint32_t> counts_;
  ballot_box<double> sums_;
};

/// Sets the sums of each cluster, and returns the arcs between them. `margins` is as for a
/// `cluster_reader`.
rows read_clusters(const level& fine, const clustering& clusters, std::span<group> groups,
                   vote_margin* margins, const team& threads);

}  // namespace labelprop::detail
