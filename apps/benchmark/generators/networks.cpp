#include "networks.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <zlib.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace labelprop::generators {
namespace {

/// Unpacked if it is gzipped, and empty if it cannot be read.
std::istringstream content_of(const std::string& path) {
  std::string text;
  if (gzFile file = ::gzopen(path.c_str(), "rb")) {
    std::array<char, 4096> chunk{};
    for (int size = 0; (size = ::gzread(file, chunk.data(), chunk.size())) > 0;) {
      text.append(chunk.data(), static_cast<std::size_t>(size));
    }
    ::gzclose(file);
  }
  return std::istringstream(std::move(text));
}

generated_graph read_network(const std::string& stem, const std::string& ending,
                             const std::string& kind = ".edges") {
  std::istringstream file = content_of(stem + kind + ending);
  generated_graph graph;
  std::string mark;
  std::size_t edges = 0;
  file >> mark >> graph.vertex_count >> edges;
  for (plain_edge edge; file >> edge.source >> edge.target;) {
    graph.edges.push_back({edge.source - 1, edge.target - 1});
    if (double weight = 0; file.peek() != '\n' && file >> weight) {
      graph.weights.push_back(weight);
    }
  }
  if (edges == 0 || graph.edges.size() != edges || graph.weights.size() % edges != 0) {
    throw std::runtime_error("Cannot read " + stem + kind + ending +
                             ". Is LABELPROP_DATA_DIR right?");
  }
  std::istringstream truth = content_of(stem + ".truth" + ending);
  for (std::uint32_t v = 0, group = 0; truth >> v >> group;) {
    graph.groups.resize(graph.vertex_count);
    graph.groups.at(v - 1) = group;
    graph.cover.resize(graph.vertex_count);
    graph.cover[v - 1].push_back(group);
  }
  return graph;
}

std::vector<std::string> names_in(const std::string& folder, const std::string& ending) {
  std::vector<std::string> names;
  if (data_folder().empty() || !std::filesystem::exists(data_folder() / folder)) {
    return names;
  }
  for (const auto& file : std::filesystem::directory_iterator(data_folder() / folder)) {
    if (const std::string name = file.path().filename(); name.ends_with(ending)) {
      names.push_back(name.substr(0, name.size() - ending.size()));
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

/// The edges, and the time of each.
std::pair<generated_graph, std::vector<std::int64_t>> read_temporal(const std::string& name) {
  const std::string path = data_folder() / "large" / (name + ".temporal.gz");
  std::istringstream file = content_of(path);
  generated_graph graph;
  std::vector<std::int64_t> times;
  for (std::string line; std::getline(file, line);) {
    std::int64_t time = 0;
    if (plain_edge edge; std::istringstream(line) >> edge.source >> edge.target >> time) {
      times.push_back(time);
      graph.edges.push_back({edge.source - 1, edge.target - 1});
      graph.vertex_count =
          std::max({graph.vertex_count, std::size_t{edge.source}, std::size_t{edge.target}});
    }
  }
  if (graph.edges.empty()) {
    throw std::runtime_error("Cannot read " + path + ". Is LABELPROP_DATA_DIR right?");
  }
  return {graph, times};
}

}  // namespace

std::filesystem::path data_folder() {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread sets the environment.
  const char* const folder = std::getenv("LABELPROP_DATA_DIR");
  return folder == nullptr ? "" : folder;
}

std::vector<std::string> network_names() { return names_in("networks", ".edges"); }

generated_graph network(const std::string& name) {
  return read_network(data_folder() / "networks" / name, "");
}

generated_graph network_at(const std::filesystem::path& stem) { return read_network(stem, ""); }

std::vector<std::string> known_network_names() { return names_in("known", ".edges"); }

std::vector<std::string> large_network_names() {
  std::ifstream table(data_folder() / "large" / "baselines.tsv");
  std::vector<std::string> names;
  std::string line;
  for (std::getline(table, line); std::getline(table, line);) {
    names.push_back(line.substr(0, line.find('\t')));
  }
  return names;
}

generated_graph large_network(const std::string& name) {
  return read_network(data_folder() / "large" / name, ".gz");
}

std::vector<std::string> weighted_network_names() { return names_in("weighted", ".edges.gz"); }

generated_graph weighted_network(const std::string& name) {
  return read_network(data_folder() / "weighted" / name, ".gz");
}

generated_graph directed_network(const std::string& name) {
  generated_graph graph = read_network(data_folder() / "weighted" / name, ".gz", ".arcs");
  graph.directed = true;
  return graph;
}

generated_graph signed_network(const std::string& name) {
  return read_network(data_folder() / "large" / name, ".gz", ".signed");
}

generated_graph temporal_network(const std::string& name) { return read_temporal(name).first; }

sliced_graph network_by_month(const std::string& name) {
  using namespace std::chrono;
  const auto [graph, times] = read_temporal(name);
  std::set<std::tuple<int, vertex_id, vertex_id>> pairs;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const year_month_day day(floor<days>(sys_seconds(seconds(times[i]))));
    const auto [u, v] = graph.edges[i];
    pairs.emplace((12 * int{day.year()}) + static_cast<int>(unsigned{day.month()}), std::min(u, v),
                  std::max(u, v));
  }
  std::vector<plain_edge> edges;
  std::vector<int> months;
  for (const auto& [month, u, v] : pairs) {
    edges.push_back({u, v});
    months.push_back(month);
  }
  return slice_edges(graph.vertex_count, edges, months);
}

generated_graph largest_component(const generated_graph& graph) {
  boost::disjoint_sets_with_storage<> linked(graph.vertex_count);
  for (const plain_edge& edge : graph.edges) {
    linked.union_set(std::size_t{edge.source}, std::size_t{edge.target});
  }
  std::vector<std::size_t> components(graph.vertex_count);
  std::vector<std::size_t> sizes(graph.vertex_count);
  for (std::size_t v = 0; v < components.size(); ++v) {
    ++sizes[components[v] = linked.find_set(v)];
  }
  const auto largest = static_cast<std::size_t>(std::ranges::max_element(sizes) - sizes.begin());
  generated_graph part;
  std::vector<vertex_id> new_id(graph.vertex_count);
  for (std::size_t v = 0; v < sizes.size(); ++v) {
    new_id[v] = static_cast<vertex_id>(part.vertex_count);
    part.vertex_count += components[v] == largest ? 1U : 0U;
  }
  for (const plain_edge& edge : graph.edges) {
    if (components[edge.source] == largest) {
      part.edges.push_back({new_id[edge.source], new_id[edge.target]});
    }
  }
  return part;
}

}  // namespace labelprop::generators
