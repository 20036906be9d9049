#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/rounds/pieces.hpp"
#include "engine/tracking/community_table.hpp"
#include "engine/tracking/dynamic_graph.hpp"

namespace labelprop::detail {

/// Finds the pieces that have come loose from a community. Searches spread from the vertices that
/// lost an edge, and join when they meet. Once only one is still going, the others have each found
/// a whole piece. So the cost is that of the detours and the loose pieces, not of the community.
/// A long list of edges is read in turns, or a hub's search would hold up all others.
/// Fixed vertices hold together, so they are one more search, which never ends.
class piece_search {
 public:
  /// Each piece of the community must have one of the `starts`. Returns all pieces but one, or all
  /// that have no fixed vertex.
  std::vector<buffer<vertex_id>> run(const dynamic_graph& graph, const community_table& communities,
                                     std::span<const vertex_id> starts);

 private:
  static constexpr std::uint32_t edges_per_turn = 32;

  struct turn {
    vertex_id vertex;
    std::uint32_t first;  // The place of the first edge to read.
  };

  /// The vertices of each search that has ended. It forgets all searches.
  std::vector<buffer<vertex_id>> take_ended(const buffer<turn>& queue, disjoint_sets& searches,
                                            const buffer<std::size_t>& waiting);

  /// If the pieces are the whole community, the last stays with it.
  static std::vector<buffer<vertex_id>> all_but_the_rest(std::vector<buffer<vertex_id>> ended,
                                                         std::size_t members);

  buffer<std::uint32_t> search_of_;  // `no_label` between runs.
};

}  // namespace labelprop::detail
