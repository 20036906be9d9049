// A result in C++ must outlive igraph's own allocations, which may longjmp. So it is kept on the
// heap, and on the IGRAPH_FINALLY stack.
#pragma once

#include <igraph_labelprop.h>

#include <concepts>
#include <memory>

#include "call.hpp"
#include "detection.hpp"

namespace labelprop::igraph_adapter {

template <std::destructible Result>
void release(Result* result) {
  std::default_delete<Result>()(result);
}

/// Calls `make`, which may throw, and then `write` with its result.
template <std::destructible Result, std::invocable Make, std::invocable<const Result&> Write>
igraph_error_t make_and_write(Make make, Write write) {
  Result* found = nullptr;
  const outcome done = guarded([&] { found = std::make_unique<Result>(make()).release(); });
  if (const igraph_error_t error = report(done)) {
    return error;
  }
  IGRAPH_FINALLY_REAL([](void* result) { release(static_cast<Result*>(result)); }, found);
  if (const igraph_error_t error = write(*found)) {
    return error;  // The error handler has emptied the stack.
  }
  IGRAPH_FINALLY_CLEAN(1);
  release(found);
  return IGRAPH_SUCCESS;
}

}  // namespace labelprop::igraph_adapter
