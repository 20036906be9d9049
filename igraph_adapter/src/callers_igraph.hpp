// A shared drop-in links no igraph: one of its own would take the place of its caller's for the
// whole program. It has private functions of igraph's names, which pass each call on.
#pragma once

namespace labelprop::igraph_adapter {

/// Makes this thread's calls of igraph go to the one that the code at `caller` uses. If it finds
/// none, it says so on standard error, since there is no error handler to tell.
bool use_igraph_of(const void* caller);

}  // namespace labelprop::igraph_adapter
