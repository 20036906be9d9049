// The formats that declare their vertices.
#include <boost/test/unit_test.hpp>

#include <string>

#include "formats/reading.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(graph_formats)

BOOST_AUTO_TEST_CASE(matrix_market) {
  const std::string banner = "%%MatrixMarket matrix coordinate ";
  all_read_as("2-1|3-2|4",
              {banner + "pattern symmetric\n% note\n\n4 4 2\n2 1\n3 2\n",
               "%MatrixMarket matrix coordinate pattern symmetric\n% 4 4 2\n2 1\n3 2\n"});
  all_read_as("2-1:5|3", {banner + "integer symmetric\n% 3 3 1\n2 1 5\n",
                          "%%MatrixMarket matrix array real symmetric\n3 3\n0\n5\n0\n0\n0\n0\n"});
  BOOST_TEST(outcome(banner + "real general\n2 2 2\n1 2 .5\n2 2 1e1\n") == "1>2:0.5|2>2:10");
  BOOST_TEST(outcome(banner + "pattern general\n1 2 1\n1 2\n") == "L1-R2|R1");
  BOOST_TEST(outcome(banner + "complex hermitian\n2 2 1\n2 1 1 1\n", {.weight = "none"}) == "2-1");
  BOOST_TEST(outcome("3 3 1\n2 1\n", {}, "g.mtx") == "2-1|3");
  all_refused({{banner + "pattern general\n3 3 2\n1 2\n", 2, "2 entries, but there are 1"},
               {banner + "pattern general\n3 3 1\n1 2\n2 3\n", 2, "1 entries, but there are 2"},
               {banner + "pattern general\n3 3 1\n0 2\n", 3, "no vertex 0"},
               {banner + "real general\n3 3 2\n1 2 1\n2 3", 4, "before the value"},
               {banner + "real general\n3 3 1\n1 2 x\n", 3, "not a number"},
               {banner + "real general\n", 2, "before its size line"},
               {banner + "complex general\n1 1 0\n", 1, "--weight none"},
               {banner + "pattern general\n2000000000 2000000000 0\n", 2, "limit"},
               {banner + "pattern general\n3 3 9000000000000\n", 2, "but there are 0"}});
}

BOOST_AUTO_TEST_CASE(metis) {
  all_read_as("1-2|2-4|3",
              {"% note\n4 2\n2\n1 4 \n\n2\n", "4 2 10 2\n1 1 2\n1 1 1 4\n1 1\n1 1 2\n"});
  all_read_as("1-2|2-3", {"3 2\n2\n1 3\n2", "3 2\r\n\r\n2\r\n1 3\r\n\r\n2\r\n\r\n"});
  BOOST_TEST(outcome("4 2 001\n2 5\n1 5 3 7\n2 7\n") == "1-2:5|2-3:7|4");
  const std::string triangle = "3 3\n2 3\n1 3\n1 2\n";
  BOOST_TEST(outcome(triangle, {}, "g.graph") == "1-2|1-3|2-3");
  BOOST_TEST(outcome("1 2\n2 3\n3 4\n", {}, "g.graph") == "1-2|2-3|3-4");
  BOOST_TEST(contains(outcome("3 2\n2\n1 3\n", {}, "g.graph"), "3 vertices, but there are 2"));
  all_refused({{"3 3\n2\n1 3\n2\n", 1, "3 edges, but there are 2"},
               {"2 1\n2\n1\n1\n", 1, "2 vertices, but there are 3"},
               {"3 2\n2\n1 3\n1\n", 2, "both ends"},
               {"2 1 1\n2 4\n1 5\n", 2, "one weight"},
               {"2 1 1\n2 4\n1\n", 3, "no weight"},
               {"2 1\n2\n7\n", 3, "no vertex 7"},
               {"4000000000 1\n2\n1\n", 1, "limit"}},
              {.format = "metis"});
}

BOOST_AUTO_TEST_CASE(gml) {
  const std::string nodes = "graph [\nnode [ id 1 ]\nnode [ id 2 ]\n";
  BOOST_TEST(outcome("Creator \"x\"\n# note\ngraph\n[ directed 1 edge [ source 7 target \"k\" ]\n"
                     "node [ id 7 label \"A&M\" graphics [ label \"no\" ] ]\n"
                     "node [ id \"k\" label \"&quot;&#xe9;\" ] node[id 0]]") == "A&M>\"é|0");
  BOOST_TEST(outcome(nodes + "edge [ source 1 target 2 value 3 ] edge [ source 1 target 2 ] ]") ==
             "1-2:3|1-2:1");
  const std::string both = nodes + "edge [ source 1 target 2 value 3 WEIGHT 4 cost \"5\" ] ]";
  BOOST_TEST(outcome(both) == "1-2:4");
  BOOST_TEST(outcome(both, {.weight = "cost"}) == "1-2:5");
  BOOST_TEST(contains(outcome(both, {.weight = "size"}), "'value', 'WEIGHT', 'cost'"));
  BOOST_TEST(outcome(nodes + "edge [ source 1 target 2 value \"friend\" ] ]") == "1-2");
  BOOST_TEST(outcome("graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] ]") == "1|2");
  all_refused({{nodes + "edge [ source 1", 4, "truncated"},
               {nodes + "edge [ source 1 target 3 ] ]", 4, "no node with the id '3'"},
               {nodes + "edge [ source 1 ] ]", 4, "no 'target'"},
               {nodes + "node [ id 2 ] ]", 4, "twice"},
               {nodes + "edge [ source 1 target 2\nweight -1 ] ]", 5, "not negative"},
               {nodes + "node [ label \"a ] ]", 4, "never closed"},
               {nodes + repeated("a [ ", 300), 4, "limit"}});
}

