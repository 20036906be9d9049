// How a caller's graph reaches the engine, which does not know its type: the engine divides the
// work, and calls back for each range of vertices or edges. The callbacks check what they read.
#pragma once

#include <labelprop/detail/callback.hpp>
#include <labelprop/graph/adjacency.hpp>

#include <memory>

namespace labelprop::detail {

/// The position of an arc, which is an edge as seen from one of its ends.
using arc_id = std::uint64_t;

/// What a csr_graph shows of the arrays that the engine has made for it.
struct graph_arrays {
  std::size_t vertex_count = 0;
  bool directed = false;
  const arc_id* offsets = nullptr;
  const vertex_id* targets = nullptr;
  const double* weights = nullptr;                    ///< Null if all are 1.
  std::shared_ptr<const graph_arrays> positive = {};  ///< Null unless a weight is negative.
};

/// Fills up the rows of a graph that gives only a `degree_bound` for them.
inline constexpr vertex_id no_vertex = std::numeric_limits<vertex_id>::max();

template <class Graph>
using bound_probe = when<Graph::labelprop_bounds_degrees>;

/// For a graph that has tested that it lists each edge from both ends.
template <class Graph>
using symmetry_probe = when<Graph::labelprop_vouches_for_symmetry>;

struct row_source {
  std::size_t vertex_count;
  bool directed;
  bool is_known_symmetric;
  /// Gives the degree of each vertex of the range, and notes any weight other than 1.
  callback<std::size_t, std::size_t, arc_id*, bool&> count;
  /// Fills the rows of the range, by the offsets. The weights may be null.
  callback<std::size_t, std::size_t, const arc_id*, vertex_id*, double*> copy;
};

struct edge_source {
  std::size_t vertex_count;
  bool directed;
  std::size_t edge_count;
  bool weighted;
  callback<std::size_t, std::size_t, plain_edge*, double*> read;  ///< The edges of the range.
};

LABELPROP_EXPORT std::shared_ptr<const graph_arrays> store_graph(const row_source& source,
                                                                 int threads);
LABELPROP_EXPORT std::shared_ptr<const graph_arrays> store_graph(const edge_source& source,
                                                                 int threads);

template <class Graph, when<is_adjacency<Graph>> = 0>
void copy_row(const Graph& graph, std::size_t n, weight_signs signs, vertex_id v,
              const arc_id* offsets, vertex_id* targets, double* weights) {
  const arc_id end = offsets[v + 1];
  arc_id arc = offsets[v];
  graph.for_each_neighbor(v, [&](auto u, auto... given) {
    const double weight = (1.0 * ... * static_cast<double>(given));
    if (!is_valid_vertex(u, n)) {
      reject_end(n, "(", v, ", ", u, ")");
    }
    if (!is_valid_weight(weight, signs)) {
      reject_weight(weight, "(", v, ", ", u, ")");
    }
    if (weight != 0 && arc++ < end) {
      targets[arc - 1] = static_cast<vertex_id>(u);
      if (weights != nullptr) {
        weights[arc - 1] = weight;
      }
    }
  });
  for (; detected<bound_probe, Graph> && arc < end; ++arc) {
    targets[arc] = no_vertex;
  }
  if (arc != end) {
    reject("The neighbors of vertex ", v, " changed while the graph was read.");
  }
}

template <class Graph, when<is_adjacency<Graph>> = 0>
std::shared_ptr<const graph_arrays> store_rows(const Graph& graph, int threads,
                                               weight_signs signs) {
  const auto n = static_cast<std::size_t>(graph.vertex_count());
  const auto count = [&](std::size_t first, std::size_t last, arc_id* degrees, bool& any_weight) {
    bool weighted = false;
    for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
      arc_id degree = 0;
      if constexpr (detected<bound_probe, Graph>) {
        degree = graph.degree_bound(v, weighted);
      } else {
        graph.for_each_neighbor(v, [&](auto /*neighbor*/, auto... weight) {
          degree += (... && (static_cast<double>(weight) != 0)) ? 1U : 0U;
          weighted = (weighted || ... || (static_cast<double>(weight) != 1));
        });
      }
      *degrees++ = degree;
    }
    any_weight = weighted;
  };
  const auto copy = [&](std::size_t first, std::size_t last, const arc_id* offsets,
                        vertex_id* targets, double* weights) {
    for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
      copy_row(graph, n, signs, v, offsets, targets, weights);
    }
  };
  return store_graph(
      row_source{n, lists_directed_edges(graph), detected<symmetry_probe, Graph>, count, copy},
      threads);
}

/// Those of edge `i`, in a graph of `n` vertices.
template <class Edge, when<std::is_class_v<Edge>> = 0>
plain_edge checked_ends(std::size_t n, std::size_t i, const Edge& edge) {
  if (!is_valid_vertex(+edge.source, n) || !is_valid_vertex(+edge.target, n)) {
    reject_end(n, i, " (", +edge.source, ", ", +edge.target, ")");
  }
  return {static_cast<vertex_id>(edge.source), static_cast<vertex_id>(edge.target)};
}

template <class Edges, when<is_edge_sequence<Edges>> = 0>
std::shared_ptr<const graph_arrays> store_edges(std::size_t n, const Edges& edges,
                                                directedness kind, int threads,
                                                weight_signs signs) {
  // Static, since before C++20 MSVC would have the lambda capture it.
  static constexpr bool weighted = detected<weight_probe, edge_in<Edges>>;
  const auto read = [&edges, n, signs](std::size_t first, std::size_t last, plain_edge* ends,
                                       [[maybe_unused]] double* weights) {
    for (std::size_t i = first; i < last; ++i) {
      const auto& edge = edges[i];
      const plain_edge both = checked_ends(n, i, edge);
      const double weight = weight_of(edge);
      if (!is_valid_weight(weight, signs)) {
        reject_weight(weight, i, " (", both.source, ", ", both.target, ")");
      }
      *ends++ = both;
      if constexpr (weighted) {
        *weights++ = weight;
      }
    }
  };
  return store_graph(edge_source{n, kind == directedness::directed,
                                 static_cast<std::size_t>(edges.size()), weighted, read},
                     threads);
}

}  // namespace labelprop::detail
