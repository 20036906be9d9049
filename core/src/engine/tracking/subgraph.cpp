#include "engine/tracking/subgraph.hpp"

#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "engine/multilevel/subdivision.hpp"

namespace labelprop::detail {

level subgraph_of(const tracked_graph& tracked, std::span<const vertex_id> members,
                  place_table& places) {
  places.index(members);
  level part{.graph = {}, .whole = tracked.whole()};
  rows links = induced_rows(members, true, [&](vertex_id v, auto add) {
    tracked.for_each_voter(v, [&](vertex_id u, double votes) {
      if (const std::uint32_t place = places.find(u); place != place_table::absent) {
        add(place, votes);
      }
    });
  });
  for (const vertex_id v : members) {
    part.groups.push_back(tracked.group_of(v));
    part.groups.back().inside = 0;
  }
  part.graph = std::make_shared<vote_graph>(std::move(links), tracked.graph.symmetric(), team(1));
  part.copy_volumes(team(1));
  return part;
}

}  // namespace labelprop::detail
