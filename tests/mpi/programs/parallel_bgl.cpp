// Every rank runs these tests, and compares its own vertices with a run on one machine.
#include <labelprop/bgl/distributed.hpp>

#include <boost/mpi/environment.hpp>
#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <utility>
#include <vector>

#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {
namespace {

struct mpi_fixture {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): there is no other thread yet.
  bool alone = std::getenv("WITHOUT_THREADS") != nullptr;
  boost::mpi::environment mpi{alone ? boost::mpi::threading::single
                                    : boost::mpi::threading::funneled};
};

using boost::graph::distributed::mpi_process_group;

template <std::default_initializable Directions>
using spread_graph =
    boost::adjacency_list<boost::vecS, boost::distributedS<mpi_process_group, boost::vecS>,
                          Directions, boost::no_property,
                          boost::property<boost::edge_weight_t, double>>;

struct weighted_tie {
  double weight = 0;

  void serialize(auto& archive, unsigned /*version*/) { archive & weight; }
};

/// A graph, and a map for its communities.
template <std::default_initializable Directions>
struct spread {
  /// The first rank adds all edges.
  explicit spread(const edge_graph& graph) : g(graph.n), own(num_vertices(g), -7) {
    for (const weighted_edge& edge : graph.edges) {
      if (process_id(g.process_group()) == 0) {
        add_edge(vertex(edge.source, g), vertex(edge.target, g), edge.weight, g);
      }
    }
    synchronize(g);
  }

  auto map_of(labels& values) const {
    return make_iterator_property_map(values.begin(), get(boost::vertex_index, g));
  }

  template <std::copyable Value>
  [[nodiscard]] labels own_of(const std::vector<Value>& all, std::int64_t otherwise = -1) const {
    labels mine;
    for (const auto v : boost::make_iterator_range(vertices(g))) {
      const std::size_t id = g.distribution().global(v.owner, v.local);
      mine.push_back(all.empty() ? otherwise : all[id]);
    }
    return mine;
  }

  spread_graph<Directions> g;
  labels own;
};

template <std::default_initializable Directions>
void check_cdlp(const scenario& input) {
  spread<Directions> it(input.graph);
  labels initial = it.own_of(input.given.initial);
  labels fixed = it.own_of(input.given.fixed, 0);
  const auto community = it.map_of(it.own);
  const summary found =
      label_propagation(it.g, community, any_variant(cdlp{}), input.settings,
                        initial_map(it.map_of(initial)).fixed_map(it.map_of(fixed)));
  const result expected = run(input, "cdlp");
  BOOST_TEST(it.own == it.own_of(expected.communities));
  BOOST_TEST((found == expected.summary));
  BOOST_TEST(std::abs(modularity(it.g, community, 0.5) -
                      modularity(input.graph.csr(), expected.communities, 0.5)) < 1e-12);
}

}  // namespace

BOOST_TEST_GLOBAL_FIXTURE(mpi_fixture);

BOOST_AUTO_TEST_SUITE(parallel_bgl)

BOOST_AUTO_TEST_CASE(cdlp_and_modularity_are_those_of_one_machine) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    scenario input = random_scenario(seed, 2 + (3 * seed));  // At first, some ranks have no vertex.
    input.graph.add(0, 1);
    input.graph.directed ? check_cdlp<boost::directedS>(input)
                         : check_cdlp<boost::undirectedS>(input);
  }
}

BOOST_AUTO_TEST_CASE(an_error_on_one_rank_is_thrown_on_all_and_leaves_the_map_untouched) {
  edge_graph graph = ring(20);
  graph.edges[17].weight = -1;
  spread<boost::undirectedS> it(graph);
  const auto community = it.map_of(it.own);
  BOOST_TEST(contains(message_of([&] { label_propagation(it.g, community, any_variant()); }),
                      "Edge (17, 18) has the weight -1"));
  BOOST_TEST(it.own == labels(it.own.size(), -7));
  BOOST_TEST(label_propagation(it.g, community, any_variant(), unweighted()).converged);
}

BOOST_AUTO_TEST_CASE(weights_that_were_never_set_are_an_error) {
  spread<boost::undirectedS> it({.n = 4, .edges = {{2, 3, 0}}});
  BOOST_TEST(contains(message_of([&] { modularity(it.g, it.map_of(it.own)); }), "never set"));
}

BOOST_AUTO_TEST_CASE(a_bundled_weight_counts) {
  boost::adjacency_list<boost::vecS, boost::distributedS<mpi_process_group, boost::vecS>,
                        boost::undirectedS, boost::no_property, weighted_tie>
      g(4);
  for (std::size_t v = 0; v < 4 && process_id(g.process_group()) == 0; ++v) {
    add_edge(vertex(v, g), vertex((v + 1) % 4, g), weighted_tie{v % 2 == 0 ? 9.0 : 1.0}, g);
  }
  synchronize(g);
  labels own(num_vertices(g));
  const auto map = make_iterator_property_map(own.begin(), get(boost::vertex_index, g));
  label_propagation(g, map, any_variant());
  BOOST_TEST(std::abs(modularity(g, map) - 0.4) < 1e-12);
}

BOOST_AUTO_TEST_CASE(a_rank_may_still_wait_for_the_answer_to_an_edge) {
  spread<boost::undirectedS> it({.n = 100});
  if (process_id(it.g.process_group()) == 0) {
    const std::pair<spread_graph<boost::undirectedS>::edge_descriptor, bool> added =
        add_edge(vertex(99, it.g), vertex(98, it.g), 1.0, it.g);
    BOOST_TEST(added.second);
  }
  BOOST_TEST(label_propagation(it.g, it.map_of(it.own), any_variant()).community_count == 99U);
}

BOOST_AUTO_TEST_CASE(threads_need_mpi_to_know_of_them) {
  const mpi_transport link{boost::mpi::communicator()};
  const bool funneled = boost::mpi::environment::thread_level() >= boost::mpi::threading::funneled;
  BOOST_TEST(link.threads_for(2) == (funneled ? 2 : 1));
}

BOOST_AUTO_TEST_CASE(seeds_classify_and_give_a_confidence) {
  spread<boost::undirectedS> it(path(40));
  labels seeds(40, -1);
  seeds.front() = 1;
  seeds.back() = 2;
  labels initial = it.own_of(seeds);
  labels fixed(initial.size(), 1);
  std::vector<double> confidence(initial.size());
  label_propagation(it.g, it.map_of(it.own), any_variant(), options{.keep_labels = true},
                    initial_map(it.map_of(initial))
                        .fixed_map(it.map_of(fixed))
                        .confidence_map(make_iterator_property_map(
                            confidence.begin(), get(boost::vertex_index, it.g))));
  labels expected(20, 1);
  expected.resize(40, 2);
  BOOST_TEST(it.own == it.own_of(expected));
  BOOST_TEST(std::ranges::min(confidence) > 0);
}

#ifdef MISUSE
void misuse(spread<boost::undirectedS>& it) {
  label_propagation(it.g, it.map_of(it.own), cohesion{});  // error: the variant must be classic
}
#endif

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
