// What igraph's own igraph_community_leiden and igraph_community_leiden_simple do, on our engine.
// Their `beta` has no counterpart.
#pragma once

#include <igraph.h>
#include <labelprop/options.hpp>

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

// What Louvain shares with them.

/// The nearest resolution that the variants take. Under one that is not a number, igraph moves no
/// vertex, as under the highest.
double within_range(double resolution);

/// With a seed from igraph's generator, and no round limit, since igraph has none.
options search_settings();

igraph_error_t check_not_negative(const igraph_vector_t* weights);

double total_weight(const request& call);

}  // namespace labelprop::igraph_adapter
