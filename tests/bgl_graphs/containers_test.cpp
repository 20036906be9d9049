// Each of Boost's graphs and adaptors gives the result of the core.
#include <labelprop/bgl.hpp>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/adjacency_matrix.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/directed_graph.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/grid_graph.hpp>
#include <boost/graph/labeled_graph.hpp>
#include <boost/graph/reverse_graph.hpp>
#include <boost/graph/subgraph.hpp>
#include <boost/graph/undirected_graph.hpp>
#include <boost/property_map/vector_property_map.hpp>
#include <boost/test/unit_test.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "bgl_adapter/bgl_graphs.hpp"
#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(bgl_containers)

namespace {

using boost::bidirectionalS;
using boost::directedS;
using boost::listS;
using boost::no_property;
using boost::setS;
using boost::undirectedS;
using boost::vecS;
using index_property = boost::property<boost::vertex_index_t, int>;

/// The karate club with whole weights and some loops, but no parallel edges.
edge_graph club(bool directed) {
  edge_graph graph = karate();
  graph.directed = directed;
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    weighted_edge& edge = graph.edges[i];
    edge.weight = static_cast<double>(1 + (i % 3));
    if (i % 4 == 0) {
      std::swap(edge.source, edge.target);
    }
  }
  for (const std::size_t v : {2U, 9U, 11U, 28U}) {
    graph.add(v, v, 2);
  }
  return graph;
}

void check_result(const edge_graph& graph, const options& settings, const labels& found, double q) {
  BOOST_TEST(found == run(graph, "classic", settings).communities);
  BOOST_TEST(std::abs(q - modularity(graph.csr(), found)) < 1e-12);
}

/// `order` has the vertex of `g` for each of `graph`.
template <bgl_graph Graph, std::copy_constructible Chain = named_parameters<>>
void check(const Graph& g, const std::vector<detail::vertex_of<Graph>>& order,
           const edge_graph& graph, const Chain& chain = Chain()) {
  for (const mode travel : {mode::all, mode::out, mode::in}) {
    const options settings{.seed = 3, .mode = travel};
    std::map<detail::vertex_of<Graph>, short> communities;
    const auto map = boost::make_assoc_property_map(communities);
    label_propagation(g, map, any_variant(classic{}), settings, chain);
    BOOST_TEST(communities.size() == graph.n);
    labels found;
    found.reserve(order.size());
    for (const auto& v : order) {
      found.push_back(communities.at(v));
    }
    check_result(graph, settings, found, modularity(g, map, chain));
  }
}

template <bgl_graph Graph>
std::vector<detail::vertex_of<Graph>> listed(const Graph& g) {
  return {vertices(g).first, vertices(g).second};
}

template <bgl_graph Graph>
void add_edges(Graph& g, const edge_graph& graph) {
  const auto order = listed(g);
  for (const auto& [u, v, weight] : graph.edges) {
    using value = typename boost::property_map<Graph, boost::edge_weight_t>::type::value_type;
    put(boost::edge_weight, g, add_edge(order[u], order[v], g).first, static_cast<value>(weight));
  }
}

template <bgl_graph Graph>
void check_container() {
  const edge_graph graph = club(boost::is_directed_graph<Graph>::value);
  Graph g(static_cast<typename Graph::vertices_size_type>(graph.n));
  if constexpr (requires {
                  requires std::same_as<typename Graph::vertex_property_type, index_property>;
                }) {
    int index = 0;
    for (const auto v : listed(g)) {
      put(boost::vertex_index, g, v, index++);
    }
  }
  add_edges(g, graph);
  check(g, listed(g), graph);
}

template <std::convertible_to<double> Weight>
using weight_of = boost::property<boost::edge_weight_t, Weight>;

