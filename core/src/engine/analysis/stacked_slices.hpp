// All slices as one graph, which has a vertex for each appearance of the caller's in a slice.
#pragma once

#include <labelprop/analysis/timeline.hpp>

#include <cstddef>
#include <cstdint>

#include "engine/support/parallel.hpp"

namespace labelprop::detail {

struct appearance {
  std::uint32_t slice;
  vertex_id vertex;  ///< The caller's.
  /// The same vertex in the latest slice before this that it is in, or `no_vertex`.
  vertex_id earlier;
};

struct stacked_slices {
  std::size_t slice_count = 0;
  buffer<appearance> appearances = {};  ///< By ascending slice, and then by ascending vertex.
  csr_graph graph = {};                 ///< It has no edge between two slices.
};

/// Throws as the constructor of a csr_graph does.
stacked_slices stack_slices(const sliced_graph& given, int threads);

}  // namespace labelprop::detail
