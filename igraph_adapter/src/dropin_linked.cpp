// The drop-in's entry where it is linked with igraph: as a static library, or on a system without
// ELF.
#include <igraph.h>
#include <igraph_labelprop.h>

#include "dropin.hpp"

IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_label_propagation(
    const igraph_t* graph, igraph_vector_int_t* membership, igraph_neimode_t mode,
    const igraph_vector_t* weights, const igraph_vector_int_t* initial,
    const igraph_vector_bool_t* fixed
#if IGRAPH_VERSION_MAJOR >= 1
    ,
    igraph_lpa_variant_t lpa_variant) {
#else
) {
  constexpr int lpa_variant = 0;
#endif
  return labelprop::igraph_adapter::propagate_as_igraph(
      {.graph = graph, .weights = weights, .initial = initial, .fixed = fixed}, membership, mode,
      lpa_variant);
}
