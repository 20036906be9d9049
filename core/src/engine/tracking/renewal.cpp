#include "engine/tracking/renewal.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/graph/sort_rows.hpp"
#include "engine/multilevel/contraction.hpp"
#include "engine/rounds/pieces.hpp"
#include "engine/rounds/start.hpp"
#include "engine/rounds/ties.hpp"
#include "engine/tracking/subgraph.hpp"

namespace labelprop::detail {
namespace {

/// New communities replace old ones if they add this much modularity for each unit of their share
/// of the volume, or multiply the saved nats by `renewal_nats`.
constexpr double renewal_modularity = 0.003;
constexpr double renewal_nats = 1.05;

/// Searches some communities anew, and compares the result with them.
class renewal {
 public:
  /// `members` are all those of some communities, none of which has a fixed vertex.
  renewal(const tracked_graph& tracked, buffer<vertex_id> members, const search_plan& plan,
          const options& settings)
      : members_(std::move(members)) {
    place_table places;
    const level graph = subgraph_of(tracked, members_, places);
    run_state run = start_run(graph.votes().voters(), settings, {});
    const auto old_label = [&](std::size_t i) { return tracked.communities.label(members_[i]); };
    before_ = numbered(run.threads.map<label_id>(members_.size(), old_label),
                       tracked.communities.label_bound());
    after_ = search(graph, plan, run);
    is_taken_ = choose(contract(graph, before_, run.threads), contract(graph, after_, run.threads),
                       plan.resolution);
  }

  /// Moves the vertices of the clusters that are taken. Each keeps the label that most of its
  /// members have, unless another has it.
  void carry_out(tracked_graph& tracked) const {
    const rows clusters = members_by_label(after_.of, after_.count, team(1));
    buffer<std::uint8_t> claimed(tracked.communities.label_bound(), 0);
    tally<std::uint32_t> counts;
    for (std::size_t cluster = 0; cluster < after_.count; ++cluster) {
      if (is_taken_[cluster] == 0) {
        continue;
      }
      counts.count(clusters.degree(cluster), claimed.size(), [&](auto add) {
        for (const vertex_id i : clusters.row(cluster)) {
          add(tracked.communities.label(members_[i]), 1);
        }
      });
      const label_id most = highest_ranked(counts, [](label_id label) { return ~label; }).label;
      const label_id label = std::exchange(claimed[most], 1) == 0 ? most : tracked.fresh_label();
      for (const vertex_id i : clusters.row(cluster)) {
        if (tracked.communities.label(members_[i]) != label) {
          tracked.move(members_[i], label);
        }
      }
    }
  }

 private:
  /// For each new cluster, whether it is taken. Old and new clusters that share vertices can only
  /// be exchanged together. The new ones must be clearly better, so that near ties are not drawn
  /// anew.
  [[nodiscard]] buffer<std::uint8_t> choose(const level& before, const level& after,
                                            double resolution) const {
    disjoint_sets blocks(after.size() + before.size(), team(1));
    const auto first_old = static_cast<label_id>(after.size());
    for (std::size_t i = 0; i < members_.size(); ++i) {
      blocks.unite(after_.of[i], first_old + before_.of[i]);
    }
    buffer<level_quality> old_quality(after.size(), level_quality{});
    buffer<level_quality> new_quality = old_quality;
    buffer<double> shares(after.size(), 0);
    for (label_id c = 0; c < before.size(); ++c) {
      level_quality& sum = old_quality[blocks.find(first_old + c)];
      sum = sum + quality_of(before.groups[c], before.whole, resolution, default_tuning());
    }
    for (label_id c = 0; c < after.size(); ++c) {
      level_quality& sum = new_quality[blocks.find(c)];
      sum = sum + quality_of(after.groups[c], after.whole, resolution, default_tuning());
      shares[blocks.find(c)] += after.in_volume[c] / after.whole.in_volume;
    }
    return team(1).map<std::uint8_t>(after.size(), [&](std::size_t c) {
      const label_id block = blocks.find(static_cast<label_id>(c));
      return new_quality[block].modularity >
                 old_quality[block].modularity + (renewal_modularity * shares[block]) ||
             new_quality[block].saved_nats > renewal_nats * old_quality[block].saved_nats;
    });
  }

  buffer<vertex_id> members_;
  clustering before_;
  clustering after_;
  buffer<std::uint8_t> is_taken_;
};

}  // namespace

void renew(tracked_graph& tracked, search_plan plan, const options& settings) {
  buffer<vertex_id> members;
  double other_outer = tracked.outer();
  for (const label_id label : distinct(std::exchange(tracked.touched, {}))) {
    if (std::exchange(tracked.by_label[label].is_touched, false) &&
        !tracked.communities.is_pinned(label)) {
      const std::span<const vertex_id> some = tracked.communities.members(label);
      members.insert(members.end(), some.begin(), some.end());
      other_outer -= tracked.outer(label);
    }
  }
  tracked.changed = 0;
  if (members.empty() || tracked.arcs == 0) {
    return;
  }
  plan.guard->other_outer = std::max(0.0, other_outer);
  renewal(tracked, distinct(std::move(members)), plan, settings).carry_out(tracked);
  for (const label_id label : distinct(std::exchange(tracked.touched, {}))) {
    tracked.by_label[label].is_touched = false;
    tracked.recount(label);
  }
}

}  // namespace labelprop::detail
