#include <igraph.h>

#include <cstddef>

#include "igraph_handles.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

edge_graph karate() {
  const benchmark::graph_handle famous(new igraph_t{});
  igraph_famous(famous.get(), "zachary");
  edge_graph graph{.n = 34};
  for (igraph_integer_t e = 0; e < igraph_ecount(famous.get()); ++e) {
    graph.add(static_cast<std::size_t>(IGRAPH_FROM(famous, e)),
              static_cast<std::size_t>(IGRAPH_TO(famous, e)));
  }
  return graph;
}

}  // namespace labelprop::test
