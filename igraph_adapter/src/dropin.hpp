// What igraph's own igraph_community_label_propagation does, on our engine.
#pragma once

#include <igraph.h>

#include "detection.hpp"

namespace labelprop::igraph_adapter {

/// `lpa_variant` is the seventh argument of igraph 1.x. Under 0.10 it is ignored.
igraph_error_t propagate_as_igraph(request call, igraph_vector_int_t* membership,
                                   igraph_neimode_t mode, int lpa_variant);

}  // namespace labelprop::igraph_adapter
