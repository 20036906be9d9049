// The igraph side of a call: its checks, warnings, errors and random generator. Any of these may
// longjmp, so nothing here has a destructor.
#pragma once

#include <igraph_labelprop.h>
#include <labelprop/options.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>

#include "detection.hpp"

namespace labelprop::igraph_adapter {

/// The major version of the igraph that runs, which need not be that of the headers.
int running_major();

enum class series : std::uint8_t {
  of_the_headers,
  any_known,  ///< 0.10 or 1.x. What the drop-in reads of their structs is the same in both.
};

/// Also refuses an igraph with integers of another size than those of the headers.
igraph_error_t check_igraph_version(series accepted = series::of_the_headers);

igraph_error_t check_length(const char* vector, igraph_integer_t length, const char* items,
                            igraph_integer_t count);

/// Checks the pointers too.
igraph_error_t check_lengths(const request& call, const void* output);

/// Sets `call.settings.mode`.
igraph_error_t choose_mode(request& call, igraph_neimode_t mode);

void warn_of_fixed_without_label(const request& call);

/// The core refuses a negative number, and cuts a wild one down.
inline int threads_of(igraph_integer_t wanted) {
  using limits = std::numeric_limits<int>;
  return static_cast<int>(std::clamp<igraph_integer_t>(wanted, limits::min(), limits::max()));
}

/// From igraph's default generator.
std::uint64_t draw_seed();

/// Tells the error handler of a failure, and returns its code.
igraph_error_t report(const outcome& done);

/// Runs a checked request. On an error, `membership` keeps its size and contents.
igraph_error_t execute(const request& call, igraph_vector_int_t* membership, summary& result);

void warn_of_round_limit(const summary& result);

}  // namespace labelprop::igraph_adapter
