#include "search_rules.hpp"

#include <igraph.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>

#include "call.hpp"

namespace labelprop::igraph_adapter {

double within_range(double resolution) {
  constexpr double highest = 1e300;
  return resolution <= highest ? std::max(resolution, 0.0) : highest;
}

options search_settings() {
  return {.seed = draw_seed(), .max_rounds = std::numeric_limits<std::int64_t>::max()};
}

igraph_error_t check_not_negative(const igraph_vector_t* weights) {
  for (igraph_integer_t e = 0, m = weights != nullptr ? igraph_vector_size(weights) : 0; e < m;
       ++e) {
    if (VECTOR(*weights)[e] < 0) {
      IGRAPH_ERRORF("Edge %" IGRAPH_PRId
                    " has the weight %g. Only the constant Potts model takes negative weights.",
                    IGRAPH_EINVAL, e, VECTOR(*weights)[e]);
    }
  }
  return IGRAPH_SUCCESS;
}

double total_weight(const request& call) {
  const igraph_integer_t m = igraph_ecount(call.graph);
  return call.weights != nullptr
             ? std::accumulate(VECTOR(*call.weights), VECTOR(*call.weights) + m, 0.0)
             : static_cast<double>(m);
}

}  // namespace labelprop::igraph_adapter
