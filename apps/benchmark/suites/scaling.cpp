// How the time of a variant goes with the threads and with the size of the graph.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <ctime>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "contest.hpp"
#include "core_model.hpp"
#include "gauges.hpp"
#include "generators/generators.hpp"
#include "graphs.hpp"
#include "suites/suites.hpp"
#include "suites/trials.hpp"

namespace labelprop::benchmark {
namespace {

void run_once(const csr_graph& graph, const std::string& variant, int threads,
              std::uint64_t seed = 0) {
  std::vector<std::int64_t> communities;
  label_propagation(graph, communities, any_variant::parse(variant),
                    {.seed = seed, .threads = threads});
}

std::vector<std::string> variants_on_threads(const plan& asked) {
  return asked.variants.empty() ? std::vector<std::string>{"fast", "balanced"} : asked.variants;
}

/// The processor time of all threads but the calling one, those that have ended included.
double seconds_of_helpers() {
  const auto seconds_on = [](clockid_t clock) {
    timespec time{};
    ::clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + (1e-9 * static_cast<double>(time.tv_nsec));
  };
  return seconds_on(CLOCK_PROCESS_CPUTIME_ID) - seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

/// Each figure is the median over seeds, whose runs follow each other so that a slow spell hits
/// all.
row thread_figures(const csr_graph& graph, const std::string& variant, const plan& asked) {
  std::vector<double> alone;
  std::vector<double> together;
  std::vector<double> gains;
  std::vector<double> limits;
  std::vector<double> serial_shares;
  for (std::uint64_t seed = 1; std::cmp_less_equal(seed, asked.runs); ++seed) {
    const auto time_alone = [&] { return seconds_of([&] { run_once(graph, variant, 1, seed); }); };
    const std::size_t threads = thread_count(asked.threads);
    const double one = alone.emplace_back(time_alone());
    const double before = seconds_of_helpers();
    const double all =
        together.emplace_back(seconds_of([&] { run_once(graph, variant, asked.threads, seed); }));
    const double parallel =
        (seconds_of_helpers() - before) / std::max(1.0, static_cast<double>(threads - 1));
    gains.push_back(one / all);
    serial_shares.push_back((all - parallel) / one);
    std::vector<double> speeds(threads);
    side_by_side(
        threads, [&](std::size_t copy) { speeds[copy] = one / time_alone(); }, asked.threads);
    limits.push_back(std::accumulate(speeds.begin(), speeds.end(), 0.0));
  }
  return {significant(median(alone)), significant(median(together)), fixed(median(gains), 2),
          fixed(median(limits), 2), fixed(100 * median(serial_shares), 1) + "%"};
}

row modeled_figures(const csr_graph& graph, const std::string& variant, const pool_costs& costs,
                    int runs) {
  std::array<std::vector<double>, 6> figures;
  auto& [alone, on_two, two_modeled, on_16, on_64, serial] = figures;
  for (std::uint64_t seed = 1; std::cmp_less_equal(seed, runs); ++seed) {
    const auto real = [&](int threads) {
      return seconds_of([&] { run_once(graph, variant, threads, seed); });
    };
    const auto modeled = [&](std::size_t workers) {
      return replay(workers, costs, [&] { run_once(graph, variant, 0, seed); });
    };
    const double one = alone.emplace_back(real(1));
    on_two.push_back(one / real(2));
    two_modeled.push_back(one / modeled(2).seconds);
    const modeled_time sixteen = modeled(16);
    on_16.push_back(one / sixteen.seconds);
    serial.push_back(sixteen.serial / one);
    on_64.push_back(one / modeled(64).seconds);
  }
  return {significant(median(alone)),    fixed(median(on_two), 2),
          fixed(median(two_modeled), 2), fixed(median(on_16), 1),
          fixed(median(on_64), 1),       fixed(100 * median(serial), 1) + "%"};
}

void scale_size(const std::string& variant, const plan& asked) {
  table figures({"vertices", "edges", "seconds", "nanoseconds per edge", "the floor, seconds",
                 "bytes per vertex", "modularity", "NMI"});
  const generators::lfr_parameters dense{.vertices = asked.size,
                                         .mean_degree = 116,
                                         .max_degree = 500,
                                         .min_size = 100,
                                         .max_size = 2000};
  for (const generators::lfr_parameters& wanted :
       {{.vertices = asked.size}, {.vertices = 10 * asked.size}, dense}) {
    const generators::generated_graph graph = shuffled(lfr(wanted, asked.seed), asked.seed);
    const engine_contest field(graph, asked.threads);
    const measurement run =
        *median_run(asked.runs, [&](std::uint64_t seed) { return field.engine(variant, seed); });
    const measurement floor = *median_run(asked.runs, [&](std::uint64_t) { return field.floor(); });
    const std::size_t bytes =
        peak_memory_of([&] { run_once(field.csr(), variant, asked.threads); });
    figures.add({std::to_string(graph.vertex_count), std::to_string(graph.edges.size()),
                 significant(run.seconds),
                 fixed(1e9 * run.seconds / static_cast<double>(graph.edges.size()), 1),
                 significant(floor.seconds),
                 fixed(static_cast<double>(bytes) / static_cast<double>(graph.vertex_count), 1),
                 fixed(run.modularity, 4), fixed(*run.nmi, 4)});
  }
  asked.docs.put("sizes", figures);
}

}  // namespace

void run_threads(const plan& asked) {
  table figures({"graph", "variant", "1 thread, seconds",
                 concat(asked.threads, " threads, seconds"), "ratio", "the cores' limit",
                 "serial share"});
  std::vector<std::string> usual = real_graph_names();
  usual.emplace_back("lfr");
  for (const named_graph& named : chosen_graphs(asked.graphs, usual)) {
    const csr_graph graph = named.make(asked.size, asked.seed).csr();
    for (const std::string& variant : variants_on_threads(asked)) {
      row cells = thread_figures(graph, variant, asked);
      cells.insert(cells.begin(), {named.name, variant});
      figures.add(cells);
    }
  }
  asked.docs.put("threads", figures);
}

void run_cores(const plan& asked) {
  const pool_costs costs = measure_pool_costs();
  table measured(
      {"microseconds for", "a phase, for each worker", "waking a worker", "starting a thread"});
  measured.add({"2 real threads", significant(1e6 * costs.phase), significant(1e6 * costs.wake),
                significant(1e6 * costs.start)});
  asked.docs.put("pool-costs", measured);
  table figures({"graph", "variant", "1 thread, seconds", "speedup on 2 cores", "modeled: 2", "16",
                 "64", "serial share"});
  for (const named_graph& named :
       chosen_graphs(asked.graphs, {"lfr", "rmat-10m", "purchases-10m"})) {
    const csr_graph graph = named.make(asked.size, asked.seed).csr();
    for (const std::string& variant : variants_on_threads(asked)) {
      row cells = modeled_figures(graph, variant, costs, asked.runs);
      cells.insert(cells.begin(), {named.name, variant});
      figures.add(cells);
    }
  }
  asked.docs.put("cores", figures);
}

void run_scaling(const plan& asked) {
  run_threads(asked);
  scale_size(asked.variants.empty() ? "fast" : asked.variants.front(), asked);
}

}  // namespace labelprop::benchmark
