// What igraph's own igraph_community_leiden and igraph_community_leiden_simple do, on our engine.
// Their `beta` has no counterpart.
#pragma once

#include <igraph.h>

#include "detection.hpp"

namespace labelprop::igraph_adapter {

/// The arguments that the two functions share, from `resolution` on.
struct leiden_arguments {
  igraph_real_t resolution;
  igraph_bool_t start;
  igraph_integer_t iterations;
  igraph_vector_int_t* membership;
  igraph_integer_t* count;
  igraph_real_t* quality;
};

/// `call` has the graph and its three kinds of weights.
igraph_error_t leiden_as_igraph(request call, const leiden_arguments& given);

/// `objective` is an igraph_leiden_objective_t, which 0.10's headers lack.
igraph_error_t simple_leiden_as_igraph(request call, int objective, const leiden_arguments& given);

}  // namespace labelprop::igraph_adapter
