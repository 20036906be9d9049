// classic and igraph's own function follow the same rule, so their results agree on average.
#include <igraph.h>
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>

#include "generators/networks.hpp"
#include "igraph_handles.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"
#include "support/needs_data.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(against_igraph)

namespace {

void compare_with_igraph(const std::string& name, const edge_graph& graph, std::uint64_t runs) {
  const csr_graph csr = graph.csr();
  const auto theirs = benchmark::make_graph(graph.n, graph.edges);
  const auto weights = benchmark::make_reals(graph.weights());
  const auto membership = benchmark::make_integers();
  sample ours;
  sample stock;
  for (std::uint64_t seed = 0; seed < runs; ++seed) {
    ours.add(modularity(csr, run(csr, "classic", {.seed = seed}).communities));
    igraph_rng_seed(igraph_rng_default(), seed);
    benchmark::call_label_propagation(igraph_community_label_propagation, theirs.get(),
                                      membership.get(), weights.get());
    stock.add(modularity(csr, benchmark::values_of(membership)));
  }
  const double allowed = 0.01 + (2 * std::hypot(ours.error(), stock.error()));
  BOOST_TEST_MESSAGE(name << ": " << ours.mean() << " against " << stock.mean() << " +- "
                          << allowed);
  BOOST_TEST(std::abs(ours.mean() - stock.mean()) < allowed, name);
}

}  // namespace

BOOST_AUTO_TEST_CASE(mean_modularity_agrees_on_each_network) {
  for (const std::string& name : generators::network_names()) {
    const edge_graph graph = from_generated(generators::network(name));
    compare_with_igraph(name, graph, std::clamp<std::size_t>(100'000 / graph.n, 3, 400));
  }
}

BOOST_AUTO_TEST_CASE(mean_modularity_agrees_on_the_parallel_schedule) {
  const edge_graph copies = disjoint_copies(from_generated(generators::network("polblogs")), 100);
  BOOST_TEST_REQUIRE(copies.n >= vertices_for_blocks);
  compare_with_igraph("100 copies of polblogs", copies, 3);
}

// On the edge of collapse, so that any bias of the order shows. Blocks give 0.23 in place of 0.36.
BOOST_AUTO_TEST_CASE(mean_modularity_agrees_on_a_dense_graph_with_sorted_ids) {
  const edge_graph graph = from_generated(dense_planted());
  compare_with_igraph("dense", graph, 100);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
