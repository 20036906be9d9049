// The benchmark's graphs, by name.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generators/generators.hpp"

namespace labelprop::benchmark {

struct named_graph {
  std::string name;
  /// `size` scales the graph. It is the number of vertices, or a quarter of the grid's.
  std::function<generators::generated_graph(std::size_t size, std::uint64_t seed)> make;
};

/// The graphs with these names or, if there are none, the `usual` ones. An unknown name throws.
std::vector<named_graph> chosen_graphs(const std::vector<std::string>& names,
                                       const std::vector<std::string>& usual = {});

/// The generated graphs, and web-sk-2005 if there is a folder of data.
std::vector<std::string> usual_graph_names();

/// The large real networks. Without a folder of data there are none.
std::vector<std::string> real_graph_names();

/// Those and the weighted ones.
std::vector<std::string> real_and_weighted_names();

std::string graph_names();

using graph_maker = std::function<generators::generated_graph(std::uint64_t seed)>;

/// Graphs with planted groups, from easy to hard, each with its description.
std::vector<std::pair<std::string, graph_maker>> planted_graphs();

/// Each id follows the `prefix`.
void write_edge_list(const std::string& path, const generators::generated_graph& graph,
                     std::string_view prefix = {});

}  // namespace labelprop::benchmark
