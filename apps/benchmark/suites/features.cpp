#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "generators/generators.hpp"
#include "generators/networks.hpp"
#include "measurement.hpp"
#include "scores.hpp"
#include "suites/suites.hpp"
#include "suites/trials.hpp"

namespace labelprop::benchmark {
namespace {

std::size_t largest_size(const std::vector<std::uint32_t>& communities) {
  std::vector<std::size_t> sizes(communities.size() + 1);
  for (const std::uint32_t community : communities) {
    ++sizes[community];
  }
  return std::ranges::max(sizes);
}

void limits_on_known_groups(const plan& asked) {
  table figures({"graph", "variant", "NMI without the limit", "with it", "least"});
  const auto add = [&](const std::string& name, const generators::generated_graph& graph,
                       const std::string& variant, const char* limit, std::size_t value) {
    const auto nmis = [&](const std::string& text) {
      return each_of(run_trials(graph.csr(), text, 20),
                     [&](const trial& it) { return nmi(it.communities, graph.groups); });
    };
    const std::string limited = concat(variant, ":", limit, "=", value);
    const std::vector<double> with = nmis(limited);
    figures.add({name, "`" + limited + "`", fixed(mean_of(nmis(variant)), 3),
                 fixed(mean_of(with), 3), fixed(std::ranges::min(with), 3)});
  };
  const auto planted =
      generators::lfr({.vertices = 20'000, .max_degree = 50, .max_size = 100}, asked.seed);
  for (const char* variant : {"balanced", "multilevel"}) {
    add("karate", generators::network("karate"), variant, "count", 2);
    add("football", generators::network("football"), variant, "count", 12);
    add("two moons", generators::two_moons(20'000, asked.seed), variant, "count", 2);
    add("LFR", planted, variant, "count", planted.groups.back() + 1);
    add("LFR", planted, variant, "max_size", largest_size(planted.groups));
  }
  asked.docs.put("limits", figures);
}

void signed_graphs(const plan& asked) {
  table figures({"graph", "frustration, mean", "most", "of the planted groups", "NMI"});
  const auto add = [&](const std::string& name, const generators::generated_graph& graph,
                       const correlation& variant = {}) {
    const csr_graph csr = graph.csr();
    std::vector<double> found;
    std::vector<double> nmis;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      std::vector<std::uint32_t> communities;
      label_propagation(csr, communities, variant, {.seed = seed, .threads = asked.threads});
      found.push_back(frustration(csr, communities));
      nmis.push_back(graph.groups.empty() ? 0 : nmi(communities, graph.groups));
    }
    figures.add({name, fixed(mean_of(found), 0), fixed(std::ranges::max(found), 0),
                 graph.groups.empty() ? "" : fixed(frustration(csr, graph.groups), 0),
                 graph.groups.empty() ? "" : fixed(mean_of(nmis), 3)});
  };
  add("bitcoin-otc", generators::signed_network("bitcoin-otc"));
  for (const std::size_t groups : {2U, 5U}) {
    add(concat(groups, " groups, random edges, 10% of signs wrong"),
        generators::with_signs(generators::block_model(2000, groups, 40, 1, asked.seed), 0.1,
                               asked.seed));
  }
  add("LFR, 10% of signs wrong",
      generators::with_signs(
          generators::lfr({.vertices = 5000, .mixing = 0.5, .max_size = 200}, asked.seed), 0.1,
          asked.seed));
  add("bitcoin-otc, `count=2`", generators::signed_network("bitcoin-otc"), {.count = 2});
  const auto noisy = generators::with_signs(generators::block_model(20'000, 2, 10, 1, asked.seed),
                                            0.2, asked.seed);
  add("2 groups, degree 10, 20% of signs wrong", noisy);
  add("the same, `count=2`", noisy, {.count = 2});
  asked.docs.put("signed", figures);
}

void heavy_overlap(const plan& asked) {
  table figures({"vertices, shared, groups each, degree, mixing", "F1", "with the threshold 0.2",
                 "overlapping NMI"});
  const auto add = [&](const std::string& name,
                       const std::function<generators::generated_graph(std::uint64_t)>& make) {
    std::vector<std::vector<double>> columns(3);
    for (std::uint64_t seed = 1; std::cmp_less_equal(seed, asked.runs); ++seed) {
      const generators::generated_graph graph = make(seed);
      const overlap found = find_overlap(graph.csr(), {}, balanced{}, {.seed = seed});
      columns[0].push_back(cover_f1(found, graph));
      columns[1].push_back(cover_f1(
          find_overlap(graph.csr(), {.threshold = 0.2}, balanced{}, {.seed = seed}), graph));
      columns[2].push_back(overlapping_nmi(found.shares, graph.cover));
    }
    figures.add({name, fixed(mean_of(columns[0]), 3), fixed(mean_of(columns[1]), 3),
                 fixed(mean_of(columns[2]), 3)});
  };
  for (const overlap_case& each : overlap_cases) {
    add(concat(each.vertices, ", ", each.shared, ", ", each.each, ", ", each.degree, ", ",
               each.mixing),
        [&](std::uint64_t seed) { return each.make(seed); });
  }
  add("ego-facebook's circles",
      [](std::uint64_t) { return generators::large_network("ego-facebook"); });
  asked.docs.put("overlap", figures);
}

void feature_times(const plan& asked) {
  const csr_graph graph =
      generators::large_network(asked.graphs.empty() ? "com-dblp" : asked.graphs.front()).csr();
  table figures({"variant", "times the default's", "communities", "largest", "modularity"});
  std::vector<std::uint32_t> communities;
  const auto median_ratio = [&](const std::function<void(const options&)>& work) {
    std::vector<double> ratios;
    for (std::uint64_t seed = 1; std::cmp_less_equal(seed, asked.runs); ++seed) {
      const options settings{.seed = seed, .threads = asked.threads};
      const double plain =
          seconds_of([&] { label_propagation(graph, communities, balanced{}, settings); });
      ratios.push_back(seconds_of([&] { work(settings); }) / plain);
    }
    return fixed(median(ratios), 1);
  };
  const std::vector<std::string> usual{"balanced",
                                       "balanced:max_size=20",
                                       "balanced:max_size=100",
                                       "balanced:min_size=50",
                                       "balanced:min_size=1000,max_size=1500",
                                       "balanced:count=100",
                                       "balanced:count=30000",
                                       "multilevel",
                                       "multilevel:max_size=1000",
                                       "multilevel:count=20",
                                       "multilevel:count=1000",
                                       "multilevel:max_size=20000,count=20",
                                       "correlation",
                                       "correlation:resolution=0.01"};
  for (const std::string& text : asked.variants.empty() ? usual : asked.variants) {
    const std::string ratio = median_ratio([&](const options& settings) {
      label_propagation(graph, communities, any_variant::parse(text), settings);
    });
    figures.add({"`" + text + "`", ratio, std::to_string(std::ranges::max(communities) + 1),
                 std::to_string(largest_size(communities)),
                 fixed(modularity(graph, communities), 3)});
  }
  figures.add({"hierarchy, `divide_above` 10", median_ratio([&](options settings) {
                 settings.divide_above = 10;
                 find_hierarchy(graph, balanced{}, settings);
               }),
               "", "", ""});
  figures.add({"overlap", median_ratio([&](const options& settings) {
                 find_overlap(graph, {}, balanced{}, settings);
               }),
               "", "", ""});
  asked.docs.put("feature-times", figures);
}

}  // namespace

void run_features(const plan& asked) {
  limits_on_known_groups(asked);
  signed_graphs(asked);
  heavy_overlap(asked);
  feature_times(asked);
}

}  // namespace labelprop::benchmark
