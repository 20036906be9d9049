// The compile-time checks at the entry points. Each returns whether it passed, and the caller
// compiles its body only if all did, so that the message is the only error.
#pragma once

#include <labelprop/analysis/overlap.hpp>
#include <labelprop/bgl/named_parameters.hpp>
#include <labelprop/bgl/traits.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/options.hpp>

#include <concepts>
#include <vector>

namespace labelprop::detail {

/// Whatever is not for the core's own overloads.
template <class Graph>
concept meant_for_bgl = !adjacency<Graph>;

/// Anything may be passed here: the point is to say what is wrong with it.
template <class T>
concept unchecked = true;

/// Defined in distributed.hpp, for the graphs that it takes.
template <distributed_graph Graph>
class distributed_calls;

template <unchecked Graph>
constexpr bool check_distributed_graph() {
  constexpr bool fits = requires { sizeof(distributed_calls<Graph>); };
  static_assert(fits || !distributed_graph<Graph>,
                "labelprop: a distributed graph needs <labelprop/bgl/distributed.hpp>, and must be "
                "an adjacency_list with distributedS<mpi_process_group, vecS>");
  return fits;
}

template <unchecked Graph, parameter_chain Chain>
constexpr bool check_graph() {
  static_assert(bgl_graph<Graph>,
                "labelprop: the graph must model Vertex List Graph and Incidence Graph");
  if constexpr (bgl_graph<Graph>) {
    using index = index_map_type<Graph, Chain>;
    using weight = weight_map_type<Graph, Chain>;
    constexpr bool index_fits = integer_map<index, vertex_of<Graph>>;
    constexpr bool weight_fits =
        std::same_as<weight, no_weights> || number_map<weight, edge_of<Graph>>;
    static_assert(given<index>, "labelprop: the graph has no vertex_index; pass vertex_index_map");
    static_assert(!given<index> || index_fits,
                  "labelprop: vertex_index_map must be a readable map from vertices to integers");
    static_assert(weight_fits,
                  "labelprop: weight_map must be a readable map from edges to numbers");
    return index_fits && weight_fits;
  } else {
    return false;
  }
}

template <unchecked Graph, parameter_chain Chain>
constexpr bool check_chain() {
  if constexpr (check_graph<Graph, Chain>()) {
    using initial = parameter_type<slot::initial, Chain>;
    using fixed = parameter_type<slot::fixed, Chain>;
    using preference = parameter_type<slot::preference, Chain>;
    using visitor = parameter_type<slot::visitor, Chain>;
    using confidence = parameter_type<slot::confidence, Chain>;
    constexpr bool initial_fits = !given<initial> || integer_map<initial, vertex_of<Graph>>;
    constexpr bool fixed_fits = !given<fixed> || number_map<fixed, vertex_of<Graph>>;
    constexpr bool preference_fits = !given<preference> || number_map<preference, vertex_of<Graph>>;
    constexpr bool visitor_fits = !given<visitor> || std::invocable<visitor&, const round_info&>;
    constexpr bool confidence_fits = !given<confidence> || requires {
      requires writable_map<confidence, vertex_of<Graph>> &&
                   std::floating_point<value_of<confidence>>;
    };
    static_assert(initial_fits,
                  "labelprop: initial_map must be a readable map from vertices to integers");
    static_assert(fixed_fits, "labelprop: fixed_map must be a readable map from vertices to bool");
    static_assert(preference_fits,
                  "labelprop: preference_map must be a readable map from vertices to numbers");
    static_assert(visitor_fits, "labelprop: visitor must be callable with a labelprop::round_info");
    static_assert(
        confidence_fits,
        "labelprop: confidence_map must be a writable map from vertices to float or double");
    return initial_fits && fixed_fits && preference_fits && visitor_fits && confidence_fits;
  } else {
    return false;
  }
}

template <unchecked Graph, unchecked Map, parameter_chain Chain>
constexpr bool check_propagation() {
  if constexpr (check_chain<Graph, Chain>()) {
    constexpr bool fits = writable_integer_map<Map, vertex_of<Graph>>;
    static_assert(fits,
                  "labelprop: community_map must be a writable map from vertices to integers");
    return fits;
  } else {
    return false;
  }
}

template <unchecked Graph, unchecked Map, parameter_chain Chain>
constexpr bool check_levels() {
  if constexpr (check_chain<Graph, Chain>()) {
    constexpr bool fits = writable_map<Map, vertex_of<Graph>> &&
                          requires { requires integer<typename value_of<Map>::value_type>; };
    static_assert(fits, "labelprop: levels_map must be a writable map to vectors of integers");
    return fits;
  } else {
    return false;
  }
}

template <unchecked Graph, unchecked Map, parameter_chain Chain>
constexpr bool check_shares() {
  if constexpr (check_chain<Graph, Chain>()) {
    constexpr bool fits = writable_map<Map, vertex_of<Graph>> && requires {
      requires std::same_as<value_of<Map>, std::vector<community_share>>;
    };
    static_assert(fits,
                  "labelprop: shares_map must be a writable map to vectors of community_share");
    return fits;
  } else {
    return false;
  }
}

template <unchecked Graph, unchecked CommunityMap, parameter_chain Chain>
constexpr bool check_modularity() {
  if constexpr (check_graph<Graph, Chain>()) {
    constexpr bool communities_fit = integer_map<CommunityMap, vertex_of<Graph>>;
    static_assert(communities_fit,
                  "labelprop: community_map must be a readable map from vertices to integers");
    return communities_fit;
  } else {
    return false;
  }
}

}  // namespace labelprop::detail
