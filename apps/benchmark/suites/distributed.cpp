// labelprop-mpi beside the threads of one process.
#include <labelprop/text.hpp>

#include <boost/property_tree/json_parser.hpp>

#include <cstddef>
#include <cstdint>
#include <fstream>
#include <string>
#include <utility>
#include <vector>

#include "child_process.hpp"
#include "contest.hpp"
#include "graphs.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

/// A graph in files, for ranks of one thread each.
class rank_contest {
 public:
  explicit rank_contest(const generators::generated_graph& graph) {
    write_edge_list(scratch_ / "edges", graph);
    std::ofstream truth(scratch_ / "truth");
    for (std::size_t v = 0; v < graph.vertex_count; ++v) {
      truth << v << " " << (graph.groups.empty() ? 0 : graph.groups[v]) << "\n";
    }
  }

  /// Its report.
  [[nodiscard]] boost::property_tree::ptree run(const std::string& variant, int ranks,
                                                std::uint64_t seed, bool scored) const {
    // The shell holds back the summaries, and shows only what a failed run says.
    const std::string line =
        concat("mpirun --allow-run-as-root --oversubscribe -n ", ranks,
               R"( "$0" "$1"edges --report "$1"report -o /dev/null --threads 1 --variant )",
               variant, " --seed ", seed, scored ? R"( --truth "$1"truth)" : "",
               R"( 2>"$1"log || { cat "$1"log >&2; exit 1; })");
    output_of({"/bin/sh", "-c", line, program_, scratch_ / ""}, 0);
    boost::property_tree::ptree report;
    read_json(scratch_ / "report", report);
    return report;
  }

 private:
  std::string program_ = program_beside("labelprop-mpi");
  scratch_folder scratch_;
};

void compare_times(const named_graph& named, const std::vector<std::string>& variants,
                   const plan& asked, table& figures) {
  const generators::generated_graph graph = named.make(asked.size, asked.seed);
  const engine_contest alone(graph, asked.threads);
  const rank_contest spread(graph);
  for (const std::string& variant : variants) {
    std::vector<measurement> threads;
    std::vector<measurement> ranks;
    for (std::uint64_t seed = 1; ranks.size() < static_cast<std::size_t>(asked.runs); ++seed) {
      threads.push_back(alone.engine(variant, seed));
      const auto report = spread.run(variant, asked.threads, seed, true);
      ranks.push_back({.seconds = report.get<double>("seconds.detect"),
                       .modularity = report.get<double>("modularity"),
                       .nmi = report.get<double>("nmi")});
    }
    const measurement one = *median_of(threads);
    const measurement many = *median_of(ranks);
    figures.add({named.name, variant, significant(one.seconds), significant(many.seconds),
                 fixed(many.seconds / one.seconds, 2), fixed(one.modularity, 4),
                 fixed(many.modularity, 4), one.nmi ? fixed(*one.nmi, 4) : "",
                 one.nmi ? fixed(*many.nmi, 4) : ""});
  }
}

void compare_costs(const named_graph& named, const std::vector<std::string>& variants,
                   const plan& asked, table& figures) {
  const rank_contest spread(named.make(asked.size, asked.seed));
  const auto megabytes = [](double bytes) { return fixed(bytes / 1e6, bytes < 1e7 ? 1 : 0); };
  for (const std::string& variant : variants) {
    double alone = 0;
    for (const int ranks : {1, 2, 4}) {
      const auto report = spread.run(variant, ranks, 1, false);
      const auto peak = report.get<double>("peak_bytes");
      alone = ranks == 1 ? peak : alone;
      std::string rounds;
      int room = 6;
      for (const auto& [key, bytes] : report.get_child("round_bytes")) {
        if (room-- > 0) {
          rounds += concat(rounds.empty() ? "" : ", ", megabytes(bytes.get_value<double>()));
        }
      }
      figures.add({named.name, variant, concat(ranks), megabytes(peak), fixed(peak / alone, 2),
                   megabytes(report.get<double>("bytes_sent")), ranks == 1 ? "" : rounds});
    }
  }
}

void compare_quality(const named_graph& named, const plan& asked, table& figures) {
  const generators::generated_graph graph = named.make(asked.size, asked.seed);
  const engine_contest alone(graph, asked.threads);
  const rank_contest spread(graph);
  for (const char* variant : {"balanced", "multilevel"}) {
    row cells{named.name, variant};
    for (const int ranks : {1, 2, 3, 4}) {
      double sum = 0;
      for (std::uint64_t seed = 1; std::cmp_less_equal(seed, asked.runs); ++seed) {
        sum += ranks == 1 ? alone.engine(variant, seed).modularity
                          : spread.run(variant, ranks, seed, false).get<double>("modularity");
      }
      cells.push_back(fixed(sum / asked.runs, 4));
    }
    figures.add(cells);
  }
}

}  // namespace

void run_distributed(const plan& asked) {
  using names = std::vector<std::string>;
  const auto graphs = chosen_graphs(asked.graphs, {"lfr", "lfr-sorted"});
  const auto variants_or = [&](const names& usual) {
    return asked.variants.empty() ? usual : asked.variants;
  };
  table times({"graph", "variant", concat(asked.threads, " threads, seconds"),
               concat(asked.threads, " ranks, seconds"), "ratio", "modularity, threads", "ranks",
               "NMI, threads", "ranks"});
  for (const named_graph& named : graphs) {
    compare_times(named,
                  variants_or({"fast", "classic", "retention", "cdlp", "attenuation", "balanced"}),
                  asked, times);
  }
  asked.docs.put("rank-times", times);
  table costs({"graph", "variant", "ranks", "peak of a rank, MB", "share of 1 rank's", "sent, MB",
               "in each round, MB"});
  for (const named_graph& named : graphs) {
    compare_costs(named, variants_or({"fast", "balanced"}), asked, costs);
  }
  asked.docs.put("rank-costs", costs);
  if (asked.graphs.empty() && !real_graph_names().empty()) {
    table quality({"modularity on", "variant", "one machine", "2 ranks", "3 ranks", "4 ranks"});
    for (const named_graph& named : chosen_graphs({"com-dblp", "road-fla"})) {
      compare_quality(named, asked, quality);
    }
    asked.docs.put("rank-quality", quality);
  }
}

}  // namespace labelprop::benchmark
