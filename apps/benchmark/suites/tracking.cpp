// The tracker beside a fresh run.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "contest.hpp"
#include "generators/networks.hpp"
#include "generators/random.hpp"
#include "generators/streams.hpp"
#include "generators/support.hpp"
#include "graphs.hpp"
#include "suites/suites.hpp"
#include "suites/trials.hpp"

namespace labelprop::benchmark {
namespace {

/// Its edges change in random order. One with a weight gets that of a random edge. Any other is
/// replaced by one between the source of a random edge and the target of another.
struct changing_graph {
  changing_graph(generators::generated_graph start, std::uint64_t seed)
      : graph(std::move(start)), random(seed) {
    generators::shuffle(graph.edges, seed);
    generators::shuffle(graph.weights, seed);
  }

  [[nodiscard]] std::size_t size() const { return graph.edges.size(); }
  weighted_edge operator[](std::size_t i) const {
    return {graph.edges[i].source, graph.edges[i].target,
            graph.weights.empty() ? 1 : graph.weights[i]};
  }

  std::vector<change> next_batch() {
    std::vector<change> batch;
    for (; batch.size() < 100; ++count) {
      plain_edge& edge = graph.edges[count];
      if (graph.weights.empty()) {
        batch.push_back(change::remove_edge(edge.source, edge.target));
        edge = {graph.edges[random.below(size())].source, graph.edges[random.below(size())].target};
        batch.push_back(change::add_edge(edge.source, edge.target));
      } else {
        graph.weights[count] = graph.weights[random.below(size())];
        batch.push_back(change::set_weight(edge.source, edge.target, graph.weights[count]));
      }
    }
    return batch;
  }

  generators::generated_graph graph;
  generators::random_stream random;
  std::size_t count = 0;  ///< The edges that have changed.
};

}  // namespace

void run_sliding_window(const plan& asked) {
  constexpr std::size_t window = 10'000;
  constexpr std::size_t step = 500;
  const generators::generated_graph messages = generators::temporal_network("collegemsg");
  const std::span edges(messages.edges);
  tracker communities(messages.vertex_count, edges.first(window), directedness::undirected, {},
                      {.seed = asked.seed});
  std::map<event_kind, std::size_t> events;
  std::vector<double> tracked;
  std::vector<double> fresh;
  for (std::size_t end = window; end < edges.size();) {
    std::vector<change> batch;
    for (; end < edges.size() && batch.size() < 2 * step; ++end) {
      batch.push_back(change::add_edge(edges[end].source, edges[end].target));
      batch.push_back(change::remove_edge(edges[end - window].source, edges[end - window].target));
    }
    for (const event& each : communities.apply(batch)) {
      ++events[each.kind];
    }
    tracked.push_back(communities.modularity());
    const csr_graph present(messages.vertex_count, edges.first(end).last(window));
    fresh.push_back(run_trials(present, "balanced", 1).front().modularity);
  }
  table figures(
      {"batches", "divisions", "unions", "births", "deaths", "mean modularity", "of a fresh run"});
  figures.add({std::to_string(tracked.size()), std::to_string(events[event_kind::division]),
               std::to_string(events[event_kind::union_of]),
               std::to_string(events[event_kind::birth]), std::to_string(events[event_kind::death]),
               fixed(mean_of(tracked), 3), fixed(mean_of(fresh), 3)});
  asked.docs.put("window", figures);
}

void run_streams(const plan& asked) {
  table figures({"stream", "communities", "of a fresh run", "modularity", "of a fresh run", "NMI",
                 "of a fresh run"});
  const auto add = [&](const std::string& name, const generators::generated_graph& graph,
                       generators::stream_parameters wanted) {
    const engine_contest field(graph, asked.threads);
    const measurement tracked = field.judge(0, generators::streamed(graph, wanted, asked.seed));
    const measurement fresh = field.engine("balanced", asked.seed);
    figures.add({name, concat(tracked.communities), concat(fresh.communities),
                 fixed(tracked.modularity, 3), fixed(fresh.modularity, 3), fixed(*tracked.nmi, 3),
                 fixed(*fresh.nmi, 3)});
  };
  const auto planted =
      generators::equal_groups({.count = 100, .size = 20, .inside = 6}, asked.seed);
  add("100 groups of 20", planted, {});
  add("beside 200,000 isolated vertices", planted, {.isolated = 200'000});
  add("after 20 generations of ids", planted, {.generations = 20});
  add("pubmed", generators::network("pubmed"), {});
  asked.docs.put("streams", figures);
}

void run_tracking(const plan& asked) {
  table figures({"graph", "edges changed", "batch of 100, mean ms", "slowest, ms", "fresh run, ms",
                 "all batches, in fresh runs", "modularity", "of a fresh run"});
  for (const named_graph& named : chosen_graphs(asked.graphs, {"lfr", "purchases-10m", "clique"})) {
    changing_graph changes(named.make(asked.size, asked.seed), asked.seed);
    tracker communities(changes.graph.vertex_count, changes, directedness::undirected, {},
                        {.threads = asked.threads});
    std::vector<double> times;
    for (const std::size_t percent : {1U, 10U}) {
      while (changes.count < changes.size() * percent / 100) {
        const std::vector<change> batch = changes.next_batch();
        times.push_back(1000 * seconds_of([&] { communities.apply(batch); }));
      }
      const engine_contest field(changes.graph, asked.threads);
      const measurement fresh = *median_run(
          asked.runs, [&](std::uint64_t seed) { return field.engine("balanced", seed); });
      figures.add({named.name, concat(percent, "%"), fixed(mean_of(times), 2),
                   fixed(std::ranges::max(times), 1), fixed(1000 * fresh.seconds, 0),
                   fixed(std::reduce(times.begin(), times.end()) / (1000 * fresh.seconds), 1),
                   fixed(modularity(field.csr(), communities.communities()), 4),
                   fixed(fresh.modularity, 4)});
    }
  }
  asked.docs.put("tracking", figures);
}

}  // namespace labelprop::benchmark
