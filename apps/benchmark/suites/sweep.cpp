#include <labelprop/core.hpp>

#include <cmath>
#include <cstdint>
#include <vector>

#include "graphs.hpp"
#include "measurement.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

/// The median time of a sweep, as a share of that of a call for each of its resolutions. The two
/// take turns.
double sweep_over_calls(const csr_graph& graph, const plan& asked) {
  const std::vector<double> resolutions{0.125, 0.25, 0.5, 1, 2, 4, 8};
  std::vector<double> ratios;
  for (options settings{.threads = asked.threads}; std::ssize(ratios) < asked.runs;
       ++settings.seed) {
    std::vector<std::vector<std::int64_t>> kept;
    const double calls = seconds_of([&] {
      for (const double resolution : resolutions) {
        label_propagation(graph, kept.emplace_back(), balanced{.resolution = resolution}, settings);
      }
    });
    ratios.push_back(seconds_of([&] { sweep(graph, resolutions, {}, settings); }) / calls);
  }
  return median(ratios);
}

double the_same_in_python(const generators::generated_graph& graph, const plan& asked) {
  const auto only_time = [](double seconds, const auto& /*labels*/) {
    return measurement{seconds};
  };
  auto runs =
      run_in_python(graph, only_time, "labelprop-graph", {"seven", "sweep"}, asked.runs, asked)
          .by_method;
  return typical_run(runs["sweep"]).seconds / typical_run(runs["seven"]).seconds;
}

}  // namespace

void run_sweep(const plan& asked) {
  table figures(
      {"time of the sweep / of seven calls", "C++, on a csr_graph", "Python, on a SciPy matrix"});
  const std::vector<named_graph> graphs = chosen_graphs(asked.graphs, real_and_weighted_names());
  const auto python_cell = [&](double ratio) {
    return asked.python.empty() ? "" : fixed(ratio, 2);
  };
  double in_cxx = 1;
  double in_python = 1;
  for (const named_graph& named : graphs) {
    const generators::generated_graph graph = named.make(asked.size, asked.seed);
    const double direct = sweep_over_calls(graph.csr(), asked);
    const double scripted = asked.python.empty() ? 1 : the_same_in_python(graph, asked);
    figures.add({named.name, fixed(direct, 2), python_cell(scripted)});
    in_cxx *= std::pow(direct, 1 / static_cast<double>(graphs.size()));
    in_python *= std::pow(scripted, 1 / static_cast<double>(graphs.size()));
  }
  figures.add({"geometric mean", fixed(in_cxx, 2), python_cell(in_python)});
  asked.docs.put("sweep", figures);
}

}  // namespace labelprop::benchmark