/// The subgraph on the vertices that are not multiples of three, and those vertices.
std::pair<edge_graph, std::vector<std::size_t>> two_thirds(const edge_graph& graph) {
  std::pair<edge_graph, std::vector<std::size_t>> part;
  for (std::size_t v = 0; v < graph.n; ++v) {
    if (v % 3 != 0) {
      part.second.push_back(v);
    }
  }
  part.first.n = part.second.size();
  for (const auto& [u, v, weight] : graph.edges) {
    if (u % 3 != 0 && v % 3 != 0) {
      part.first.add(u - 1 - (u / 3), v - 1 - (v / 3), weight);
    }
  }
  return part;
}

}  // namespace

BOOST_AUTO_TEST_CASE(adjacency_lists) {
  using boost::adjacency_list;
  check_container<adjacency_list<listS, vecS, undirectedS, no_property, weight_of<int>>>();
  check_container<adjacency_list<setS, vecS, undirectedS, no_property, weight_of<float>>>();
  check_container<adjacency_list<listS, listS, directedS, index_property, weight_of<unsigned>>>();
  check_container<adjacency_list<setS, setS, bidirectionalS, index_property, weight_property>>();
}

BOOST_AUTO_TEST_CASE(adjacency_matrices) {
  check_container<boost::adjacency_matrix<undirectedS, no_property, weight_property>>();
  check_container<boost::adjacency_matrix<directedS, no_property, weight_of<int>>>();
}

BOOST_AUTO_TEST_CASE(undirected_and_directed_graph) {
  check_container<boost::undirected_graph<no_property, weight_property>>();
  check_container<boost::directed_graph<no_property, weight_property>>();
}

BOOST_AUTO_TEST_CASE(compressed_sparse_rows_with_a_bundled_weight) {
  struct road {
    float length;
  };
  const edge_graph graph = club(true);
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<road> roads;
  for (const auto& [u, v, weight] : graph.edges) {
    ends.emplace_back(u, v);
    roads.push_back({static_cast<float>(weight)});
  }
  const boost::compressed_sparse_row_graph<directedS, no_property, road> g(
      boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), roads.begin(), graph.n);
  check(g, listed(g), graph, boost::weight_map(get(&road::length, g)));
}

BOOST_AUTO_TEST_CASE(a_bundled_member_counts_if_it_is_called_as_weights_are) {
  struct tie {
    int value;
    float weight;
  };
  struct link {
    double value;
  };
  struct road {
    double length;
  };
  const edge_graph graph = club(true);
  edge_graph plain = graph;
  boost::adjacency_list<vecS, vecS, bidirectionalS, no_property, tie> ties(graph.n);
  boost::adjacency_matrix<directedS, no_property, link> links(graph.n);
  boost::adjacency_list<vecS, vecS, directedS, no_property, road> roads(graph.n);
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<link> values;
  for (auto& [u, v, weight] : plain.edges) {
    add_edge(u, v, tie{7, static_cast<float>(weight)}, ties);
    add_edge(u, v, link{weight}, links);
    add_edge(u, v, road{weight}, roads);
    ends.emplace_back(u, v);
    values.push_back({std::exchange(weight, 1)});
  }
  const boost::compressed_sparse_row_graph<directedS, no_property, link> rows(
      boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), values.begin(), graph.n);
  check(ties, listed(ties), graph);
  check(links, listed(links), graph);
  check(rows, listed(rows), graph);
  check(boost::make_filtered_graph(ties, boost::keep_all()), listed(ties), graph);
  check(boost::make_reverse_graph(boost::make_reverse_graph(ties)), listed(ties), graph);
  check(ties, listed(ties), plain, unweighted());
  check(roads, listed(roads), plain);
}

BOOST_AUTO_TEST_CASE(a_filtered_graph_whose_indices_have_gaps) {
  struct not_a_third {
    bool operator()(std::size_t v) const { return v % 3 != 0; }
  };
  const auto g = to_bgl(club(false));
  const auto [part, kept] = two_thirds(club(false));
  check(boost::make_filtered_graph(g, boost::keep_all(), not_a_third()), kept, part);
}

