// The tracker beside a fresh run, while random edges of the LFR graph are replaced by random ones.
#include <labelprop/core.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "contest.hpp"
#include "generators/support.hpp"
#include "graphs.hpp"
#include "suites/suites.hpp"
#include "suites/trials.hpp"

namespace labelprop::benchmark {

void run_tracking(const plan& todo) {
  generators::generated_graph graph =
      chosen_graphs(todo.graphs, {"lfr"}).front().make(todo.size, todo.seed);
  detail::shuffle(graph.edges, todo.seed);
  tracker communities(graph.vertex_count, graph.edges, directedness::undirected, {},
                      {.threads = todo.threads});
  generators::random_stream random(todo.seed);
  const auto any_vertex = [&] { return static_cast<vertex_id>(random.below(graph.vertex_count)); };

  table figures({"edges replaced", "batch of 100, mean ms", "slowest, ms", "fresh run, ms", "ratio",
                 "modularity", "of a fresh run"});
  std::size_t replaced = 0;
  for (const std::size_t percent : {1U, 10U}) {
    std::vector<double> times;
    while (replaced < graph.edges.size() * percent / 100) {
      std::vector<change> batch;
      for (; batch.size() < 100; ++replaced) {
        plain_edge& edge = graph.edges[replaced];
        batch.push_back(change::remove_edge(edge.source, edge.target));
        edge = {any_vertex(), any_vertex()};
        batch.push_back(change::add_edge(edge.source, edge.target));
      }
      times.push_back(1000 * seconds_of([&] { communities.apply(batch); }));
    }
    const contest field(graph, todo.threads);
    const measurement fresh =
        *median_run(todo.runs, [&](std::uint64_t seed) { return field.engine("balanced", seed); });
    figures.add(
        {detail::concat(percent, "%"), fixed(mean_of(times), 2), fixed(std::ranges::max(times), 1),
         fixed(1000 * fresh.seconds, 0), fixed(1000 * fresh.seconds / mean_of(times), 0),
         fixed(modularity(field.csr(), communities.communities()), 4), fixed(fresh.modularity, 4)});
  }
  todo.docs.put("tracking", figures);
}

}  // namespace labelprop::benchmark
