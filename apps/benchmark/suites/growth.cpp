// How the default's time and quality change with the size of a graph, and what sampling costs.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "contest.hpp"
#include "generators/generators.hpp"
#include "generators/networks.hpp"
#include "suites/suites.hpp"
#include "suites/trials.hpp"

namespace labelprop::benchmark {
namespace {

using generators::generated_graph;

struct shape {
  std::string name;
  std::function<generated_graph(std::size_t edges)> make;
  std::string variant = "balanced";  ///< Or "overlap".
};

std::size_t root_of(std::size_t square) { return static_cast<std::size_t>(std::sqrt(square)); }

generated_graph groups_of_80(std::size_t edges, std::uint64_t seed) {
  return generators::shuffled(generators::equal_groups({.count = edges / 240}, seed), seed);
}

std::vector<shape> shapes_without_groups(std::uint64_t seed) {
  using namespace generators;
  return {{"random, degree 10", [=](std::size_t m) { return block_model(m / 5, 1, 10, 1, seed); }},
          {"random, a tenth of all pairs",
           [=](std::size_t m) {
             const std::size_t n = root_of(20 * m);
             return block_model(n, 1, static_cast<double>(n) / 10, 1, seed);
           }},
          {"preferential attachment, degree 10",
           [=](std::size_t m) { return preferential_attachment(m / 5, 5, seed); }},
          {"complete bipartite", [](std::size_t m) { return biclique(root_of(m)); }}};
}

measurement run_once(const engine_contest& field, const std::string& variant, std::uint64_t seed) {
  if (variant != "overlap") {
    return field.engine(variant, seed);
  }
  overlap found;
  const double seconds = seconds_of([&] {
    found = find_overlap(field.csr(), {}, balanced{}, {.seed = seed, .threads = field.threads()});
  });
  return field.judge(seconds, found.communities);
}

struct comparison {
  measurement first;  ///< The run with the median time, but the mean modularity.
  measurement second;
  double ratio = 0;  ///< The median of the second's time over the first's.
};

/// The two take turns, so that a slow spell hits both.
comparison compare(int runs, const contender& first, const contender& second) {
  std::vector<measurement> firsts;
  std::vector<measurement> seconds;
  std::vector<double> ratios;
  for (std::uint64_t seed = 1; std::cmp_less_equal(seed, runs); ++seed) {
    firsts.push_back(*first(seed));
    seconds.push_back(*second(seed));
    ratios.push_back(seconds.back().seconds / firsts.back().seconds);
  }
  return {typical_run(firsts), typical_run(seconds), median(ratios)};
}

void times_against_size(const plan& asked) {
  std::vector<shape> shapes = shapes_without_groups(asked.seed);
  shapes.push_back({"groups of 80", [&](std::size_t m) { return groups_of_80(m, asked.seed); }});
  shapes.push_back(
      {"purchases", [&](std::size_t m) { return generators::purchases(m, 0.4, asked.seed); }});
  shapes.push_back({"purchases without groups",
                    [&](std::size_t m) { return generators::purchases(m, 1, asked.seed); }});
  shapes.push_back(
      {"tree of hubs", [&](std::size_t m) { return generators::tree_of_hubs(m, asked.seed); }});
  for (const char* variant : {"balanced", "balanced:count=10", "overlap"}) {
    shapes.push_back({"triangles that share a hub",
                      [](std::size_t m) { return generators::windmill(m / 3); }, variant});
  }
  // By default both sizes are above that up to which a graph gets a second search.
  const std::size_t edges = 3 * asked.size / 10;
  table figures({"shape", "run", concat(edges, " edges, seconds"),
                 concat(10 * edges, " edges, seconds"), "ratio", "modularity", "communities"});
  for (const shape& each : shapes) {
    const engine_contest small(each.make(edges), asked.threads);
    const engine_contest large(each.make(10 * edges), asked.threads);
    const comparison done = compare(
        asked.runs, [&](std::uint64_t seed) { return run_once(small, each.variant, seed); },
        [&](std::uint64_t seed) { return run_once(large, each.variant, seed); });
    figures.add({each.name, each.variant, significant(done.first.seconds),
                 significant(done.second.seconds), fixed(done.ratio, 1),
                 fixed(std::max(0.0, done.second.modularity), 3), concat(done.second.communities)});
  }
  asked.docs.put("growth", figures);
}

void quality_against_size(const plan& asked) {
  table figures({"edges", "ARI", "NMI", "communities for each group", "seconds"});
  for (std::size_t step = 1; step <= 1000; step *= 10) {
    for (const std::size_t tenths : {10U, 24U, 26U, 48U}) {
      if (step == 1000 && tenths > 10) {
        break;
      }
      const std::size_t edges = std::max<std::size_t>(480, asked.size * step * tenths / 1000);
      const generated_graph planted = groups_of_80(edges, asked.seed);
      const csr_graph graph = planted.csr();
      std::vector<std::int64_t> found;
      summary result;
      const double seconds = seconds_of([&] {
        result = label_propagation(graph, found, balanced{},
                                   {.seed = asked.seed, .threads = asked.threads});
      });
      figures.add({concat(edges), fixed(ari(found, planted.groups), 3),
                   fixed(nmi(found, planted.groups), 3),
                   fixed(80 * static_cast<double>(result.community_count) /
                             static_cast<double>(found.size()),
                         2),
                   significant(seconds)});
    }
  }
  asked.docs.put("quality-by-size", figures);
}

void cost_of_sampling(const plan& asked) {
  std::vector<shape> shapes = shapes_without_groups(asked.seed);
  shapes.push_back({"block model, degree 16, 4 groups, ratio 0.25", [&](std::size_t m) {
                      return generators::block_model(m / 8, 4, 16, 0.25, asked.seed);
                    }});
  if (!generators::data_folder().empty()) {
    shapes.push_back({"gene-cocitation",
                      [](std::size_t) { return generators::weighted_network("gene-cocitation"); }});
  }
  table figures({"graph", "sweeps=0, seconds", "the default, times as long", "modularity, sweeps=0",
                 "the default's"});
  for (const shape& each : shapes) {
    const engine_contest field(each.make(asked.size / 5), asked.threads);
    const comparison done = compare(
        asked.runs, [&](std::uint64_t seed) { return field.engine("balanced:sweeps=0", seed); },
        [&](std::uint64_t seed) { return field.engine("balanced", seed); });
    figures.add({each.name, significant(done.first.seconds), fixed(done.ratio, 2),
                 fixed(done.first.modularity, 3), fixed(done.second.modularity, 3)});
  }
  asked.docs.put("sampling", figures);
}

}  // namespace

void run_growth(const plan& asked) {
  times_against_size(asked);
  cost_of_sampling(asked);
  quality_against_size(asked);
}

}  // namespace labelprop::benchmark
