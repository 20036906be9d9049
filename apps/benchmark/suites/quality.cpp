// What balanced and multilevel find, beside igraph's label propagation, Leiden and Infomap.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iostream>
#include <iterator>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "contest.hpp"
#include "generators/networks.hpp"
#include "graphs.hpp"
#include "peers/peers.hpp"
#include "scores.hpp"
#include "suites/suites.hpp"
#include "suites/trials.hpp"

namespace labelprop::benchmark {
namespace {

constexpr std::array ours{"fast", "balanced", "multilevel"};

/// The runs of igraph's classic, of `ours`, of Leiden and of Infomap.
using rival_runs = std::array<std::vector<measurement>, ours.size() + 3>;
constexpr std::size_t leiden_place = ours.size() + 1;

row rivals_after(const std::string& first) {
  return {first, "igraph's classic", ours[0], ours[1], ours[2], "Leiden", "Infomap"};
}

struct seed_counts {
  int ours;
  int classic;
  int others;
};

void run_rivals(const generators::generated_graph& graph, seed_counts counts,
                std::uint64_t first_seed, const plan& asked, rival_runs& runs) {
  const contest field(graph, asked.threads);
  const auto repeat = [&](std::size_t rival, int count, const contender& run) {
    for (std::uint64_t i = 0; std::cmp_less(i, count); ++i) {
      runs[rival].push_back(*run(first_seed + i));
    }
  };
  repeat(0, counts.classic, [&](auto seed) { return field.igraph_classic(seed); });
  for (std::size_t i = 0; i < ours.size(); ++i) {
    repeat(i + 1, counts.ours, [&](auto seed) { return field.engine(ours[i], seed); });
  }
  repeat(leiden_place, counts.others, [&](auto seed) { return field.igraph_leiden(seed); });
  if (!asked.python.empty()) {  // Its generator takes no seed, so further runs would be the same.
    script_runs done = run_in_python(graph, field, "igraph", {"Infomap"}, 1, asked);
    std::ranges::copy(done.by_method["Infomap"], std::back_inserter(runs.back()));
  }
}

std::vector<double> values_of(const std::vector<measurement>& runs,
                              const std::function<double(const measurement&)>& figure) {
  std::vector<double> values(runs.size());
  std::ranges::transform(runs, values.begin(), figure);
  return values;
}

row nmi_cells(const std::string& name, const rival_runs& runs) {
  row cells{name};
  for (const std::vector<measurement>& some : runs) {
    const auto count = [](const measurement& run) { return static_cast<double>(run.communities); };
    cells.push_back(some.empty()
                        ? ""
                        : concat(fixed(mean_of(values_of(
                                           some, [](const measurement& run) { return *run.nmi; })),
                                       3),
                                 " (", fixed(mean_of(values_of(some, count)), 0), ")"));
  }
  return cells;
}

void planted_groups(const plan& asked) {
  table figures(rivals_after("NMI (communities)"));
  for (const auto& [name, make] : planted_graphs()) {
    rival_runs runs;
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      run_rivals(generators::shuffled(make(seed), seed), {1, 1, 1}, seed, asked, runs);
    }
    figures.add(nmi_cells(name, runs));
  }
  if (!generators::data_folder().empty()) {
    rival_runs runs;
    run_rivals(generators::large_network("fashion-knn15"), {5, 0, 5}, 1, asked, runs);
    figures.add(nmi_cells("fashion-knn15", runs));
  }
  asked.docs.put("planted", figures);
}

void real_networks(const std::string& page, const std::vector<std::string>& names,
                   generators::generated_graph (*read)(const std::string&), const plan& asked) {
  table figures(rivals_after("network"));
  std::array<std::vector<double>, std::tuple_size_v<rival_runs>> shares;
  for (const std::string& name : names) {
    const generators::generated_graph graph = read(name);
    const bool large = graph.edges.size() > 400'000;
    const int peer_seeds = graph.vertex_count > 15'000 ? 5 : 20;
    rival_runs runs;
    run_rivals(graph, {large ? 10 : 20, large ? 0 : peer_seeds, peer_seeds}, 1, asked, runs);
    row cells{name};
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const std::vector<double> values = values_of(runs[i], &measurement::modularity);
      cells.push_back(values.empty()
                          ? ""
                          : fixed(mean_of(values), 3) + " / " + fixed(std::ranges::min(values), 3));
      if (!values.empty()) {
        shares[i].push_back(mean_of(values) /
                            mean_of(values_of(runs[leiden_place], &measurement::modularity)));
      }
    }
    figures.add(cells);
  }
  row cells{"share of Leiden's: mean / lowest network"};
  for (const std::vector<double>& some : shares) {
    cells.push_back(
        some.empty() ? "" : fixed(mean_of(some), 3) + " / " + fixed(std::ranges::min(some), 3));
  }
  figures.add(cells);
  asked.docs.put(page, figures);
}

