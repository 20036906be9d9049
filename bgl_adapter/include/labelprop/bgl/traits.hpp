// What a BGL graph and its maps offer. Boost's own traits are hard errors where the answer is no,
// so these only probe, and a bad call gets a message of one line.
#pragma once

#include <labelprop/bgl/bundled_weight.hpp>
#include <labelprop/bgl/named_parameters.hpp>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/pending/property.hpp>
#include <boost/property_map/property_map.hpp>

namespace labelprop::detail {

// Maps such as raw pointers have no namespace for argument-dependent lookup to search.
using ::get;
using ::put;

template <class Graph>
using out_edges_in = decltype(out_edges(*vertices(std::declval<const Graph&>()).first,
                                        std::declval<const Graph&>()));

template <class Graph>
using graph_probe = std::void_t<decltype(target(*std::declval<out_edges_in<Graph>>().first,
                                                std::declval<const Graph&>())),
                                decltype(num_vertices(std::declval<const Graph&>()))>;

template <class Graph>
inline constexpr bool is_bgl_graph = detected<graph_probe, Graph>;

template <class Graph>
using process_group_probe = decltype(std::declval<const Graph&>().process_group());

/// One of the Parallel BGL, of which each rank has a part.
template <class Graph>
inline constexpr bool is_distributed_graph =
    is_bgl_graph<Graph> && detected<process_group_probe, Graph>;

template <class Graph>
using vertex_of = typename boost::graph_traits<Graph>::vertex_descriptor;

template <class Graph>
using edge_of = typename boost::graph_traits<Graph>::edge_descriptor;

template <class Map>
using value_of = plain<typename boost::property_traits<Map>::value_type>;

template <class Reference, class Map>
void take_subscripted_map(const boost::put_get_helper<Reference, Map>& map);

template <class Map>
using subscripted_probe = decltype(detail::take_subscripted_map(std::declval<const Map&>()));

template <class Map, class Key>
using subscript_probe = decltype(std::declval<const Map&>()[std::declval<Key&>()]);

/// For most of Boost's maps, `get` and `put` take any key, and fail only inside, at `map[key]`.
template <class Map, class Key>
using key_probe = when<!detected<subscripted_probe, Map> || detected<subscript_probe, Map, Key>>;

template <class Map, class Key, key_probe<Map, Key> = 0,
          class = decltype(get(std::declval<const Map&>(), std::declval<Key&>()))>
value_of<Map> read_from(int);
template <class Map, class Key>
not_given read_from(long);

template <class Map, class Key, key_probe<Map, Key> = 0, class Traits = boost::property_traits<Map>,
          when<std::is_convertible_v<typename Traits::category, boost::writable_property_map_tag> &&
               !std::is_const_v<std::remove_reference_t<typename Traits::reference>>> = 0,
          class = decltype(put(std::declval<Map&>(), std::declval<Key&>(),
                               std::declval<value_of<Map>&>()))>
value_of<Map> written_to(int);
template <class Map, class Key>
not_given written_to(long);

/// The map's value, or `not_given` if it cannot be read with this key.
template <class Map, class Key>
using readable = decltype(read_from<Map, Key>(0));

/// The map's value, or `not_given` if it cannot be written with this key.
template <class Map, class Key>
using writable = decltype(written_to<Map, Key>(0));

// Boost's `get` and `put` for a raw pointer take a signed key, and would warn of the conversion.

template <class Key, class Map, when<is_given<readable<Map, Key>>> = 0>
value_of<Map> value_at(const Map& map, const Key& key) {
  if constexpr (std::is_pointer_v<Map>) {
    return map[key];
  } else {
    return get(map, key);
  }
}

template <class Key, class Map, when<is_given<writable<Map, Key>>> = 0>
void store_at(Map& map, const Key& key, const value_of<Map>& value) {
  if constexpr (std::is_pointer_v<Map>) {
    map[key] = value;
  } else {
    put(map, key, value);
  }
}

template <class Adaptor, class Inner>
using if_wraps =
    std::enable_if_t<is_bgl_graph<Inner> && !std::is_base_of_v<Inner, Adaptor>, plain<Inner>>;

template <class Graph>
using base_graph = if_wraps<Graph, typename Graph::base_type>;

template <class Graph>
using inner_graph = if_wraps<Graph, typename Graph::graph_type>;

template <class Graph>
constexpr auto storage_pointer() {
  if constexpr (detected<base_graph, Graph>) {
    return storage_pointer<base_graph<Graph>>();
  } else if constexpr (detected<inner_graph, Graph>) {
    return storage_pointer<inner_graph<Graph>>();
  } else {
    return static_cast<Graph*>(nullptr);
  }
}

/// The graph that holds the data behind any adaptors, such as filtered_graph or reverse_graph.
template <class Graph>
using storage_of = std::remove_pointer_t<decltype(storage_pointer<Graph>())>;

template <class Graph>
using properties_probe = typename Graph::edge_property_type;

/// One of Boost's containers, which declare their interior properties.
template <class Graph>
inline constexpr bool declares_properties = detected<properties_probe, Graph>;

template <class Tag, class Graph>
using interior_probe = decltype(get(Tag(), std::declval<const Graph&>()));

template <class Graph>
constexpr bool has_edge_weight() {
  if constexpr (declares_properties<storage_of<Graph>>) {
    return boost::lookup_one_property<typename storage_of<Graph>::edge_property_type,
                                      boost::edge_weight_t>::found;
  } else {
    return detected<interior_probe, boost::edge_weight_t, Graph>;
  }
}

template <class Graph>
constexpr bool has_vertex_index() {
  if constexpr (declares_properties<storage_of<Graph>> && std::is_same_v<vertex_of<Graph>, void*>) {
    return boost::lookup_one_property<typename storage_of<Graph>::vertex_property_type,
                                      boost::vertex_index_t>::found;
  } else {
    return detected<interior_probe, boost::vertex_index_t, Graph>;
  }
}

/// The map that the caller gave, or else the graph's own, or else `not_given`.
template <class Graph, class Chain>
auto choose_index_map(const Graph& g, const Chain& chain) {
  if constexpr (is_given<parameter_type<slot::index, Chain>> || !has_vertex_index<Graph>()) {
    return find_parameter<slot::index>(chain);
  } else {
    return get(boost::vertex_index, g);
  }
}

/// The map that the caller gave, or else the graph's own, or else `no_weights`.
template <class Graph, class Chain>
auto choose_weight_map(const Graph& g, const Chain& chain) {
  warn_of_ignored_parameters<Chain>();
  if constexpr (is_given<parameter_type<slot::weight, Chain>>) {
    return find_parameter<slot::weight>(chain);
  } else if constexpr (has_edge_weight<Graph>()) {
    return get(boost::edge_weight, g);
  } else if constexpr (has_bundled_weight<storage_of<Graph>>) {
    return bundled_weight_map(g);
  } else {
    return no_weights{};
  }
}

template <class Graph, class Chain>
using index_map_type =
    decltype(choose_index_map(std::declval<const Graph&>(), std::declval<const Chain&>()));

template <class Graph, class Chain>
using weight_map_type =
    decltype(choose_weight_map(std::declval<const Graph&>(), std::declval<const Chain&>()));

}  // namespace labelprop::detail
