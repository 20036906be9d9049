#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "contest.hpp"
#include "graphs.hpp"
#include "measurement.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {

void run_python(const plan& todo) {
  if (todo.python.empty()) {
    throw std::invalid_argument("This suite needs --python, with labelprop and igraph installed.");
  }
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
    // A peer that was stopped counts with the limit.
    const auto median = [&](const char* method) {
      return median_of(runs[method])
          .value_or(measurement{.seconds = static_cast<double>(todo.peer_limit)});
    };
    row cells{named.name};
    for (const char* method : {"propagation", "Leiden", "patched", "default"}) {
      cells.push_back(runs[method].empty() ? "stopped"
                                           : significant(median(method).seconds) + " / " +
                                                 fixed(median(method).modularity, 3));
    }
    for (std::size_t i = 0; i < duels.size(); ++i) {
      const double ratio = median(duels.at(i).second).seconds / median(duels.at(i).first).seconds;
      logs.at(i) += std::log(ratio) / static_cast<double>(graphs.size());
      cells.push_back(significant(ratio));
    }
    figures.add(cells);
  }
  figures.add({"geometric mean", "", "", "", "", significant(std::exp(logs[0])),
               significant(std::exp(logs[1])), significant(std::exp(logs[2]))});
  todo.docs.put("python", figures);
}

}  // namespace labelprop::benchmark
