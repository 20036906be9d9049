#pragma once

#include "engine/distributed/graph_part.hpp"

namespace labelprop::detail {

/// As `find_statistics`, with a community for each own vertex. A rank gets the entries of the
/// communities that are at home on it, in no order. Collective.
statistics statistics_of_part(const graph_part& part, buffer<global_id> communities,
                              const team& threads);

}  // namespace labelprop::detail
