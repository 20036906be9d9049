// Known labels: classification from seeds, and restarts from a result.
#include <labelprop/core.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "gauges.hpp"
#include "generators/known_labels.hpp"
#include "generators/networks.hpp"
#include "graphs.hpp"
#include "measurement.hpp"
#include "suites/suites.hpp"
#include "suites/trials.hpp"

namespace labelprop::benchmark {
namespace {

using label_list = std::vector<std::int64_t>;

label_list labels_from(const csr_graph& graph, const std::string& variant, std::uint64_t seed,
                       const plan& asked, const inputs& given) {
  label_list found;
  label_propagation(graph, found, any_variant::parse(variant),
                    {.seed = seed, .threads = asked.threads, .keep_labels = true}, given);
  return found;
}

/// Zhu, Ghahramani and Lafferty (2003), in 30 rounds: a seed keeps its class, and any other vertex
/// takes the mean of its neighbors' scores.
label_list harmonic_function(const generators::generated_graph& graph, const inputs& given) {
  const std::size_t classes = 1 + std::size_t{std::ranges::max(graph.groups)};
  std::vector<double> degrees(graph.vertex_count);
  for (const auto [u, v] : graph.edges) {
    ++degrees[u];
    ++degrees[v];
  }
  std::vector<double> scores(graph.vertex_count * classes);
  for (int round = 0; round < 30; ++round) {
    std::vector<double> next(scores.size());
    const auto pass = [&](std::size_t from, std::size_t to) {
      for (std::size_t c = 0; c < classes && !given.fixed[to]; ++c) {
        next[(to * classes) + c] += scores[(from * classes) + c] / degrees[to];
      }
    };
    for (const auto [u, v] : graph.edges) {
      pass(u, v);
      pass(v, u);
    }
    for (std::size_t v = 0; v < graph.vertex_count; ++v) {
      next[(v * classes) + graph.groups[v]] += given.fixed[v] ? 1 : 0;
    }
    scores = std::move(next);
  }
  label_list found(graph.vertex_count);
  for (std::size_t v = 0; v < found.size(); ++v) {
    const double* const own = &scores[v * classes];
    found[v] = std::max_element(own, own + classes) - own;
  }
  return found;
}

row accuracies(const std::string& name, const generators::generated_graph& graph,
               const plan& asked) {
  constexpr std::uint64_t draws = 20;
  const csr_graph csr = graph.csr();
  std::vector<std::vector<double>> columns(5);
  for (std::uint64_t draw = 1; draw <= draws; ++draw) {
    std::vector<double> confidence;
    inputs given = generators::draw_seeds(graph, draw);
    given.confidence = &confidence;
    const auto usual = accuracy_of(labels_from(csr, "balanced", draw, asked, given), graph, given);
    columns[0].push_back(usual.all);
    columns[1].push_back(usual.surer_half);
    columns[2].push_back(usual.other_half);
    columns[3].push_back(accuracy_of(harmonic_function(graph, given), graph, given).all);
    columns[4].push_back(
        accuracy_of(labels_from(csr, "classic", draw, asked, given), graph, given).all);
  }
  row cells{name};
  for (const std::vector<double>& column : columns) {
    cells.push_back(fixed(mean_of(column), 3));
  }
  return cells;
}

row far_figures(const std::string& name, const generators::generated_graph& graph, std::size_t each,
                const plan& asked) {
  const csr_graph csr = graph.csr();
  std::vector<std::vector<double>> columns(3);
  for (std::uint64_t draw = 1; draw <= (graph.vertex_count < 100'000 ? 20U : 5U); ++draw) {
    std::vector<double> confidence;
    inputs given = generators::draw_seeds_for_each(graph, each, draw);
    const double plain = seconds_of([&] { labels_from(csr, "balanced", draw, asked, {}); });
    label_list found;
    columns[2].push_back(
        seconds_of([&] { found = labels_from(csr, "balanced", draw, asked, given); }) / plain);
    given.confidence = &confidence;
    columns[1].push_back(
        accuracy_of(labels_from(csr, "diffusion:rounds=0", draw, asked, given), graph, given).all);
    columns[0].push_back(accuracy_of(found, graph, given).all);
  }
  return {name, std::to_string(each), fixed(mean_of(columns[0]), 3), fixed(mean_of(columns[1]), 3),
          fixed(mean_of(columns[2]), 1)};
}

/// Its classes are the default's for a count of 4.
generators::generated_graph divided_roads() {
  generators::generated_graph graph = generators::large_network("road-fla");
  label_propagation(graph.csr(), graph.groups, balanced{.count = 4});
  return graph;
}

row restart_figures(const std::string& name, const csr_graph& graph, const plan& asked) {
  row cells{name};
  for (const char* variant : {"balanced", "balanced:max_size=10"}) {
    std::vector<double> moved;
    for (std::uint64_t seed = 1; std::cmp_less_equal(seed, asked.runs); ++seed) {
      const label_list first = labels_from(graph, variant, seed, asked, {});
      const label_list again = labels_from(graph, variant, seed + 1, asked, {.initial = first});
      moved.push_back(100 * (1 - generators::share_equal(first, again)));
    }
    cells.insert(cells.end(), {fixed(mean_of(moved), 2), fixed(std::ranges::max(moved), 2)});
  }
  return cells;
}

}  // namespace

void run_seeded_networks(const plan& asked) {
  table figures({"accuracy", "the default", "its surer half", "its other half", "harmonic function",
                 "classic"});
  for (const char* name : {"cora", "pubmed", "email-Eu-core", "polblogs"}) {
    figures.add(accuracies(name, generators::network(name), asked));
  }
  figures.add(accuracies("fashion-knn15", generators::large_network("fashion-knn15"), asked));
  figures.add(accuracies("classes of 900 and 100", generators::uneven_classes(asked.seed), asked));
  asked.docs.put("accuracy", figures);

  table far(
      {"accuracy", "seeds a class", "the default", "nearest seed", "times a run without seeds"});
  far.add(
      far_figures("two moons, 2,000 points", generators::two_moons(2000, asked.seed), 1, asked));
  far.add(far_figures("two moons, 20,000", generators::two_moons(20'000, asked.seed), 5, asked));
  far.add(far_figures("two moons, 200,000", generators::two_moons(200'000, asked.seed), 5, asked));
  far.add(far_figures("two circles, 2,000", generators::two_circles(2000, asked.seed), 5, asked));
  for (const char* name : {"cora", "pubmed", "email-Eu-core"}) {
    far.add(far_figures(name, generators::network(name), 5, asked));
  }
  far.add(far_figures("fashion-knn15", generators::large_network("fashion-knn15"), 1, asked));
  far.add(far_figures("road-fla, in 4 regions", divided_roads(), 5, asked));
  asked.docs.put("far-seeds", far);

  table restarts({"network", "moved, mean %", "most %", "with max_size=10, mean %", "most %"});
  for (const std::string& name : generators::network_names()) {
    restarts.add(restart_figures(name, generators::network(name).csr(), asked));
  }
  for (const std::string& name : generators::large_network_names()) {
    restarts.add(restart_figures(name, generators::large_network(name).csr(), asked));
  }
  asked.docs.put("restarts", restarts);
}

void run_seeded_speed(const plan& asked) {
  const generators::generated_graph graph =
      chosen_graphs({"lfr"}).front().make(asked.size, asked.seed);
  const csr_graph csr = graph.csr();
  const inputs seeds = generators::draw_seeds(graph, asked.seed);
  std::vector<std::pair<double, double>> times;  // Without seeds and with them, in turns.
  label_list found;
  for (std::uint64_t seed = 1; std::cmp_less_equal(seed, asked.runs); ++seed) {
    const double plain = seconds_of([&] { labels_from(csr, "balanced", seed, asked, {}); });
    times.emplace_back(
        plain, seconds_of([&] { found = labels_from(csr, "balanced", seed, asked, seeds); }));
  }
  const auto [plain, seeded] =
      median(times, [](const auto& each) { return each.second / each.first; });
  const auto megabytes = [&](const inputs& given) {
    return static_cast<double>(
               peak_memory_of([&] { labels_from(csr, "balanced", 1, asked, given); })) /
           1e6;
  };
  const double plain_memory = megabytes({});
  const double seeded_memory = megabytes(seeds);
  table figures({"the default on lfr", "without seeds", "with seeds", "ratio"});
  figures.add({"seconds", significant(plain), significant(seeded), fixed(seeded / plain, 1)});
  figures.add({"MB besides the graph", fixed(plain_memory, 0), fixed(seeded_memory, 0),
               fixed(seeded_memory / plain_memory, 1)});
  figures.add({"accuracy", "", fixed(generators::share_equal(found, graph.groups), 3), ""});
  asked.docs.put("seeded-speed", figures);
}

}  // namespace labelprop::benchmark
