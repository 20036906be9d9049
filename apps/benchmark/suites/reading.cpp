// The command's reader of edge lists beside igraph's.
#include <igraph.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "child_process.hpp"
#include "command_contender.hpp"
#include "formats/formats.hpp"
#include "gauges.hpp"
#include "generators/generators.hpp"
#include "graphs.hpp"
#include "suites/suites.hpp"
#include "support/file_handle.hpp"

namespace labelprop::benchmark {
namespace {

/// Returns the number of edges.
std::size_t write_planted(const std::string& path, std::size_t vertices, const char* prefix,
                          std::uint64_t seed) {
  const generators::generated_graph graph =
      shuffled(generators::lfr({.vertices = vertices}, seed), seed);
  write_edge_list(path, graph, prefix);
  return graph.edges.size();
}

std::size_t read_with_labelprop(const std::string& path, int threads) {
  cli::input_graph graph = cli::read_graph(path, {.threads = threads});
  order_by_name(graph);
  return to_csr(graph, false, threads).vertex_count() > 0 ? graph.edges.size() : 0;
}

std::size_t read_with_igraph(const std::string& path, bool named) {
  const cli::file_handle file = cli::open_file(path, "r");
  igraph_t graph;
  const igraph_error_t error = named ? igraph_read_graph_ncol(&graph, file.get(), nullptr, false,
                                                              IGRAPH_ADD_WEIGHTS_NO, false)
                                     : igraph_read_graph_edgelist(&graph, file.get(), 0, false);
  if (error != IGRAPH_SUCCESS) {
    throw std::runtime_error("igraph cannot read " + path + ".");
  }
  const auto edges = static_cast<std::size_t>(igraph_ecount(&graph));
  igraph_destroy(&graph);
  return edges;
}

struct reading_cost {
  double seconds = 0;
  double bytes = 0;
};

reading_cost cost_of(const std::function<std::size_t()>& read, std::size_t edges, int runs) {
  reading_cost cost;
  const auto once = [&](std::uint64_t) {
    measurement run;
    std::size_t found = 0;
    cost.bytes = static_cast<double>(
        peak_memory_of([&] { run.seconds = seconds_of([&] { found = read(); }); }));
    if (found != edges) {
      throw std::runtime_error("A reader lost edges.");
    }
    return run;
  };
  cost.seconds = median_run(runs, once, 15)->seconds;
  return cost;
}

/// The seconds of the command from its start to its end, those of its detection, and their ratio.
row whole_run(const scratch_folder& scratch, const plan& asked) {
  std::vector<std::array<double, 3>> runs;
  for (int run = 0; run < asked.runs; ++run) {
    double detection = 0;
    const double whole = seconds_of([&] {
      detection =
          run_command_in(scratch, scratch / "result.tsv", "balanced", asked.threads).seconds;
    });
    runs.push_back({whole / detection, whole, detection});
  }
  const auto [ratio, whole, detection] = median(runs);
  return {significant(whole), significant(detection), fixed(ratio, 2)};
}

}  // namespace

void run_reading(const plan& asked) {
  table figures({"vertices are", "edges", "file, MB", "seconds", "nanoseconds per edge",
                 "bytes per edge", "igraph, seconds", "igraph, bytes per edge", "ratio of times"});
  std::vector<row> wholes;
  const auto add = [&](std::size_t vertices, bool named) {
    const scratch_folder scratch;
    const std::string path = scratch / "edges";
    const std::size_t edges = write_planted(path, vertices, named ? "user_" : "", asked.seed);
    const auto m = static_cast<double>(edges);
    const reading_cost ours =
        cost_of([&] { return read_with_labelprop(path, asked.threads); }, edges, asked.runs);
    row cells{named ? "names" : "numbers",
              std::to_string(edges),
              fixed(static_cast<double>(std::filesystem::file_size(path)) / 1e6, 0),
              significant(ours.seconds),
              fixed(1e9 * ours.seconds / m, 0),
              fixed(ours.bytes / m, 0)};
    if (asked.peer_runs > 0) {
      const reading_cost theirs =
          cost_of([&] { return read_with_igraph(path, named); }, edges, asked.peer_runs);
      cells.insert(cells.end(), {significant(theirs.seconds), fixed(theirs.bytes / m, 0),
                                 fixed(theirs.seconds / ours.seconds, 1)});
    }
    figures.add(cells);
    row& whole = wholes.emplace_back(whole_run(scratch, asked));
    whole.insert(whole.begin(), cells.begin(), cells.begin() + 2);
  };
  add(asked.size, false);
  add(10 * asked.size, false);
  add(asked.size, true);
  asked.docs.put("reading", figures);
  table runs({"vertices are", "edges", "the whole command, seconds", "its detection", "ratio"});
  for (const row& whole : wholes) {
    runs.add(whole);
  }
  asked.docs.put("whole-runs", runs);
}

}  // namespace labelprop::benchmark
