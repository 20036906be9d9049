// The papers' experiments on real networks. The figures in brackets are the papers' own.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "generators/networks.hpp"
#include "suites/suites.hpp"
#include "suites/trials.hpp"

namespace labelprop::benchmark {
namespace {

using published = std::vector<std::pair<std::string, std::vector<double>>>;

std::string beside(double ours, double theirs, int digits) {
  return concat(fixed(ours, digits), " (", fixed(theirs, digits), ")");
}

double mean_modularity(const std::vector<trial>& trials) {
  return mean_of(each_of(trials, &trial::modularity));
}

csr_graph component_of(const std::string& name) {
  return generators::largest_component(generators::network(name)).csr();
}

void xie_table_1(const pages& docs) {
  const published paper{
      {"karate", {2.78, 1.87}},   {"lesmis", {3.58, 1.77}},     {"polbooks", {4.28, 1.70}},
      {"football", {2.78, 1.19}}, {"netscience", {6.12, 1.81}}, {"email", {17.68, 2.54}},
      {"eva", {9.46, 0.45}},      {"ca-GrQc", {20.56, 3.04}},   {"PGP", {21.40, 1.55}}};
  table figures({"network", "vertices", "classic, rounds", "active-list, updates per vertex"});
  for (const auto& [name, theirs] : paper) {
    const csr_graph graph = component_of(name);
    const auto rounds = each_of(run_trials(graph, "classic", 100), [](const trial& run) {
      return static_cast<double>(run.result.rounds);
    });
    const auto updates = each_of(run_trials(graph, "active-list", 100), [](const trial& run) {
      return static_cast<double>(run.result.updates);
    });
    figures.add(
        {name, std::to_string(graph.vertex_count()), beside(mean_of(rounds), theirs[0], 2),
         beside(mean_of(updates) / static_cast<double>(graph.vertex_count()), theirs[1], 2)});
  }
  docs.put("xie-1", figures);
}

void xie_tables_2_and_3(const pages& docs) {
  constexpr std::array weights{0.0, 0.05, 0.25, 0.65, 0.8, 1.0};
  // The best with c = 0 and with c > 0, then the mean for each c, where the paper has them.
  const published paper{{"karate", {.416, .416}},
                        {"lesmis", {.547, .550}},
                        {"football", {.604, .603, .590, .577, .576, .568, .568, .567}},
                        {"polbooks", {.499, .526, .487, .507, .509, .519, .521, .521}},
                        {"netscience", {.816, .825, .798, .802, .803, .804, .804, .804}},
                        {"email", {.535, .554, .230, .298, .408, .471, .485, .490}},
                        {"eva", {.892, .927, .890, .890, .891, .911, .916, .919}},
                        {"ca-GrQc", {.760, .762, .752, .748, .750, .753, .753, .756}},
                        {"PGP", {.816, .840, .802, .802, .807, .822, .824, .830}}};
  table best({"network", "c = 0", "c > 0", "at c"});
  std::vector<row> rows;
  for (const auto& [name, theirs] : paper) {
    const csr_graph graph = component_of(name);
    std::vector<double> highest;
    row means{name};
    for (std::size_t i = 0; i < weights.size(); ++i) {
      auto trials = run_trials(graph, concat("strength:c=", weights[i]), 100);
      std::erase_if(trials, [](const trial& run) { return run.result.community_count == 1; });
      highest.push_back(std::ranges::max(each_of(trials, &trial::modularity)));
      if (theirs.size() > 2) {
        means.push_back(beside(mean_modularity(trials), theirs[2 + i], 3));
      }
    }
    const auto at = static_cast<std::size_t>(std::max_element(highest.begin() + 1, highest.end()) -
                                             highest.begin());
    best.add({name, beside(highest[0], theirs[0], 3), beside(highest[at], theirs[1], 3),
              concat(weights[at])});
    if (means.size() > 1) {
      rows.push_back(means);
    }
  }
  docs.put("xie-2", best);
  table means({"network", "c = 0", "0.05", "0.25", "0.65", "0.8", "1"});
  for (const row& cells : rows) {
    means.add(cells);
  }
  docs.put("xie-3", means);
}

double commonest_count(const std::vector<trial>& trials) {
  std::map<std::size_t, int> seen;
  for (const trial& run : trials) {
    ++seen[run.result.community_count];
  }
  return static_cast<double>(
      std::ranges::max_element(seen, {}, [](auto each) { return each.second; })->first);
}

double mean_nmi_between(const std::vector<trial>& trials) {
  std::vector<double> pairs;
  for (std::size_t a = 0; a < trials.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      pairs.push_back(nmi(trials[a].communities, trials[b].communities));
    }
  }
  return mean_of(pairs);
}

void fang_tables(const pages& docs) {
  // Communities (0 if the paper has no figure), modularity and NMI, for LPA and then for ELCLPA.
  const published paper{
      {"karate", {3, .31, .65, 2, .39, .87}},   {"dolphins", {6, .45, .54, 2, .54, .75}},
      {"polbooks", {3, .47, .52, 3, .56, .57}}, {"football", {8, .53, .89, 12, .58, .94}},
      {"polblogs", {0, .40, .35, 0, .45, .42}}, {"netscience", {0, .84, .32, 0, .90, .54}}};
  table figures({"network", "variant", "communities", "modularity", "NMI between runs",
                 "NMI with the truth"});
  for (const auto& [name, theirs] : paper) {
    const generators::generated_graph graph = generators::network(name);
    for (const auto& [variant, at] : {std::pair{"classic", 0U}, std::pair{"edge-clustering", 3U}}) {
      const auto trials = run_trials(graph.csr(), variant, 50);
      const auto truth = [&](const trial& run) { return nmi(run.communities, graph.groups); };
      figures.add(
          {name, variant,
           theirs[at] == 0 ? fixed(commonest_count(trials), 0)
                           : beside(commonest_count(trials), theirs[at], 0),
           beside(mean_modularity(trials), theirs[at + 1], 2),
           beside(mean_nmi_between(trials), theirs[at + 2], 2),
           graph.groups.empty() ? "" : beside(mean_of(each_of(trials, truth)), theirs[at + 2], 2)});
    }
  }
  docs.put("fang", figures);
}

void hosseini_table(const pages& docs) {
  const published paper{{"karate", {.296, .303}},   {"football", {.582, .584}},
                        {"dolphins", {.465, .485}}, {"netscience", {.871, .884}},
                        {"PGP", {.806, .808}},      {"polbooks", {.489, .455}},
                        {"email", {.380, .379}}};
  table figures({"network", "classic", "memory"});
  for (const auto& [name, theirs] : paper) {
    const csr_graph graph = generators::network(name).csr();
    figures.add({name, beside(mean_modularity(run_trials(graph, "classic", 100)), theirs[0], 3),
                 beside(mean_modularity(run_trials(graph, "memory", 100)), theirs[1], 3)});
  }
  docs.put("hosseini", figures);
}

void gui_networks(const pages& docs) {
  using groups = std::vector<std::set<std::size_t>>;
  // Figures 6 and 9, with ids from 1. The latter prints 110 as 0.
  const groups karate{{1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 13, 14, 17, 18, 20, 22},
                      {9, 10, 15, 16, 19, 21, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34}};
  const groups football{{12, 25, 29, 51, 60, 64, 70, 91, 98},
                        {19, 32, 35, 55, 62, 72, 100},
                        {20, 30, 31, 36, 56, 80, 81, 83, 95, 102},
                        {2, 26, 28, 34, 38, 46, 57, 63, 71, 77, 90, 96, 104, 106, 110},
                        {4, 6, 11, 41, 53, 73, 75, 82, 85, 99, 103, 108},
                        {8, 9, 22, 23, 52, 69, 78, 79, 109, 112},
                        {1, 5, 10, 17, 24, 42, 94, 105},
                        {47, 50, 54, 59, 68, 74, 84, 89, 111, 115},
                        {13, 15, 27, 37, 39, 43, 44, 86},
                        {45, 49, 58, 67, 76, 87, 92, 93, 113},
                        {3, 7, 14, 16, 33, 40, 48, 61, 65, 101, 107},
                        {18, 21, 66, 88, 97, 114}};
  table figures(
      {"network", "communities", "exactly the paper's", "NMI with the paper's", "modularity"});
  for (const auto& [name, paper] : {std::pair{"karate", karate}, std::pair{"football", football}}) {
    const csr_graph graph = generators::network(name).csr();
    const trial ours = run_trials(graph, "cohesion", 1).front();
    groups found(ours.result.community_count);
    std::vector<std::ptrdiff_t> theirs;
    for (std::size_t v = 0; v < graph.vertex_count(); ++v) {
      found[ours.communities[v]].insert(v + 1);
      theirs.push_back(
          std::ranges::find_if(paper, [&](const auto& group) { return group.contains(v + 1); }) -
          paper.begin());
    }
    std::ptrdiff_t same = 0;
    for (const auto& group : found) {
      same += std::ranges::count(paper, group);
    }
    figures.add({name, concat(found.size(), " (", paper.size(), ")"), std::to_string(same),
                 fixed(nmi(ours.communities, theirs), 3),
                 beside(ours.modularity, modularity(graph, theirs), 3)});
  }
  docs.put("gui", figures);
}

}  // namespace

void run_paper_tables(const plan& asked) {
  xie_table_1(asked.docs);
  xie_tables_2_and_3(asked.docs);
  fang_tables(asked.docs);
  hosseini_table(asked.docs);
  gui_networks(asked.docs);
}

}  // namespace labelprop::benchmark
