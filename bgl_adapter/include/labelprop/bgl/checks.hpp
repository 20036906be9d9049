// The compile-time checks at the entry points. Each returns whether it passed, and the caller
// compiles its body only if all did, so that the message is the only error.
#pragma once

#include <labelprop/analysis/overlap.hpp>
#include <labelprop/bgl/traits.hpp>

#include <vector>

namespace labelprop::detail {

/// Whatever is not for the core's own overloads is checked here, to say what is wrong with it.
template <class Graph, class Chain, class Variant = default_variant>
using if_bgl_call = when<!is_adjacency<Graph> && is_chain<Chain> && is_variant_choice<Variant>>;

// Each function also has a last overload, of these types. It loses to any other that fits, and
// makes arguments in the wrong place one error.

struct any_argument {
  any_argument() = default;
  template <class T>
  any_argument(const T& /*argument*/) {}
};

struct misplaced_in_run {
  template <class Graph, when<is_bgl_graph<Graph>> = 0>
  misplaced_in_run(const Graph& /*g*/) {
    static_assert(!is_bgl_graph<Graph>,
                  "labelprop: pass the variant first, then the options, and last any further maps "
                  "by name, as in labelprop::weight_map(w)");
  }
};

struct misplaced_in_measure {
  template <class Graph, when<is_bgl_graph<Graph>> = 0>
  misplaced_in_measure(const Graph& /*g*/) {
    static_assert(!is_bgl_graph<Graph>,
                  "labelprop: after community_map, pass any further maps by name, as in "
                  "labelprop::weight_map(w), and the number of threads last");
  }
};

/// Defined in distributed.hpp, for the graphs that it takes.
template <class Graph, class = void>
class distributed_calls;

template <class Graph>
using calls_probe =
    decltype(sizeof(distributed_calls<std::enable_if_t<is_distributed_graph<Graph>, Graph>>));

template <class Graph>
constexpr bool check_distributed_graph() {
  constexpr bool fits = detected<calls_probe, Graph>;
  static_assert(fits || !is_distributed_graph<Graph>,
                "labelprop: a distributed graph needs <labelprop/bgl/distributed.hpp>, and must be "
                "an adjacency_list with distributedS<mpi_process_group, vecS>");
  return fits;
}

template <class Sequence>
using integers_probe = when<is_integer<typename Sequence::value_type>>;

template <class Graph, class Chain>
constexpr bool check_graph() {
  static_assert(is_bgl_graph<Graph>,
                "labelprop: the graph must model Vertex List Graph and Incidence Graph");
  if constexpr (is_bgl_graph<Graph>) {
    using index = index_map_type<Graph, Chain>;
    using weight = weight_map_type<Graph, Chain>;
    constexpr bool index_fits = is_integer<readable<index, vertex_of<Graph>>>;
    constexpr bool weight_fits = std::is_same_v<weight, no_weights> ||
                                 std::is_arithmetic_v<readable<weight, edge_of<Graph>>>;
    static_assert(is_given<index>,
                  "labelprop: the graph has no vertex_index; pass vertex_index_map");
    static_assert(!is_given<index> || index_fits,
                  "labelprop: vertex_index_map must be a readable map from vertices to integers");
    static_assert(weight_fits,
                  "labelprop: weight_map must be a readable map from edges to numbers");
    return index_fits && weight_fits;
  } else {
    return false;
  }
}

/// Whether the parameter, if it is given, is a readable map from vertices to numbers.
template <slot Slot, class Graph, class Chain, class Map = parameter_type<Slot, Chain>>
inline constexpr bool has_numbers =
    !is_given<Map> || std::is_arithmetic_v<readable<Map, vertex_of<Graph>>>;

template <class Graph, class Chain>
constexpr bool check_chain() {
  if constexpr (check_graph<Graph, Chain>()) {
    using initial = parameter_type<slot::initial, Chain>;

    using visitor = parameter_type<slot::visitor, Chain>;
    using confidence = parameter_type<slot::confidence, Chain>;
    constexpr bool initial_fits =
        !is_given<initial> || is_integer<readable<initial, vertex_of<Graph>>>;
    constexpr bool fixed_fits = has_numbers<slot::fixed, Graph, Chain>;
    constexpr bool preference_fits = has_numbers<slot::preference, Graph, Chain>;
    constexpr bool weights_fit = has_numbers<slot::vertex_weight, Graph, Chain> &&
                                 has_numbers<slot::vertex_in_weight, Graph, Chain>;
    constexpr bool visitor_fits =
        !is_given<visitor> || std::is_invocable_v<visitor&, const round_info&>;
    constexpr bool confidence_fits =
        !is_given<confidence> || std::is_floating_point_v<writable<confidence, vertex_of<Graph>>>;
    static_assert(initial_fits,
                  "labelprop: initial_map must be a readable map from vertices to integers");
    static_assert(fixed_fits, "labelprop: fixed_map must be a readable map from vertices to bool");
    static_assert(preference_fits,
                  "labelprop: preference_map must be a readable map from vertices to numbers");
    static_assert(weights_fit,
                  "labelprop: vertex_weight_map and vertex_in_weight_map must be readable maps "
                  "from vertices to numbers");
    static_assert(visitor_fits, "labelprop: visitor must be callable with a labelprop::round_info");
    static_assert(
        confidence_fits,
        "labelprop: confidence_map must be a writable map from vertices to float or double");
    return initial_fits && fixed_fits && preference_fits && weights_fit && visitor_fits &&
           confidence_fits;
  } else {
    return false;
  }
}

enum class output : std::uint8_t { communities, levels, shares };

template <output Kind, class Graph, class Map, class Chain>
constexpr bool check_run() {
  if constexpr (check_chain<Graph, Chain>()) {
    using value = writable<Map, vertex_of<Graph>>;
    constexpr bool communities_fit = Kind != output::communities || is_integer<value>;
    constexpr bool levels_fit = Kind != output::levels || detected<integers_probe, value>;
    constexpr bool shares_fit =
        Kind != output::shares || std::is_same_v<value, std::vector<community_share>>;
    static_assert(communities_fit,
                  "labelprop: community_map must be a writable map from vertices to integers");
    static_assert(levels_fit,
                  "labelprop: levels_map must be a writable map to vectors of integers");
    static_assert(shares_fit,
                  "labelprop: shares_map must be a writable map to vectors of community_share");
    return communities_fit && levels_fit && shares_fit;
  } else {
    return false;
  }
}

template <class Graph, class SliceMap, class Chain>
constexpr bool check_timeline() {
  if constexpr (check_chain<Graph, Chain>()) {
    constexpr bool slices_fit = is_integer<readable<SliceMap, edge_of<Graph>>>;
    static_assert(slices_fit, "labelprop: slice_map must be a readable map from edges to integers");
    return slices_fit;
  } else {
    return false;
  }
}

template <class Graph, class CommunityMap, class Chain>
constexpr bool check_modularity() {
  if constexpr (check_graph<Graph, Chain>()) {
    constexpr bool communities_fit = is_integer<readable<CommunityMap, vertex_of<Graph>>>;
    static_assert(communities_fit,
                  "labelprop: community_map must be a readable map from vertices to integers");
    return communities_fit;
  } else {
    return false;
  }
}

}  // namespace labelprop::detail
