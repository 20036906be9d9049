#include "detection/famous.hpp"

#include <igraph.h>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/text.hpp>

#include <cstddef>
#include <memory>
#include <new>
#include <string>

#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {

input_graph famous_graph(const std::string& name) {
  igraph_set_error_handler(igraph_error_handler_ignore);
  igraph_t famous;
  const igraph_error_t error = igraph_famous(&famous, name.c_str());
  if (error == IGRAPH_ENOMEM) {
    throw std::bad_alloc();
  }
  if (error != IGRAPH_SUCCESS) {
    throw usage_error(concat("igraph has no famous graph ", shown(name),
                             ". It has zachary, krackhardt_kite, petersen, tutte and the "
                             "others in the manual of igraph_famous."));
  }
  const std::unique_ptr<igraph_t, void (*)(igraph_t*)> owner(&famous, igraph_destroy);

  input_graph graph;
  graph.source = name;
  graph.format = "built into igraph";
  graph.names = name_table::counting(0, static_cast<std::size_t>(igraph_vcount(&famous)));
  for (igraph_integer_t e = 0; e < igraph_ecount(&famous); ++e) {
    graph.edges.push_back({static_cast<vertex_id>(IGRAPH_FROM(&famous, e)),
                           static_cast<vertex_id>(IGRAPH_TO(&famous, e))});
  }
  return graph;
}

}  // namespace labelprop::cli
