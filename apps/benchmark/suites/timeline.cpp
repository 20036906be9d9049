#include <labelprop/core.hpp>

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "gauges.hpp"
#include "generators/networks.hpp"
#include "generators/slices.hpp"
#include "measurement.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

/// For the script: vertex `v` of slice `s` is the vertex `s * vertex_count + v`.
generators::generated_graph one_after_another(const sliced_graph& graph) {
  generators::generated_graph all{.vertex_count = graph.vertex_count * graph.slices.size()};
  vertex_id first = 0;
  for (const graph_slice& slice : graph.slices) {
    for (const auto [source, target, weight] : slice.edges) {
      all.edges.push_back({first + source, first + target});
      all.weights.push_back(weight);
    }
    first += static_cast<vertex_id>(graph.vertex_count);
  }
  return all;
}

/// From the script's labels, in which -1 is no vertex.
timeline timeline_of_labels(const sliced_graph& graph, const std::vector<std::int64_t>& labels) {
  timeline found{std::vector<timeline::slice>(graph.slices.size())};
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (timeline::slice& its = found.slices[i / graph.vertex_count]; labels[i] >= 0) {
      its.vertices.push_back(static_cast<vertex_id>(i % graph.vertex_count));
      its.communities.push_back(labels[i]);
    }
  }
  return found;
}

void compare_with_leidenalg(const std::string& name, const generators::drifting_groups& input,
                            const plan& asked, table& figures) {
  const generators::generated_graph all = one_after_another(input.graph);
  const double mean_edge =
      std::reduce(all.weights.begin(), all.weights.end()) / static_cast<double>(all.weights.size());
  for (const double coupling : {0.1, 0.5, 1.0, 2.0, 5.0}) {
    // A measurement's `modularity` has the objective, and its `nmi` the adjusted Rand index.
    const auto judge = [&](double seconds, const std::vector<std::int64_t>& labels) {
      const timeline found = timeline_of_labels(input.graph, labels);
      return measurement{
          seconds, generators::multislice_modularity(input.graph, found, coupling * mean_edge),
          input.groups.empty() ? 0 : input.score(found)};
    };
    const std::string theirs = concat("temporal=", coupling, ",", input.graph.slices.size());
    auto runs =
        run_in_python(all, judge, "leidenalg", {theirs, "timeline"}, asked.runs, asked).by_method;
    const auto score_of = [&](const std::vector<measurement>& its) {
      double sum = 0;
      for (const measurement& run : its) {
        sum += run.nmi.value_or(0);
      }
      return input.groups.empty() ? "" : fixed(sum / static_cast<double>(its.size()), 2);
    };
    const measurement mine = typical_run(runs["timeline"]);
    const measurement peers = typical_run(runs[theirs]);
    figures.add({name, concat(coupling), fixed(mine.modularity, 4), fixed(peers.modularity, 4),
                 score_of(runs["timeline"]), score_of(runs[theirs]),
                 significant(peers.seconds / mine.seconds)});
  }
}

}  // namespace

void run_timeline_peer(const plan& asked) {
  table figures(
      {"slices", "coupling", "objective", "leidenalg's", "ARI", "leidenalg's", "times as fast"});
  if (!generators::data_folder().empty()) {
    compare_with_leidenalg("collegemsg", {generators::network_by_month("collegemsg")}, asked,
                           figures);
  }
  compare_with_leidenalg("drifting", generators::drifting({}, asked.seed), asked, figures);
  const generators::drift_parameters sparse{
      .slices = 12, .groups = 4, .degree = 2.5, .mixing = 0.1, .drift = 0.01, .has_events = false};
  compare_with_leidenalg("sparse", generators::drifting(sparse, asked.seed), asked, figures);
  asked.docs.put("timeline", figures);
}

void run_timeline_growth(const plan& asked) {
  table figures({"slices", "edges", "seconds", "MB", "ARI"});
  for (const std::size_t slices : {10U, 100U, 1000U}) {
    const auto input = generators::drifting(
        {.vertices = asked.size / 1000, .slices = slices, .drift = 0.01}, asked.seed);
    timeline found;
    const auto find = [&](std::uint64_t seed) {
      found = find_timeline(input.graph, 1, {}, {.seed = seed, .threads = asked.threads});
    };
    const std::size_t bytes = peak_memory_of([&] { find(1); });
    const auto timed = median_run(asked.runs, [&](std::uint64_t seed) {
      return measurement{.seconds = seconds_of([&] { find(seed); })};
    });
    std::size_t edges = 0;
    for (const graph_slice& slice : input.graph.slices) {
      edges += slice.edges.size();
    }
    figures.add({concat(slices), concat(edges), significant(timed.value_or(measurement{}).seconds),
                 significant(static_cast<double>(bytes) / 1e6), fixed(input.score(found), 2)});
  }
  asked.docs.put("timeline-growth", figures);
}

}  // namespace labelprop::benchmark
