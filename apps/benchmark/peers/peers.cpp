#include "peers/peers.hpp"

#include <igraph.h>
#include <labelprop/text.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <functional>
#include <ios>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "child_process.hpp"

namespace labelprop::benchmark {
namespace {

void check_written(std::ofstream& file, const std::string& path) {
  if (!file.flush()) {
    throw std::runtime_error("Cannot write " + path + ".");
  }
}

template <std::copyable Value>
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

/// Reads the line with the `mark`, such as
/// `{002 threads} -> {0000277.4ms, ... 0003 iters, 0.814485693 modularity} rakStaticOmp`.
measurement read_gve_report(const std::string& report, const std::string& mark, int threads) {
  const std::size_t marked = report.find(mark);
  const std::size_t line = marked == std::string::npos ? marked : report.rfind('\n', marked) + 1;
  const auto number_before = [&](const char* words) {
    const std::size_t end = report.find(words, line);
    if (end == std::string::npos) {
      throw std::runtime_error(
          "A program given as --gve or --gve-leiden did not print its report.");
    }
    return std::stod(report.substr(report.find_last_of(" {", end - 1) + 1));
  };
  const std::string_view logged = "OMP_NUM_THREADS=";
  const std::size_t log = report.find(logged);
  if (const double its = log == std::string::npos ? number_before(" threads")
                                                  : std::stod(report.substr(log + logged.size()));
      its != threads) {
    throw std::runtime_error(
        concat("GVE was built for ", its, " threads, but --threads is ", threads, "."));
  }
  return {.seconds = number_before("ms,") / 1000,
          .modularity = number_before(" modularity"),
          .rounds = static_cast<std::int64_t>(number_before(" iters"))};
}

/// `words` are the interpreter, the script and the package.
script_runs run_script(std::vector<std::string> words, const generators::generated_graph& graph,
                       const run_judge& judge, const std::vector<std::string>& methods, int runs,
                       const plan& asked) {
  const scratch_folder scratch;
  write_array(scratch / "edges", graph.edges);
  write_array(scratch / "weights", graph.weights);
  words.insert(words.end(), {scratch / "", std::to_string(graph.vertex_count),
                             std::to_string(asked.threads), std::to_string(runs),
                             std::to_string(asked.peer_limit), std::to_string(asked.patience)});
  words.insert(words.end(), methods.begin(), methods.end());
  if (graph.directed) {
    words.emplace_back("--directed");
  }
  std::istringstream lines(*output_of(words, 0));
  script_runs done;
  lines >> done.version;
  std::string method;
  std::string seed;
  for (double seconds = 0; lines >> method >> seed >> seconds;) {
    done.by_method[method].push_back(
        judge(seconds, read_labels(scratch / concat(method, ".", seed), graph.vertex_count)));
  }
  return done;
}

}  // namespace

entry run_linked_igraph(const contest& field, const plan& asked) {
  return {"igraph " IGRAPH_VERSION, median_run(
                                        asked.peer_runs,
                                        [&](std::uint64_t seed) {
                                          return measure_in_child(
                                              [&] { return field.igraph_classic(seed); },
                                              asked.peer_limit);
                                        },
                                        asked.patience)};
}

gve_contest::gve_contest(const generators::generated_graph& graph, const plan& asked)
    : plan_(&asked), weighted_(!graph.weights.empty()) {
  write_matrix_market(scratch_ / "graph.mtx", graph);
}

std::string gve_contest::report_of(const std::string& program) const {
  return *output_of({program, scratch_ / "graph.mtx", "1", weighted_ ? "1" : "0"}, 0);
}

measurement gve_contest::lpa() const {
  return read_gve_report(report_of(plan_->gve), " threads} -> ", plan_->threads);
}

std::array<measurement, 2> gve_contest::louvain_and_leiden() const {
  const std::string report = report_of(plan_->gve_leiden);
  return {read_gve_report(report, "louvainStatic", plan_->threads),
          read_gve_report(report, "leidenStatic", plan_->threads)};
}

entry run_gve(const generators::generated_graph& graph, const plan& asked) {
  const gve_contest peer(graph, asked);
  return {"GVE-LPA", median_run(asked.peer_runs, [&](std::uint64_t) { return peer.lpa(); })};
}

void require_python(const plan& asked) {
  if (asked.python.empty()) {
    throw std::invalid_argument("This suite needs --python, with the packages that it measures.");
  }
}

script_runs run_in_python(const generators::generated_graph& graph, const contest& field,
                          const std::string& package, const std::vector<std::string>& methods,
                          int runs, const plan& asked) {
  return run_in_python(graph, std::bind_front(&contest::judge, &field), package, methods, runs,
                       asked);
}

script_runs run_in_python(const generators::generated_graph& graph, const run_judge& judge,
                          const std::string& package, const std::vector<std::string>& methods,
                          int runs, const plan& asked) {
  return run_script({asked.python, LABELPROP_PEERS "/python_peers.py", package}, graph, judge,
                    methods, runs, asked);
}

script_runs run_in_r(const generators::generated_graph& graph, const contest& field,
                     const std::vector<std::string>& methods, const plan& asked) {
  return run_script({"Rscript", LABELPROP_PEERS "/r_peers.R", "labelprop"}, graph,
                    std::bind_front(&contest::judge, &field), methods, asked.runs, asked);
}

std::vector<entry> run_python_peers(const generators::generated_graph& graph, const contest& field,
                                    const plan& asked) {
  struct library {
    const char* package;
    const char* name;
    std::vector<std::string> methods;
  };
  std::vector<entry> entries;
  for (const library& each :
       {library{"networkit", "NetworKit", {"PLP", "PLM"}},
        library{"igraph", "igraph", {"fast", "retention", "dominance", "Leiden"}}}) {
    script_runs done =
        run_in_python(graph, field, each.package, each.methods, asked.peer_runs, asked);
    for (const std::string& name : each.methods) {
      entries.push_back(
          {concat(each.name, " ", done.version, " ", name), median_of(done.by_method[name])});
    }
  }
  return entries;
}

}  // namespace labelprop::benchmark
