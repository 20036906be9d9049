// What the core asks of a graph, and the checks that every graph passes on its way in.
#pragma once

#include <labelprop/support/errors.hpp>
#include <labelprop/support/finite.hpp>
#include <labelprop/support/text.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string_view>

namespace labelprop {

using vertex_id = std::uint32_t;

inline constexpr std::size_t max_vertex_count = std::numeric_limits<vertex_id>::max() - 1;

/// Which weights a graph may have, besides zero.
enum class weight_signs : std::uint8_t {
  positive,
  any,  ///< For the variant `correlation`, and for `frustration`.
};

namespace detail {

/// Stands for the callback that `for_each_neighbor` is given.
struct neighbor_visitor {
  template <integer Id>
  void operator()(Id /*neighbor*/) const {}
  template <integer Id, number Weight>
  void operator()(Id /*neighbor*/, Weight /*weight*/) const {}
};

}  // namespace detail

/// A graph on the vertices `0..vertex_count()-1`.
///
/// `for_each_neighbor(v, visit)` calls `visit(u)` or `visit(u, weight)` for each edge of `v`. An
/// undirected graph lists an edge from both ends, and a loop once. A directed graph has a member
/// `directed()` that returns true, and lists the edges that leave `v`.
///
/// The members are called from several threads at once, and must give the same answer each time.
template <class Graph>
concept adjacency = requires(const Graph& graph, vertex_id v, detail::neighbor_visitor visit) {
  { graph.vertex_count() } -> std::convertible_to<std::size_t>;
  graph.for_each_neighbor(v, visit);
};

namespace detail {

template <adjacency Graph>
bool lists_directed_edges(const Graph& graph) {
  if constexpr (requires { graph.directed(); }) {
    return graph.directed();
  } else {
    return false;
  }
}

[[gnu::noinline]] inline void check_vertex_count(std::size_t count) {
  if (count > max_vertex_count) {
    throw_error(std::length_error(
        concat("The graph has ", count, " vertices. The limit is ", max_vertex_count, ".")));
  }
}

[[gnu::noinline]] inline void check_length(std::string_view what, std::size_t length,
                                           std::size_t vertex_count) {
  if (length != vertex_count) {
    throw_error(std::invalid_argument(
        concat("There are ", length, " ", what, " for ", vertex_count, " vertices.")));
  }
}

template <integer Id>
constexpr bool is_vertex(Id id, std::size_t vertex_count) {
  return static_cast<std::uint64_t>(id) < vertex_count;  // A negative id wraps to a huge one.
}

inline bool is_weight(double weight) { return is_finite(weight) && weight >= 0; }

inline bool is_weight_with(weight_signs signs, double weight) {
  return is_finite(weight) && (weight >= 0 || signs == weight_signs::any);
}

// `edge` is the pieces of the edge's name. They are joined here, away from the loops that check.

template <text_piece... Pieces>
[[noreturn, gnu::cold]] void reject_weight(double weight, Pieces... edge) {
  throw_error(std::invalid_argument(concat(
      "Edge ", edge..., " has the weight ", weight, ". Weights must be finite",
      is_finite(weight)
          ? " and not negative, except for the variant correlation, where negative ones repel."
          : ".")));
}

template <text_piece... Pieces>
[[noreturn, gnu::cold]] void reject_end(std::size_t vertex_count, Pieces... edge) {
  throw_error(std::invalid_argument(
      concat("Edge ", edge..., " ends outside the graph's ", vertex_count, " vertices.")));
}

}  // namespace detail
}  // namespace labelprop
