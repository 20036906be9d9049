// Mends the communities after a batch, by balanced's own rules, and only where the batch was felt.
#pragma once

#include <labelprop/engine/known/revise.hpp>
#include <labelprop/engine/tracking/loose_pieces.hpp>
#include <labelprop/engine/tracking/renewal.hpp>
#include <labelprop/variants/list.hpp>

namespace labelprop::detail {

class repairer {
 public:
  repairer(const balanced& variant, const options& settings)
      : variant_(variant), key_(settings.seed), threads_(settings.threads) {}

  void mend(tracked_graph& tracked) {
    if (tracked.total < 0x1p-20 * tracked.peak_total) {
      tracked.recount_all();  // What is left of a far greater sum is mostly its rounding.
    }
    settle(tracked);
    for (int pass = 0; pass < tuning::review_passes && !tracked.drifted.empty(); ++pass) {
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
    if (tracked.changed >= tuning::renewal_share * tracked.total) {
      renew(tracked, plan_of(variant_), {.seed = key_ = mix(key_, 0), .threads = threads_});
    }
    // What the split has marked would otherwise count toward the next batch.
    while (!tracked.due.empty()) {
      tracked.take_due();
    }
    tracked.drifted.clear();
    tracked.cut_ends.clear();
    LABELPROP_ASSERT(tracked.is_due.greatest() == 0);
  }

  static auto saved_members(maybe_const<repairer> auto& it) {
    return std::tie(it.variant_, it.key_, it.threads_);
  }

 private:
  /// Lets the vertices that are due choose, and then those that they disturb.
  void settle(tracked_graph& tracked) {
    std::size_t visits_left = tuning::tracker_visits * (10 + tracked.due.size());
    for (; !tracked.due.empty() && visits_left > 0; --visits_left) {
      const vertex_id v = tracked.take_due();
      if (tracked.graph.contains(v) && !tracked.communities.is_fixed(v) && tracked.total > 0) {
        choose(tracked, v);
      }
    }
  }

  void choose(tracked_graph& tracked, vertex_id v) {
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
    const double staying =
        sums_.of(own) - (variant_.resolution * in_volume * (others_volume / tracked.total));
    const label_id best = best_other_label(tracked, in_volume, staying, own,
                                           [](label_id, double, double) { return true; });
    if (best != no_label) {
      tracked.move(v, best);
    }
  }

  /// The class with most of the counted votes, or `no_label`.
  [[nodiscard]] label_id best_class(const tracked_graph& tracked) const {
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

  /// Leaves no vertex outside the classes that one of them reaches.
  void take_into_classes(tracked_graph& tracked) {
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

  /// Counts the votes that the vertices get, but not those over loops.
  void count_votes(const tracked_graph& tracked, std::span<const vertex_id> vertices) {
    std::size_t ends = 0;
    for (const vertex_id v : vertices) {
      ends += tracked.graph.at(v).size();
    }
    const std::size_t bound = tracked.communities.label_bound();
    sums_.count(std::min(ends, bound), bound, [&](auto add) {
      for (const vertex_id v : vertices) {
        for (const edge_end& end : tracked.graph.at(v)) {
          add(tracked.communities.label(end.other),
              end.incoming && end.other != v ? end.weight : 0);
        }
      }
    });
  }

  /// The other label that gains most, if it beats `staying` and `may_join(label, votes, gain)`.
  template <predicate<label_id, double, double> MayJoin>
  label_id best_other_label(const tracked_graph& tracked, double in_volume, double staying,
                            label_id own, MayJoin may_join) {
    const random_rank rank(key_ = mix(key_, own), own);
    const double rounding = tuning::score_rounding * sums_.top();
    best_label best{rank, rounding, no_label, staying + (2 * rounding)};
    sums_.for_each([&](label_id label, double votes) {
      const double share = tracked.by_label[label].out_volume / tracked.total;
      const double gain = votes - (variant_.resolution * in_volume * share);
      best.offer(
          label, votes, [&](double bonus) { return gain + bonus; },
          [&] { return label != own && may_join(label, votes, gain); });
    });
    return best.label;
  }

  void review(tracked_graph& tracked, label_id label, bool may_divide) {
    if (tracked.communities.members(label).empty() || tracked.total <= 0 ||
        tracked.is_class(label)) {
      return;
    }
    if (may_divide && tracked.communities.members(label).size() > 1) {
      divide_community(tracked, label);
    }
    const group it = tracked.recount(label);
    const std::span<const vertex_id> members = tracked.communities.members(label);
    count_votes(tracked, members);
    const joining_terms terms =
        guard{.absorb = variant_.absorb}.terms_for(it, tracked.whole(), tracked.group_count());
    const bool pinned = tracked.communities.is_pinned(label);
    const label_id host = best_other_label(
        tracked, it.in_volume, 0, label, [&](label_id other, double votes, double gain) {
          const double outer = tracked.outer(other);
          return !(pinned && tracked.communities.is_pinned(other)) && gain >= terms.least_gain &&
                 terms.allow(votes, tracked.by_label[other].out_volume / tracked.total,
                             outer > 0 ? outer / std::max(outer, tracked.outer()) : 0);
        });
    if (host != no_label) {
      const bool goes = tracked.communities.is_pinned(host) ||
                        (!pinned && it.out_volume <= tracked.by_label[host].out_volume);
      const std::span<const vertex_id> moving = tracked.communities.members(goes ? label : host);
      move_all(tracked, {moving.begin(), moving.end()}, goes ? host : label);
    }
  }

  /// Runs balanced on the community alone. With half the usual threshold and a margin, parts leave
  /// only if they clearly are apart, and chance does not divide what the next review would unite.
  void divide_community(tracked_graph& tracked, label_id label) {
    const std::span<const vertex_id> unsorted = tracked.communities.members(label);
    const buffer<vertex_id> members = distinct(buffer<vertex_id>(unsorted.begin(), unsorted.end()));
    const level graph = subgraph_of(tracked, members, places_);
    run_state run =
        start_run(graph.votes().voters(), {.seed = key_ = mix(key_, label), .threads = 1}, {});
    const guard lenient{.absorb = variant_.absorb / 2, .other_outer = tracked.outer()};
    const clustering found = numbered(divide(graph, buffer<label_id>(members.size(), 0),
                                             {.resolution = variant_.resolution, .guard = lenient},
                                             {.resolution = variant_.resolution,
                                              .margin = tuning::tracker_margin,
                                              .share = tuning::tracker_loose_share},
                                             run),
                                      members.size());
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
    stays[largest] |= static_cast<std::uint8_t>(stays.greatest() == 0);
    for (std::size_t piece = 0; piece < found.count; ++piece) {
      if (stays[piece] == 0) {
        move_all(tracked, pieces[piece], tracked.fresh_label());
      }
    }
  }

  static void move_all(tracked_graph& tracked, const buffer<vertex_id>& vertices, label_id to) {
    for (const vertex_id v : vertices) {
      tracked.move(v, to);
    }
  }

  void split_loose_pieces(tracked_graph& tracked) {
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
        std::for_each(piece.begin(), piece.end(), [&](vertex_id v) { tracked.wake(v); });
      }
    }
  }

  balanced variant_;
  std::uint64_t key_;
  int threads_;
  tally<double> sums_;
  place_table places_;
  piece_search search_;
};

}  // namespace labelprop::detail
