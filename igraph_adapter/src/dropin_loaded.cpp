// The entry of the shared drop-in, for callers of igraph 0.10 and of 1.x alike.
#include <igraph.h>

#include "callers_igraph.hpp"
#include "dropin.hpp"

// The seventh argument is read from the caller's stack even if it passed none, and then ignored.
extern "C" [[gnu::visibility("default")]] igraph_error_t label_propagation_of_any_series(
    const igraph_t* graph, igraph_vector_int_t* membership, igraph_neimode_t mode,
    const igraph_vector_t* weights, const igraph_vector_int_t* initial,
    const igraph_vector_bool_t* fixed,
    int lpa_variant) __asm__("igraph_community_label_propagation");

igraph_error_t label_propagation_of_any_series(const igraph_t* graph,
                                               igraph_vector_int_t* membership,
                                               igraph_neimode_t mode,
                                               const igraph_vector_t* weights,
                                               const igraph_vector_int_t* initial,
                                               const igraph_vector_bool_t* fixed, int lpa_variant) {
  namespace adapter = labelprop::igraph_adapter;
  if (!adapter::use_igraph_of(__builtin_return_address(0))) {
    return IGRAPH_FAILURE;
  }
  return adapter::propagate_as_igraph(
      {.graph = graph, .weights = weights, .initial = initial, .fixed = fixed}, membership, mode,
      lpa_variant);
}
