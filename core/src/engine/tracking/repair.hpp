// Repairs the communities after a batch, by the rules of `balanced`, and only near the changes.
#pragma once

#include <labelprop/variants/list.hpp>

#include <concepts>
#include <cstdint>
#include <span>
#include <tuple>

#include "engine/multilevel/level.hpp"
#include "engine/rounds/ties.hpp"
#include "engine/support/place_table.hpp"
#include "engine/tracking/loose_pieces.hpp"
#include "engine/tracking/tracked_graph.hpp"
#include "engine/tuning.hpp"

namespace labelprop::detail {

class repairer {
 public:
  repairer(const balanced& variant, const options& settings)
      : variant_(variant), key_(settings.seed), threads_(settings.threads) {}

  void repair(tracked_graph& tracked);

  static auto saved_members(maybe_const<repairer> auto& it) {
    return std::tie(it.variant_, it.key_, it.threads_);
  }

 private:
  /// Lets the vertices that are due choose, and then those that they disturb.
  void settle(tracked_graph& tracked);

  void choose(tracked_graph& tracked, vertex_id v);

  /// The class with most of the counted votes, or `no_label`.
  [[nodiscard]] label_id best_class(const tracked_graph& tracked) const;

  /// Leaves no vertex outside the classes that one of them reaches.
  void take_into_classes(tracked_graph& tracked);

  /// Counts the votes that the vertices get, but not those over loops.
  void count_votes(const tracked_graph& tracked, std::span<const vertex_id> vertices);

  /// As in a search along directed edges, the votes that a vertex gets are set against those that
  /// the label's members cast.
  [[nodiscard]] double gain_of(const tracked_graph& tracked, double votes, double in_volume,
                               double cast) const {
    return objective{variant_.resolution, tracked.total}.gain(votes, undirected(in_volume),
                                                              undirected(cast));
  }

  /// The other label that gains most, if it beats `staying` and `may_join(label, votes, gain)`.
  template <std::predicate<label_id, double, double> MayJoin>
  label_id best_other_label(const tracked_graph& tracked, double in_volume, double staying,
                            label_id own, MayJoin may_join) {
    const random_rank rank(key_ = mix(key_, own), own);
    const double rounding = score_rounding * sums_.top();
    best_label best{rank, rounding, no_label, staying + (2 * rounding)};
    sums_.for_each([&](label_id label, double votes) {
      const double gain = gain_of(tracked, votes, in_volume, tracked.by_label[label].out_volume);
      best.offer(
          label, votes, [&](double bonus) { return gain + bonus; },
          [&] { return label != own && may_join(label, votes, gain); });
    });
    return best.label;
  }

  void review(tracked_graph& tracked, label_id label, bool may_divide);

  /// A run for a search on some of the graph, with a seed of its own.
  run_state start_search(const level& part, label_id label);

  /// Whether `divide_lumps` would divide the union of the two.
  bool would_be_lump(const tracked_graph& tracked, label_id label, label_id host);

  /// Searches within the community. With half the usual `absorb` and a margin, only clearly
  /// separate parts leave, so that the next review does not unite them again.
  void divide_community(tracked_graph& tracked, label_id label);

  static void move_all(tracked_graph& tracked, const buffer<vertex_id>& vertices, label_id to) {
    for (const vertex_id v : vertices) {
      tracked.move(v, to);
    }
  }

  void split_loose_pieces(tracked_graph& tracked);

  balanced variant_;
  std::uint64_t key_;
  int threads_;
  tally<double> sums_;
  place_table places_;
  piece_search search_;
};

}  // namespace labelprop::detail
