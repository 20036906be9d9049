// results [FILE...] prints a digest of the labels for each variant and analysis, on graphs of its
// own and on the `.edges` files given. Every platform must print the same.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>
#include <labelprop/tracking/tracker.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "generators/generators.hpp"
#include "generators/random.hpp"
#include "generators/support.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {
namespace {

class digest {
 public:
  void add(std::integral auto value) {
    state_ = generators::random_bits(state_, static_cast<std::uint64_t>(value));
  }

  template <std::integral Value>
  void add(const std::vector<Value>& values) {
    for (const Value value : values) {
      add(value);
    }
  }

  [[nodiscard]] std::uint64_t value() const { return state_; }

 private:
  std::uint64_t state_ = 1;
};

/// Prints one line for what `add_result` gives on all the scenarios.
void report(std::string_view graphs, std::string_view method, const std::vector<scenario>& all,
            const std::function<void(const scenario&, digest&)>& add_result) {
  digest sum;
  for (const scenario& input : all) {
    add_result(input, sum);
  }
  std::cout << graphs << ", " << method << ": " << sum.value() << '\n';
}

void report_variants(std::string_view graphs, const std::vector<scenario>& all,
                     const std::vector<std::string_view>& variants) {
  for (const std::string_view variant : variants) {
    report(graphs, variant, all, [&](const scenario& input, digest& sum) {
      std::vector<std::int64_t> communities;
      const summary found = label_propagation(
          input.graph.csr(), communities, any_variant::parse(variant), input.settings, input.given);
      sum.add(communities);
      sum.add(found.rounds);
      sum.add(found.updates);
    });
  }
}

void add_hierarchy(const scenario& input, digest& sum) {
  for (const auto& level : find_hierarchy(input.graph.csr(), {}, {.divide_above = 30}).levels) {
    sum.add(level.communities);
  }
}

void add_overlap(const scenario& input, digest& sum) {
  for (const auto& shares : find_overlap(input.graph.csr()).shares) {
    for (const community_share share : shares) {
      sum.add(share.community);
    }
  }
}

/// Half of the edges come later, to a tracker that was saved and loaded.
void add_tracking(const scenario& input, digest& sum) {
  edge_graph first{.n = input.graph.n, .directed = input.graph.directed};
  std::vector<change> later;
  for (const weighted_edge& edge : input.graph.edges) {
    if (first.edges.size() == later.size()) {
      first.edges.push_back(edge);
    } else {
      later.push_back(change::add_edge(edge.source, edge.target, edge.weight));
    }
  }
  tracker followed = load_tracker(save_tracker(tracker(first.csr())));
  followed.apply(later);
  sum.add(followed.communities());
}

/// Each edge is in one of three slices.
void add_timeline(const scenario& input, digest& sum) {
  std::vector<std::size_t> times(input.graph.edges.size());
  for (std::size_t i = 0; i < times.size(); ++i) {
    times[i] = i % 3;
  }
  const directedness kind =
      input.graph.directed ? directedness::directed : directedness::undirected;
  const sliced_graph graph = slice_edges(input.graph.n, input.graph.edges, times, kind);
  for (const auto& slice : find_timeline(graph, 0.7, multilevel{.cycles = 2}).slices) {
    sum.add(slice.communities);
  }
}

void report_everything(std::string_view name, const edge_graph& graph) {
  const std::vector<scenario> plain{{.graph = graph}};
  report_variants(name, plain, any_variant::names());
  report_variants(name, plain,
                  {"balanced:runs=3", "balanced:resolution=0.7", "balanced:max_size=25,min_size=4",
                   "correlation:resolution=0.01", "attenuation:delta=0.1,relax=0,purity=0.4"});
  report_variants(concat(name, " with seeds"),
                  {{.graph = graph, .given = random_seeds(1, graph.n)}},
                  {"balanced", "diffusion", "classic"});
  report(name, "hierarchy", plain, add_hierarchy);
  report(name, "overlap", plain, add_overlap);
  report(name, "tracker", plain, add_tracking);
  report(name, "timeline", plain, add_timeline);
}

/// No function of the math library goes into these graphs, so they are the same everywhere.
edge_graph groups(std::size_t count) {
  return from_generated(generators::equal_groups({.count = count, .size = 40, .inside = 5}, 1));
}

edge_graph weighted_and_directed(edge_graph graph) {
  generators::random_stream random(2);
  graph.directed = true;
  for (weighted_edge& edge : graph.edges) {
    edge.weight = (1 + random.below(999)) / 300.0;
  }
  return graph;
}

edge_graph read_edges(const std::filesystem::path& path) {
  std::ifstream file(path);
  edge_graph graph;
  std::string line;
  if (!(file >> line >> graph.n) || !std::getline(file, line)) {
    throw std::invalid_argument(concat(path.string(), " does not begin with '# n m'."));
  }
  while (std::getline(file, line)) {
    std::size_t source = 0;
    std::size_t target = 0;
    double weight = 1;
    std::istringstream(line) >> source >> target >> weight;
    graph.add(source - 1, target - 1, weight);
  }
  return graph;
}

void report_own_graphs() {
  std::vector<scenario> odd(60);
  for (std::size_t seed = 0; seed < odd.size(); ++seed) {
    odd[seed] = random_scenario(seed, 1 + (2 * seed));
  }
  report_variants("multigraphs", odd, any_variant::names());
  report_everything("1,000 vertices", groups(25));
  report_everything("1,000 weighted vertices", weighted_and_directed(groups(25)));
  report_variants("1,000 weighted vertices", {{.graph = weighted_and_directed(groups(25))}},
                  {"balanced:count=7"});
  // One size for each parallel schedule.
  report_variants("10,000 weighted vertices",
                  {{.graph = weighted_and_directed(groups(250)), .settings = {.max_rounds = 12}}},
                  any_variant::names());
  report_variants("52,000 vertices", {{.graph = groups(1300), .settings = {.threads = 3}}},
                  {"balanced", "fast"});
}

}  // namespace
}  // namespace labelprop::test

int main(int count, char** arguments) {
  labelprop::test::report_own_graphs();
  for (const std::filesystem::path& file :
       std::vector<std::filesystem::path>(arguments + 1, arguments + count)) {
    labelprop::test::report_everything(file.stem().string(), labelprop::test::read_edges(file));
  }
}
