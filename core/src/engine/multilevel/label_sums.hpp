// The sums by label that the penalty, the guard and a limit on sizes read.
#pragma once

#include <concepts>
#include <optional>
#include <span>

#include "engine/multilevel/evidence.hpp"
#include "engine/multilevel/slice_sums.hpp"
#include "engine/rounds/penalized_vote.hpp"

namespace labelprop::detail {

/// Several rounds of local moving on one level may share these. Each starts with `begin`.
class label_sums {
 public:
  struct guarded_vertex {
    merge_terms terms;
    fraction outer;  ///< Its part of all the votes that groups cast at others.
  };

  /// The guard applies only to contracted levels. The level must outlive the object.
  label_sums(const level& graph, std::optional<merge_guard> test, const run_state& run);

  void begin(std::span<const label_id> labels, const team& threads);

  /// Threads may call this at once.
  void moved(vertex_id v, label_id from, label_id to) {
    for_each_kind([&](buffer<fraction>& sums, auto part_of, bool is_weight) {
      const fraction part = part_of(v);
      add_shared(sums[from], -part);
      add_shared(sums[to], part);
      if (is_weight) {
        // The sum is read anew, since GCC 15 for x86-64 miscompiles `fetch_add(part) + part`.
        raise_bound(shared_word(sums[to]).load());
      }
    });
    if (by_slice) {
      by_slice->moved(v, from, to);
    }
  }

  /// Makes room for labels that have arrived from other ranks.
  void grow();

  /// Within a round, a rank sees only the moves of its own vertices and ghosts. This makes the sums
  /// of their labels exact again.
  void total(const distributed_scope& ranks, std::span<const label_id> labels, const team& threads);

  /// Whether the weights have followed all moves.
  [[nodiscard]] bool is_in_step_with(std::span<const label_id> labels, const team& threads) const;

  [[nodiscard]] fraction out_share(vertex_id v) const {
    return to_fraction(level_->weight_of(v).out * scale_);
  }
  [[nodiscard]] fraction in_share(vertex_id v) const {
    return to_fraction(level_->weight_of(v).in * scale_);
  }

  /// An upper bound on `out` and `in`. Its slack depends on the timing of threads, so no result may
  /// depend on it.
  [[nodiscard]] fraction weight_bound() const { return weight_bound_; }

  buffer<fraction> out;
  buffer<fraction> in;  ///< Empty unless the level `has_directed_weights`.
  bool has_guard;       ///< Without one, the next two are empty.
  buffer<fraction> outer;
  buffer<guarded_vertex> guarded;
  buffer<fraction> sizes;              ///< In whole vertices. Empty unless the level limits them.
  std::optional<slice_sums> by_slice;  ///< If the level has slices.

  /// The greater of each vertex's volume and its mean weight out and in. Empty unless the level has
  /// weights on its vertices and none on its arcs.
  buffer<double> vertex_bounds;

 private:
  /// Calls `visit(sums, part_of, is_weight)` for each kind of sum that is kept. Vertex `v` adds
  /// `part_of(v)` to it.
  template <std::copy_constructible Visit>
  [[gnu::always_inline]] void for_each_kind(Visit visit) {
    visit(out, [&](vertex_id v) { return out_share(v); }, true);
    if (level_->has_directed_weights) {
      visit(in, [&](vertex_id v) { return in_share(v); }, true);
    }
    if (has_guard) {
      visit(outer, [&](vertex_id v) { return guarded[v].outer; }, false);
    }
    if (level_->max_size > 0) {
      visit(sizes, [&](vertex_id v) { return fraction{level_->sizes[v]}; }, false);
    }
  }

  /// Threads may call this at once. The margin makes it rare that they write.
  void raise_bound(fraction weight) {
    const shared_word bound(weight_bound_);
    for (fraction seen = bound.load();
         seen < weight && !bound.try_replace(seen, weight + (weight / 8));) {
    }
  }

  void bound_weights(const team& threads);

  void set_up_guard(const merge_guard& test, const run_state& run);

  const level* level_;
  double scale_;
  alignas(sizeof(fraction)) fraction weight_bound_ = 0;
};

}  // namespace labelprop::detail
