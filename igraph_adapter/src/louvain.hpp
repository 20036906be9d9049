// What igraph's own igraph_community_multilevel does, on our engine.
#pragma once

#include <igraph.h>

namespace labelprop::igraph_adapter {

igraph_error_t louvain_as_igraph(const igraph_t* graph, const igraph_vector_t* weights,
                                 igraph_real_t resolution, igraph_vector_int_t* membership,
                                 igraph_matrix_int_t* memberships, igraph_vector_t* modularity);

}  // namespace labelprop::igraph_adapter
