// The tests' graphs as Boost's.
#pragma once

#include <labelprop/bgl.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <concepts>

#include "support/graphs.hpp"

namespace labelprop::test {

template <class Graph>
concept bgl_graph = detail::is_bgl_graph<Graph>;

using weight_property = boost::property<boost::edge_weight_t, double>;

template <std::default_initializable Direction = boost::undirectedS>
using weighted_list =
    boost::adjacency_list<boost::vecS, boost::vecS, Direction, boost::no_property, weight_property>;

template <bgl_graph Graph = weighted_list<>>
Graph to_bgl(const edge_graph& graph) {
  Graph g(graph.n);
  for (const auto& [source, target, weight] : graph.edges) {
    add_edge(source, target, weight_property(weight), g);
  }
  return g;
}

}  // namespace labelprop::test
