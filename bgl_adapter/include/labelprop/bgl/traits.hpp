// What a BGL graph and its maps offer. Boost's own traits are hard errors where the answer is no,
// so these ask with concepts, and a bad call gets a message of one line.
#pragma once

#include <labelprop/bgl/named_parameters.hpp>
#include <labelprop/support/text.hpp>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/pending/property.hpp>
#include <boost/property_map/property_map.hpp>

#include <concepts>
#include <type_traits>

namespace labelprop::detail {

// Maps such as raw pointers have no namespace for argument-dependent lookup to search.
using ::get;
using ::put;

template <class Graph>
concept bgl_graph = requires(const Graph& g) {
  out_edges(*vertices(g).first, g);
  target(*out_edges(*vertices(g).first, g).first, g);
  num_vertices(g);
};

/// One of the Parallel BGL, of which each rank has a part.
template <class Graph>
concept distributed_graph = bgl_graph<Graph> && requires(const Graph& g) { g.process_group(); };

template <bgl_graph Graph>
using vertex_of = typename boost::graph_traits<Graph>::vertex_descriptor;

template <bgl_graph Graph>
using edge_of = typename boost::graph_traits<Graph>::edge_descriptor;

template <class Map>
concept property_map = requires { typename boost::property_traits<Map>::value_type; };

template <property_map Map>
using value_of = std::remove_cvref_t<typename boost::property_traits<Map>::value_type>;

template <class Map, class Key>
concept readable_map = property_map<Map> && requires(const Map& map, Key key) { get(map, key); };

template <class Map, class Key>
concept integer_map = readable_map<Map, Key> && integer<value_of<Map>>;

template <class Map, class Key>
concept number_map = readable_map<Map, Key> && number<value_of<Map>>;

template <class Map, class Key>
concept writable_map =
    property_map<Map> &&
    std::convertible_to<typename boost::property_traits<Map>::category,
                        boost::writable_property_map_tag> &&
    !std::is_const_v<std::remove_reference_t<typename boost::property_traits<Map>::reference>> &&
    requires(Map map, Key key, value_of<Map> value) { put(map, key, value); };

template <class Map, class Key>
concept writable_integer_map = writable_map<Map, Key> && integer<value_of<Map>>;

// Boost's `get` and `put` for a raw pointer take a signed key, and would warn of the conversion.

template <std::copy_constructible Key, readable_map<Key> Map>
value_of<Map> value_at(const Map& map, const Key& key) {
  if constexpr (std::is_pointer_v<Map>) {
    return map[key];
  } else {
    return get(map, key);
  }
}

template <std::copy_constructible Key, writable_map<Key> Map>
void store_at(Map& map, const Key& key, const value_of<Map>& value) {
  if constexpr (std::is_pointer_v<Map>) {
    map[key] = value;
  } else {
    put(map, key, value);
  }
}

/// The graph that holds the data behind any adaptors, such as filtered_graph or reverse_graph.
template <bgl_graph Graph>
constexpr auto storage_identity() {
  if constexpr (requires {
                  requires bgl_graph<typename Graph::base_type> &&
                               !std::derived_from<Graph, typename Graph::base_type>;
                }) {
    return storage_identity<std::remove_cv_t<typename Graph::base_type>>();
  } else if constexpr (requires {
                         requires bgl_graph<typename Graph::graph_type> &&
                                      !std::derived_from<Graph, typename Graph::graph_type>;
                       }) {
    return storage_identity<std::remove_cv_t<typename Graph::graph_type>>();
  } else {
    return std::type_identity<Graph>{};
  }
}

template <bgl_graph Graph>
using storage_of = typename decltype(storage_identity<Graph>())::type;

/// One of Boost's containers, which declare their interior properties.
template <class Graph>
concept declares_properties = requires { typename Graph::edge_property_type; };

template <bgl_graph Graph>
constexpr bool has_edge_weight() {
  if constexpr (declares_properties<storage_of<Graph>>) {
    return boost::lookup_one_property<typename storage_of<Graph>::edge_property_type,
                                      boost::edge_weight_t>::found;
  } else {
    return requires(const Graph& g) { get(boost::edge_weight, g); };
  }
}

template <bgl_graph Graph>
constexpr bool has_vertex_index() {
  if constexpr (declares_properties<storage_of<Graph>> && std::same_as<vertex_of<Graph>, void*>) {
    return boost::lookup_one_property<typename storage_of<Graph>::vertex_property_type,
                                      boost::vertex_index_t>::found;
  } else {
    return requires(const Graph& g) { get(boost::vertex_index, g); };
  }
}

/// The map that the caller gave, or else the graph's own, or else `not_given`.
template <bgl_graph Graph, parameter_chain Chain>
auto choose_index_map(const Graph& g, const Chain& chain) {
  if constexpr (given<parameter_type<slot::index, Chain>> || !has_vertex_index<Graph>()) {
    return find_parameter<slot::index>(chain);
  } else {
    return get(boost::vertex_index, g);
  }
}

/// The map that the caller gave, or else the graph's own, or else `no_weights`.
template <bgl_graph Graph, parameter_chain Chain>
auto choose_weight_map(const Graph& g, const Chain& chain) {
  if constexpr (given<parameter_type<slot::weight, Chain>>) {
    return find_parameter<slot::weight>(chain);
  } else if constexpr (has_edge_weight<Graph>()) {
    return get(boost::edge_weight, g);
  } else {
    return no_weights{};
  }
}

template <bgl_graph Graph, parameter_chain Chain>
using index_map_type =
    decltype(choose_index_map(std::declval<const Graph&>(), std::declval<const Chain&>()));

template <bgl_graph Graph, parameter_chain Chain>
using weight_map_type =
    decltype(choose_weight_map(std::declval<const Graph&>(), std::declval<const Chain&>()));

}  // namespace labelprop::detail