BOOST_AUTO_TEST_CASE(graphml) {
  const auto document = [](const std::string& keys, const std::string& graph) {
    return "\n<?xml version='1.0'?><graphml>" + keys + "\n<graph edgedefault='directed'>" + graph +
           "</graph></graphml>";
  };
  const std::string nodes = "<node id='a b'/><node id='&lt;c'/>\n";
  const std::string edge = "<edge source='a b' target='&lt;c'";
  BOOST_TEST(outcome(document("", nodes + edge + "/>" + edge + " directed='false'/>")) ==
             "a b><c|a b-<c");
  BOOST_TEST(outcome(document("",
                              "<node id='g'><data key='y'><y:node id='no'/></data><graph>"
                              "<node id='g::0'/></graph></node>")) == "g|g::0");
  const std::string key = "<key id='k' for='edge' attr.name='Value'><default>7</default></key>";
  BOOST_TEST(
      outcome(document(key, nodes + edge + "/>" + edge + "><data key='k'> 2\n</data></edge>")) ==
      "a b><c:7|a b><c:2");
  BOOST_TEST(outcome(document("<key id='k' for='node' attr.name='name'/>",
                              "<node id='n0'><data key='k'>ann</data></node>")) == "ann");
  all_refused(
      {{document("", nodes).substr(0, 85), 3, "truncated"},
       {document("", nodes + "<edge source='a b'/>"), 4, "missing"},
       {document("", nodes + "<hyperedge/>"), 4, "hyperedge"},
       {document("", nodes + "<node id='a&b'/>"), 4, "malformed"},
       {document("", nodes + edge + "><data key='weight'>x</data></edge>"), 4, "not a number"},
       {document("", repeated("<a>", 300)), 3, "limit"},
       {"<!DOCTYPE g [<!ENTITY e SYSTEM 'other'>]><graphml>&e;</graphml>", 1, "entity"},
       {"<html/>", 1, "not GraphML"}});
}

BOOST_AUTO_TEST_CASE(pajek) {
  BOOST_TEST(
      outcome("% note\r\n\r\n*vertices 3\r\n 1 \"A b\" 0.1 0.2\r\n2 c\r\n*edges\r\n1 2\r\n") ==
      "A b-c|3");
  BOOST_TEST(outcome("*Network n\n*Vertices 2\n*Arcs\n1 2 4 c Red\n2 1 c Red\n*Edges\n") ==
             "1>2:4|2>1:1");
  BOOST_TEST(outcome("*Vertices 3\n*Arcslist\n1 2 3\n*Edgeslist\n2 3\n") == "1>2|1>3|2-3");
  BOOST_TEST(outcome("*Vertices 2\n*Matrix\n0 2\n0 0\n*Partition p\n*Vertices 2\n1\n2\n") ==
             "1>2:2");
  BOOST_TEST(outcome("*Vertices 3 1\n*Matrix\n0 2\n") == "1-3:2|2");
  all_refused({{"*Vertices 3\n1 \"a\"\n", 1, "3 vertices, but there are 1"},
               {"*Vertices 2\n1 \"a", 2, "never closed"},
               {"*Vertices 2\n*Edges\n1 3\n", 3, "no vertex 3"},
               {"*Vertices 2\n*Edges\n1", 3, "ends before"},
               {"*Vertices 2\n*Edges\n1 2 x\n", 3, "not a number"},
               {"*Vertices 2\n*Matrix\n0 1\n1\n", 2, "4 cells"},
               {"*Vertices 2\n*Lines\n", 2, "no section"},
               {"*Vertices 3000000000\n", 1, "limit"}});
}

BOOST_AUTO_TEST_CASE(dot) {
  BOOST_TEST(
      outcome(
          "// note\nDiGraph {\n# 1\nnode [shape=box] x; a:n->\"b \\\"c\\\"\"->{d;e} rank=same }") ==
      "a>b \"c\"|b \"c\">d|b \"c\">e|x");
  BOOST_TEST(outcome("graph g { edge[weight=2] a--b subgraph s { edge[weight=3] b--c } c--d "
                     "d--e[label=<<i>x</i>>][Weight=\"4\"] }") == "a-b:2|b-c:3|c-d:2|d-e:4");
  BOOST_TEST(outcome("strict graph { 1--2 2--1 [weight=5] -3--1 }") == "1-2:5|-3-1:1");
  all_refused(
      {{"graph {\na -- b\n", 3, "truncated"},
       {"graph {\na -> b }", 2, "'--'"},
       {"graph {\na -- b [weight=x] }", 2, "not a number"},
       {"graph {\n\"a -- b }", 2, "never closed"},
       {"graph {\n" + repeated("{", 300), 2, "limit"},
       {"graph {\n" + repeated("a,", 5000) + "a--" + repeated("a,", 5000) + "a}", 2, "limit"}});
}

BOOST_AUTO_TEST_CASE(the_content_counts_before_the_name_and_the_flag_before_both) {
  BOOST_TEST(parsed("graph { a }", {}, "g.gml").format == "DOT");
  BOOST_TEST(parsed("1 2\n", {}, "g.net").format == "edge list");
  BOOST_TEST(outcome("graph theory\ntheory set\n") == "graph-theory|theory-set");
  BOOST_TEST(contains(outcome("1 2\n", {}, "g.GML.gz"), "key"));
  BOOST_TEST(outcome("3 3\n2 3\n1 3\n1 2\n", {.format = "snap"}, "g.graph") == "3-3|2-3|1-3|1-2");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
