// What the core asks of a graph, and the checks that every graph passes on its way in.
#pragma once

#include <labelprop/detail/errors.hpp>

#include <cstring>
#include <limits>

namespace labelprop {

using vertex_id = std::uint32_t;

inline constexpr std::size_t max_vertex_count = std::numeric_limits<vertex_id>::max() - 1;

struct plain_edge {
  vertex_id source = 0;
  vertex_id target = 0;
};

struct weighted_edge {
  vertex_id source = 0;
  vertex_id target = 0;
  double weight = 1;
};

enum class directedness : std::uint8_t { undirected, directed };

/// Which weights a graph may have, besides zero.
enum class weight_signs : std::uint8_t {
  positive,
  any,  ///< For the variant `correlation`, and for `frustration`.
};

namespace detail {

/// Holds under -ffast-math too, where the compiler takes every number for finite.
inline bool is_finite(double value) {
  std::uint64_t copy = 0;
  std::memcpy(&copy, &value, sizeof copy);
#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__ == 0
  const std::uint64_t bits = copy;
#else
  const volatile std::uint64_t bits = copy;
#endif
  constexpr std::uint64_t exponent = std::uint64_t{0x7ff} << 52U;
  return (bits & exponent) != exponent;
}

/// Stands for the callback that `for_each_neighbor` is given.
struct neighbor_visitor {
  template <
      class Id, class... Weight,
      when<is_integer<Id> && sizeof...(Weight) < 2 && (std::is_arithmetic_v<Weight> && ...)> = 0>
  void operator()(Id /*neighbor*/, Weight... /*weight*/) const {}
};

template <class Graph>
using adjacency_probe =
    std::void_t<if_size<decltype(std::declval<const Graph&>().vertex_count())>,
                decltype(std::declval<const Graph&>().for_each_neighbor(
                    std::declval<vertex_id&>(), std::declval<neighbor_visitor&>()))>;

template <class Graph>
using directed_probe = decltype(std::declval<const Graph&>().directed());

template <class Edges>
using edge_in = decltype(std::declval<const Edges&>()[std::size_t{1}]);

template <class Edges>
using edge_sequence_probe =
    std::void_t<if_size<decltype(std::declval<const Edges&>().size())>,
                when<std::is_integral_v<decltype(+std::declval<edge_in<Edges>>().source)> &&
                     std::is_integral_v<decltype(+std::declval<edge_in<Edges>>().target)>>>;

template <class Edge>
using weight_probe = decltype(std::declval<Edge>().weight);

template <class Graph>
inline constexpr bool is_adjacency = detected<adjacency_probe, Graph>;

template <class Edges>
inline constexpr bool is_edge_sequence = detected<edge_sequence_probe, Edges>;

}  // namespace detail

#ifdef __cpp_concepts
/// A graph on the vertices `0..vertex_count()-1`.
///
/// `for_each_neighbor(v, visit)` calls `visit(u)` or `visit(u, weight)` for each edge of `v`. An
/// undirected graph lists an edge from both ends, and a loop once. A directed graph has a member
/// `directed()` that returns true, and lists the edges that leave `v`.
///
/// The members are called from several threads at once, and must give the same answer each time.
template <class Graph>
concept adjacency = detail::is_adjacency<Graph>;

/// A sequence, such as a vector, of values with the integers `source` and `target`, and perhaps a
/// `weight`. It is read from several threads at once.
template <class Edges>
concept edge_sequence = detail::is_edge_sequence<Edges>;
#endif

/// Whether a graph with these signs may have the weight.
inline bool is_valid_weight(double weight, weight_signs signs = weight_signs::positive) {
  return detail::is_finite(weight) && (weight >= 0 || signs == weight_signs::any);
}

/// Whether `id` is one of `0..vertex_count-1`.
template <class Id, detail::when<detail::is_integer<Id>> = 0>
constexpr bool is_valid_vertex(Id id, std::size_t vertex_count) {
  return static_cast<std::uint64_t>(id) < vertex_count;  // A negative id wraps to a huge one.
}

/// Throws std::length_error for more than `max_vertex_count`.
inline void check_vertex_limit(std::size_t vertex_count) {
  if (vertex_count > max_vertex_count) {
    detail::throw_error(std::length_error(
        concat("The graph has ", vertex_count, " vertices. The limit is ", max_vertex_count, ".")));
  }
}

namespace detail {

template <class Graph, when<is_adjacency<Graph>> = 0>
bool lists_directed_edges([[maybe_unused]] const Graph& graph) {
  if constexpr (detected<directed_probe, Graph>) {
    return graph.directed();
  } else {
    return false;
  }
}

template <class Edge, when<std::is_class_v<Edge>> = 0>
double weight_of([[maybe_unused]] const Edge& edge) {
  if constexpr (detected<weight_probe, Edge>) {
    return static_cast<double>(edge.weight);
  } else {
    return 1;
  }
}

// `edge` is the pieces of the edge's name.

template <class... Pieces, when<(is_text_piece<Pieces> && ...)> = 0>
[[noreturn, gnu::cold]] void reject_weight(double weight, Pieces... edge) {
  reject("Edge ", edge..., " has the weight ", weight, ". Weights must be finite",
         is_finite(weight)
             ? " and not negative, except for the variant correlation, where negative ones repel."
             : ".");
}

template <class... Pieces, when<(is_text_piece<Pieces> && ...)> = 0>
[[noreturn, gnu::cold]] void reject_end(std::size_t vertex_count, Pieces... edge) {
  reject("Edge ", edge..., " ends outside the graph's ", vertex_count, " vertices.");
}

}  // namespace detail
}  // namespace labelprop
