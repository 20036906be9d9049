#pragma once

#include <labelprop/engine/graph/filter_rows.hpp>
#include <labelprop/engine/graph/turn_rows.hpp>
#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/options.hpp>

namespace labelprop::detail {

struct graph_access {
  static const graph_arrays* arrays_of(const csr_graph& graph) { return graph.arrays_.get(); }
};

/// All arcs, whatever their signs.
inline const rows& signed_rows_of(const csr_graph& graph) {
  static const rows none;
  const auto* const stored = static_cast<const stored_graph*>(graph_access::arrays_of(graph));
  return stored != nullptr ? stored->arcs : none;
}

/// The arcs of positive weight.
inline const rows& rows_of(const csr_graph& graph) {
  return signed_rows_of(graph.without_negative_edges());
}

inline void check_mode(mode travel) {
  if (travel != mode::all && travel != mode::out && travel != mode::in) {
    reject("The mode must be all, out or in.");
  }
}

/// Who votes at whom, once the mode is applied. It borrows the caller's rows where they serve.
class vote_graph {
 public:
  vote_graph(const csr_graph& graph, mode travel, const team& threads)
      : voters_(&rows_of(graph)), listeners_(voters_), source_(&graph) {
    if (graph.directed()) {
      orient(travel, threads);
    }
    choose_weights(range_of(voters_->weights, threads), threads);
  }

  /// Borrows the rows of a part of a graph. They also name ghosts: vertices of other parts, which
  /// come after the last row. `range` is that of the whole graph's weights. Without one, the
  /// weights stay in their unit.
  vote_graph(const rows& voters, const rows& listeners, std::size_t ghosts,
             std::optional<weight_range> range, const team& threads)
      : voters_(&voters), listeners_(&listeners), ghosts_(ghosts) {
    if (range) {
      choose_weights(*range, threads);
    } else {
      weights_ = voters.weights;
    }
  }

  /// Rows of the engine's own making, whose weights stay in the unit that they are in.
  vote_graph(rows voters, bool symmetric, const team& threads)
      : voters_(&owned_), listeners_(symmetric ? &owned_ : &turned_), owned_(std::move(voters)) {
    weights_ = owned_.weights;
    if (!symmetric) {
      turned_ = reversed(owned_, threads);
    }
  }

  /// Some of the arcs of `whole`, which must outlive it. Along directed arcs all listeners remain.
  /// A vote of 1 is worth `unit` in `whole`.
  vote_graph(const vote_graph& whole, rows some, double unit = 1)
      : voters_(&owned_),
        listeners_(whole.symmetric() ? &owned_ : whole.listeners_),
        ghosts_(whole.ghosts_),
        vote_weight_(whole.vote_weight_ * unit),
        owned_(std::move(some)) {
    weights_ = owned_.weights;
  }

  /// The arcs of `whole`, which must outlive it, with another worth for each.
  vote_graph(const vote_graph& whole, buffer<double> worths)
      : voters_(whole.voters_),
        listeners_(whole.listeners_),
        ghosts_(whole.ghosts_),
        vote_weight_(whole.vote_weight_),
        scaled_(std::move(worths)) {
    weights_ = scaled_;
  }

  vote_graph(const vote_graph&) = delete;
  vote_graph& operator=(const vote_graph&) = delete;

  [[nodiscard]] std::size_t vertex_count() const { return voters_->vertex_count(); }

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
  template <callable<vertex_id, double> Visit>
  void for_each_vote(std::size_t v, Visit visit) const {
    for (arc_id arc = voters_->offsets[v], end = voters_->offsets[v + 1]; arc < end; ++arc) {
      visit(voters_->targets[arc], worth(arc));
    }
  }

  /// The sum of the votes at `v` from the voters for which `counts(voter)` holds.
  template <predicate<vertex_id> Counts>
  [[nodiscard]] double votes_from(std::size_t v, Counts counts) const {
    double sum = 0;
    for_each_vote(v,
                  [&](vertex_id u, double vote) { sum += static_cast<double>(counts(u)) * vote; });
    return sum;
  }

  /// The worth of the arc that a typical part of the votes at `v` comes over: the sum of the
  /// squares, divided by their `sum`.
  [[nodiscard]] double typical_vote(std::size_t v, double sum) const {
    double unit = weights_.empty() ? 1 : 0;
    if (!weights_.empty()) {
      for_each_vote(v, [&](vertex_id, double vote) { unit += vote * (vote / sum); });
    }
    return unit;
  }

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
  template <predicate<vertex_id, vertex_id> Keep>
  [[nodiscard]] rows voters_if(const team& threads, Keep keep) const {
    return filter_rows(*voters_, weights_, threads,
                       [&, targets = voters_->targets.data()](vertex_id v, arc_id arc) {
                         return keep(v, targets[arc]);
                       });
  }

  /// Multiplies the worth of each arc by `factors_at(v, thread)(u)`, where `u` votes at `v`. A
  /// factor is below 2^33.
  template <callable<vertex_id, std::size_t> Factors>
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
  void orient(mode travel, const team& threads) {
    check_mode(travel);
    turned_ = travel == mode::all ? both_ways(*voters_, threads) : reversed(*voters_, threads);
    if (travel != mode::in) {
      voters_ = &turned_;
    }
    if (travel != mode::out) {
      listeners_ = &turned_;
    }
  }

  void choose_weights(weight_range range, const team& threads) {
    if (range.least >= range.greatest) {
      vote_weight_ = range.greatest > 0 ? range.greatest : 1;
      return;
    }
    weights_ = voters_->weights;
    // Far from both ends of the range of double, there is room for scores and for sums.
    if (range.greatest > 0x1p800 || range.greatest < 0x1p-800) {
      const double factor = range.greatest > 1 ? 0x1p-256 : 0x1p256;
      vote_weight_ = 1 / factor;
      scaled_.resize(weights_.size());
      threads.for_each(weights_.size(), [&](std::size_t arc) {
        scaled_[arc] = std::max(weights_[arc] * factor, std::numeric_limits<double>::denorm_min());
      });
      weights_ = scaled_;
    }
  }

  const rows* voters_;
  const rows* listeners_;
  const csr_graph* source_ = nullptr;
  std::size_t ghosts_ = 0;
  std::span<const double> weights_;
  double vote_weight_ = 1;
  rows owned_;
  rows turned_;
  buffer<double> scaled_;
};

/// A vote_graph, or one rank's part of one.
template <class Graph>
concept voting_graph = std::derived_from<Graph, vote_graph>;

}  // namespace labelprop::detail
