// Against the figures of igraph 1.0 in networks/baselines.tsv.
#include <labelprop/analysis/measures.hpp>
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "generators/known_labels.hpp"
#include "generators/networks.hpp"
#include "scores.hpp"
#include "suites/trials.hpp"
#include "support/checks.hpp"
#include "support/needs_data.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(quality)

namespace {

std::map<std::string, double> baseline(const std::string& column) {
  std::ifstream file(generators::data_folder() / "networks" / "baselines.tsv");
  std::vector<std::vector<std::string>> rows;
  for (std::string line; std::getline(file, line);) {
    std::istringstream fields(line);
    rows.emplace_back();
    for (std::string field; std::getline(fields, field, '\t');) {
      rows.back().push_back(field);
    }
  }
  BOOST_TEST_REQUIRE(rows.size() > 1U);
  const auto place = static_cast<std::size_t>(std::ranges::find(rows[0], column) - rows[0].begin());
  std::map<std::string, double> values;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    values[rows[i][0]] = std::stod(rows[i].at(place));
  }
  return values;
}

/// As many seeds as are behind the baselines.
std::vector<double> modularities(const std::string& network, const std::string& variant) {
  const csr_graph graph = generators::network(network).csr();
  return benchmark::each_of(
      benchmark::run_trials(graph, variant, graph.vertex_count() > 15'000 ? 5 : 20),
      &benchmark::trial::modularity);
}

}  // namespace

BOOST_AUTO_TEST_CASE(balanced_is_never_far_below_leiden) {
  std::vector<double> shares;
  for (const auto& [network, leiden] : baseline("leiden_q")) {
    const std::vector<double> ours = modularities(network, "balanced");
    BOOST_TEST(std::ranges::min(ours) >= 0.92 * leiden, network);
    shares.push_back(benchmark::mean_of(ours) / leiden);
    // On that web graph, many communities of modularity are lumps of cliques.
    BOOST_TEST(shares.back() >= (network == "web-sk-2005" ? 0.92 : 0.96), network);
  }
  BOOST_TEST(benchmark::mean_of(shares) >= 0.985);
}

BOOST_AUTO_TEST_CASE(real_networks_have_evidence_and_their_shuffles_do_not) {
  const auto looks_like_chance = [](const csr_graph& graph) {
    std::vector<std::int64_t> communities;
    const summary found = label_propagation(graph, communities);
    const bool by_statistics =
        is_like_chance(find_statistics(graph, communities).evidence_share, communities.size(), 0);
    BOOST_TEST(!(by_statistics && found.saw_evidence));
    return by_statistics;
  };
  for (const auto& [name, leiden] : baseline("leiden_q")) {
    if (const auto network = generators::network(name); network.vertex_count >= 1000) {
      BOOST_TEST(!looks_like_chance(network.csr()), name);
      BOOST_TEST(looks_like_chance(rewired(network, 1).csr()), name);
    }
  }
}

BOOST_AUTO_TEST_CASE(multilevel_is_within_a_percent_of_leiden) {
  for (const auto& [network, leiden] : baseline("leiden_q")) {
    BOOST_TEST(benchmark::mean_of(modularities(network, "multilevel")) >= 0.99 * leiden, network);
  }
}

BOOST_AUTO_TEST_CASE(fast_is_as_good_as_igraphs_fast_variant) {
  for (const auto& [network, theirs] : baseline("igraph_fast_q")) {
    BOOST_TEST(benchmark::mean_of(modularities(network, "fast")) >= theirs - 0.02, network);
    BOOST_TEST(benchmark::mean_of(modularities(network, "fast:tolerance=0")) >= theirs - 0.02,
               network);
  }
}

BOOST_AUTO_TEST_CASE(seeds_classify_about_as_well_as_the_best_known_method) {
  for (const auto& [network, best] : std::map<std::string, double>{
           {"cora", 0.71}, {"pubmed", 0.78}, {"email-Eu-core", 0.64}, {"polblogs", 0.96}}) {
    const generators::generated_graph graph = generators::network(network);
    sample right;
    sample gap;
    for (std::uint64_t draw = 0; draw < 10; ++draw) {
      std::vector<double> confidence;
      inputs given = generators::draw_seeds(graph, draw);
      given.confidence = &confidence;
      const generators::accuracy found = accuracy_of(
          run(graph.csr(), "balanced", {.keep_labels = true}, given).communities, graph, given);
      right.add(found.all);
      gap.add(found.surer_half - found.other_half);
    }
    BOOST_TEST(right.mean() >= best - 0.03, network << ": " << right.mean());
    BOOST_TEST((gap.mean() >= 0.1 || network == "polblogs"), network);
  }
}

BOOST_AUTO_TEST_CASE(a_restart_moves_under_one_vertex_in_a_hundred) {
  for (const std::string& network : generators::network_names()) {
    const csr_graph graph = generators::network(network).csr();
    for (std::uint64_t seed = 0; seed < 3; ++seed) {
      const labels first = run(graph, "balanced", {.seed = seed}).communities;
      const labels again = run(graph, "balanced", {.keep_labels = true}, {first}).communities;
      BOOST_TEST(generators::share_equal(first, again) > 0.99, network);
    }
  }
}

BOOST_AUTO_TEST_CASE(sixteen_runs_agree_and_foretell_who_will_move) {
  sample agreement;
  sample auc;
  for (const char* name : {"cora", "email-Eu-core", "PGP", "ca-GrQc", "email"}) {
    const csr_graph graph = generators::network(name).csr();
    std::vector<labels> found;
    double gain = 0;
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      std::vector<double> stability;
      found.push_back(
          run(graph, "balanced:runs=16", {.seed = seed}, {.confidence = &stability}).communities);
      const labels further = run(graph, "balanced", {.seed = 100 + seed}).communities;
      auc.add(benchmark::auc_of(stability, benchmark::overlaps_of(found.back(), further))
                  .value_or(0.5));
      gain += (modularity(graph, found.back()) - modularity(graph, further)) / 5;
    }
    agreement.add(benchmark::mean_agreement(found, found));
    BOOST_TEST(gain > -0.01, name);
  }
  BOOST_TEST(agreement.mean() > 0.9);
  BOOST_TEST(auc.mean() > 0.86);
}

BOOST_AUTO_TEST_CASE(a_small_max_size_keeps_its_modularity) {
  const csr_graph graph = generators::network("pubmed").csr();
  BOOST_TEST(modularity(graph, run(graph, "balanced:max_size=20").communities) > 0.483);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
