// Copies R's graphs to the core's. The R code has checked the ends and the weights.
#pragma once

#include <labelprop/core.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "tables/cells.hpp"
#include "tables/sparse_view.hpp"
#include "vectors.hpp"

namespace labelprop::r {

using graph_handle = cpp11::external_pointer<csr_graph>;

/// The places of the names in the order that every interface gives them: by value if all are
/// integers, and else by their bytes. Equal names keep their order.
inline SEXP order_by_name(cpp11::strings given) {
  const std::vector<std::string> names = texts_of(given);
  const bool by_value = std::ranges::all_of(names, tables::is_integer);
  std::vector<std::size_t> places(names.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::stable_sort(places, [&](std::size_t a, std::size_t b) {
    return by_value ? tables::is_less_in_value(names[a], names[b]) : names[a] < names[b];
  });
  return numbers_of(places, from_one);
}

/// Between the places of R's vertices, counted from 0, and the core's vertices.
class vertex_order {
 public:
  /// It borrows the list's `order`, which has the place of each of the core's vertices.
  explicit vertex_order(const cpp11::list& graph)
      : order_(span_of(get<cpp11::integers>(graph, "order"))), vertices_(order_.size()) {
    for (vertex_id v = 0; v < order_.size(); ++v) {
      vertices_[place_of(v)] = v;
    }
  }

  [[nodiscard]] std::size_t size() const { return order_.size(); }
  [[nodiscard]] std::size_t place_of(std::size_t v) const {
    return static_cast<std::size_t>(order_[v] - 1);
  }

  /// For a place outside the graph, it gives a vertex that the core refuses.
  [[nodiscard]] vertex_id vertex_at(int place) const {
    return is_valid_vertex(place, size()) ? vertices_[static_cast<std::size_t>(place)]
                                          : static_cast<vertex_id>(size());
  }

 private:
  std::span<const int> order_;
  std::vector<vertex_id> vertices_;
};

/// An `edge_sequence` over a matrix of two columns.
struct plain_edges {
  const vertex_order* order;
  std::span<const int> ends;

  [[nodiscard]] std::size_t size() const { return ends.size() / 2; }
  plain_edge operator[](std::size_t i) const {
    return {order->vertex_at(ends[i] - 1), order->vertex_at(ends[size() + i] - 1)};
  }
};

struct weighted_edges {
  plain_edges plain;
  std::span<const double> weights;

  [[nodiscard]] std::size_t size() const { return plain.size(); }
  weighted_edge operator[](std::size_t i) const {
    const auto [source, target] = plain[i];
    return {source, target, weights[i]};
  }
};

using sparse_columns = tables::sparse_view<int, double>;

/// The `adjacency` of a symmetric matrix.
struct symmetric_matrix {
  static constexpr bool labelprop_bounds_degrees = true;
  static constexpr bool labelprop_vouches_for_symmetry = true;

  const vertex_order* order;
  const sparse_columns* columns;
  bool has_loops;

  [[nodiscard]] std::size_t vertex_count() const { return order->size(); }

  [[nodiscard]] std::size_t degree_bound(std::size_t v, bool& weighted) const {
    return columns->degree_bound(order->place_of(v), weighted);
  }

  template <std::invocable<vertex_id, double> Visit>
  void for_each_neighbor(std::size_t v, Visit visit) const {
    columns->for_each_neighbor(order->place_of(v), [&](int row, double weight) {
      if (const vertex_id u = order->vertex_at(row); u != v || has_loops) {
        visit(u, weight);
      }
    });
  }
};

inline sparse_columns columns_of(const cpp11::list& columns, int threads) {
  return {span_of(get<cpp11::integers>(columns, "starts")),
          span_of(get<cpp11::integers>(columns, "rows")),
          span_of(get<cpp11::doubles>(columns, "values")), threads};
}

inline bool is_symmetric(cpp11::list columns, int threads) {
  return columns_of(columns, threads).is_symmetric();
}

/// `graph` is what `new_graph` makes in R.
inline csr_graph copy_graph(const cpp11::list& graph, bool directed, int threads) {
  const vertex_order order(graph);
  if (graph["columns"] != R_NilValue) {
    const sparse_columns columns = columns_of(get<cpp11::list>(graph, "columns"), threads);
    return csr_graph(symmetric_matrix{&order, &columns, get<bool>(graph, "has_loops")}, threads,
                     weight_signs::any);
  }
  const plain_edges edges{&order, span_of(get<cpp11::integers>(graph, "ends"))};
  const directedness kind = directed ? directedness::directed : directedness::undirected;
  if (graph["weights"] == R_NilValue) {
    return {order.size(), edges, kind, threads};
  }
  return {order.size(), weighted_edges{edges, span_of(get<cpp11::doubles>(graph, "weights"))}, kind,
          threads, weight_signs::any};
}

/// The handle is made first, so that it owns the graph from the start.
inline SEXP hold_graph(cpp11::list graph, bool directed, int threads) {
  const graph_handle held(static_cast<csr_graph*>(nullptr));
  R_SetExternalPtrAddr(held, new csr_graph(copy_graph(graph, directed, threads)));
  return held;
}

/// R does not know how large a graph is, and so would collect it late.
inline SEXP release_graph(graph_handle held) {
  *held = csr_graph();
  return R_NilValue;
}

}  // namespace labelprop::r
