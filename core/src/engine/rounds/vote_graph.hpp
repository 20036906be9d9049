#pragma once

#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/options.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>

#include "engine/graph/filter_rows.hpp"

namespace labelprop::detail {

/// All arcs, whatever their signs.
const rows& signed_rows_of(const csr_graph& graph);

/// The arcs of positive weight.
inline const rows& rows_of(const csr_graph& graph) {
  return signed_rows_of(graph.without_negative_edges());
}

void check_mode(mode travel);

// In scope.hpp.
class graph_scope;
const graph_scope& one_machine();

/// Who votes at whom, once the mode is applied. It borrows the caller's rows where they serve.
class vote_graph {
 public:
  vote_graph(const csr_graph& graph, mode travel, const team& threads);

  /// Borrows the rows of a part of a graph. They also name ghosts: vertices of other parts, which
  /// come after the last row. `range` is that of the whole graph's weights. Without one, the
  /// weights stay in their unit.
  vote_graph(const rows& voters, const rows& listeners, std::size_t ghosts,
             const graph_scope& scope, std::optional<weight_range> range, const team& threads);

  /// Rows of the engine's own making, in which a vote of 1 is worth `unit`.
  vote_graph(rows voters, bool symmetric, const team& threads, double unit = 1);

  /// Some of the arcs of `whole`, which must outlive it. Along directed arcs all listeners remain.
  /// A vote of 1 is worth `unit` in `whole`.
  vote_graph(const vote_graph& whole, rows some, double unit = 1);

  /// The arcs of `whole`, which must outlive it, with another worth for each.
  vote_graph(const vote_graph& whole, buffer<double> worths);

  vote_graph(const vote_graph&) = delete;
  vote_graph& operator=(const vote_graph&) = delete;

  [[nodiscard]] std::size_t vertex_count() const { return voters_->vertex_count(); }

  [[nodiscard]] const graph_scope& scope() const { return *scope_; }

  /// The caller's graph, with its negative edges, which cast no vote. Only if it was built from
  /// one.
  [[nodiscard]] const csr_graph& source() const { return *source_; }

  /// The vertices and any ghosts. Each has a label.
  [[nodiscard]] std::size_t known_count() const { return vertex_count() + ghosts_; }

  /// Row `v` has the vertices whose labels `v` counts.
  [[nodiscard]] const rows& voters() const { return *voters_; }

  /// Row `v` has the vertices that count the label of `v`.
  [[nodiscard]] const rows& listeners() const { return *listeners_; }

  [[nodiscard]] bool symmetric() const { return voters_ == listeners_; }

  /// The worth of each arc of `voters()`, or nothing if all are worth the same. No row's sum
  /// overflows.
  [[nodiscard]] std::span<const double> weights() const { return weights_; }

  [[nodiscard]] double worth(arc_id arc) const { return weights_.empty() ? 1 : weights_[arc]; }

  /// Calls `visit(voter, worth)` for each vote at `v`.
  template <std::invocable<vertex_id, double> Visit>
  void for_each_vote(std::size_t v, Visit visit) const {
    for (arc_id arc = voters_->offsets[v], end = voters_->offsets[v + 1]; arc < end; ++arc) {
      visit(voters_->targets[arc], worth(arc));
    }
  }

  /// The sum of the votes at `v` from the voters for which `counts(voter)` holds.
  template <std::predicate<vertex_id> Counts>
  [[nodiscard]] double votes_from(std::size_t v, Counts counts) const {
    if (weights_.empty()) {
      std::size_t count = 0;
      for (const vertex_id u : voters_->row(v)) {
        count += std::size_t{counts(u)};
      }
      return static_cast<double>(count);
    }
    double sum = 0;
    for_each_vote(v,
                  [&](vertex_id u, double vote) { sum += static_cast<double>(counts(u)) * vote; });
    return sum;
  }

  /// The worth of the arc that a typical part of the votes at `v` comes over: the sum of the
  /// squares, divided by their `sum`.
  [[nodiscard]] double typical_vote(std::size_t v, double sum) const;

  /// The caller's weight of an arc that is worth 1, before any `scale_votes`.
  [[nodiscard]] double vote_weight() const { return vote_weight_; }

  /// The number of edges at `v`, whatever their directions.
  [[nodiscard]] std::size_t degree(std::size_t v) const {
    return voters_->degree(v) + (symmetric() ? 0 : listeners_->degree(v));
  }

  /// Requests the voters and weights of consecutive vertices.
  [[gnu::always_inline]] void prefetch_rows(vertex_id from, vertex_id to) const {
    request_arcs(voters_->targets.data(), weights_.data(), voters_->offsets[from],
                 voters_->offsets[to]);
  }

  /// The rows of voters, with their worth, but only the arcs for which `keep(v, voter)` holds.
  template <std::predicate<vertex_id, vertex_id> Keep>
  [[nodiscard]] rows voters_if(const team& threads, Keep keep) const {
    return filter_rows(*voters_, weights_, threads,
                       [&, targets = voters_->targets.data()](vertex_id v, arc_id arc) {
                         return keep(v, targets[arc]);
                       });
  }

  /// Multiplies the worth of each arc by `factors_at(v, thread)(u)`, where `u` votes at `v`. A
  /// factor is below 2^33.
  template <std::invocable<vertex_id, std::size_t> Factors>
  void scale_votes(const team& threads, Factors factors_at) {
    scaled_.resize(voters_->targets.size());
    threads.for_ranges(vertex_count(), voters_->grain(),
                       [&](std::size_t first, std::size_t last, std::size_t thread) {
                         for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
                           const auto factor = factors_at(v, thread);
                           for (arc_id arc = voters_->offsets[v]; arc < voters_->offsets[v + 1];
                                ++arc) {
                             scaled_[arc] = worth(arc) * factor(voters_->targets[arc]);
                           }
                         }
                       });
    weights_ = scaled_;
  }

 private:
  void orient(mode travel, const team& threads);

  void choose_weights(weight_range range, const team& threads);

  const rows* voters_;
  const rows* listeners_;
  const csr_graph* source_ = nullptr;
  const graph_scope* scope_ = &one_machine();
  std::size_t ghosts_ = 0;
  std::span<const double> weights_;
  double vote_weight_ = 1;
  rows owned_;
  rows turned_;
  buffer<double> scaled_;
};

}  // namespace labelprop::detail
