// The options and the info, and what the calls that take them have in common. Like call.hpp,
// nothing here has a destructor.
#pragma once

#include <igraph_labelprop.h>
#include <labelprop/options.hpp>

#include "detection.hpp"

namespace labelprop::igraph_adapter {

/// Checks all arguments, and completes the request from the options. `output` must not be null.
igraph_error_t prepare(request& call, const void* output, igraph_neimode_t mode,
                       const igraph_labelprop_options_t* options);

/// Fills the info or, if there is none, warns of the round limit.
void conclude(const summary& result, igraph_labelprop_info_t* info);

}  // namespace labelprop::igraph_adapter
