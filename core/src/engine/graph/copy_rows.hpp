// Copies a caller's graph into rows, in parallel. Edges of weight zero are left out.
#pragma once

#include "engine/graph/rows.hpp"

namespace labelprop::detail {

rows copy_rows(const row_source& source, int thread_count);

rows copy_rows(const edge_source& source, int thread_count);

}  // namespace labelprop::detail
