#include "support/forms.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

#include "generators/random.hpp"

namespace labelprop::test {

edge_graph repeated(const edge_graph& graph, int times) {
  edge_graph copies = graph;
  for (int copy = 1; copy < times; ++copy) {
    copies.edges.insert(copies.edges.end(), graph.edges.begin(), graph.edges.end());
  }
  return copies;
}

edge_graph reciprocal(const edge_graph& graph) {
  edge_graph both = graph;
  both.directed = true;
  for (const weighted_edge edge : graph.edges) {
    both.add(edge.target, edge.source, edge.weight);
  }
  return both;
}

std::vector<form> forms_of(const edge_graph& graph, std::uint64_t seed) {
  edge_graph shuffled = graph;
  generators::shuffle(shuffled.edges, seed);
  edge_graph split = graph;
  edge_graph scaled = graph;
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    if (const weighted_edge edge = graph.edges[i]; generators::random_bits(seed, i) % 3 == 0) {
      split.edges[i].weight *= 0.25;
      split.add(edge.source, edge.target, 0.75 * edge.weight);
    }
    scaled.edges[i].weight *= 0.1;
  }
  std::vector<form> all{{"shuffled", shuffled},
                        {"twice", repeated(graph, 2)},
                        {"three times", repeated(shuffled, 3)},
                        {"split", split},
                        {"scaled", scaled}};
  if (!graph.directed) {
    all.push_back({"both ways", reciprocal(graph)});
  }
  return all;
}

}  // namespace labelprop::test
