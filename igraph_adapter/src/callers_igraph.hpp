// The shared drop-in links no igraph: one of its own would take the place of its caller's for the
// whole program. It has private functions of igraph's names, which pass each call on.
#pragma once

namespace labelprop::igraph_adapter {

/// Makes this thread's calls of igraph go to the one that the code at `caller` uses. Returns null,
/// or the name of a function that it has not found.
const char* use_igraph_of(const void* caller);

}  // namespace labelprop::igraph_adapter
