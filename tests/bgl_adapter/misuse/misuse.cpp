// With MISUSE defined, each marked line must give one error, with the words of its comment.
// With IGNORED, each marked line must give a warning that names its parameter.
#include <labelprop/bgl.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <array>
#include <string>
#include <vector>

#ifdef MISUSE
void misuse(const boost::adjacency_list<>& g, const std::vector<int>& no_graph,
            const boost::adjacency_list<boost::vecS, boost::listS>& no_index, int* out,
            const int* constant, std::string* words) {
  using namespace labelprop;
  label_propagation(no_graph, out);                    // error: must model Vertex List Graph
  label_propagation(no_index, out);                    // error: has no vertex_index
  label_propagation(g, constant);                      // error: must be a writable map
  label_propagation(g, out, weight_map(3));            // error: weight_map must be
  label_propagation(g, out, vertex_index_map(words));  // error: vertex_index_map must be
  label_propagation(g, out, initial_map(words));       // error: initial_map must be
  label_propagation(g, out, fixed_map(words));         // error: fixed_map must be
  label_propagation(g, out, visitor(3));               // error: visitor must be
  modularity(g, words);                                // error: community_map must be a readable
  (void)unweighted().weight_map(out);                  // error: is given twice
}

// A message comes once for each type of graph.
template <int Kind>
using graph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, std::array<char, Kind>,
                          boost::property<boost::edge_weight_t, int>>;

void misplace(graph<1>& a, graph<2>& b, graph<3>& c, graph<4>& d, graph<5>& e, int* out) {
  using namespace labelprop;
  const auto weights = get(boost::edge_weight, a);
  const auto by_vertex = boost::make_iterator_property_map(out, get(boost::vertex_index, a));
  label_propagation(a, out, weights);               // error: pass the variant first
  label_propagation(b, out, options{}, fast{});     // error: pass the variant first
  label_propagation(c, out, {.seed = 1}, fast{});   // error: pass the variant first
  label_propagation(d, out, weights, {.seed = 1});  // error: pass the variant first
  make_tracker(e, options{}, balanced{});           // error: pass the variant first
  modularity(a, out, weights);                      // error: pass any further maps by name
  find_statistics(b, out, weights);                 // error: pass any further maps by name
  label_propagation(a, out, labelprop::weight_map(by_vertex));  // error: weight_map must be
  label_propagation(a, weights);                                // error: must be a writable map
  label_propagation(a, out, initial_map(weights));              // error: initial_map must be
  find_timeline(a, by_vertex);                                  // error: slice_map must be
  modularity(a, weights);  // error: community_map must be a readable
}
#endif

#ifdef IGNORED
void ignore(const boost::adjacency_list<>& g, int* out) {
  using labelprop::label_propagation;
  const boost::static_property_map<int> ones(1);
  label_propagation(g, out, boost::weight_map2(ones));                    // warning: edge_weight2_t
  labelprop::modularity(g, out, boost::root_vertex(0).weight_map(ones));  // warning: root_vertex_t
  label_propagation(g, out, boost::weight_map(ones).vertex_index_map(get(boost::vertex_index, g)));
  label_propagation(g, out, boost::no_named_parameters());
}
#endif
