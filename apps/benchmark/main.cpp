// The benchmark's command line.
#include <labelprop/core.hpp>

#include <boost/program_options.hpp>

#include <algorithm>
#include <cstdint>
#include <exception>
#include <functional>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "generators/networks.hpp"
#include "graphs.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

struct suite {
  std::string_view name;
  std::string_view description;
  std::function<void(const plan&)> run;
};

void with_networks(void (*run)(const plan&), const plan& asked) {
  if (generators::data_folder().empty()) {
    std::cout << "The real networks are skipped: LABELPROP_DATA_DIR is not set.\n";
  } else {
    run(asked);
  }
}

std::vector<suite> suites() {
  return {
      {"real",
       "labelprop beside GVE's programs, on large real graphs (the default with LABELPROP_DATA_DIR "
       "and no --graph)",
       run_real},
      {"speed", "labelprop beside every peer, on generated graphs (else the default)", run_speed},
      {"threads", "fast and balanced on one thread and on several", run_threads},
      {"cores", "the same on 16 and 64 cores, by a model", run_cores},
      {"scaling", "the threads, and then fast on larger graphs", run_scaling},
      {"sharing", "the command and the drop-in, several at once or on too few cores",
       [](const plan& asked) {
         asked.graphs.empty() ? with_networks(run_sharing, asked) : run_sharing(asked);
       }},
      {"compiling", "the README's BGL program beside one with an algorithm of Boost",
       run_compiling},
      {"reading", "the command's reader of edge lists beside igraph's, and its whole run",
       run_reading},
      {"distributed", "labelprop-mpi beside the threads of one process", run_distributed},
      {"dropin", "the drop-in beside igraph's own function, on small graphs", run_dropin},
      {"leiden", "the drop-in for Louvain and Leiden beside igraph 1.0's, for each objective",
       [](const plan& asked) {
         asked.graphs.empty() ? with_networks(run_leiden, asked) : run_leiden(asked);
       }},
      {"python", "the Python package beside python-igraph, on large real graphs", run_python},
      {"r", "the R package beside igraph and Seurat",
       [](const plan& asked) {
         asked.graphs.empty() ? with_networks(run_r, asked) : run_r(asked);
       }},
      {"networkx", "the backend beside NetworkX's Louvain, and the conversion of named edges",
       [](const plan& asked) { with_networks(run_networkx, asked); }},
      {"calls", "the whole call from BGL, igraph and SciPy, and the parallel Leiden codes on PyPI",
       run_calls},
      {"variants", "each variant beside classic, and on hubs and a clique", run_variants},
      {"quality", "balanced and multilevel beside igraph's classic, Leiden and Infomap",
       [](const plan& asked) {
         with_networks(run_network_quality, asked);
         run_planted_quality(asked);
       }},
      {"families", "the default on many kinds of planted and known groups, beside the best peer",
       run_families},
      {"directed",
       "balanced and multilevel in each mode, beside igraph's directed Leiden and Infomap",
       [](const plan& asked) { with_networks(run_directed_quality, asked); }},
      {"stability",
       "the agreement between seeds, with one run and with 16, beside Leiden and Infomap",
       [](const plan& asked) { with_networks(run_agreement, asked); }},
      {"consensus", "what 16 runs cost, and what they find of planted groups",
       [](const plan& asked) {
         with_networks(run_consensus_cost, asked);
         run_planted_consensus(asked);
       }},
      {"growth", "the default's time and quality against size, and the cost of sampling",
       run_growth},
      {"seeds", "classification from seeds, and restarts from a result",
       [](const plan& asked) {
         with_networks(run_seeded_networks, asked);
         run_seeded_speed(asked);
       }},
      {"features", "limits on sizes and count, signed graphs and overlap",
       [](const plan& asked) { with_networks(run_features, asked); }},
      {"tracking", "the tracker beside a fresh run",
       [](const plan& asked) {
         with_networks(run_sliding_window, asked);
         with_networks(run_streams, asked);
         run_tracking(asked);
       }},
      {"timeline", "the timeline beside leidenalg's, and against the number of slices",
       [](const plan& asked) {
         run_timeline_growth(asked);
         if (asked.peer_runs > 0) {
           require_python(asked);
           run_timeline_peer(asked);
         }
       }},
      {"sweep", "a sweep of seven resolutions beside seven calls", run_sweep},
      {"papers", "the experiments of the five papers",
       [](const plan& asked) {
         with_networks(run_paper_tables, asked);
         run_paper_curves(asked);
         run_paper_purity(asked);
       }},
      {"purity", "of those, the one that measures time", run_paper_purity}};
}

void run_command(int argc, char** argv) {
  namespace po = boost::program_options;
  plan asked;
  std::string name;
  std::string docs;
  auto size = static_cast<std::int64_t>(asked.size);
  const auto value = [](auto& target) { return po::value(&target)->default_value(target); };
  po::options_description flags("Options", 88);
  auto add = flags.add_options();
  add("suite", po::value(&name), "what to measure");
  add("graph", po::value(&asked.graphs)->multitoken(), graph_names().c_str());
  add("variant", po::value(&asked.variants)->multitoken(), "as for labelprop");
  add("size", value(size), "vertices; the grid has 4 times as many");
  add("threads", value(asked.threads), "igraph has one");
  add("runs", value(asked.runs), "of each variant; the median is shown");
  add("peer-runs", value(asked.peer_runs), "of a peer, at most; 0 leaves the peers out");
  add("peer-limit", value(asked.peer_limit), "seconds after which a peer is stopped");
  add("gve", po::value(&asked.gve), "the executable of GVE-LPA");
  add("gve-leiden", po::value(&asked.gve_leiden), "that of GVE-Leiden and GVE-Louvain");
  add("python", po::value(&asked.python), "a Python that has the peers from PyPI");
  add("seed", value(asked.seed), "of the graphs");
  add("docs", po::value(&docs), "also write the tables and plots into this folder's pages");
  add("help", "show this text");

  po::variables_map given;
  po::store(po::command_line_parser(argc, argv)
                .options(flags)
                .positional(po::positional_options_description().add("suite", 1))
                .run(),
            given);
  po::notify(given);
  const std::vector<suite> all = suites();
  if (given.contains("help")) {
    std::cout << "Usage: labelprop-benchmark [SUITE] [options]\n\nSuites:\n";
    for (const suite& each : all) {
      std::cout << "  " << each.name << ": " << each.description << "\n";
    }
    std::cout << "\n" << flags;
    return;
  }
  if (name.empty()) {
    name = asked.graphs.empty() && !generators::data_folder().empty() ? "real" : "speed";
  }
  const auto chosen = std::ranges::find(all, name, &suite::name);
  if (chosen == all.end()) {
    throw std::invalid_argument("There is no suite '" + name + "'. --help lists them.");
  }
  if (size < 2000 || asked.runs < 1 || asked.peer_runs < 0 || asked.threads < 1) {
    throw std::invalid_argument("The size must be 2000 or more, and runs and threads positive.");
  }
  chosen_graphs(asked.graphs);
  for (std::string& variant : asked.variants) {
    variant = any_variant::parse(variant).text();
  }
  asked.size = static_cast<std::size_t>(size);
  asked.docs = pages(docs);
  std::cout << "labelprop " << version << " on " << asked.threads
            << " threads. Times are medians of " << asked.runs << ".\n";
  chosen->run(asked);
}

}  // namespace
}  // namespace labelprop::benchmark

int main(int argc, char** argv) {
  try {
    labelprop::benchmark::run_command(argc, argv);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "labelprop-benchmark: " << error.what() << "\n";
    return 1;
  }
}
