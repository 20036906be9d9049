// How many threads a call gets, and where they may run. This is the one place that knows OpenMP:
// the threads are the library's own, but they follow the program's settings for OpenMP. `_OPENMP`
// is the date of its version, and MSVC's is 2.0 of 2002.
#pragma once

#include <labelprop/text.hpp>

namespace labelprop::detail {

/// Under OMP_PROC_BIND, OpenMP binds the calling thread to one of its places, and a new thread
/// inherits that. This lets the new thread run on all places.
void leave_inherited_place();

bool openmp_binds_threads();

/// The cores in the affinity mask of the calling thread or, if OpenMP has bound it, of the program.
int allowed_cores();

/// The cores that a container's quota pays for.
int quota_cores();

/// The first number in OMP_NUM_THREADS, or 0.
int threads_in_environment();

/// The threads for a call that asks for `wanted`, where 0 takes the default.
int granted_threads(int wanted);

}  // namespace labelprop::detail
