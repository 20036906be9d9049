// How the time of a variant, by default fast, goes with the threads and with the size of the graph.
#include <labelprop/core.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "contest.hpp"
#include "gauges.hpp"
#include "generators/generators.hpp"
#include "graphs.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

void run_once(const csr_graph& graph, const std::string& variant, int threads) {
  std::vector<std::uint32_t> communities;
  label_propagation(graph, communities, any_variant::parse(variant), {.threads = threads});
}

void scale_threads(const std::string& variant, const plan& todo) {
  table figures({"graph", "1 thread, seconds", detail::concat(todo.threads, " threads, seconds"),
                 "ratio", "serial share", "with 4 threads"});
  for (const named_graph& named : chosen_graphs(todo.graphs)) {
    const csr_graph graph = named.make(todo.size, todo.seed).csr();
    std::vector<measurement> alone;
    std::vector<measurement> together;
    for (int run = 0; run < todo.runs; ++run) {  // In turns, so that a slow spell hits both.
      alone.push_back({.seconds = seconds_of([&] { run_once(graph, variant, 1); })});
      together.push_back({.seconds = seconds_of([&] { run_once(graph, variant, todo.threads); })});
    }
    const double one = median_of(alone)->seconds;
    const double all = median_of(together)->seconds;
    const auto serial_share = [&](int threads) {
      const auto median = median_run(todo.runs, [&](std::uint64_t) {
        const auto seconds = serial_seconds_of([&] { run_once(graph, variant, threads); });
        return seconds ? std::optional(measurement{.seconds = *seconds}) : std::nullopt;
      });
      return median ? fixed(100 * median->seconds / one, 1) + "%" : "";
    };
    figures.add({std::string(named.name), significant(one), significant(all), fixed(one / all, 2),
                 serial_share(todo.threads), serial_share(4)});
  }
  todo.docs.put("threads", figures);
}

void scale_size(const std::string& variant, const plan& todo) {
  table figures({"vertices", "edges", "seconds", "nanoseconds per edge", "the floor, seconds",
                 "bytes per vertex", "modularity", "NMI"});
  const generators::lfr_parameters dense{.vertices = todo.size,
                                         .mean_degree = 116,
                                         .max_degree = 500,
                                         .min_size = 100,
                                         .max_size = 2000};
  for (const generators::lfr_parameters& wanted :
       {{.vertices = todo.size}, {.vertices = 10 * todo.size}, dense}) {
    const generators::generated_graph graph = shuffled(lfr(wanted, todo.seed), todo.seed);
    const engine_contest field(graph, todo.threads);
    const measurement run =
        *median_run(todo.runs, [&](std::uint64_t seed) { return field.engine(variant, seed); });
    const measurement floor = *median_run(todo.runs, [&](std::uint64_t) { return field.floor(); });
    const std::size_t bytes = peak_memory_of([&] { run_once(field.csr(), variant, todo.threads); });
    figures.add({std::to_string(graph.vertex_count), std::to_string(graph.edges.size()),
                 significant(run.seconds),
                 fixed(1e9 * run.seconds / static_cast<double>(graph.edges.size()), 1),
                 significant(floor.seconds),
                 fixed(static_cast<double>(bytes) / static_cast<double>(graph.vertex_count), 1),
                 fixed(run.modularity, 4), fixed(*run.nmi, 4)});
  }
  todo.docs.put("sizes", figures);
}

}  // namespace

void run_scaling(const plan& todo) {
  const std::string variant = todo.variants.empty() ? "fast" : todo.variants.front();
  scale_threads(variant, todo);
  scale_size(variant, todo);
}

}  // namespace labelprop::benchmark
