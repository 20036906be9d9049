#pragma once

#include "engine/distributed/graph_part.hpp"

namespace labelprop::detail {

/// From the communities of the own vertices, the place in `names` of each known vertex's.
buffer<vertex_id> number_known(const graph_part& part, buffer<global_id> communities,
                               id_table& names);

/// As `modularity_of`, with a community for each own vertex. Collective.
double modularity_of_part(const graph_part& part, buffer<global_id> communities, double resolution,
                          const team& threads);

}  // namespace labelprop::detail
