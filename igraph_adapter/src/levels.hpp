#pragma once

#include <igraph.h>
#include <labelprop/analysis/hierarchy.hpp>

namespace labelprop::igraph_adapter {

/// Any output may be null. A failure leaves each as it was.
igraph_error_t write_hierarchy(const hierarchy& found, igraph_vector_int_t* membership,
                               igraph_matrix_int_t* memberships, igraph_vector_t* modularity);

}  // namespace labelprop::igraph_adapter
