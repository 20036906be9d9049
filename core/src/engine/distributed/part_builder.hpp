// Brings edges from wherever they were read to the ranks that own their ends.
#pragma once

#include <concepts>
#include <cstddef>

#include "engine/distributed/graph_part.hpp"
#include "engine/support/chunk_list.hpp"

namespace labelprop::detail {

/// The arcs of one kind of row: those on their way out, and those that have arrived.
class arc_channel {
 public:
  explicit arc_channel(const ranks& all) : out_(all.size()), out_weights_(all.size()) {}

  void post(std::size_t rank, global_id from, global_id to, double weight) {
    append_weight(out_weights_[rank], out_[rank].size(), weight);
    out_[rank].push_back({from, to});
  }

  void deliver(ranks& all, id_table& ids);

  [[nodiscard]] bool has_weights() const { return weights_.size() > 0; }

  void renumber(const buffer<vertex_id>& places) {
    for (std::size_t i = 0; i < arcs_.size(); ++i) {
      plain_edge& arc = arcs_[i];
      arc = {places[arc.source], places[arc.target]};
    }
  }

  rows take_rows(std::size_t count, bool weighted, const team& threads);

 private:
  struct far_arc {
    global_id from;
    global_id to;
  };

  /// Weights of 1 at the end of a list are left out, so that an unweighted graph has none.
  template <std::default_initializable Weights>
  static void append_weight(Weights& weights, std::size_t place, double weight) {
    if (weight != 1) {
      while (weights.size() < place) {
        weights.push_back(1);
      }
      weights.push_back(weight);
    }
  }

  messages<far_arc> out_;
  messages<double> out_weights_;
  chunk_list<plain_edge> arcs_;
  chunk_list<double> weights_;
};

/// Any rank may add any vertex and any edge. They travel in batches.
class part_builder {
 public:
  /// The last two are as for `distributed_builder`.
  part_builder(ranks& all, ownership owners, mode travel, bool sums_leaving = false);

  void add_vertex(global_id id) {
    vertices_[part_.owner_of(id)].push_back(id);
    ++pending_;
  }

  /// Each edge is added once, on one rank.
  void add_edge(global_id source, global_id target, double weight);

  /// Adds one arc alone. Some rank must add `voter` too.
  void add_arc(global_id listener, global_id voter, double weight);

  /// Calls `add_some(has_more)` until it has no more, and delivers what it adds. Collective.
  void collect(callback<bool&> add_some);

  /// Collective. With `weighted`, the rows have weights even if all are 1.
  graph_part finish(const team& threads, bool weighted = false) &&;

 private:
  /// Returns the number of own vertices.
  std::size_t order_vertices();

  /// Each ghost sends its address to its owner, and gets that of the original.
  void find_originals();

  void list_copies(messages<keyed<vertex_id>>& requests);

  graph_part part_;
  mode travel_;
  bool sums_leaving_;
  messages<global_id> vertices_;
  messages<keyed<double>> leaving_;
  arc_channel voters_;
  arc_channel listeners_;
  std::size_t pending_ = 0;
};

}  // namespace labelprop::detail
