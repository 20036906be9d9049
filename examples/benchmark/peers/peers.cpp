#include "peers/peers.hpp"

#include <igraph.h>
#include <labelprop/support/memory.hpp>
#include <labelprop/support/text.hpp>

#include <cstddef>
#include <cstdint>
#include <fstream>
#include <ios>
#include <map>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "child_process.hpp"

namespace labelprop::benchmark {
namespace {

/// A peer gets no further run once it has taken so many seconds on a graph.
constexpr unsigned patience = 8;

void check_written(std::ofstream& file, const std::string& path) {
  if (!file.flush()) {
    throw std::runtime_error("Cannot write " + path + ".");
  }
}

template <detail::plain_data Value>
void write_array(const std::string& path, const std::vector<Value>& values) {
  std::ofstream file(path, std::ios::binary);
  file.write(reinterpret_cast<const char*>(values.data()),
             static_cast<std::streamsize>(values.size() * sizeof(Value)));
  check_written(file, path);
}

std::vector<std::int64_t> read_labels(const std::string& path, std::size_t count) {
  std::vector<std::int64_t> labels(count);
  if (!std::ifstream(path, std::ios::binary)
           .read(reinterpret_cast<char*>(labels.data()),
                 static_cast<std::streamsize>(count * sizeof(std::int64_t)))) {
    throw std::runtime_error("A peer left no labels in " + path + ".");
  }
  return labels;
}

void write_matrix_market(const std::string& path, const generators::generated_graph& graph) {
  std::ofstream file(path);
  file << "%%MatrixMarket matrix coordinate " << (graph.weights.empty() ? "pattern" : "real")
       << " symmetric\n"
       << graph.vertex_count << ' ' << graph.vertex_count << ' ' << graph.edges.size() << '\n';
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    file << graph.edges[i].target + 1 << ' ' << graph.edges[i].source + 1;
    if (!graph.weights.empty()) {
      file << ' ' << graph.weights[i];
    }
    file << '\n';
  }
  check_written(file, path);
}

/// From `{002 threads} -> {0000277.4ms, ... 0003 iters, 0.814485693 modularity}`.
measurement read_gve_report(const std::string& report, int threads) {
  const auto number_before = [&](const char* words) {
    const std::size_t end = report.find(words, report.find(" threads} -> "));
    if (end == std::string::npos) {
      throw std::runtime_error("The program given as --gve did not print GVE-LPA's report.");
    }
    return std::stod(report.substr(report.find_last_of(" {", end - 1) + 1));
  };
  if (const double its = number_before(" threads"); its != threads) {
    throw std::runtime_error(
        detail::concat("GVE-LPA was built for ", its, " threads, but --threads is ", threads, "."));
  }
  return {.seconds = number_before("ms,") / 1000,
          .modularity = number_before(" modularity"),
          .rounds = static_cast<std::int64_t>(number_before(" iters"))};
}

}  // namespace

entry run_linked_igraph(const contest& field, const plan& todo) {
  return {"igraph " IGRAPH_VERSION, median_run(
                                        todo.peer_runs,
                                        [&](std::uint64_t seed) {
                                          return measure_in_child(
                                              [&] { return field.igraph_classic(seed); },
                                              todo.peer_limit);
                                        },
                                        patience)};
}

entry run_gve(const generators::generated_graph& graph, const plan& todo) {
  const scratch_folder scratch;
  write_matrix_market(scratch / "graph.mtx", graph);
  return {"GVE-LPA", median_run(todo.peer_runs, [&](std::uint64_t) {
            return read_gve_report(
                *output_of(
                    {todo.gve, scratch / "graph.mtx", "1", graph.weights.empty() ? "0" : "1"}, 0),
                todo.threads);
          })};
}

std::vector<entry> run_python_peers(const generators::generated_graph& graph, const contest& field,
                                    const plan& todo) {
  struct library {
    const char* package;
    const char* name;
    std::vector<std::string> methods;
  };
  const scratch_folder scratch;
  write_array(scratch / "edges", graph.edges);
  write_array(scratch / "weights", graph.weights);
  std::vector<entry> entries;
  for (const library& each :
       {library{"networkit", "NetworKit", {"PLP", "PLM"}},
        library{"igraph", "igraph", {"fast", "retention", "dominance", "Leiden"}}}) {
    std::istringstream lines(*output_of(
        {todo.python, LABELPROP_PYTHON_PEERS, each.package, scratch / "",
         std::to_string(graph.vertex_count), std::to_string(todo.threads),
         std::to_string(todo.peer_runs), std::to_string(todo.peer_limit), std::to_string(patience)},
        0));
    std::string version;
    lines >> version;
    std::map<std::string, std::vector<measurement>> runs;
    std::string method;
    std::string seed;
    for (double seconds = 0; lines >> method >> seed >> seconds;) {
      runs[method].push_back(field.judge(
          seconds, read_labels(scratch / detail::concat(method, ".", seed), graph.vertex_count)));
    }
    for (const std::string& name : each.methods) {
      entries.push_back(
          {detail::concat(each.name, " ", version, " ", name), median_of(runs[name])});
    }
  }
  return entries;
}

}  // namespace labelprop::benchmark
