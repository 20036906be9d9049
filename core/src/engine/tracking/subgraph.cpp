#include "engine/tracking/subgraph.hpp"

#include <cstddef>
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
  tracked.graph.for_each_of(members, [&](vertex_id v) {
    const ballots<double> voters = tracked.voters_of(v);
    for (std::size_t i = 0; i < voters.count; ++i) {
      if (const std::uint32_t place = places.find(voters.labels[i]);
          place != place_table::absent && voters.votes[i] > 0) {
        links.targets.push_back(place);
        links.weights.push_back(voters.votes[i]);
      }
    }
    links.offsets.push_back(links.targets.size());
    part.groups.push_back(tracked.group_of(v, voters));
    part.groups.back().inside = 0;
  });
  part.graph = std::make_shared<vote_graph>(std::move(links), tracked.graph.symmetric(), team(1));
  part.copy_volumes(team(1));
  return part;
}

}  // namespace labelprop::detail
