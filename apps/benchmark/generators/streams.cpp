#include "streams.hpp"

#include <labelprop/core.hpp>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <utility>
#include <vector>

#include "generators/random.hpp"

namespace labelprop::generators {

std::vector<std::int64_t> streamed(const generated_graph& graph, const stream_parameters& wanted,
                                   std::uint64_t seed) {
  const auto n = static_cast<vertex_id>(graph.vertex_count);
  tracker communities(wanted.isolated, std::vector<plain_edge>(), directedness::undirected);
  std::vector<plain_edge> edges = graph.edges;
  vertex_id first = 0;
  for (std::size_t generation = 0; generation < wanted.generations; ++generation) {
    std::vector<change> batch;
    first = static_cast<vertex_id>(communities.vertex_count());
    for (vertex_id v = 0; v < n; ++v) {
      batch.push_back(change::add_vertex(first + v));
      if (generation > 0) {
        batch.push_back(change::remove_vertex(first - n + v));
      }
    }
    communities.apply(std::exchange(batch, {}));
    shuffle(edges, random_bits(seed, generation));
    for (const plain_edge edge : edges) {
      batch.push_back(change::add_edge(first + edge.source, first + edge.target));
      if (batch.size() == 100) {
        communities.apply(std::exchange(batch, {}));
      }
    }
    communities.apply(batch);
  }
  std::map<std::int64_t, std::int64_t> numbers;
  std::vector<std::int64_t> found(n);
  for (vertex_id v = 0; v < n; ++v) {
    found[v] =
        numbers.try_emplace(communities.community(first + v), std::ssize(numbers)).first->second;
  }
  return found;
}

}  // namespace labelprop::generators
