// The member of an edge's bundle that holds its weight.
#pragma once

#include <labelprop/detail/traits.hpp>

#include <boost/graph/properties.hpp>
#include <boost/property_map/transform_value_property_map.hpp>

#include <cstddef>
#include <type_traits>

namespace labelprop::detail {

/// Of the overloads that take a `priority`, the call picks the one with the highest.
template <std::size_t Rank>
struct priority : priority<Rank - 1> {};
template <>
struct priority<0> {};

template <class Member>
using if_weight =
    std::enable_if_t<std::is_arithmetic_v<Member> && !std::is_same_v<Member, bool>, double>;

// The English names of weights in a table, as members are spelled.

template <class Bundle>
auto weight_in(const Bundle& edge, priority<4> /*rank*/) -> if_weight<decltype(edge.weight)> {
  return static_cast<double>(edge.weight);
}
template <class Bundle>
auto weight_in(const Bundle& edge, priority<3> /*rank*/) -> if_weight<decltype(edge.Weight)> {
  return static_cast<double>(edge.Weight);
}
template <class Bundle>
auto weight_in(const Bundle& edge, priority<2> /*rank*/) -> if_weight<decltype(edge.value)> {
  return static_cast<double>(edge.value);
}
template <class Bundle>
auto weight_in(const Bundle& edge, priority<1> /*rank*/) -> if_weight<decltype(edge.edge_weight)> {
  return static_cast<double>(edge.edge_weight);
}
template <class Bundle>
auto weight_in(const Bundle& edge, priority<0> /*rank*/)
    -> if_weight<decltype(edge.combined_score)> {
  return static_cast<double>(edge.combined_score);
}

struct weight_of_bundle {
  template <class Bundle>
  auto operator()(const Bundle& edge) const -> decltype(detail::weight_in(edge, priority<4>())) {
    return detail::weight_in(edge, priority<4>());
  }
};

template <class Graph>
using bundled_weight_probe =
    std::invoke_result_t<weight_of_bundle, const typename Graph::edge_bundled&>;

template <class Graph>
inline constexpr bool has_bundled_weight = detected<bundled_weight_probe, Graph>;

template <class Graph>
auto bundled_weight_map(const Graph& g) {
  return boost::make_transform_value_property_map<double>(weight_of_bundle(),
                                                          get(boost::edge_bundle, g));
}

}  // namespace labelprop::detail
