// What the command says of its result, and what must not sway that result.
#include <labelprop/bgl.hpp>
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <numeric>
#include <sstream>
#include <string>
#include <vector>

#include "bgl_adapter/bgl_graphs.hpp"
#include "generators/generators.hpp"
#include "igraph_adapter/igraph_call.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"
#include "support/shell.hpp"

namespace labelprop::test {

BOOST_FIXTURE_TEST_SUITE(quality, sandbox)

namespace {

std::string on_case(const std::string& name) {
  return "labelprop '" LABELPROP_SOURCE_DIR "/tests/command/cases/" + name + ".txt'";
}

labels communities_in(const std::string& table) {
  std::istringstream lines(table.substr(table.find('\n')));
  labels found;
  std::string vertex;
  for (std::int64_t community = 0; lines >> vertex >> community;) {
    found.push_back(community);
  }
  return found;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_heavy_loop_leaves_two_cliques_apart) {
  BOOST_TEST(communities_in(shell(on_case("loop-merges-two-cliques")).out) ==
             (labels{0, 0, 0, 0, 1, 1, 1, 1}));
}

BOOST_AUTO_TEST_CASE(spread_out_weights_leave_no_fragments) {
  labels groups;
  for (std::int64_t v = 0; v < 300; ++v) {
    groups.push_back(v / 50);
  }
  for (int seed = 0; seed < 5; ++seed) {
    const std::string line = concat(on_case("spread-weights-fragment"), " --seed ", seed);
    BOOST_TEST(ari(communities_in(shell(line).out), groups) >= 0.8);
  }
}

BOOST_AUTO_TEST_CASE(seeds_give_their_classes_and_no_others) {
  const auto classes = [&](const std::string& name, const std::string& flags) {
    return shell(on_case(name) + " --fixed '" LABELPROP_SOURCE_DIR "/tests/command/cases/'" + name +
                 flags + " | tail -n +2 | sort -n | cut -f2 | paste -sd' '")
        .out;
  };
  for (const std::string variant :
       {" --variant balanced", " --variant multilevel", " --variant diffusion"}) {
    BOOST_TEST(classes("rare-seed-label-floods", ".seeds" + variant) ==
               "big big big big big big big big big small small small\n");
    BOOST_TEST(classes("seeds-invented-label", ".seeds" + variant).find_first_not_of("AB \n") ==
               std::string::npos);
    BOOST_TEST(classes("new-clique-swallowed", ".labels" + variant) == "A A A A B B B B B B B B\n");
    BOOST_TEST(classes("new-clique-swallowed", ".labels --discover" + variant) ==
               "A A A A B B B B 0 0 0 0\n");
  }
}

BOOST_AUTO_TEST_CASE(a_rerun_from_a_result_moves_almost_nothing) {
  const std::string command = on_case("rerun-moves-5000");
  write("none", "commit\n");
  for (const std::string result : {"first.tsv", "first.csv", "first.json", "first.graphml"}) {
    BOOST_TEST_REQUIRE(shell(concat(command, " --confidence -o ", result)).status == 0);
    const labels first = communities_in(shell(command).out);
    const labels again = communities_in(shell(concat(command, " --seed 1 --initial ", result)).out);
    BOOST_TEST_REQUIRE(again.size() == 5000U);
    BOOST_TEST(std::inner_product(first.begin(), first.end(), again.begin(), 0, std::plus(),
                                  std::not_equal_to()) < 50);
    const std::string tracked = concat(command, " --updates none --events told --initial ", result);
    BOOST_TEST(communities_in(shell(tracked).out) == first);
    BOOST_TEST(read("told").empty());
  }
}

BOOST_AUTO_TEST_CASE(the_order_of_the_rows_decides_only_that_of_the_output) {
  const auto partition_of = [&](const std::string& line) {
    return renumbered(communities_in(shell(line + " | tail -n +2 | sort | sed '1i head'").out));
  };
  BOOST_TEST(partition_of(on_case("row-order-a")) == partition_of(on_case("row-order-b")));
  std::string rows;
  for (const weighted_edge& edge : random_scenario(7, 200).graph.edges) {
    rows += concat("v", edge.source, " v", edge.target, " 1.", edge.source, "\n");
  }
  write("rows", rows);
  for (const std::string flags :
       {"", "--weight none --variant active-list", "--directed --mode out"}) {
    const labels found = partition_of("labelprop rows " + flags);
    BOOST_TEST(found.size() > 150U);
    BOOST_TEST(partition_of("tac rows | labelprop - " + flags) == found);
  }
  BOOST_TEST(shell("printf 'z y\\nb a\\n' | labelprop - --header no --levels --overlap").out ==
             "vertex\tcommunity\tlevel1\toverlap\n"
             "z\t0\t0\t0:1\ny\t0\t0\t0:1\nb\t1\t1\t1:1\na\t1\t1\t1:1\n");
}

BOOST_AUTO_TEST_CASE(the_command_warns_of_communities_like_those_of_chance) {
  const auto warns = [&](const generators::generated_graph& graph) {
    write("edges", edge_text(from_generated(graph)));
    return static_cast<bool>(contains(shell("labelprop edges").err, "better than chance"));
  };
  const auto planted = generators::block_model(1200, 12, 10, 0.02, 1);
  BOOST_TEST(!warns(planted));
  BOOST_TEST(warns(generators::rewired(planted, 1)));
  auto twice = generators::rewired(planted, 1);
  for (const plain_edge edge : std::vector(twice.edges)) {
    twice.edges.push_back({edge.target, edge.source});
  }
  BOOST_TEST(warns(twice));
  BOOST_TEST(!warns(generators::block_model(500, 1, 10, 1, 1)));
  BOOST_TEST(!contains(shell("labelprop edges --vertices 2000").err, "better than chance"));
}

BOOST_AUTO_TEST_CASE(statistics_come_as_a_table_in_the_names_of_the_labels) {
  write("edges", "1 2\n2 3\n1 3\n3 4\n4 5 2\n");
  write("known", "1 a,b\n5 right\n");
  const std::string line = "labelprop edges --fixed known -o out --report report --stats ";
  BOOST_TEST(shell(line + "- | cut -f 1-5").out ==
             "community\tsize\tinside\tcut\tconductance\na,b\t3\t3\t1\t0.2\nright\t2\t2\t1\t0.2\n");
  BOOST_TEST(contains(read("report"), "\"evidence_share\": 0"));
  BOOST_TEST(contains(shell(line + "s.csv; cat s.csv").out, ",evidence\n\"a,b\",3,3,1,0.2,-"));
  BOOST_TEST(contains(shell(line + "s.json; cat s.json").out,
                      R"({"community": "right", "size": 2, "inside": 2, "cut": 1, )"));
  BOOST_TEST(contains(shell(line + "s.graphml").err, "it writes .tsv, .csv and .json"));
  BOOST_TEST(contains(shell(line + "edges").err, "would overwrite"));
  BOOST_TEST(contains(shell("echo - 3 4 | labelprop edges --updates - --stats s; cat s").out,
                      "\n0\t3\t3\t0\t0\t"));
}

BOOST_AUTO_TEST_CASE(statistics_are_the_same_from_the_core_bgl_and_igraph) {
  const edge_graph graph = karate();
  igraph_call call({.graph = graph}, "balanced");
  call();
  labels found = call.found();
  const statistics expected = find_statistics(graph.csr(), found);
  const statistics from_bgl = find_statistics(to_bgl(graph), found.data());

  const auto membership = benchmark::make_integers(found);
  const auto sizes = benchmark::make_integers({});
  const auto cut = benchmark::make_reals({7});
  const auto evidence = benchmark::make_reals({7});
  double share = -1;
  const auto from_igraph = [&](const igraph_vector_int_t* given) {
    return igraph_community_labelprop_statistics(call.graph.get(), given, nullptr, true, nullptr,
                                                 sizes.get(), nullptr, cut.get(), nullptr,
                                                 evidence.get(), &share, 0);
  };
  BOOST_TEST_REQUIRE(from_igraph(membership.get()) == IGRAPH_SUCCESS);
  BOOST_TEST(share == expected.evidence_share);
  for (std::size_t c = 0; c < expected.communities.size(); ++c) {
    const community_statistics& right = expected.communities[c];
    BOOST_TEST(from_bgl.communities.at(c).evidence == right.evidence);
    BOOST_TEST(static_cast<std::size_t>(VECTOR(*sizes)[c]) == right.size);
    BOOST_TEST(VECTOR(*cut)[c] == right.cut);
    BOOST_TEST(VECTOR(*evidence)[c] == right.evidence);
  }
  const noting_handlers handlers;
  BOOST_TEST(from_igraph(benchmark::make_integers({1, 2}).get()) == IGRAPH_EINVAL);

  for (const igraph_integer_t threads : {1, 3, -1}) {
    double frustrated = share = -1;
    const igraph_error_t error = threads < 0 ? IGRAPH_EINVAL : IGRAPH_SUCCESS;
    BOOST_TEST(igraph_community_labelprop_statistics(call.graph.get(), membership.get(), nullptr,
                                                     true, nullptr, nullptr, nullptr, nullptr,
                                                     nullptr, nullptr, &share, threads) == error);
    BOOST_TEST(share == (threads < 0 ? -1 : expected.evidence_share));
    BOOST_TEST(igraph_community_labelprop_frustration(call.graph.get(), membership.get(), nullptr,
                                                      &frustrated, threads) == error);
    BOOST_TEST(frustrated == (threads < 0 ? -1 : frustration(graph.csr(), found)));
  }
}

BOOST_AUTO_TEST_CASE(far_seeds_sizes_and_a_new_clique_get_their_right_results) {
  const auto sizes = [&](const std::string& name, const std::string& flags) {
    return shell("cd '" LABELPROP_SOURCE_DIR "/tests/command/cases' && " + on_case(name) + flags +
                 " | tail -n +2 | sort -n | cut -f2 | uniq -c | awk '{print $1}' | paste -sd' '")
        .out;
  };
  BOOST_TEST(sizes("two-rings", " --fixed two-rings.seeds") == "200 200\n");
  BOOST_TEST(sizes("new-clique", " --initial new-clique.labels").ends_with(" 5\n"));
  const std::string line = on_case("three-cliques") + " --variant balanced:min_size=5,max_size=7";
  const labels found = communities_in(shell(line).out);
  BOOST_TEST(std::ranges::max(found) == 1);
  BOOST_TEST(std::abs(std::ranges::count(found, 0) - 6) <= 1);
}

BOOST_AUTO_TEST_CASE(divide_above_adds_the_levels) {
  const edge_graph graph = ring_of_cliques(100, 4);
  write("edges", edge_text(graph));
  const hierarchy::level leaves =
      find_hierarchy(graph.csr(), any_variant(multilevel{}), {.divide_above = 4}).levels.front();
  BOOST_TEST(leaves.community_count == 100U);
  BOOST_TEST(communities_in(
                 shell("labelprop edges --variant multilevel --divide-above 4 | cut -f1,3").out) ==
             labels(leaves.communities.begin(), leaves.communities.end()));
  BOOST_TEST(contains(shell("labelprop edges --divide-above -1").err, "whole number"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
