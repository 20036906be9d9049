#include "engine/rounds/vote_graph.hpp"

#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/options.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>

#include "engine/graph/turn_rows.hpp"
#include "engine/rounds/scope.hpp"

namespace labelprop::detail {

struct graph_access {
  static const graph_arrays* arrays_of(const csr_graph& graph) { return graph.arrays_.get(); }
};

namespace {

/// Null for a graph without vertices.
const stored_graph* stored_of(const csr_graph& graph) {
  return static_cast<const stored_graph*>(graph_access::arrays_of(graph));
}

}  // namespace

const rows& signed_rows_of(const csr_graph& graph) {
  static const rows none;
  const stored_graph* const stored = stored_of(graph);
  return stored != nullptr ? stored->arcs : none;
}

void check_mode(mode travel) {
  if (travel != mode::all && travel != mode::out && travel != mode::in) {
    reject("The mode must be all, out or in.");
  }
}

vote_graph::vote_graph(const csr_graph& graph, mode travel, const team& threads)
    : voters_(&rows_of(graph)), listeners_(voters_), source_(&graph) {
  if (graph.directed()) {
    orient(travel, threads);
  }
  const stored_graph* const stored = stored_of(graph.without_negative_edges());
  choose_weights(stored != nullptr ? stored->range : weight_range{}, threads);
}

vote_graph::vote_graph(const rows& voters, const rows& listeners, std::size_t ghosts,
                       const graph_scope& scope, std::optional<weight_range> range,
                       const team& threads)
    : voters_(&voters), listeners_(&listeners), scope_(&scope), ghosts_(ghosts) {
  if (range) {
    choose_weights(*range, threads);
  } else {
    weights_ = voters.weights;
  }
}

vote_graph::vote_graph(rows voters, bool symmetric, const team& threads, double unit)
    : voters_(&owned_),
      listeners_(symmetric ? &owned_ : &turned_),
      vote_weight_(unit),
      owned_(std::move(voters)) {
  weights_ = owned_.weights;
  if (!symmetric) {
    turned_ = reversed(owned_, threads);
  }
}

vote_graph::vote_graph(const vote_graph& whole, rows some, double unit)
    : voters_(&owned_),
      listeners_(whole.symmetric() ? &owned_ : whole.listeners_),
      scope_(whole.scope_),
      ghosts_(whole.ghosts_),
      vote_weight_(whole.vote_weight_ * unit),
      owned_(std::move(some)) {
  weights_ = owned_.weights;
}

vote_graph::vote_graph(const vote_graph& whole, buffer<double> worths)
    : voters_(whole.voters_),
      listeners_(whole.listeners_),
      scope_(whole.scope_),
      ghosts_(whole.ghosts_),
      vote_weight_(whole.vote_weight_),
      scaled_(std::move(worths)) {
  weights_ = scaled_;
}

double vote_graph::typical_vote(std::size_t v, double sum) const {
  double unit = weights_.empty() ? 1 : 0;
  if (!weights_.empty()) {
    for_each_vote(v, [&](vertex_id, double vote) { unit += vote * (vote / sum); });
  }
  return unit;
}

void vote_graph::orient(mode travel, const team& threads) {
  check_mode(travel);
  turned_ = travel == mode::all ? both_ways(*voters_, threads) : reversed(*voters_, threads);
  if (travel != mode::in) {
    voters_ = &turned_;
  }
  if (travel != mode::out) {
    listeners_ = &turned_;
  }
}

void vote_graph::choose_weights(weight_range range, const team& threads) {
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

}  // namespace labelprop::detail
