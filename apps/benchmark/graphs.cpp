#include "graphs.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generators/generators.hpp"
#include "generators/networks.hpp"
#include "generators/support.hpp"

namespace labelprop::benchmark {
namespace {

std::vector<named_graph> usual_graphs() {
  using namespace generators;
  std::vector<named_graph> all{
      {"lfr", [](std::size_t size,
                 std::uint64_t seed) { return shuffled(lfr({.vertices = size}, seed), seed); }},
      {"lfr-sorted",
       [](std::size_t size, std::uint64_t seed) { return lfr({.vertices = size}, seed); }},
      {"lfr-0.6",
       [](std::size_t size, std::uint64_t seed) {
         return shuffled(lfr({.vertices = size, .mixing = 0.6}, seed), seed);
       }},
      {"lfr-weighted",
       [](std::size_t size, std::uint64_t seed) {
         generated_graph graph = shuffled(lfr({.vertices = size}, seed), seed);
         random_stream random(seed);
         graph.weights.resize(graph.edges.size());
         std::ranges::generate(graph.weights, [&] { return 0.5 + random.real(); });
         return graph;
       }},
      {"rmat",
       [](std::size_t size, std::uint64_t seed) {
         return rmat(static_cast<unsigned>(std::bit_width(size - 1)), 16, seed);
       }},
      {"grid",
       [](std::size_t size, std::uint64_t seed) {
         return grid(static_cast<std::size_t>(2 * std::sqrt(static_cast<double>(size))), 0.3, seed);
       }},
  };
  if (!data_folder().empty()) {
    all.push_back(
        {"web-sk-2005", [](std::size_t, std::uint64_t) { return network("web-sk-2005"); }});
  }
  return all;
}

std::vector<named_graph> benchmark_graphs() {
  std::vector<named_graph> all = usual_graphs();
  all.push_back({"knn200", [](std::size_t size, std::uint64_t seed) {
                   return generators::nearest_neighbors(
                       {.points = std::max<std::size_t>(1000, size * 7 / 100),
                        .blobs = 10,
                        .dimensions = 8,
                        .neighbors = 200},
                       seed);
                 }});
  all.push_back({"clique", [](std::size_t size, std::uint64_t seed) {
                   return generators::weighted_clique(
                       static_cast<std::size_t>(2 * std::sqrt(static_cast<double>(size))), seed);
                 }});
  // At the default size, these have 24 and 10 million edges, and 21 and 10 million.
  all.push_back({"rmat-24m", [](std::size_t size, std::uint64_t seed) {
                   return generators::rmat(static_cast<unsigned>(std::bit_width(size)) + 1, 12,
                                           seed);
                 }});
  all.push_back({"rmat-10m", [](std::size_t size, std::uint64_t seed) {
                   return generators::rmat(static_cast<unsigned>(std::bit_width(size)), 10, seed);
                 }});
  for (const auto& [name, draws] : {std::pair{"purchases-21m", 22.0}, {"purchases-10m", 10.5}}) {
    all.push_back({name, [per_vertex = draws](std::size_t size, std::uint64_t seed) {
                     return generators::purchases(
                         static_cast<std::size_t>(per_vertex * static_cast<double>(size)), 0.4,
                         seed);
                   }});
  }
  for (const std::string& name : real_graph_names()) {
    all.push_back(
        {name, [name](std::size_t, std::uint64_t) { return generators::large_network(name); }});
  }
  for (const std::string& name : generators::weighted_network_names()) {
    all.push_back(
        {name, [name](std::size_t, std::uint64_t) { return generators::weighted_network(name); }});
  }
  return all;
}

}  // namespace

std::vector<std::string> usual_graph_names() {
  std::vector<std::string> names;
  for (const named_graph& each : usual_graphs()) {
    names.push_back(each.name);
  }
  return names;
}

std::vector<std::string> real_graph_names() {
  return generators::data_folder().empty() ? std::vector<std::string>()
                                           : generators::large_network_names();
}

std::vector<std::string> real_and_weighted_names() {
  std::vector<std::string> names = real_graph_names();
  for (const std::string& name : generators::weighted_network_names()) {
    names.push_back(name);
  }
  return names;
}

std::vector<named_graph> chosen_graphs(const std::vector<std::string>& names,
                                       const std::vector<std::string>& usual) {
  const std::vector<named_graph> all = benchmark_graphs();
  std::vector<named_graph> chosen;
  for (const std::string& name : names.empty() ? usual : names) {
    const auto found = std::ranges::find(all, name, &named_graph::name);
    if (found == all.end()) {
      throw std::invalid_argument("There is no graph '" + name + "'. There are " + graph_names() +
                                  ".");
    }
    chosen.push_back(*found);
  }
  return chosen;
}

std::string graph_names() {
  std::string names;
  for (const named_graph& each : benchmark_graphs()) {
    names += (names.empty() ? "" : ", ") + each.name;
  }
  return names;
}

void write_edge_list(const std::string& path, const generators::generated_graph& graph,
                     std::string_view prefix) {
  std::ofstream file(path);
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    file << concat(prefix, graph.edges[i].source, " ", prefix, graph.edges[i].target,
                   graph.weights.empty() ? "" : concat(" ", graph.weights[i]), "\n");
  }
  if (!file.flush()) {
    throw std::runtime_error("Cannot write " + path + ".");
  }
}

std::vector<std::pair<std::string, graph_maker>> planted_graphs() {
  using namespace generators;
  std::vector<std::pair<std::string, graph_maker>> all;
  const auto add_lfr = [&](const lfr_parameters& wanted) {
    all.emplace_back(
        concat("LFR, ", wanted.vertices, " vertices, degree ", wanted.mean_degree, ", groups of ",
               wanted.min_size, " to ", wanted.max_size, ", mixing ", wanted.mixing),
        [wanted](std::uint64_t seed) { return lfr(wanted, seed); });
  };
  add_lfr({.vertices = 50'000, .mixing = 0.6});
  add_lfr({.vertices = 5000, .max_degree = 50, .mixing = 0.6, .min_size = 10, .max_size = 50});
  add_lfr({.vertices = 5000, .max_degree = 50, .mixing = 0.7, .max_size = 100});
  add_lfr({.vertices = 5000, .mixing = 0.5});
  add_lfr({.vertices = 5000, .mixing = 0.6});
  add_lfr({.vertices = 20'000,
           .mean_degree = 8,
           .max_degree = 30,
           .mixing = 0.4,
           .min_size = 10,
           .max_size = 50});
  all.emplace_back("ring of 1000 cliques of 5",
                   [](std::uint64_t) { return ring_of_cliques(1000, 5); });
  all.emplace_back("15 nearest neighbors of 20000 points in 8 blobs",
                   [](std::uint64_t seed) { return nearest_neighbors({}, seed); });
  const auto add_blocks = [&](std::size_t n, std::size_t groups, double degree, double ratio) {
    all.emplace_back(
        concat("block model, ", n, " vertices, degree ", degree, ", ", groups, " groups, ratio ",
               ratio),
        [=](std::uint64_t seed) { return block_model(n, groups, degree, ratio, seed); });
  };
  add_blocks(20'000, 4, 16, 0.25);
  add_blocks(20'000, 10, 20, 0.15);
  add_blocks(30'000, 30, 20, 0.06);
  add_blocks(20'000, 2, 10, 0.25);
  return all;
}

}  // namespace labelprop::benchmark