void levels_and_overlap(const plan& asked) {
  const auto nested = generators::two_levels(10'000, asked.seed);
  const auto shared = generators::overlapping(10'000, asked.seed);
  table figures({"variant", "levels", "NMI, small groups", "NMI, large groups", "overlap F1, votes",
                 "overlap F1, 20 runs"});
  for (const char* name : {"balanced", "multilevel", "attenuation", "classic"}) {
    const any_variant variant = any_variant::parse(name);
    const hierarchy found = find_hierarchy(nested.csr(), variant);
    figures.add({name, std::to_string(found.levels.size()),
                 fixed(best_nmi(found, nested.groups), 3),
                 fixed(best_nmi(found, nested.other_groups), 3),
                 fixed(overlap_f1(find_overlap(shared.csr(), {}, variant), shared), 3),
                 fixed(overlap_f1(find_overlap(shared.csr(), {.runs = 20}, variant), shared), 3)});
  }
  asked.docs.put("levels", figures);
}

}  // namespace

void run_network_quality(const plan& asked) {
  real_networks("networks", generators::network_names(), generators::network, asked);
  real_networks("large-networks", generators::large_network_names(), generators::large_network,
                asked);
}

void run_directed_quality(const plan& asked) {
  const generators::generated_graph graph = generators::directed_network("cnr-2000");
  const contest field(graph, asked.threads);
  table figures(
      {"method", "directed modularity, mean / worst", "communities", "rounds", "seconds"});
  const auto add = [&](const std::string& name, const std::vector<measurement>& runs) {
    if (const auto typical = median_of(runs)) {
      const std::vector<double> values = values_of(runs, &measurement::modularity);
      const std::string rounds = typical->rounds > 0 ? concat(typical->rounds) : "";
      const bool converged = std::ranges::all_of(runs, &measurement::converged);
      figures.add({name, fixed(mean_of(values), 3) + " / " + fixed(std::ranges::min(values), 3),
                   concat(typical->communities), converged ? rounds : "the limit",
                   significant(typical->seconds)});
    }
  };
  for (const char* variant : {"balanced", "multilevel"}) {
    for (const auto& [name, travel] :
         {std::pair{"all", mode::all}, std::pair{"out", mode::out}, std::pair{"in", mode::in}}) {
      std::vector<measurement> runs;
      for (std::uint64_t seed = 1; std::cmp_less_equal(seed, asked.runs); ++seed) {
        runs.push_back(field.engine(variant, seed, travel));
      }
      add(concat(variant, ", ", name), runs);
    }
  }
  if (!asked.python.empty()) {
    script_runs done = run_in_python(graph, field, "igraph", {"Leiden", "Infomap"}, 1, asked);
    for (const char* method : {"Leiden", "Infomap"}) {
      add(concat("igraph ", done.version, " ", method), done.by_method[method]);
    }
  }
  asked.docs.put("directed", figures);
}

void run_planted_quality(const plan& asked) {
  std::cout << (asked.python.empty() ? "Infomap is left out: there is no --python.\n" : "");
  planted_groups(asked);
  levels_and_overlap(asked);
}

}  // namespace labelprop::benchmark
