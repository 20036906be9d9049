// What an algorithm must know of the whole graph, when a rank of MPI holds only a part of it. Every
// graph has a scope. All code above asks that for sums over the graph, and for the values of
// ghosts: the vertices of other ranks that its rows name. So one search serves both cases.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "engine/rounds/numbering.hpp"
#include "engine/rounds/vote_graph.hpp"

namespace labelprop::detail {

class distributed_scope;

/// The initial labels, under numbers that mean the same on every rank.
struct class_table {
  buffer<label_id> labels;  ///< The label of each class, by ascending value.
  buffer<label_id> of;      ///< The class of each vertex and ghost, or `no_label`.
};

/// An array of plain values, for a virtual function that only copies them.
class raw_array {
 public:
  template <plain_data Value>
  explicit raw_array(buffer<Value>& values)
      : first_(reinterpret_cast<std::byte*>(values.data())), item_bytes_(sizeof(Value)) {}

  [[nodiscard]] std::size_t item_bytes() const { return item_bytes_; }
  std::span<std::byte> operator[](std::size_t i) const {
    return {first_ + (i * item_bytes_), item_bytes_};
  }

 private:
  std::byte* first_;
  std::size_t item_bytes_;
};

/// The members here are those of one machine, which has the whole graph and no ghosts. On ranks,
/// all are collective but `distributed`, `label_count`, `tie_rank` and `has_initial_labels`.
class graph_scope {
 public:
  /// Null on one machine.
  [[nodiscard]] virtual const distributed_scope* distributed() const { return nullptr; }

  /// The sum of a count, or of a real number, over all ranks.
  [[nodiscard]] virtual std::uint64_t total(std::uint64_t count) const { return count; }
  [[nodiscard]] virtual double real_total(double part) const { return part; }

  /// The greatest of a value that is not negative, over all ranks.
  [[nodiscard]] virtual double real_max(double part) const { return part; }

  /// Replaces each part by its sum over all ranks.
  virtual void total_each(std::span<double> /*parts*/) const {}

  /// The same for the sum of each label that occurs among the `labels`.
  virtual void total_of_labels(std::span<const label_id> /*labels*/,
                               buffer<double>& /*sums*/) const {}

  /// Copies the value of each vertex to its ghosts. See also `share_values`.
  virtual void copy_to_ghosts(raw_array /*values*/) const {}

  /// Copies the values of the `changed` vertices to their ghosts. Returns the ghosts that got one.
  [[nodiscard]] virtual buffer<vertex_id> share_changed(
      raw_array /*values*/, std::span<const vertex_id> /*changed*/) const {
    return {};
  }

  /// Adds the value of each ghost to that of its original, and then shares the sums.
  virtual void add_up_ghosts(buffer<double>& /*values*/) const {}

  /// All labels are below this. On ranks it grows as labels arrive.
  [[nodiscard]] virtual std::size_t label_count(const vote_graph& graph) const {
    return graph.vertex_count();
  }

  /// The same on every rank, and greater for a label that began at a lower vertex or initial value.
  [[nodiscard]] virtual std::uint64_t tie_rank(label_id label) const { return ~label; }

  [[nodiscard]] virtual double modularity(const vote_graph& graph, std::span<const label_id> labels,
                                          const team& threads) const;

  /// For a directed graph, the weight of the edges that leave each vertex, in any
  /// unit. Else nothing.
  [[nodiscard]] virtual buffer<double> leaving_weights(const vote_graph& graph,
                                                       const team& threads) const;

  /// As `pieces_of`. On ranks the pieces are labels with gaps, and their `count` is only a bound.
  [[nodiscard]] virtual clustering pieces(const vote_graph& graph, std::span<const label_id> labels,
                                          std::span<const std::uint8_t> fixed,
                                          const team& threads) const;

  /// As `adopt_clusters`, for what `pieces` has returned.
  virtual void adopt(clustering found, run_state& run) const;

  [[nodiscard]] virtual bool has_initial_labels(const run_state& run) const {
    return !run.initial_values.empty();
  }

  [[nodiscard]] virtual class_table classes(const run_state& run) const;

  /// As `label_the_unreached` and `flood_the_unreached`.
  virtual buffer<std::uint8_t> label_unreached(run_state& run,
                                               std::span<const label_id> groups) const;
  virtual void flood(const vote_graph& graph, run_state& run) const;

 protected:
  ~graph_scope() = default;
};

/// A vertex's new state on its way to the vertex's ghosts.
struct state_change {
  vertex_id vertex;
  label_id label;
  std::uint32_t extra;  ///< The rest of the state, such as the hops of attenuation.
};

// In multilevel/.
struct level;
class contraction;

/// What only ranks do. distributed/scope.cpp implements it.
class distributed_scope : public graph_scope {
 public:
  [[nodiscard]] const distributed_scope* distributed() const final { return this; }

  /// The source of this rank's random choices in a round. Ranks number their vertices alike, and
  /// so would all draw the same from the round's own key.
  [[nodiscard]] virtual std::uint64_t own_key(std::uint64_t round_key) const = 0;

  [[nodiscard]] virtual std::size_t rank_count() const = 0;

  /// Sends the changes of own vertices, and returns those of ghosts.
  [[nodiscard]] virtual buffer<state_change> exchange(std::span<const state_change> changes,
                                                      bool with_extra) const = 0;

  /// Names these ghosts to their owners. Returns the own vertices that other ranks have named.
  [[nodiscard]] virtual buffer<vertex_id> notify_owners(
      std::span<const vertex_id> ghosts) const = 0;

  /// As `total_of_labels`, for integers.
  virtual void exact_total_of_labels(std::span<const label_id> labels,
                                     buffer<std::uint64_t>& sums) const = 0;

  /// As `contract_labels`.
  [[nodiscard]] virtual std::unique_ptr<contraction> contract(const level& fine,
                                                              buffer<label_id> labels,
                                                              const team& threads) const = 0;

  /// Brings each community that `is_chosen` to one rank, and calls `divide` there for a level of
  /// all that have arrived, which has only its arcs and `fixed`. The clustering that this leaves
  /// takes their place among the `communities`. One that may be too large for a rank's memory stays
  /// as it is.
  virtual void gather_communities(const level& graph, clustering& communities,
                                  std::span<const std::uint8_t> is_chosen,
                                  callback<const level&, clustering&> divide,
                                  const team& threads) const = 0;

 protected:
  ~distributed_scope() = default;
};

/// Extends the values of the vertices by those of the ghosts.
template <plain_data Value>
void share_values(const vote_graph& graph, buffer<Value>& values) {
  values.resize(graph.known_count());
  graph.scope().copy_to_ghosts(raw_array(values));
}

/// For each label that a vertex here has, the sum of `term(v)` over all vertices with that label.
template <std::invocable<vertex_id> Term>
buffer<double> total_by_label(const vote_graph& graph, std::span<const label_id> labels,
                              Term term) {
  buffer<double> sums(graph.scope().label_count(graph), 0);
  for (vertex_id v = 0; v < graph.vertex_count(); ++v) {
    sums[labels[v]] += term(v);
  }
  graph.scope().total_of_labels(labels.first(graph.vertex_count()), sums);
  return sums;
}

round_counts total_counts(const graph_scope& whole, round_counts counts);

}  // namespace labelprop::detail
