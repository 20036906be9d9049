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
measurement typical_of(const std::vector<measurement>& runs, const plan& todo) {
  return median_of(runs).value_or(measurement{.seconds = static_cast<double>(todo.peer_limit)});
}

std::string cell_of(const std::vector<measurement>& runs) {
  const std::optional<measurement> run = median_of(runs);
  return run ? significant(run->seconds) + " / " + fixed(run->modularity, 3) : "stopped";
}

}  // namespace

void run_python(const plan& todo) {
  require_python(todo);
  constexpr std::array duels{std::pair("patched", "propagation"),
                             std::pair("default", "propagation"), std::pair("default", "Leiden")};
  table figures({"graph", "igraph's propagation", "igraph's Leiden", "patched", "default",
                 "propagation / patched", "propagation / default", "Leiden / default"});
  const std::vector<named_graph> graphs = chosen_graphs(todo.graphs, real_graph_names());
  std::array<double, duels.size()> logs{};
  for (const named_graph& named : graphs) {
    const generators::generated_graph graph = named.make(todo.size, todo.seed);
    const contest field(graph, todo.threads);
    auto runs =
        run_in_python(graph, field, "igraph", {"propagation", "Leiden"}, todo.peer_runs, todo)
            .by_method;
    runs.merge(run_in_python(graph, field, "labelprop", {"patched", "default"}, todo.runs, todo)
                   .by_method);
    row cells{named.name};
    for (const char* method : {"propagation", "Leiden", "patched", "default"}) {
      cells.push_back(cell_of(runs[method]));
    }
    for (std::size_t i = 0; i < duels.size(); ++i) {
      const double ratio = typical_of(runs[duels.at(i).second], todo).seconds /
                           typical_of(runs[duels.at(i).first], todo).seconds;
      logs.at(i) += std::log(ratio) / static_cast<double>(graphs.size());
      cells.push_back(significant(ratio));
    }
    figures.add(cells);
  }
  figures.add({"geometric mean", "", "", "", "", significant(std::exp(logs[0])),
               significant(std::exp(logs[1])), significant(std::exp(logs[2]))});
  todo.docs.put("python", figures);
}

void run_networkx(const plan& todo) {
  require_python(todo);
  std::vector<named_graph> graphs = chosen_graphs(todo.graphs, {"com-dblp", "fashion-umap"});
  if (todo.graphs.empty()) {
    graphs.insert(graphs.begin(),
                  {"pubmed", [](auto...) { return generators::network("pubmed"); }});
  }
  table figures({"graph", "NetworkX's Louvain", "on the backend", "ratio",
                 "named edges, million a second", "times igraph's"});
  for (const named_graph& named : graphs) {
    const generators::generated_graph graph = named.make(todo.size, todo.seed);
    const contest field(graph, todo.threads);
    auto runs =
        run_in_python(graph, field, "networkx", {"Louvain", "TupleList"}, todo.peer_runs, todo)
            .by_method;
    runs.merge(
        run_in_python(graph, field, "networkx", {"backend", "names"}, todo.runs, todo).by_method);
    const auto seconds = [&](const char* method) { return typical_of(runs[method], todo).seconds; };
    figures.add({named.name, cell_of(runs["Louvain"]), cell_of(runs["backend"]),
                 significant(seconds("Louvain") / seconds("backend")),
                 significant(static_cast<double>(graph.edges.size()) / 1e6 / seconds("names")),
                 significant(seconds("TupleList") / seconds("names"))});
  }
  todo.docs.put("networkx", figures);
}

}  // namespace labelprop::benchmark
