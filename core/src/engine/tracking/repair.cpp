#include "engine/tracking/repair.hpp"

#include <labelprop/variants/list.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/multilevel/lumps.hpp"
#include "engine/multilevel/separate_search.hpp"
#include "engine/rounds/start.hpp"
#include "engine/seeded/revise.hpp"
#include "engine/tracking/renewal.hpp"
#include "engine/tracking/subgraph.hpp"

namespace labelprop::detail {
namespace {

/// Along directed edges, moves may cycle. So a batch gets this many visits for each vertex that is
/// due, and for ten more.
constexpr std::size_t tracker_visits = 100;

/// The communities that have changed are searched anew once the changes are this share of all
/// weight.
constexpr double renewal_share = 0.1;

/// A union or a division may lead to another, for this many passes.
constexpr int review_passes = 4;

/// A part leaves if its edges to the rest are below chance by this many standard deviations, or are
/// less than `tracker_loose_share` of its votes.
constexpr double tracker_margin = 0.5;
constexpr double tracker_loose_share = 0.05;

/// A union is tested for being a lump only if the host has at most this many times the members of
/// the community under review. So a review costs no more than some searches of that community.
constexpr std::size_t searched_host_size = 10;

}  // namespace

void repairer::repair(tracked_graph& tracked) {
  if (tracked.total < 0x1p-20 * tracked.peak_total) {
    // After most weight is removed, the running sums are mostly rounding error.
    tracked.recount_all();
  }
  settle(tracked);
  for (int pass = 0; pass < review_passes && !tracked.drifted.empty(); ++pass) {
    for (const label_id label : distinct(std::exchange(tracked.drifted, {}))) {
      review(tracked, label, pass == 0);
    }
    settle(tracked);
  }
  tracked.drifted.clear();
  split_loose_pieces(tracked);
  if (tracked.classifies) {
    take_into_classes(tracked);
    split_loose_pieces(tracked);
  }
  if (tracked.changed >= renewal_share * tracked.total) {
    renew(tracked, plan_of(variant_, default_tuning()),
          {.seed = key_ = mix(key_, 0), .threads = threads_});
  }
  // What the split has marked would otherwise count toward the next batch.
  while (!tracked.due.empty()) {
    tracked.take_due();
  }
  tracked.drifted.clear();
  tracked.cut_ends.clear();
  LABELPROP_ASSERT(greatest_in(tracked.is_due) == 0);
}

void repairer::settle(tracked_graph& tracked) {
  std::size_t visits_left = tracker_visits * (10 + tracked.due.size());
  for (; !tracked.due.empty() && visits_left > 0; --visits_left) {
    const vertex_id v = tracked.take_due();
    if (tracked.graph.contains(v) && !tracked.communities.is_fixed(v) && tracked.total > 0) {
      choose(tracked, v);
    }
  }
}

void repairer::choose(tracked_graph& tracked, vertex_id v) {
  const label_id own = tracked.communities.label(v);
  count_votes(tracked, {&v, 1});
  const double in_volume = tracked.volume_of(v, tracked_graph::flow::in);
  tracked.by_vertex[v].volume = in_volume;
  tracked.by_vertex[v].unheard = 0;
  if (const label_id best = best_class(tracked); best != no_label || tracked.is_class(own)) {
    if (best != no_label && best != own &&
        (!tracked.is_class(own) || sums_.of(best) > 2 * sums_.of(own))) {
      tracked.move(v, best);
    }
    return;
  }
  const double others_volume =
      tracked.by_label[own].out_volume - tracked.volume_of(v, tracked_graph::flow::out);
  const double staying = gain_of(tracked, sums_.of(own), in_volume, others_volume);
  const bool leaves =
      staying < -score_rounding * in_volume && tracked.communities.members(own).size() > 1;
  const label_id best = best_other_label(tracked, in_volume, leaves ? 0 : staying, own,
                                         [](label_id, double, double) { return true; });
  if (best != no_label || leaves) {
    tracked.move(v, best != no_label ? best : tracked.fresh_label());
  }
}

label_id repairer::best_class(const tracked_graph& tracked) const {
  label_id best = no_label;
  double most = 0;
  if (tracked.classifies) {
    sums_.for_each([&](label_id label, double votes) {
      if (votes > most && tracked.is_class(label)) {
        best = label;
        most = votes;
      }
    });
  }
  return best;
}

void repairer::take_into_classes(tracked_graph& tracked) {
  while (!tracked.due.empty()) {
    const vertex_id v = tracked.take_due();
    if (tracked.graph.contains(v) && !tracked.is_class(tracked.communities.label(v))) {
      count_votes(tracked, {&v, 1});
      if (const label_id best = best_class(tracked); best != no_label) {
        tracked.move(v, best);
      }
    }
  }
}

void repairer::count_votes(const tracked_graph& tracked, std::span<const vertex_id> vertices) {
  std::size_t ends = 0;
  for (const vertex_id v : vertices) {
    ends += tracked.graph.at(v).size();
  }
  const std::size_t bound = tracked.communities.label_bound();
  sums_.count(std::min(ends, bound), bound, [&](auto add) {
    tracked.graph.for_each_of(vertices, [&](vertex_id v) {
      for (const edge_end& end : tracked.graph.at(v)) {
        add(tracked.communities.label(end.other), end.incoming && end.other != v ? end.weight : 0);
      }
    });
  });
}

void repairer::review(tracked_graph& tracked, label_id label, bool may_divide) {
  if (tracked.communities.members(label).empty() || tracked.total <= 0 || tracked.is_class(label)) {
    return;
  }
  if (may_divide && tracked.communities.members(label).size() > 1) {
    divide_community(tracked, label);
  }
  const group it = tracked.recount(label);
  const std::span<const vertex_id> members = tracked.communities.members(label);
  count_votes(tracked, members);
  const merge_terms terms =
      merge_guard{.absorb = variant_.absorb, .resolution = variant_.resolution}.terms_for(
          it, tracked.whole(), tracked.group_count(), default_tuning().merging.guard);
  const bool pinned = tracked.communities.is_pinned(label);
  const label_id host = best_other_label(
      tracked, it.in_volume, 0, label, [&](label_id other, double votes, double gain) {
        const double outer = tracked.outer(other);
        return !(pinned && tracked.communities.is_pinned(other)) && gain >= terms.least_gain &&
               terms.allow(votes, tracked.by_label[other].out_volume / tracked.total,
                           outer > 0 ? outer / std::max(outer, tracked.outer()) : 0);
      });
  if (host != no_label && (terms.least_surprise == 0 || !would_be_lump(tracked, label, host))) {
    const bool goes = tracked.communities.is_pinned(host) ||
                      (!pinned && it.out_volume <= tracked.by_label[host].out_volume);
    const std::span<const vertex_id> moving = tracked.communities.members(goes ? label : host);
    move_all(tracked, {moving.begin(), moving.end()}, goes ? host : label);
  }
}

run_state repairer::start_search(const level& part, label_id label) {
  return start_run(part.votes().voters(), {.seed = key_ = mix(key_, label), .threads = 1}, {});
}

bool repairer::would_be_lump(const tracked_graph& tracked, label_id label, label_id host) {
  const std::span<const vertex_id> own = tracked.communities.members(label);
  const std::span<const vertex_id> others = tracked.communities.members(host);
  if (others.size() > searched_host_size * own.size() ||
      2 * (tracked.by_label[label].out_volume + tracked.by_label[host].out_volume) >=
          tracked.total) {
    return false;
  }
  buffer<vertex_id> members(own.begin(), own.end());
  members.insert(members.end(), others.begin(), others.end());
  const level both = subgraph_of(tracked, distinct(std::move(members)), places_);
  run_state run = start_search(both, label);
  return divide_lumps(both, undivided(both), buffer<std::uint8_t>(both.size(), 1),
                      plan_of(variant_, default_tuning()), run)
             .count > 1;
}

void repairer::divide_community(tracked_graph& tracked, label_id label) {
  const std::span<const vertex_id> unsorted = tracked.communities.members(label);
  const buffer<vertex_id> members = distinct(buffer<vertex_id>(unsorted.begin(), unsorted.end()));
  const level graph = subgraph_of(tracked, members, places_);
  run_state run = start_search(graph, label);
  search_plan plan = plan_of(variant_, default_tuning());
  plan.has_second_stage = false;
  plan.guard->absorb /= 2;
  plan.guard->other_outer = tracked.outer();
  findings noted;
  buffer<label_id> parts = split_off_parts(
      graph, buffer<label_id>(members.size(), 0), plan,
      {.resolution = variant_.resolution, .margin = tracker_margin, .share = tracker_loose_share},
      run, &noted);
  const clustering found =
      divide_lumps(graph, numbered(std::move(parts), members.size()), noted.in_suspect, plan, run);
  // The pieces with fixed vertices keep the label, or else the largest does.
  std::vector<buffer<vertex_id>> pieces(found.count);
  buffer<std::uint8_t> stays(found.count, 0);
  for (std::size_t i = 0; i < members.size(); ++i) {
    pieces[found.of[i]].push_back(members[i]);
    stays[found.of[i]] |= static_cast<std::uint8_t>(tracked.communities.is_fixed(members[i]));
  }
  std::size_t largest = 0;
  for (std::size_t piece = 0; piece < found.count; ++piece) {
    largest = pieces[piece].size() > pieces[largest].size() ? piece : largest;
  }
  stays[largest] |= static_cast<std::uint8_t>(greatest_in(stays) == 0);
  for (std::size_t piece = 0; piece < found.count; ++piece) {
    if (stays[piece] == 0) {
      move_all(tracked, pieces[piece], tracked.fresh_label());
    }
  }
}

void repairer::split_loose_pieces(tracked_graph& tracked) {
  buffer<std::int64_t> ends;
  for (const vertex_id v : std::exchange(tracked.cut_ends, {})) {
    if (tracked.graph.contains(v)) {
      ends.push_back(pair_key(tracked.communities.label(v), v));
    }
  }
  ends = distinct(std::move(ends));
  buffer<vertex_id> starts;  // Those of one community.
  for (std::size_t i = 0; i < ends.size(); ++i) {
    starts.push_back(pair_of(ends[i]).second);
    if (i + 1 < ends.size() && pair_of(ends[i + 1]).first == pair_of(ends[i]).first) {
      continue;
    }
    for (const buffer<vertex_id>& piece :
         search_.run(tracked.graph, tracked.communities, std::exchange(starts, {}))) {
      move_all(tracked, piece, tracked.fresh_label());
      std::ranges::for_each(piece, [&](vertex_id v) { tracked.wake(v); });
    }
  }
}

}  // namespace labelprop::detail