BOOST_AUTO_TEST_CASE(a_reverse_graph) {
  edge_graph graph = club(true);
  const auto g = to_bgl<weighted_list<bidirectionalS>>(graph);
  for (weighted_edge& edge : graph.edges) {
    std::swap(edge.source, edge.target);
  }
  check(boost::make_reverse_graph(g), listed(g), graph);
}

BOOST_AUTO_TEST_CASE(a_subgraph_and_its_root) {
  using edge_data = boost::property<boost::edge_index_t, std::size_t, weight_property>;
  boost::subgraph<boost::adjacency_list<vecS, vecS, undirectedS, no_property, edge_data>> root(34);
  const auto [part, kept] = two_thirds(club(false));
  auto& child = root.create_subgraph(kept.begin(), kept.end());
  add_edges(root, club(false));
  check(root, listed(root), club(false));
  check(child, listed(child), part);
}

BOOST_AUTO_TEST_CASE(a_grid_graph) {
  const boost::grid_graph<2> g(boost::array<std::size_t, 2>{{7, 7}});
  edge_graph graph = from_generated(generators::grid(7, 0, 1));
  graph.directed = true;  // To Boost, a grid has an edge each way.
  for (const weighted_edge edge : std::vector(graph.edges)) {
    graph.add(edge.target, edge.source);
  }
  check(g, listed(g), graph);
}

BOOST_AUTO_TEST_CASE(a_labeled_graph) {
  const edge_graph graph = club(false);
  boost::labeled_graph<weighted_list<>, std::string> g;
  for (std::size_t v = 0; v < graph.n; ++v) {
    add_vertex(std::to_string(v), g);
  }
  for (const auto& [u, v, weight] : graph.edges) {
    add_edge_by_label(std::to_string(u), std::to_string(v), weight_property(weight), g);
  }
  check(g, listed(g), graph);
}

BOOST_AUTO_TEST_CASE(bundled_members_and_external_maps) {
  struct member {
    int id = 0;
    std::uint8_t community = 0;
  };
  using list = boost::adjacency_list<vecS, listS, undirectedS, member>;
  const edge_graph graph = club(false);
  list g(graph.n);
  const auto order = listed(g);
  std::map<list::edge_descriptor, long> weights;
  for (const auto& [u, v, weight] : graph.edges) {
    g[order[u]].id = 10 * static_cast<int>(u);
    g[order[v]].id = 10 * static_cast<int>(v);
    weights[add_edge(order[u], order[v], g).first] = static_cast<long>(weight);
  }
  const auto chain = labelprop::vertex_index_map(get(&member::id, g))
                         .weight_map(boost::make_assoc_property_map(weights));
  label_propagation(g, get(&member::community, g), any_variant(classic{}), chain);
  labels found;
  for (void* const v : order) {
    found.push_back(g[v].community);
  }
  check_result(graph, {}, found, modularity(g, get(&member::community, g), chain));
}

BOOST_AUTO_TEST_CASE(any_writable_integer_map_takes_the_result) {
  using color = boost::property<boost::vertex_color_t, unsigned>;
  auto g =
      to_bgl<boost::adjacency_list<vecS, vecS, undirectedS, color, weight_property>>(club(false));
  const auto check_map = [&](auto map) {
    label_propagation(g, map, any_variant(classic{}));
    labels found;
    for (std::size_t v = 0; v < num_vertices(g); ++v) {
      found.push_back(static_cast<std::int64_t>(map[v]));
    }
    check_result(club(false), {}, found, modularity(g, map));
  };
  std::vector<std::size_t> storage(34);
  check_map(storage.data());
  check_map(boost::make_iterator_property_map(storage.begin(), get(boost::vertex_index, g)));
  check_map(boost::vector_property_map<int>());
  check_map(get(boost::vertex_color, g));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
