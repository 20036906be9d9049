#include "engine/analysis/stacked_slices.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace labelprop::detail {
namespace {

/// The vertices of the slice, ascending. `seen_in` has the last slice that each was found in.
buffer<vertex_id> vertices_in(const graph_slice& slice, std::uint32_t number,
                              buffer<std::uint32_t>& seen_in) {
  const std::size_t n = seen_in.size();
  buffer<vertex_id> present;
  const auto note = [&](vertex_id v) {
    if (std::exchange(seen_in[v], number) != number) {
      present.push_back(v);
    }
  };
  for (const vertex_id v : slice.vertices) {
    if (!is_valid_vertex(v, n)) {
      reject("Slice ", number, " lists the vertex ", v, ", but the graph has ", n, " vertices.");
    }
    note(v);
  }
  for (const auto [source, target, weight] : slice.edges) {
    if (!is_valid_vertex(std::max(source, target), n)) {
      reject_end(n, "(", source, ", ", target, ")");
    }
    if (!is_valid_weight(weight)) {
      reject("Edge (", source, ", ", target, ") has the weight ", weight,
             ". In a timeline, weights must be finite and not negative.");
    }
    note(source);
    note(target);
  }
  std::ranges::sort(present);
  return present;
}

}  // namespace

stacked_slices stack_slices(const sliced_graph& given, int threads) {
  check_vertex_limit(given.vertex_count);
  if (given.slices.size() > max_vertex_count) {
    reject("There are ", given.slices.size(), " slices. The limit is ", max_vertex_count, ".");
  }
  stacked_slices stack{.slice_count = given.slices.size()};
  std::size_t edge_count = 0;
  for (const graph_slice& slice : given.slices) {
    edge_count += slice.edges.size();
  }
  buffer<weighted_edge> edges;
  edges.reserve(edge_count);
  buffer<std::uint32_t> seen_in(given.vertex_count, no_vertex);
  buffer<vertex_id> latest(given.vertex_count, no_vertex);
  for (std::uint32_t number = 0; number < stack.slice_count; ++number) {
    const buffer<vertex_id> present = vertices_in(given.slices[number], number, seen_in);
    check_vertex_limit(stack.appearances.size() + present.size());
    for (const vertex_id v : present) {
      const auto place = static_cast<vertex_id>(stack.appearances.size());
      stack.appearances.push_back({number, v, std::exchange(latest[v], place)});
    }
    for (const auto [source, target, weight] : given.slices[number].edges) {
      edges.push_back({latest[source], latest[target], weight});
    }
  }
  stack.graph = csr_graph(stack.appearances.size(), edges, given.kind, threads);
  return stack;
}

}  // namespace labelprop::detail
