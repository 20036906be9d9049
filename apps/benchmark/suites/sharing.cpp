// The command and the drop-in on cores that they do not have to themselves.
#include <labelprop/text.hpp>

#include <sched.h>

#ifdef _OPENMP
#include <omp.h>
#endif

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <functional>
#include <string>
#include <vector>

#include "child_process.hpp"
#include "command_contender.hpp"
#include "contest.hpp"
#include "graphs.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

/// Runs in a process of its own. 0 threads are the default.
using program = std::function<measurement(int threads)>;

struct setting {
  std::size_t copies = 1;
  int threads = 0;
  bool on_one_core = false;
};

void pin_to_this_core() {
  cpu_set_t core{};
  CPU_SET(static_cast<std::size_t>(::sched_getcpu()), &core);
  ::sched_setaffinity(0, sizeof core, &core);
}

/// The slowest of the copies.
measurement try_once(const program& run, setting how) {
  const std::vector<measurement> copies = measure_side_by_side(how.copies, [&] {
    if (how.on_one_core) {
      pin_to_this_core();
    }
    return run(how.threads);
  });
  return std::ranges::max(copies, {}, &measurement::seconds);
}

measurement time_dropin(const contest& field, int threads) {
  if (threads > 0) {
    ::setenv("OMP_NUM_THREADS", concat(threads).c_str(), 1);  // NOLINT(concurrency-mt-unsafe)
#ifdef _OPENMP
    omp_set_num_threads(threads);  // OpenMP has read the variable already.
#endif
  }
  return field.dropin(1);
}

row figures_of(const program& run, const plan& asked) {
  constexpr std::array<setting, 6> settings{{{},
                                             {.copies = 2},
                                             {.copies = 4},
                                             {.threads = 8},
                                             {.threads = 1, .on_one_core = true},
                                             {.threads = 2, .on_one_core = true}}};
  std::array<std::vector<measurement>, settings.size()> tries;
  for (int turn = 0; turn < 2 * asked.runs; ++turn) {  // In turns, so that a slow spell hits all.
    for (std::size_t i = 0; i < settings.size(); ++i) {
      tries[i].push_back(try_once(run, settings[i]));
    }
  }
  const auto slowest = [&](std::size_t crowded, std::size_t alone) {
    const double fair =
        static_cast<double>(settings[crowded].copies) * median_of(tries[alone])->seconds;
    return fixed(std::ranges::max(tries[crowded], {}, &measurement::seconds).seconds / fair, 2);
  };
  const measurement alone = *median_of(tries[0]);
  return {significant(alone.seconds),
          fixed(alone.modularity, 3),
          slowest(0, 0),
          slowest(1, 0),
          slowest(2, 0),
          slowest(3, 0),
          slowest(5, 4)};
}

}  // namespace

void run_sharing(const plan& asked) {
  table figures({"graph", "program", "alone, seconds", "modularity", "1 copy", "2 copies",
                 "4 copies", "8 threads", "2 threads on 1 core"});
  for (const named_graph& named : chosen_graphs(asked.graphs, real_graph_names())) {
    const generators::generated_graph graph = named.make(asked.size, asked.seed);
    const auto add = [&](const std::string& name, const program& run) {
      row cells = figures_of(run, asked);
      cells.insert(cells.begin(), {named.name, name});
      figures.add(cells);
    };
    // The whole run, with its reading, would hide a slowdown.
    const scratch_folder scratch;
    write_edge_list(scratch / "edges", graph);
    for (const std::string& variant :
         asked.variants.empty() ? std::vector<std::string>{"balanced", "fast"} : asked.variants) {
      add(variant,
          [&](int threads) { return run_command_in(scratch, "/dev/null", variant, threads); });
    }
    const contest field(graph, asked.threads);
    add("drop-in", [&](int threads) { return time_dropin(field, threads); });
  }
  asked.docs.put("sharing", figures);
}

}  // namespace labelprop::benchmark
