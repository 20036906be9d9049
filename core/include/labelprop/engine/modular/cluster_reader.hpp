// Adds up the members of a cluster, and their arcs.
#pragma once

#include <labelprop/engine/graph/row_writer.hpp>
#include <labelprop/engine/modular/level.hpp>
#include <labelprop/engine/rounds/ballots.hpp>

namespace labelprop::detail {

class alignas(2 * cache_line) cluster_reader {
 public:
  /// `leads` gets that of each member's cluster, unless it is null.
  cluster_reader(const level& fine, const clustering& clusters, const rows& members, lead* leads)
      : fine_(&fine), clusters_(&clusters), members_(&members), leads_(leads) {}

  /// Sets the sums of these clusters, and gives each an arc for each other that votes there.
  void read(std::size_t first, std::size_t last, group* groups, row_writer& links) {
    sum_members(first, last, groups);
    if (fine_->graph->weights().empty()) {
      read_arcs<false>(first, last, groups, links, counts_);
    } else if (fine_->depth > 0) {
      read_arcs<false>(first, last, groups, links, sums_);
    } else {
      read_arcs<true>(first, last, groups, links, sums_);
    }
  }

 private:
  /// With fewer vertices, their clusters stay in the cache. So they do on roads, with few arcs
  /// each.
  static constexpr std::size_t cached_clusters = 500'000;

  /// The first of each pair is for all arcs, and the second for those inside. The squares are
  /// divided by the cluster's volume, or they might overflow.
  struct heard {
    std::array<double, 2> votes = {};
    std::array<double, 2> squares = {};
  };

  /// Without the votes between them. The caller's own vertices have no unit yet.
  void sum_members(std::size_t first, std::size_t last, group* groups) const {
    const level& fine = *fine_;
    const vertex_id* const members = members_->targets.data();
    const arc_id last_place = members_->targets.size() - 1;
    for (std::size_t cluster = first; cluster < last; ++cluster) {
      group all;
      for (arc_id place = members_->offsets[cluster], end = members_->offsets[cluster + 1];
           place < end; ++place) {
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
      groups[cluster] = all;
    }
  }

  template <bool WithSquares, vote_amount Amount>
  [[gnu::noinline]] void read_arcs(std::size_t first, std::size_t last, group* groups,
                                   row_writer& links, ballot_box<Amount>& box) const {
    // Locals, which the compiler can keep in registers while the loop stores.
    const vote_graph& graph = *fine_->graph;
    const arc_id* const offsets = graph.voters().offsets.data();
    const vertex_id* const targets = graph.voters().targets.data();
    const double* const weights = graph.weights().data();
    const double* const volumes = fine_->in_volume.data();
    const label_id* const cluster_of = clusters_->of.data();
    const vertex_id* const members = members_->targets.data();
    const arc_id last_place = members_->targets.size() - 1;
    const bool is_beyond_cache =
        clusters_->of.size() > cached_clusters && graph.voters().targets.size() > 4 * fine_->size();
    lead* const leads = leads_;
    for (auto cluster = static_cast<label_id>(first); cluster < last; ++cluster) {
      const double per_volume = WithSquares ? std::min(1 / groups[cluster].in_volume, 0x1p1000) : 0;
      double inside = 0;
      heard sums;
      ballots<Amount> outer = box.open(0);
      for (arc_id place = members_->offsets[cluster], end = members_->offsets[cluster + 1];
           place < end; ++place) {
        const vertex_id ahead = members[std::min(place + 6, last_place)];
        request_arcs(targets, weights, offsets[ahead], offsets[ahead + 1]);
        if (is_beyond_cache) {
          for (const vertex_id u : graph.voters().row(members[std::min(place + 2, last_place)])) {
            prefetch(cluster_of + u);
          }
        }
        const vertex_id v = members[place];
        const arc_id from = offsets[v];
        const arc_id to = offsets[v + 1];
        outer = box.open(to - from, outer.count);
        const std::size_t known = outer.count;
        sums.votes = {};
        // Most arcs stay inside, and are left out without a branch.
        for (arc_id arc = from; arc < to; ++arc) {
          const label_id other = outer.labels[outer.count] = cluster_of[targets[arc]];
          const std::size_t is_outer = other != cluster ? 1 : 0;
          if constexpr (std::same_as<Amount, double>) {
            const double vote = outer.votes[outer.count] = weights[arc];
            const std::array both{vote, vote * inner_parts[is_outer]};
            for (std::size_t k = 0; k < 2; ++k) {
              sums.votes[k] += both[k];
              sums.squares[k] += WithSquares ? both[k] * (both[k] * per_volume) : 0;
            }
          } else {
            outer.votes[outer.count] = 1;
          }
          outer.count += is_outer;
        }
        if constexpr (!std::same_as<Amount, double>) {
          const auto degree = static_cast<std::int64_t>(to - from);
          sums.votes = {
              static_cast<double>(degree),
              static_cast<double>(degree - static_cast<std::int64_t>(outer.count - known))};
        }
        inside += sums.votes[1];
        if (leads != nullptr) {
          const double share = ((2 * sums.votes[1]) - sums.votes[0]) / (volumes[v] + 0x1p-1000);
          leads[v] = static_cast<lead>(std::max(0, static_cast<int>(share * whole_lead)));
        }
      }
      outer = box.merged(outer, clusters_->count);
      links.part_of(cluster)->add_all_but_zeros(outer.labels, outer.votes, outer.count);
      links.end_row(cluster);

      group& all = groups[cluster];
      if (fine_->groups.empty()) {
        all.unit = WithSquares ? sums.squares[0] : 1;
      }
      // A coarse arc is the sum of many, for which the cluster's own unit must do.
      const double inside_unit =
          WithSquares && inside > 0 ? sums.squares[1] * (all.in_volume / inside) : all.unit;
      all.inside_unit = joint_unit(all.inside, all.inside_unit, inside, inside_unit);
      all.inside += inside;
    }
  }

  static constexpr std::array<double, 2> inner_parts{1, 0};

  const level* fine_;
  const clustering* clusters_;
  const rows* members_;
  lead* leads_;
  ballot_box<std::uint32_t> counts_;
  ballot_box<double> sums_;
};

}  // namespace labelprop::detail
