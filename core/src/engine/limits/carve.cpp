#include "engine/limits/carve.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/overflow.hpp"
#include "engine/support/heap.hpp"

namespace labelprop::detail {
namespace {

/// The parts grow by breadth-first search from the vertices with the most votes. The smallest part
/// always takes the next vertex.
class carving {
 public:
  carving(const level& graph, const clustering& found)
      : graph_(&graph), communities_(found.of), parts_(found), is_open_(graph.size(), 0) {}

  clustering run(const size_limits& limits, const team& threads) &&;

 private:
  struct front {
    label_id part;
    buffer<vertex_id> heard = {};
    std::size_t taken = 0;
  };

  void claim(vertex_id v, vertex_id by, double size);

  const level* graph_;
  std::span<const label_id> communities_;
  clustering parts_;
  buffer<std::uint8_t> is_open_;
  std::vector<front> fronts_;
  heap<ranked_vertex> smallest_;
};

clustering carving::run(const size_limits& limits, const team& threads) && {
  const buffer<label_id> sizes = sizes_of(*graph_, parts_);
  buffer<std::size_t> wanted = threads.map<std::size_t>(sizes.size(), [&](std::size_t c) {
    return limits.fits(sizes[c]) ? 0 : limits.needed_for(sizes[c]);
  });
  heap<ranked_vertex> roots;
  for (vertex_id v = 0; v < graph_->size(); ++v) {
    if (wanted[communities_[v]] > 0) {
      is_open_[v] = 1;
      roots.push({-static_cast<float>(graph_->votes_within(v, communities_).inside /
                                      graph_->whole.in_volume),
                  v});
    }
  }
  while (!roots.empty()) {
    if (const vertex_id v = take_top(roots).vertex; wanted[communities_[v]] > 0) {
      const bool is_last = --wanted[communities_[v]] == 0;
      fronts_.push_back(
          {.part = is_last ? communities_[v] : static_cast<label_id>(parts_.count++)});
      claim(v, static_cast<vertex_id>(fronts_.size() - 1), 0);
    }
  }
  while (!smallest_.empty()) {
    const ranked_vertex next = take_top(smallest_);
    front& its = fronts_[next.vertex];
    while (its.taken < its.heard.size() && is_open_[its.heard[its.taken]] == 0) {
      ++its.taken;
    }
    if (its.taken < its.heard.size()) {
      claim(its.heard[its.taken], next.vertex, next.rank);
    }
  }
  return std::move(parts_);
}

void carving::claim(vertex_id v, vertex_id by, double size) {
  front& its = fronts_[by];
  is_open_[v] = 0;
  parts_.of[v] = its.part;
  const std::size_t before = its.heard.size();
  for (const vertex_id u : graph_->graph->voters().row(v)) {
    if (is_open_[u] != 0 && communities_[u] == communities_[v]) {
      its.heard.push_back(u);
    }
  }
  std::ranges::sort(std::span(its.heard).subspan(before));  // Whatever the order of the edges.
  smallest_.push({size + graph_->sizes[v], by});
}

}  // namespace

clustering carve(const level& graph, const clustering& found, const size_limits& limits,
                 const team& threads) {
  return carving(graph, found).run(limits, threads);
}

}  // namespace labelprop::detail
