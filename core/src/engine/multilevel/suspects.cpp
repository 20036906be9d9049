#include "engine/multilevel/suspects.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/multilevel/evidence.hpp"

namespace labelprop::detail {
namespace {

/// One label may flood a component that has no penalty, and then no first group shows. In a smaller
/// component, groups have evidence only if they are so far apart that no label floods them.
constexpr double fewest_flooded = 24;

/// The ties of each group to the others in its community.
class inner_ties {
 public:
  /// Only the communities that are `open` get their ties.
  inner_ties(const level& coarse, std::span<const label_id> communities,
             std::span<const std::uint8_t> is_open, const team& threads)
      : coarse_(&coarse), communities_(communities) {
    const vote_graph& links = coarse.votes();
    const auto ties_at = [&](std::size_t v) {
      const label_id own = communities[v];
      return is_open[own] == 0
                 ? 0
                 : links.votes_from(v, [&](vertex_id u) { return communities[u] == own; });
    };
    of_group_ = threads.map<double>(coarse.size(), ties_at, links.voters().grain());
    share_values(links, of_group_);
    of_community_ = total_by_label(links, communities, [&](vertex_id v) { return of_group_[v]; });
  }

  [[nodiscard]] double of(std::size_t v) const { return of_group_[v]; }

  /// Whether the group's ties look like those between the groups of a graph by itself. A piece of a
  /// cloud touches only its neighbors, and a satellite only its hub.
  [[nodiscard]] bool look_plain(std::size_t v, const lump_tuning& tuning) const {
    const group& it = coarse_->groups[v];
    const label_id community = communities_[v];
    const double ties = of_group_[v];
    const double least_spread = tuning.scattered_share * (it.in_volume - it.inside);
    const double least_scattered = (ties - (tuning.weak_tie * it.inside)) / tuning.scatter_credit;
    if (least_scattered <= 0 || ties < std::min(least_spread, least_scattered)) {
      return least_scattered <= 0;
    }
    const double share = ties / std::max(ties, of_community_[community] - ties);
    const double root_unit = std::sqrt(it.unit);
    double scattered = 0;
    double strongest = 0;
    coarse_->graph->for_each_vote(v, [&](vertex_id u, double votes) {
      const double chance =
          static_cast<double>(communities_[u] == community) * share * of_group_[u];
      const double explained = std::min(votes, chance + (std::sqrt(chance) * root_unit));
      scattered += explained;
      strongest = std::max(strongest, explained);
    });
    return scattered >= least_scattered || scattered - strongest >= least_spread;
  }

 private:
  const level* coarse_;
  std::span<const label_id> communities_;
  buffer<double> of_group_;
  buffer<double> of_community_;
};

}  // namespace

buffer<std::uint8_t> find_suspects(const level& coarse, std::span<const label_id> communities,
                                   const run_state& run) {
  const lump_tuning& tuning = run.tuning->lumps;
  const team& threads = run.threads;
  const auto total = [&](auto term) { return total_by_label(coarse.votes(), communities, term); };
  const buffer<double> volume = total([&](vertex_id v) { return coarse.in_volume[v]; });
  const buffer<double> members = total([&](vertex_id v) { return coarse.groups[v].members; });
  const buffer<double> arcs = total([&](vertex_id v) { return coarse.groups[v].arcs; });
  const buffer<double> arc_pairs = total([&](vertex_id v) { return coarse.groups[v].arc_pairs; });
  const buffer<std::uint8_t> is_open = threads.map<std::uint8_t>(volume.size(), [&](std::size_t c) {
    return arcs[c] > tree_degree * members[c] && 2 * volume[c] < coarse.whole.in_volume;
  });

  const inner_ties ties(coarse, communities, is_open, threads);
  const auto inner_volume = [&](std::size_t v) { return coarse.groups[v].inside + ties.of(v); };
  const buffer<double> inside = total(inner_volume);
  const auto looks_plain = [&](std::size_t v) {
    const group& it = coarse.groups[v];
    return is_open[communities[v]] != 0 && it.inside > 0 &&
           2 * inner_volume(v) <= inside[communities[v]] && ties.look_plain(v, tuning) &&
           evidence_of(it, coarse.whole) > 0;
  };
  const buffer<std::uint8_t> is_plain =
      threads.map<std::uint8_t>(coarse.size(), looks_plain, coarse.votes().voters().grain());
  const buffer<double> plain = total([&](vertex_id v) { return is_plain[v] * inner_volume(v); });

  return threads.map<std::uint8_t>(coarse.size(), [&](std::size_t v) {
    const label_id c = communities[v];
    const bool is_component = inside[c] >= (1 - score_rounding) * volume[c];
    const double least_plain = are_hubs(members[c], arcs[c], arc_pairs[c] + arcs[c])
                                   ? tuning.suspect_share_with_hubs
                                   : tuning.suspect_share;
    return is_open[c] != 0 && (is_component ? plain[c] > 0 || members[c] >= fewest_flooded
                                            : plain[c] > least_plain * inside[c]);
  });
}

}  // namespace labelprop::detail
