#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

#include <string>
#include <utility>
#include <vector>

#include "contest.hpp"
#include "generators/networks.hpp"
#include "graphs.hpp"
#include "measurement.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

/// A peer that was stopped counts with the limit.
measurement typical_of(const std::vector<measurement>& runs, const plan& asked) {
  return median_of(runs).value_or(measurement{.seconds = static_cast<double>(asked.peer_limit)});
}

std::string cell_of(const std::vector<measurement>& runs) {
  const std::optional<measurement> run = median_of(runs);
  return run ? significant(run->seconds) + " / " + fixed(run->modularity, 3) : "stopped";
}

}  // namespace

void run_python(const plan& asked) {
  require_python(asked);
  constexpr std::array duels{std::pair("patched", "propagation"),
                             std::pair("default", "propagation"), std::pair("default", "Leiden")};
  table figures({"graph", "igraph's propagation", "igraph's Leiden", "patched", "default",
                 "propagation / patched", "propagation / default", "Leiden / default"});
  const std::vector<named_graph> graphs = chosen_graphs(asked.graphs, real_graph_names());
  std::array<double, duels.size()> logs{};
  for (const named_graph& named : graphs) {
    const generators::generated_graph graph = named.make(asked.size, asked.seed);
    const contest field(graph, asked.threads);
    auto runs =
        run_in_python(graph, field, "igraph", {"propagation", "Leiden"}, asked.peer_runs, asked)
            .by_method;
    runs.merge(
        run_in_python(graph, field, "labelprop-graph", {"patched", "default"}, asked.runs, asked)
            .by_method);
    row cells{named.name};
    for (const char* method : {"propagation", "Leiden", "patched", "default"}) {
      cells.push_back(cell_of(runs[method]));
    }
    for (std::size_t i = 0; i < duels.size(); ++i) {
      const double ratio = typical_of(runs[duels.at(i).second], asked).seconds /
                           typical_of(runs[duels.at(i).first], asked).seconds;
      logs.at(i) += std::log(ratio) / static_cast<double>(graphs.size());
      cells.push_back(significant(ratio));
    }
    figures.add(cells);
  }
  figures.add({"geometric mean", "", "", "", "", significant(std::exp(logs[0])),
               significant(std::exp(logs[1])), significant(std::exp(logs[2]))});
  asked.docs.put("python", figures);
}

void run_networkx(const plan& asked) {
  require_python(asked);
  std::vector<named_graph> graphs = chosen_graphs(asked.graphs, {"com-dblp", "fashion-umap"});
  if (asked.graphs.empty()) {
    graphs.insert(graphs.begin(),
                  {"pubmed", [](auto...) { return generators::network("pubmed"); }});
  }
  table figures({"graph", "NetworkX's Louvain", "on the backend", "ratio",
                 "named edges, million a second", "times igraph's"});
  for (const named_graph& named : graphs) {
    const generators::generated_graph graph = named.make(asked.size, asked.seed);
    const contest field(graph, asked.threads);
    auto runs =
        run_in_python(graph, field, "networkx", {"Louvain", "TupleList"}, asked.peer_runs, asked)
            .by_method;
    runs.merge(
        run_in_python(graph, field, "networkx", {"backend", "names"}, asked.runs, asked).by_method);
    const auto seconds = [&](const char* method) {
      return typical_of(runs[method], asked).seconds;
    };
    figures.add({named.name, cell_of(runs["Louvain"]), cell_of(runs["backend"]),
                 significant(seconds("Louvain") / seconds("backend")),
                 significant(static_cast<double>(graph.edges.size()) / 1e6 / seconds("names")),
                 significant(seconds("TupleList") / seconds("names"))});
  }
  asked.docs.put("networkx", figures);
}

}  // namespace labelprop::benchmark
