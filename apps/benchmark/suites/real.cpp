// labelprop beside GVE-LPA, GVE-Louvain and GVE-Leiden, on real graphs in their published order.
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "contest.hpp"
#include "generators/networks.hpp"
#include "graphs.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

constexpr std::array variants{"balanced", "multilevel", "fast", "classic"};

/// For each contender, its median time and its mean modularity.
struct standings {
  std::string graph;
  std::map<std::string, measurement> of = {};
};

std::vector<std::string> contenders(const plan& asked) {
  std::vector<std::string> names(variants.begin(), variants.end());
  if (!asked.gve.empty()) {
    names.emplace_back("GVE-LPA");
  }
  if (!asked.gve_leiden.empty()) {
    names.insert(names.end(), {"GVE-Louvain", "GVE-Leiden"});
  }
  return names;
}

/// The contenders take turns, so that a slow spell hits all.
standings run_on(const named_graph& named, const plan& asked) {
  const generators::generated_graph graph = named.make(asked.size, asked.seed);
  const engine_contest field(graph, asked.threads);
  const gve_contest peers(graph, asked);
  std::map<std::string, std::vector<measurement>> runs;
  for (std::uint64_t seed = 1; std::cmp_less_equal(seed, asked.runs); ++seed) {
    for (const char* variant : variants) {
      runs[variant].push_back(field.engine(variant, seed));
    }
    if (!asked.gve.empty()) {
      runs["GVE-LPA"].push_back(peers.lpa());
    }
    if (!asked.gve_leiden.empty()) {
      const auto [louvain, leiden] = peers.louvain_and_leiden();
      runs["GVE-Louvain"].push_back(louvain);
      runs["GVE-Leiden"].push_back(leiden);
    }
  }
  standings done{.graph = named.name};
  for (const auto& [name, some] : runs) {
    done.of[name] = typical_run(some);
  }
  return done;
}

row duel(const std::vector<standings>& all, const std::string& kind, const std::string& variant,
         const std::string& peer) {
  double logs = 0;
  std::string higher;
  std::string beaten;
  for (const standings& each : all) {
    const measurement& mine = each.of.at(variant);
    const measurement& its = each.of.at(peer);
    logs += std::log(its.seconds / mine.seconds) / static_cast<double>(all.size());
    if (its.modularity > mine.modularity) {
      higher += (higher.empty() ? "" : ", ") + each.graph;
      beaten += its.seconds < mine.seconds ? (beaten.empty() ? "" : ", ") + each.graph : "";
    }
  }
  return {variant,
          peer,
          kind,
          significant(std::exp(logs)),
          higher.empty() ? "none" : higher,
          beaten.empty() ? "none" : beaten};
}

/// A panel for each graph, and one for the key.
std::vector<panel> panels_of(const std::vector<standings>& all, const plan& asked) {
  std::vector<panel> panels;
  panel key{.title = "",
            .x_label = "",
            .y_label = "",
            .settings =
                "unset logscale; unset grid; unset border; unset tics; set key center; "
                "set xrange [2:3]; set yrange [2:3]"};
  for (const standings& each : all) {
    panel& drawn = panels.emplace_back(panel{
        .title = each.graph,
        .x_label = "seconds",
        .y_label = "modularity",
        .settings = "unset key; set logscale x; set offsets 0, 0, 0.01, 0.01; set pointsize 1.2"});
    key.curves.clear();
    for (const std::string& name : contenders(asked)) {
      const std::size_t style = key.curves.size() + 1;
      const measurement& run = each.of.at(name);
      key.curves.push_back({.name = name, .points = {{0, 0}}, .style = style});
      drawn.curves.push_back(
          {.name = name, .points = {{run.seconds, run.modularity}}, .style = style});
    }
  }
  panels.push_back(key);
  return panels;
}

}  // namespace

void run_real(const plan& asked) {
  const std::vector<named_graph> graphs = chosen_graphs(asked.graphs, real_graph_names());
  if (graphs.empty()) {
    throw std::invalid_argument("The real graphs need LABELPROP_DATA_DIR.");
  }
  row header = contenders(asked);
  header.insert(header.begin(), "seconds / modularity");
  table figures(header);
  const auto add = [&](const named_graph& named, const plan& its) {
    standings done = run_on(named, its);
    row cells{named.name};
    for (const std::string& name : contenders(asked)) {
      cells.push_back(significant(done.of[name].seconds) + " / " +
                      fixed(done.of[name].modularity, 4));
    }
    figures.add(cells);
    return done;
  };
  const auto add_all = [&](const std::vector<named_graph>& some) {
    std::vector<standings> done(some.size());
    std::ranges::transform(some, done.begin(),
                           [&](const named_graph& named) { return add(named, asked); });
    return done;
  };
  std::vector<standings> all = add_all(graphs);
  std::vector<standings> weighted;
  if (asked.graphs.empty()) {
    weighted = add_all(chosen_graphs(generators::weighted_network_names()));
    add(chosen_graphs({"knn200"}).front(), asked);  // These are generated, and so not in the means.
    plan once = asked;
    once.runs = 1;  // The peers take a minute to read and search one.
    for (const named_graph& named : chosen_graphs({"rmat-24m", "purchases-21m"})) {
      add(named, once);
    }
  }

  table duels({"variant", "peer", "graphs", "times as fast",
               "the peer has the higher modularity on", "and is faster too on"});
  for (const auto& [variant, peer] :
       {std::pair{"balanced", "GVE-Leiden"}, std::pair{"balanced", "GVE-Louvain"},
        std::pair{"multilevel", "GVE-Leiden"}, std::pair{"multilevel", "GVE-Louvain"},
        std::pair{"fast", "GVE-LPA"}}) {
    if (all.front().of.contains(peer)) {
      duels.add(duel(all, asked.graphs.empty() ? "unweighted" : "chosen", variant, peer));
      if (!weighted.empty()) {
        duels.add(duel(weighted, "weighted", variant, peer));
      }
    }
  }
  all.insert(all.end(), weighted.begin(), weighted.end());
  asked.docs.put("real", figures);
  asked.docs.put("duels", duels);
  asked.docs.plot("speed", panels_of(all, asked));
}

}  // namespace labelprop::benchmark
