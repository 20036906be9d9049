#include "engine/tracking/loose_pieces.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace labelprop::detail {

std::vector<buffer<vertex_id>> piece_search::run(const dynamic_graph& graph,
                                                 const community_table& communities,
                                                 std::span<const vertex_id> starts) {
  const label_id label = communities.label(starts.front());
  search_of_.resize(graph.vertex_count(), no_label);
  const auto of_fixed = static_cast<std::uint32_t>(starts.size());
  const std::size_t count = starts.size() + (communities.is_pinned(label) ? 1 : 0);
  disjoint_sets searches(count, team(1));
  buffer<std::size_t> waiting(count, 1);  // For each search, its part of the queue.
  buffer<turn> queue;
  for (std::uint32_t i = 0; i < starts.size(); ++i) {
    queue.push_back({starts[i], 0});
    search_of_[starts[i]] = i;
  }
  for (std::size_t next = 0, going = count; going > 1; ++next) {
    const auto [v, first] = queue[next];
    std::uint32_t search = searches.find(search_of_[v]);
    const auto meet = [&](std::uint32_t other) {
      if (const std::uint32_t met = searches.find(other); met != search) {
        const std::size_t both = waiting[search] + waiting[met];
        search = searches.unite(search, met);
        waiting[search] = both;
        --going;
      }
    };
    if (communities.is_fixed(v)) {
      meet(of_fixed);
    }
    std::span<const edge_end> ends = graph.at(v).subspan(first);
    if (ends.size() > edges_per_turn) {
      ends = ends.first(edges_per_turn);
      queue.push_back({v, first + edges_per_turn});
      ++waiting[search];
    }
    for (const edge_end& end : ends) {
      if (end.weight == 0 || communities.label(end.other) != label) {
        continue;
      }
      if (search_of_[end.other] == no_label) {
        search_of_[end.other] = search;
        queue.push_back({end.other, 0});
        ++waiting[search];
      } else {
        meet(search_of_[end.other]);
      }
    }
    going -= --waiting[search] == 0 ? 1U : 0U;
  }

  return all_but_the_rest(take_ended(queue, searches, waiting), communities.members(label).size());
}

std::vector<buffer<vertex_id>> piece_search::take_ended(const buffer<turn>& queue,
                                                        disjoint_sets& searches,
                                                        const buffer<std::size_t>& waiting) {
  std::vector<buffer<vertex_id>> ended(waiting.size());
  for (const auto [v, first] : queue) {
    if (first > 0) {
      continue;
    }
    if (const std::uint32_t search = searches.find(std::exchange(search_of_[v], no_label));
        waiting[search] == 0) {
      ended[search].push_back(v);
    }
  }
  return ended;
}

std::vector<buffer<vertex_id>> piece_search::all_but_the_rest(std::vector<buffer<vertex_id>> ended,
                                                              std::size_t members) {
  std::vector<buffer<vertex_id>> pieces;
  std::size_t found = 0;
  for (buffer<vertex_id>& piece : ended) {
    if (found += piece.size(); !piece.empty() && found < members) {
      pieces.push_back(std::move(piece));
    }
  }
  return pieces;
}

}  // namespace labelprop::detail
