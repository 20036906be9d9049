// The default's whole call from each kind of graph, and from Python beside the parallel Leiden
// codes.
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "bgl_contender.hpp"
#include "contest.hpp"
#include "generators/networks.hpp"
#include "graphs.hpp"
#include "measurement.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

/// The three take turns, so that a slow spell hits all.
row native_calls(const generators::generated_graph& graph, const contest& field, int runs) {
  const auto through_bgl = bgl_contender(graph, field);
  std::array<std::vector<measurement>, 3> done;
  for (std::uint64_t seed = 1; std::cmp_less_equal(seed, runs); ++seed) {
    done[0].push_back(field.engine("balanced", seed));
    done[1].push_back(through_bgl("balanced", seed));
    done[2].push_back(field.c_function("balanced", seed));
  }
  row cells;
  for (const std::vector<measurement>& some : done) {
    cells.push_back(significant(median_of(some).value_or(measurement{}).seconds));
  }
  return cells;
}

/// Ours from a matrix, and then the peers. One that was stopped counts with the limit.
std::array<measurement, 3> python_calls(const generators::generated_graph& graph,
                                        const contest& field, const plan& asked) {
  const auto typical = [&](const char* package, const char* method, int runs) {
    return median_of(run_in_python(graph, field, package, {method}, runs, asked).by_method[method])
        .value_or(measurement{.seconds = static_cast<double>(asked.peer_limit)});
  };
  return {typical("labelprop-graph", "matrix", asked.runs),
          typical("networkit", "ParallelLeiden", asked.peer_runs),
          typical("sc-cluster-libreville", "Leiden", asked.peer_runs)};
}

}  // namespace

void run_calls(const plan& asked) {
  const std::vector<named_graph> graphs = chosen_graphs(asked.graphs, real_and_weighted_names());
  if (graphs.empty()) {
    throw std::invalid_argument("The real graphs need LABELPROP_DATA_DIR.");
  }
  table calls({"seconds", "csr_graph", "adjacency_list", "igraph_t", "SciPy matrix"});
  std::vector<row> duels;
  std::array<double, 2> logs{};
  for (const named_graph& named : graphs) {
    const generators::generated_graph graph = named.make(asked.size, asked.seed);
    const contest field(graph, asked.threads);
    row cells = native_calls(graph, field, asked.runs);
    cells.insert(cells.begin(), named.name);
    cells.emplace_back();
    if (!asked.python.empty()) {
      const std::array<measurement, 3> runs = python_calls(graph, field, asked);
      cells.back() = significant(runs[0].seconds);
      row& duel = duels.emplace_back(row{named.name});
      for (const measurement& run : runs) {
        duel.push_back(significant(run.seconds) + " / " + fixed(run.modularity, 3));
      }
      for (std::size_t peer = 0; peer < logs.size(); ++peer) {
        const double ratio = runs.at(peer + 1).seconds / runs[0].seconds;
        logs.at(peer) += std::log(ratio) / static_cast<double>(graphs.size());
        duel.push_back(significant(ratio));
      }
    }
    calls.add(cells);
  }
  asked.docs.put("calls", calls);
  if (!duels.empty()) {
    table figures({"seconds / modularity", "default", "NetworKit", "libreville",
                   "NetworKit / default", "libreville / default"});
    for (const row& duel : duels) {
      figures.add(duel);
    }
    figures.add({"geometric mean", "", "", "", significant(std::exp(logs[0])),
                 significant(std::exp(logs[1]))});
    asked.docs.put("parallel-leiden", figures);
  }
}

}  // namespace labelprop::benchmark
