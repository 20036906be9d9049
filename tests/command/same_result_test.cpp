// One seed, one result, through every interface.
#include <labelprop/bgl.hpp>
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "bgl_adapter/bgl_graphs.hpp"
#include "igraph_adapter/igraph_call.hpp"
#include "support/checks.hpp"
#include "support/forms.hpp"
#include "support/graphs.hpp"
#include "support/shell.hpp"

namespace labelprop::test {

BOOST_FIXTURE_TEST_SUITE(same_result, sandbox)

BOOST_AUTO_TEST_CASE(from_bgl_igraph_and_the_command) {
  for (const edge_graph& graph : {karate(), from_generated(large_planted())}) {
    const labels expected = run(graph, "classic", {.seed = 7}).communities;
    write("edges", edge_text(graph));
    const std::string table = table_text(expected);

    const auto g = to_bgl(graph);
    for (const int threads : {1, 2, 3, 8}) {
      const options settings{.seed = 7, .threads = threads};
      labels found(graph.n);
      label_propagation(g, found.data(), any_variant(classic{}), settings);
      BOOST_TEST((found == expected));

      igraph_call call({.graph = graph, .settings = settings});
      call();
      BOOST_TEST((call.found() == expected));

      const auto line = concat("labelprop edges --variant classic --seed 7 --threads ", threads);
      BOOST_TEST((shell(line).out == table));
    }
  }
}

BOOST_AUTO_TEST_CASE(in_every_variant) {
  const edge_graph graph = karate();
  write("edges", edge_text(graph));
  for (const std::string_view name : any_variant::names()) {
    const std::string variant(name);
    const labels expected = run(graph, variant).communities;
    labels found(graph.n);
    label_propagation(to_bgl(graph), found.data(), any_variant::parse(variant));
    BOOST_TEST((found == expected), variant);
    igraph_call call({.graph = graph}, variant.c_str());
    call();
    BOOST_TEST((call.found() == expected), variant);
    const command_result done = shell("labelprop edges --variant " + variant);
    BOOST_TEST((variant == "diffusion" ? done.status == 2 : done.out == table_text(expected)),
               variant);
  }
}

BOOST_AUTO_TEST_CASE(for_each_form_of_a_graph) {
  const edge_graph plain = from_generated(generators::block_model(600, 4, 12, 0.2, 1));
  const labels expected = run(plain, "balanced").communities;
  for (const edge_graph& graph : {repeated(plain, 3), reciprocal(plain)}) {
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS> g(graph.n);
    for (const weighted_edge edge : graph.edges) {
      add_edge(edge.source, edge.target, g);
    }
    labels found(graph.n);
    label_propagation(g, found.data());
    BOOST_TEST((found == expected));
    igraph_call call({.graph = graph}, "balanced");
    call();
    BOOST_TEST((call.found() == expected));
    write("edges", edge_text(graph));
    BOOST_TEST((shell(graph.directed ? "labelprop edges --directed" : "labelprop edges").out ==
                table_text(expected)));
  }
}

BOOST_AUTO_TEST_CASE(with_seeds_and_a_confidence) {
  edge_graph graph = karate();
  graph.add(34, 35);
  graph.n = 36;
  write("edges", edge_text(graph));
  write("seeds", "0 5\n33 8\n");
  inputs given{labels(graph.n, -1), std::vector<bool>(graph.n)};
  given.initial[0] = 5;
  given.initial[33] = 8;
  given.fixed[0] = given.fixed[33] = true;
  for (const std::string variant : {"balanced", "diffusion", "classic"}) {
    for (const bool discover : {false, true}) {
      BOOST_TEST_INFO_SCOPE(variant << ", discover " << discover);
      const options settings{.keep_labels = true, .discover = discover};
      std::vector<double> sure;
      given.confidence = &sure;
      const labels expected = run(graph, variant, settings, given).communities;

      labels found(graph.n);
      std::vector<double> confidence(graph.n);
      const std::vector<char> fixed(given.fixed.begin(), given.fixed.end());
      label_propagation(to_bgl(graph), found.data(), any_variant::parse(variant), settings,
                        initial_map(given.initial.data())
                            .fixed_map(fixed.data())
                            .confidence_map(confidence.data()));
      BOOST_TEST(found == expected);
      BOOST_TEST(confidence == sure);

      igraph_call call({graph, settings, given}, variant.c_str());
      const auto vector = benchmark::make_reals({0.5});
      call.settings.confidence = vector.get();
      call.settings.discover = discover;
      call();
      BOOST_TEST(call.found() == expected);
      BOOST_TEST(std::vector(VECTOR(*vector), VECTOR(*vector) + igraph_vector_size(vector.get())) ==
                 sure);

      std::string table = "vertex\tcommunity\tconfidence\n";
      for (std::size_t v = 0; v < graph.n; ++v) {
        table += concat(v, "\t", expected[v], "\t", std::round(sure[v] * 1e4) / 1e4, "\n");
      }
      const command_result done = shell("labelprop edges --fixed seeds --confidence --variant " +
                                        variant + (discover ? " --discover" : ""));
      BOOST_TEST(done.out == table);
      BOOST_TEST(contains(done.err, "no known label reaches 2 vertices"));
    }
  }
}

BOOST_AUTO_TEST_CASE(with_several_runs_and_their_stability) {
  const edge_graph graph = from_generated(generators::block_model(200, 4, 6, 0.3, 1));
  std::vector<double> sure;
  const labels expected = run(graph, "balanced:runs=6", {}, {.confidence = &sure}).communities;
  const statistics figures = find_statistics(graph.csr(), expected, sure);
  const double first = figures.communities[0].stability;
  BOOST_TEST((first > 0 && first < 1));

  labels found(graph.n);
  std::vector<double> confidence(graph.n);
  const auto maps = confidence_map(confidence.data());
  label_propagation(to_bgl(graph), found.data(), balanced{.runs = 6}, {}, maps);
  BOOST_TEST(found == expected);
  BOOST_TEST(find_statistics(to_bgl(graph), found.data(), maps).communities[0].stability == first);

  igraph_call call({.graph = graph}, "balanced:runs=6");
  const auto of_vertices = benchmark::make_reals({0.5});
  const auto of_communities = benchmark::make_reals({0.5});
  call.settings.confidence = of_vertices.get();
  call();
  BOOST_TEST(call.found() == expected);
  BOOST_TEST(igraph_community_labelprop_stability(call.membership.get(), of_vertices.get(),
                                                  of_communities.get()) == IGRAPH_SUCCESS);
  BOOST_TEST(igraph_vector_size(of_communities.get()) == std::ssize(figures.communities));
  BOOST_TEST(VECTOR(*of_communities)[0] == first);

  write("edges", edge_text(graph));
  const std::string line =
      concat("labelprop edges --vertices ", graph.n, " --variant balanced:runs=6 ");
  const command_result done = shell(line + "--stats s.csv --report report");
  BOOST_TEST(done.out == table_text(expected));
  BOOST_TEST(contains(done.err, "mean stability 0."));
  BOOST_TEST(contains(read("report"), "\"stability\": 0."));
  BOOST_TEST(contains(read("s.csv"), ",evidence,stability\n"));
  BOOST_TEST(contains(read("s.csv"), concat(",", first, "\n")));
  BOOST_TEST(contains(shell(line + "--stats s.json; cat s.json").out,
                      concat("\"stability\": ", first, "}")));
  BOOST_TEST(contains(shell(line + "--updates edges").err, "runs do not work with --updates"));
}

BOOST_AUTO_TEST_CASE(from_the_shorthand_for_seeds) {
  const igraph_call call({path(4), {}, {{5, -1, -1, 8}}});
  const auto confidence = benchmark::make_reals({0.5});
  BOOST_TEST(igraph_community_labelprop_diffusion(call.graph.get(), call.membership.get(), nullptr,
                                                  call.initial.get(),
                                                  confidence.get()) == IGRAPH_SUCCESS);
  BOOST_TEST(call.found() == (labels{5, 5, 8, 8}));
  BOOST_TEST(VECTOR(*confidence)[3] == 1);
}

BOOST_AUTO_TEST_CASE(with_a_preference) {
  const edge_graph graph = karate();
  std::vector<double> preference(graph.n, 1);
  preference[2] = 50;
  const labels expected = run(graph, "classic", {}, {.preference = preference}).communities;
  BOOST_TEST((expected != run(graph, "classic").communities));

  labels found(graph.n);
  label_propagation(to_bgl(graph), found.data(), any_variant(classic{}),
                    preference_map(preference.data()));
  BOOST_TEST(found == expected);
  igraph_call call({.graph = graph});
  const auto factors = benchmark::make_reals(preference);
  call.settings.preference = factors.get();
  call();
  BOOST_TEST(call.found() == expected);
  write("edges", edge_text(graph));
  BOOST_TEST(shell("echo 2 50 | labelprop edges --variant classic --preference -").out ==
             table_text(expected));
  BOOST_TEST(contains(shell("echo 2 -1 | labelprop edges --preference -").err,
                      ":1: The preference is '-1'"));
}

BOOST_AUTO_TEST_CASE(with_vertex_weights) {
  const edge_graph graph = karate();
  inputs given{.vertex_weights = std::vector<double>(graph.n, 1),
               .vertex_in_weights = std::vector<double>(graph.n, 1)};
  given.vertex_weights[2] = 50;
  const labels by_one_list =
      run(graph, "multilevel", {}, {.vertex_weights = given.vertex_weights}).communities;
  given.vertex_in_weights[5] = 20;
  const labels expected = run(graph, "multilevel", {}, given).communities;
  BOOST_TEST((expected != by_one_list && by_one_list != run(graph, "multilevel").communities));

  labels found(graph.n);
  label_propagation(to_bgl(graph), found.data(), any_variant(multilevel{}),
                    vertex_weight_map(given.vertex_weights.data())
                        .vertex_in_weight_map(given.vertex_in_weights.data()));
  BOOST_TEST(found == expected);
  igraph_call call({.graph = graph}, "multilevel");
  const auto out = benchmark::make_reals(given.vertex_weights);
  const auto in = benchmark::make_reals(given.vertex_in_weights);
  call.settings.vertex_weights = out.get();
  call.settings.vertex_in_weights = in.get();
  call();
  BOOST_TEST(call.found() == expected);
  write("edges", edge_text(graph));
  write("out.csv", "Id,Label,modularity_class,Weight\n2,two,7,50\n");
  write("in", "5 20\n");
  BOOST_TEST(
      shell("labelprop edges --variant multilevel --vertex-weights out.csv --vertex-in-weights in")
          .out == table_text(expected));
  BOOST_TEST(
      contains(shell("labelprop edges --vertex-weights in").err, "needs --variant multilevel"));
}

BOOST_AUTO_TEST_CASE(with_the_directions_that_multilevel_needs) {
  const edge_graph graph{.n = 3, .edges = {{0, 1, 8}, {1, 0, 1}, {1, 2, 1}}, .directed = true};
  igraph_call call({.graph = graph}, "multilevel:resolution=2");
  call();
  BOOST_TEST(call.found() == (labels{0, 1, 1}));
  write("edges", "0 1 8\n1 0 1\n1 2 1\n");
  BOOST_TEST(shell("labelprop edges --directed --variant multilevel --resolution 2").out ==
             table_text(call.found()));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
