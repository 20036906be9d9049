#include <array>
#include <string>
#include <vector>

#include "contest.hpp"
#include "graphs.hpp"
#include "measurement.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {

void run_r(const plan& asked) {
  struct pairing {
    const char* ours;
    const char* theirs;
    const char* title;
  };
  constexpr std::array pairings{
      pairing{"cluster_labelprop", "cluster_leiden", "`cluster_labelprop` and `cluster_leiden`"},
      pairing{"find_clusters", "FindClusters", "`find_clusters` and `FindClusters`"},
      pairing{"our_label_prop", "their_label_prop", "`cluster_label_prop`, ours and igraph's"}};
  const auto cell_for = [](const measurement& run) {
    return significant(run.seconds) + " / " + fixed(run.modularity, 4);
  };
  table figures({"calls", "graph", "ours, seconds / modularity", "the peer's", "times as fast"});
  for (const pairing& each : pairings) {
    for (const named_graph& named : chosen_graphs(asked.graphs, {"fashion-umap", "fashion-snn"})) {
      const generators::generated_graph graph = named.make(asked.size, asked.seed);
      const contest field(graph, asked.threads);
      auto runs = run_in_r(graph, field, {each.ours, each.theirs}, asked).by_method;
      const measurement ours = typical_run(runs[each.ours]);
      const measurement theirs = typical_run(runs[each.theirs]);
      figures.add({each.title, named.name, cell_for(ours), cell_for(theirs),
                   significant(theirs.seconds / ours.seconds)});
    }
  }
  asked.docs.put("r", figures);
}

}  // namespace labelprop::benchmark
