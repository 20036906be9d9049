// The papers' experiments on planted graphs.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "contest.hpp"
#include "generators/generators.hpp"
#include "graphs.hpp"
#include "suites/suites.hpp"
#include "suites/trials.hpp"

namespace labelprop::benchmark {
namespace {

constexpr const char* unit_range = "set yrange [0:1.02]\nset key bottom left";

/// Xie and Szymanski's Fig. 1 and 2: the best of 10 runs, averaged over 10 graphs.
void xie_curves(const pages& docs) {
  panel by_nmi{.title = "NMI", .x_label = "mixing", .y_label = "NMI", .settings = unit_range};
  panel by_ari{.title = "ARI", .x_label = "mixing", .y_label = "ARI", .settings = unit_range};
  table figures({"NMI at mixing", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7", "0.8"});
  for (const double c : {0.0, 0.05, 0.65, 0.8, 1.0}) {
    row cells{concat("c = ", c)};
    by_nmi.curves.push_back({.name = cells[0]});
    by_ari.curves.push_back({.name = cells[0]});
    for (int step = 2; step <= 16; ++step) {
      const double mixing = 0.05 * step;
      std::vector<double> nmis;
      std::vector<double> aris;
      for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        const auto graph = generators::lfr({.vertices = 1000,
                                            .mean_degree = 5,
                                            .max_degree = 50,
                                            .mixing = mixing,
                                            .min_size = 10,
                                            .max_size = 50},
                                           seed);
        const auto trials = run_trials(graph.csr(), concat("strength:c=", c), 10);
        nmis.push_back(std::ranges::max(
            each_of(trials, [&](const trial& run) { return nmi(run.communities, graph.groups); })));
        aris.push_back(std::ranges::max(
            each_of(trials, [&](const trial& run) { return ari(run.communities, graph.groups); })));
      }
      by_nmi.curves.back().points.emplace_back(mixing, mean_of(nmis));
      by_ari.curves.back().points.emplace_back(mixing, mean_of(aris));
      if (step % 2 == 0) {
        cells.push_back(fixed(mean_of(nmis), 2));
      }
    }
    figures.add(cells);
  }
  docs.put("xie-lfr", figures);
  docs.plot("xie-lfr", {by_nmi, by_ari});
}

/// The seconds from the start of a run to the end of each round: the least of several runs.
std::vector<double> round_times(const csr_graph& graph, const any_variant& variant,
                                const plan& asked) {
  std::vector<double> times;
  std::vector<std::uint32_t> found;
  for (int run = 0; run < asked.runs; ++run) {
    const auto note = [&, start = std::chrono::steady_clock::now()](const round_info& news) {
      const double seconds =
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      times.resize(std::max(times.size(), static_cast<std::size_t>(news.round)), seconds);
      double& least = times[static_cast<std::size_t>(news.round) - 1];
      least = std::min(least, seconds);
      return true;
    };
    label_propagation(graph, found, variant, {.threads = asked.threads}, {.observer = note});
  }
  return times;
}

/// One panel of Leung et al.'s Fig. 11.
panel leung_panel(std::size_t vertices, std::uint32_t degree, table& figures) {
  panel drawn{.title = concat(vertices, " vertices, mean degree ", degree),
              .x_label = "mixing",
              .y_label = "NMI",
              .curves = {{.name = "classic"}, {.name = "attenuation"}, {.name = "CNM"}},
              .settings = unit_range};
  for (int step = 1; step <= 6; ++step) {
    std::array<std::vector<double>, 3> nmis;
    for (std::uint64_t seed = 1; seed <= (vertices > 1000 ? 10U : 100U); ++seed) {
      const contest field(generators::lfr({.vertices = vertices,
                                           .mean_degree = static_cast<double>(degree),
                                           .max_degree = 3 * degree,
                                           .mixing = 0.1 * step,
                                           .degree_exponent = 3,
                                           .size_exponent = 2,
                                           .min_size = degree,
                                           .max_size = 4 * degree},
                                          seed),
                          1);
      nmis[0].push_back(*field.engine("classic", seed).nmi);
      nmis[1].push_back(*field.engine("attenuation", seed).nmi);
      nmis[2].push_back(*field.igraph_greedy().nmi);
    }
    for (std::size_t i = 0; i < nmis.size(); ++i) {
      drawn.curves[i].points.emplace_back(0.1 * step, mean_of(nmis[i]));
    }
  }
  for (const curve& line : drawn.curves) {
    row cells{drawn.title, line.name};
    for (const auto& point : line.points) {
      cells.push_back(fixed(point.second, 2));
    }
    figures.add(cells);
  }
  return drawn;
}

}  // namespace

// Leung et al.'s Fig. 10.
void run_paper_purity(const plan& asked) {
  const auto graph = chosen_graphs({"lfr"}).front().make(asked.size, asked.seed);
  const csr_graph csr = graph.csr();
  panel quality{.title = "Modularity",
                .x_label = "round",
                .y_label = "difference to purity 1, in %",
                .settings = "set key bottom right"};
  panel speed{.title = "Time",
              .x_label = "round",
              .y_label = "seconds so far",
              .settings = "set yrange [0:*]"};
  table figures({"purity", "rounds", "seconds", "modularity", "NMI"});
  std::vector<double> plain;
  for (const double purity : {1.0, 0.8, 0.6, 0.4, 0.2}) {
    const any_variant variant{classic{.purity = purity}};
    quality.curves.push_back({.name = concat("purity ", purity)});
    speed.curves.push_back(quality.curves.back());
    const std::vector<double> times = round_times(csr, variant, asked);
    std::vector<std::uint32_t> found;
    for (std::size_t rounds = 1; rounds <= times.size(); ++rounds) {
      label_propagation(csr, found, variant, {.max_rounds = static_cast<std::int64_t>(rounds)});
      const double ours = modularity(csr, found);
      if (purity == 1) {
        plain.push_back(ours);
      }
      const double reference = plain[std::min(rounds, plain.size()) - 1];
      quality.curves.back().points.emplace_back(rounds, 100 * (ours - reference) / reference);
      speed.curves.back().points.emplace_back(rounds, times[rounds - 1]);
    }
    figures.add({concat(purity), std::to_string(times.size()), fixed(times.back(), 2),
                 fixed(modularity(csr, found), 4), fixed(nmi(found, graph.groups), 4)});
  }
  asked.docs.put("leung-10", figures);
  asked.docs.plot("leung-10", {quality, speed});
}

void run_paper_curves(const plan& asked) {
  xie_curves(asked.docs);
  table figures({"graph", "NMI at mixing", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6"});
  asked.docs.plot("leung-11", {leung_panel(1000, 15, figures), leung_panel(1000, 50, figures),
                               leung_panel(5000, 15, figures), leung_panel(5000, 50, figures)});
  asked.docs.put("leung-11", figures);
}

}  // namespace labelprop::benchmark
