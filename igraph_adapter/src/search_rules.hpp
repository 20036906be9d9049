// What the drop-ins for Louvain and for Leiden do alike.
#pragma once

#include <igraph.h>
#include <labelprop/options.hpp>

#include "detection.hpp"

namespace labelprop::igraph_adapter {

/// The nearest resolution that the variants take. Under one that is not a number, igraph moves no
/// vertex, as under the highest.
double within_range(double resolution);

/// With a seed from igraph's generator, and no round limit, since igraph has none.
options search_settings();

igraph_error_t check_not_negative(const igraph_vector_t* weights);

double total_weight(const request& call);

}  // namespace labelprop::igraph_adapter
