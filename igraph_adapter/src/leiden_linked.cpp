// The entries of the drop-in for Louvain and Leiden where it is linked with igraph: as a static
// library, or on a system without ELF.
#include <igraph.h>
#include <igraph_labelprop.h>

#include "leiden.hpp"
#include "louvain.hpp"

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the series differ in them.
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_multilevel(const igraph_t* graph,
                                                                   const igraph_vector_t* weights,
                                                                   igraph_real_t resolution,
                                                                   igraph_vector_int_t* membership,
                                                                   igraph_matrix_int_t* memberships,
                                                                   igraph_vector_t* modularity) {
  return labelprop::igraph_adapter::louvain_as_igraph(graph, weights, resolution, membership,
                                                      memberships, modularity);
}

IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_leiden(
    const igraph_t* graph, const igraph_vector_t* weights, const igraph_vector_t* vertex_weights,
#if IGRAPH_VERSION_MAJOR >= 1
    const igraph_vector_t* in_weights,
#endif
    igraph_real_t resolution, igraph_real_t /*beta*/, igraph_bool_t start,
    igraph_integer_t iterations, igraph_vector_int_t* membership, igraph_integer_t* count,
    igraph_real_t* quality) {
#if IGRAPH_VERSION_MAJOR < 1
  const igraph_vector_t* const in_weights = nullptr;
#endif
  return labelprop::igraph_adapter::leiden_as_igraph(
      {.graph = graph,
       .weights = weights,
       .vertex_weights = vertex_weights,
       .vertex_in_weights = in_weights},
      {resolution, start, iterations, membership, count, quality});
}

#if IGRAPH_VERSION_MAJOR >= 1
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_leiden_simple(
    const igraph_t* graph, const igraph_vector_t* weights, igraph_leiden_objective_t objective,
    igraph_real_t resolution, igraph_real_t /*beta*/, igraph_bool_t start,
    igraph_integer_t iterations, igraph_vector_int_t* membership, igraph_integer_t* count,
    igraph_real_t* quality) {
  return labelprop::igraph_adapter::simple_leiden_as_igraph(
      {.graph = graph, .weights = weights}, objective,
      {resolution, start, iterations, membership, count, quality});
}
#endif
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
