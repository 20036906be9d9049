#include "levels.hpp"

#include <igraph.h>
#include <labelprop/analysis/hierarchy.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace labelprop::igraph_adapter {

igraph_error_t write_hierarchy(const hierarchy& found, igraph_vector_int_t* membership,
                               igraph_matrix_int_t* memberships, igraph_vector_t* modularity) {
  const auto n = static_cast<igraph_integer_t>(found.communities.size());
  const auto levels = static_cast<igraph_integer_t>(found.levels.size());
  // All the room first, so that a failure leaves each output as it was.
  if (membership != nullptr) {
    IGRAPH_CHECK(igraph_vector_int_reserve(membership, n));
  }
  if (modularity != nullptr) {
    IGRAPH_CHECK(igraph_vector_reserve(modularity, levels));
  }
  if (memberships != nullptr) {
    IGRAPH_CHECK(igraph_matrix_int_resize(memberships, levels, n));
  }
  for (igraph_integer_t level = 0; memberships != nullptr && level < levels; ++level) {
    const std::vector<std::uint32_t>& communities =
        found.levels[static_cast<std::size_t>(level)].communities;
    for (igraph_integer_t v = 0; v < n; ++v) {
      MATRIX(*memberships, level, v) =
          static_cast<igraph_integer_t>(communities[static_cast<std::size_t>(v)]);
    }
  }
  if (membership != nullptr) {
    igraph_vector_int_resize(membership, n);
    std::copy(found.communities.begin(), found.communities.end(), VECTOR(*membership));
  }
  if (modularity != nullptr) {
    igraph_vector_resize(modularity, levels);
    std::ranges::transform(found.levels, VECTOR(*modularity), &hierarchy::level::modularity);
  }
  return IGRAPH_SUCCESS;
}

}  // namespace labelprop::igraph_adapter
