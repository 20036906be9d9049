// bgl_labels SEED prints the communities of a BGL graph with a bundled weight, for lines
// `source target weight` on standard input.
#include <labelprop/bgl.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <cstddef>
#include <iostream>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  if (argc != 2) {
    return 2;
  }
  struct tie {
    double weight = 0;
  };
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, tie> g;
  tie next;
  for (std::size_t u = 0, v = 0; std::cin >> u >> v >> next.weight;) {
    add_edge(u, v, next, g);
  }
  std::vector<int> communities(num_vertices(g));
  labelprop::label_propagation(g, communities.data(),
                               labelprop::options{.seed = std::stoull(argv[1])});
  for (const int community : communities) {
    std::cout << community << "\n";
  }
}
