#include "networks.hpp"

#include <labelprop/engine/pieces.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace labelprop::generators {

std::filesystem::path data_folder() {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread sets the environment.
  const char* const folder = std::getenv("LABELPROP_DATA_DIR");
  return folder == nullptr ? "" : folder;
}

std::vector<std::string> network_names() {
  std::vector<std::string> names;
  for (const auto& file : std::filesystem::directory_iterator(data_folder() / "networks")) {
    if (file.path().extension() == ".edges") {
      names.push_back(file.path().stem());
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

generated_graph network(const std::string& name) {
  const std::string stem = data_folder() / "networks" / name;
  std::ifstream file(stem + ".edges");
  generated_graph graph;
  std::string line;
  std::size_t edges = 0;
  file >> line >> graph.vertex_count >> edges;
  std::getline(file, line);
  while (std::getline(file, line)) {
    std::istringstream fields(line);
    plain_edge edge;
    fields >> edge.source >> edge.target;
    graph.edges.push_back({edge.source - 1, edge.target - 1});
    if (double weight = 0; fields >> weight) {
      graph.weights.push_back(weight);
    }
  }
  if (edges == 0 || graph.edges.size() != edges || graph.weights.size() % edges != 0) {
    throw std::runtime_error("Cannot read " + stem + ".edges. Is LABELPROP_DATA_DIR right?");
  }
  std::ifstream truth(stem + ".truth");
  for (std::uint32_t v = 0, group = 0; truth >> v >> group;) {
    graph.groups.resize(graph.vertex_count);
    graph.groups.at(v - 1) = group;
  }
  return graph;
}

generated_graph largest_component(const generated_graph& graph) {
  detail::disjoint_sets linked(graph.vertex_count, detail::team(1));
  for (const plain_edge& edge : graph.edges) {
    linked.unite(edge.source, edge.target);
  }
  const detail::clustering components = std::move(linked).sets(detail::team(1));
  std::vector<std::size_t> sizes(graph.vertex_count);
  for (const std::uint32_t component : components.of) {
    ++sizes[component];
  }
  const auto largest = static_cast<std::size_t>(std::ranges::max_element(sizes) - sizes.begin());
  generated_graph part;
  std::vector<vertex_id> new_id(graph.vertex_count);
  for (std::size_t v = 0; v < sizes.size(); ++v) {
    new_id[v] = static_cast<vertex_id>(part.vertex_count);
    part.vertex_count += components.of[v] == largest ? 1U : 0U;
  }
  for (const plain_edge& edge : graph.edges) {
    if (components.of[edge.source] == largest) {
      part.edges.push_back({new_id[edge.source], new_id[edge.target]});
    }
  }
  return part;
}

}  // namespace labelprop::generators
