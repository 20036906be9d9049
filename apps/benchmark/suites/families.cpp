// How well the default finds known groups on many kinds of graph, beside the best peer on each.
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <sstream>
#include <string>
#include <vector>

#include "child_process.hpp"
#include "contest.hpp"
#include "generators/networks.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

/// The adjusted Rand index of the default, Leiden, Infomap, `classic`, and the best of those three.
using rand_scores = std::array<double, 5>;

double ari_where_known(const std::vector<std::int64_t>& found,
                       const generators::generated_graph& graph) {
  std::vector<std::int64_t> ours;
  std::vector<std::uint32_t> known;
  for (std::size_t v = 0; v < found.size(); ++v) {
    if (!graph.cover[v].empty()) {
      ours.push_back(found[v]);
      known.push_back(graph.groups[v]);
    }
  }
  return ari(ours, known);
}

/// As means over the seeds. Infomap has one run, and scores 0 if it is stopped.
rand_scores scores_on(const generators::generated_graph& graph, int seeds, const plan& asked) {
  contest field(graph, asked.threads);
  const auto mean_over = [&](const std::function<void()>& runs) {
    const std::vector<std::vector<std::int64_t>> results = field.results_of(runs);
    double sum = 0;
    for (const std::vector<std::int64_t>& found : results) {
      sum += ari_where_known(found, graph) / static_cast<double>(results.size());
    }
    return sum;
  };
  const auto ours = [&](const char* variant) {
    return mean_over(
        [&] { median_run(seeds, [&](auto seed) { return field.engine(variant, seed); }); });
  };
  const auto igraphs = [&](const char* method, int runs) {
    return mean_over([&] { run_in_python(graph, field, "igraph", {method}, runs, asked); });
  };
  const double leiden = igraphs("seeded-Leiden", seeds);
  const double infomap = igraphs("seeded-Infomap", 1);
  const double plain = ours("classic");
  return {ours("balanced"), leiden, infomap, plain, std::max({leiden, infomap, plain})};
}

class score_table {
 public:
  explicit score_table(const std::string& first)
      : figures_(
            {first, "the default", "Leiden", "Infomap", "classic", "best peer on each graph"}) {}

  void add(const std::string& name, const std::vector<rand_scores>& graphs) {
    add_means(name, graphs);
    all_.insert(all_.end(), graphs.begin(), graphs.end());
  }

  const table& with_mean() {
    add_means("mean", all_);
    return figures_;
  }

 private:
  void add_means(const std::string& name, const std::vector<rand_scores>& graphs) {
    row cells{name};
    for (std::size_t method = 0; method < rand_scores().size(); ++method) {
      double sum = 0;
      for (const rand_scores& each : graphs) {
        sum += each.at(method);
      }
      cells.push_back(fixed(sum / static_cast<double>(graphs.size()), 3));
    }
    figures_.add(cells);
  }

  table figures_;
  std::vector<rand_scores> all_;
};

}  // namespace

void run_families(const plan& asked) {
  require_python(asked);
  constexpr std::uint64_t graphs_each = 6;
  const scratch_folder scratch;
  std::istringstream families(*output_of(
      {asked.python, concat(LABELPROP_SOURCE_DIR, "/apps/benchmark/generators/families.py"),
       scratch / "", concat((asked.seed - 1) * graphs_each), concat(graphs_each)},
      0));
  score_table planted("family");
  for (std::string family; families >> family;) {
    std::vector<rand_scores> graphs(graphs_each);
    for (std::uint64_t i = 0; i < graphs_each; ++i) {
      graphs[i] = scores_on(generators::network_at(scratch / concat(family, ".", i)), 1, asked);
    }
    planted.add(family, graphs);
  }
  asked.docs.put("families", planted.with_mean());

  if (const std::vector<std::string> names = generators::known_network_names(); !names.empty()) {
    score_table known("network");
    for (const std::string& name : names) {
      known.add(name, {scores_on(generators::network_at(generators::data_folder() / "known" / name),
                                 10, asked)});
    }
    asked.docs.put("known", known.with_mean());
  }
}

}  // namespace labelprop::benchmark
