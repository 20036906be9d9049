#include "engine/tracking/subgraph.hpp"

#include <cstdint>
#include <memory>
#include <span>
#include <utility>

namespace labelprop::detail {

level subgraph_of(const tracked_graph& tracked, std::span<const vertex_id> members,
                  place_table& places) {
  places.index(members);
  level part{.graph = {}, .whole = tracked.whole()};
  rows links;
  links.offsets.push_back(0);
  for (const vertex_id v : members) {
    tracked.for_each_voter(v, [&](vertex_id u, double votes) {
      if (const std::uint32_t place = places.find(u); place != place_table::absent) {
        links.targets.push_back(place);
        links.weights.push_back(votes);
      }
    });
    links.offsets.push_back(links.targets.size());
    part.groups.push_back(tracked.group_of(v));
    part.groups.back().inside = 0;
  }
  part.graph = std::make_shared<vote_graph>(std::move(links), tracked.graph.symmetric(), team(1));
  part.copy_volumes(team(1));
  return part;
}

}  // namespace labelprop::detail
