// How much the communities depend on the seed, with one run and with several.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "contest.hpp"
#include "gauges.hpp"
#include "generators/networks.hpp"
#include "generators/random.hpp"
#include "graphs.hpp"
#include "peers/peers.hpp"
#include "scores.hpp"
#include "suites/suites.hpp"
#include "suites/trials.hpp"

namespace labelprop::benchmark {
namespace {

constexpr std::int64_t consensus_runs = 16;
constexpr std::uint64_t agreeing_seeds = 20;
constexpr std::uint64_t agreeing_peer_seeds = 4;

using results = std::vector<std::vector<std::int64_t>>;

/// Rows of figures with three decimals, and last their means. A missing figure has an empty cell.
class table_with_mean {
 public:
  explicit table_with_mean(const row& header) : figures_(header), columns_(header.size() - 1) {}

  void add(const std::string& name, const std::vector<std::optional<double>>& values) {
    row cells{name};
    for (std::size_t i = 0; i < values.size(); ++i) {
      const std::optional<double> value = values[i];
      cells.push_back(value ? fixed(*value, 3) : "");
      if (value) {
        columns_[i].push_back(*value);
      }
    }
    figures_.add(cells);
  }

  table& with_mean() {
    row cells{"mean"};
    for (const std::vector<double>& column : columns_) {
      cells.push_back(column.empty() ? "" : fixed(mean_of(column), 3));
    }
    figures_.add(cells);
    return figures_;
  }

 private:
  table figures_;
  std::vector<std::vector<double>> columns_;
};

generators::generated_graph without_a_hundredth(generators::generated_graph graph,
                                                std::uint64_t seed) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    graph.edges[kept] = graph.edges[i];
    if (!graph.weights.empty()) {
      graph.weights[kept] = graph.weights[i];
    }
    kept += generators::random_bits(seed, i) % 100 != 0 ? 1U : 0U;
  }
  graph.edges.resize(kept);
  graph.weights.resize(graph.weights.empty() ? 0 : kept);
  return graph;
}

struct sure_results {
  results communities;
  std::vector<std::vector<double>> confidence;

  /// One for each seed from `first_seed`, side by side.
  sure_results(const csr_graph& graph, std::int64_t runs, std::uint64_t first_seed = 1)
      : communities(agreeing_seeds), confidence(agreeing_seeds) {
    const auto run = [&](std::size_t i) {
      label_propagation(graph, communities[i], balanced{.runs = runs},
                        {.seed = first_seed + i, .threads = 1}, {.confidence = &confidence[i]});
    };
    side_by_side(agreeing_seeds, run);
  }

  [[nodiscard]] double mean(const std::function<double(std::size_t)>& figure) const {
    std::vector<double> values(communities.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = figure(i);
    }
    return mean_of(values);
  }

  /// Modularity, the mean confidence, and its AUC against a further run for each.
  [[nodiscard]] std::array<std::optional<double>, 3> figures(const csr_graph& graph,
                                                             const results& further) const {
    std::vector<double> aucs;
    for (std::size_t i = 0; i < further.size(); ++i) {
      if (const auto auc = auc_of(confidence[i], overlaps_of(communities[i], further[i]))) {
        aucs.push_back(*auc);
      }
    }
    return {mean([&](std::size_t i) { return modularity(graph, communities[i]); }),
            mean([&](std::size_t i) { return mean_of(confidence[i]); }),
            2 * aucs.size() > further.size() ? std::optional(mean_of(aucs)) : std::nullopt};
  }
};

std::vector<std::optional<double>> confidence_figures(const csr_graph& graph,
                                                      const sure_results& one,
                                                      const sure_results& many) {
  const results further = sure_results(graph, 1, 1 + agreeing_seeds).communities;
  const auto of_one = one.figures(graph, further);
  const auto of_many = many.figures(graph, further);
  return {of_one[0], of_many[0], of_one[1], of_many[1], of_one[2], of_many[2]};
}

/// Leiden's results, and Infomap's if there is a Python.
std::array<results, 2> peer_results(const generators::generated_graph& graph, plan asked) {
  contest field(graph, asked.threads);
  asked.patience = agreeing_peer_seeds * asked.peer_limit;
  const auto leiden = [&] {
    for (std::uint64_t seed = 1; seed <= agreeing_peer_seeds; ++seed) {
      std::ignore = field.igraph_leiden(seed);
    }
  };
  const auto infomap = [&] {
    if (!asked.python.empty()) {
      run_in_python(graph, field, "igraph", {"seeded-Infomap"}, agreeing_peer_seeds, asked);
    }
  };
  return {field.results_of(leiden), field.results_of(infomap)};
}

std::vector<std::optional<double>> agreements(const std::array<results, 4>& first,
                                              const std::array<results, 4>& second) {
  std::vector<std::optional<double>> all;
  all.reserve(first.size());
  for (std::size_t i = 0; i < first.size(); ++i) {
    all.push_back(first[i].size() > 1 && second[i].size() > 1
                      ? std::optional(mean_agreement(first[i], second[i]))
                      : std::nullopt);
  }
  return all;
}

generators::generated_graph stability_network(const std::string& name) {
  return name == "fashion-umap" ? generators::weighted_network(name) : generators::network(name);
}

}  // namespace

