// Many seeded runs on a small graph, and their statistics.
#pragma once

#include <labelprop/core.hpp>
#include <labelprop/threads.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <string>
#include <vector>

namespace labelprop::benchmark {

struct trial {
  std::vector<std::uint32_t> communities;
  summary result;
  double modularity = 0;
};

/// Calls `run(i)` for each `i` below `count`, each as a task of its own.
template <std::invocable<std::size_t> Run>
void side_by_side(std::size_t count, const Run& run, int threads = 0) {
  constexpr std::size_t cost_of_a_run = 1'000'000;
  parallel_for(count, threads, run, cost_of_a_run);
}

/// One run for each of the seeds from 1, side by side.
inline std::vector<trial> run_trials(const csr_graph& graph, const std::string& variant,
                                     std::size_t count) {
  std::vector<trial> trials(count);
  const auto run = [&](std::size_t i) {
    trials[i].result = label_propagation(graph, trials[i].communities, any_variant::parse(variant),
                                         {.seed = i + 1, .threads = 1});
    trials[i].modularity = modularity(graph, trials[i].communities, 1, 1);
  };
  side_by_side(count, run);
  return trials;
}

inline std::vector<double> each_of(const std::vector<trial>& trials,
                                   const std::function<double(const trial&)>& figure) {
  std::vector<double> values(trials.size());
  std::ranges::transform(trials, values.begin(), figure);
  return values;
}

inline double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace labelprop::benchmark