void run_agreement(const plan& asked) {
  const std::vector<std::string> usual{"cora",    "email-Eu-core", "pubmed", "PGP",
                                       "ca-GrQc", "as-22july06",   "email",  "fashion-umap"};
  table_with_mean seeds({"ARI between seeds", "Leiden", "Infomap", "one run", "16 runs",
                         "without 1%: Leiden", "Infomap", "one run", "16 runs"});
  std::vector<std::pair<std::string, std::vector<std::optional<double>>>> sureness;
  for (const std::string& name : asked.graphs.empty() ? usual : asked.graphs) {
    const generators::generated_graph graph = stability_network(name);
    const generators::generated_graph less = without_a_hundredth(graph, asked.seed);
    const csr_graph csr = graph.csr();
    const sure_results one(csr, 1);
    const sure_results many(csr, consensus_runs);
    const auto [leiden, infomap] = peer_results(graph, asked);
    const auto [less_leiden, less_infomap] = peer_results(less, asked);
    const std::array whole{leiden, infomap, one.communities, many.communities};
    std::vector<std::optional<double>> cells = agreements(whole, whole);
    for (const auto cell :
         agreements(whole, {less_leiden, less_infomap, sure_results(less.csr(), 1).communities,
                            sure_results(less.csr(), consensus_runs).communities})) {
      cells.push_back(cell);
    }
    seeds.add(name, cells);
    sureness.emplace_back(name, confidence_figures(csr, one, many));
  }
  asked.docs.put("agreement", seeds.with_mean());

  table_with_mean sure({"network", "modularity: one run", "16 runs", "mean confidence: one run",
                        "16 runs", "its AUC: one run", "16 runs"});
  for (const auto& [name, cells] : sureness) {
    sure.add(name, cells);
  }
  table& figures = sure.with_mean();
  const csr_graph random = generators::block_model(5000, 1, 4, 1, asked.seed).csr();
  row cells{"random, degree 4"};
  for (const auto value : confidence_figures(random, {random, 1}, {random, consensus_runs})) {
    cells.push_back(value ? fixed(*value, 3) : "");
  }
  figures.add(cells);
  asked.docs.put("confidence", figures);
}

void run_planted_consensus(const plan& asked) {
  const std::array<std::string, 4> variants{"balanced", concat("balanced:runs=", consensus_runs),
                                            "multilevel",
                                            concat("multilevel:runs=", consensus_runs)};
  table figures({"NMI", "balanced", "16 runs", "multilevel", "16 runs"});
  const auto add = [&](const std::string& name, const graph_maker& make) {
    std::vector<std::array<double, variants.size()>> nmis(5);
    const auto run = [&](std::size_t i) {
      const engine_contest field(make(i + 1), 1);
      for (std::size_t k = 0; k < variants.size(); ++k) {
        nmis[i][k] = field.engine(variants[k], i + 1).nmi.value_or(0);
      }
    };
    side_by_side(nmis.size(), run);
    row cells{name};
    for (std::size_t k = 0; k < variants.size(); ++k) {
      double sum = 0;
      for (const auto& of_graph : nmis) {
        sum += of_graph[k];
      }
      cells.push_back(fixed(sum / static_cast<double>(nmis.size()), 3));
    }
    figures.add(cells);
  };
  for (const auto& each : planted_graphs()) {
    add(each.first,
        [&](std::uint64_t seed) { return generators::shuffled(each.second(seed), seed); });
  }
  if (!generators::data_folder().empty()) {
    add("fashion-knn15", [](std::uint64_t) { return generators::large_network("fashion-knn15"); });
  }
  asked.docs.put("planted-consensus", figures);
}

void run_consensus_cost(const plan& asked) {
  table figures({"seconds / modularity", "one run", "16 runs", "Leiden", "times one run",
                 "further bytes per vertex and run", "or per edge"});
  const std::string many = concat("balanced:runs=", consensus_runs);
  const auto cell = [](const measurement& run) {
    return significant(run.seconds) + " / " + fixed(run.modularity, 3);
  };
  for (const named_graph& each : chosen_graphs(asked.graphs, real_and_weighted_names())) {
    const generators::generated_graph graph = each.make(asked.size, asked.seed);
    const contest field(graph, asked.threads);
    std::array<std::vector<measurement>, 2> runs;
    for (std::uint64_t seed = 1; std::cmp_less_equal(seed, asked.runs); ++seed) {
      runs[0].push_back(field.engine("balanced", seed));
      runs[1].push_back(field.engine(many, seed));
      runs[0].push_back(field.engine("balanced", seed + 1000));
    }
    const auto bytes_of = [&](std::int64_t count) {
      std::vector<std::uint32_t> communities;
      return static_cast<double>(peak_memory_of([&] {
        label_propagation(field.csr(), communities, balanced{.runs = count},
                          {.threads = asked.threads});
      }));
    };
    const measurement one = median_of(runs[0]).value_or(measurement{});
    const measurement all = median_of(runs[1]).value_or(measurement{});
    const double further = bytes_of(consensus_runs) - bytes_of(1);
    figures.add({each.name, cell(one), cell(all), cell(field.igraph_leiden(1)),
                 fixed(all.seconds / one.seconds, 1),
                 fixed(further / consensus_runs / static_cast<double>(graph.vertex_count), 0),
                 fixed(further / static_cast<double>(graph.edges.size()), 0)});
  }
  asked.docs.put("consensus-cost", figures);
}

}  // namespace labelprop::benchmark
