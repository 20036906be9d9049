// Files as people bring them, through the command, and what comes back of them.
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "generators/random.hpp"
#include "support/checks.hpp"
#include "support/shell.hpp"

namespace labelprop::test {

BOOST_FIXTURE_TEST_SUITE(files, sandbox)

namespace {

std::string on_file(const std::string& start) {
  return "labelprop '" LABELPROP_SOURCE_DIR "/tests/command/cases/files/'" + start + "* ";
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_is_read_right_or_refused_by_its_name) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"matrix-of-201", "201 vertices"},
      {"matrix-with-ones", "4 vertices, 6 edges, undirected, weights"},
      {"matrix-two-mode", "8 vertices, 8 edges"},
      {"string-hash", "3 vertices, 3 edges, undirected, weights from the column 'combined_score'"},
      {"string-detailed",
       "4 vertices, 4 edges, undirected, weights from the column 'combined_score'"},
      {"sif", "5 vertices, 3 edges"},
      {"dimacs", "4 vertices, 3 edges"},
      {"dimacs", "not used as weights: the lengths"},
      {"dl-edgelist", "4 vertices, 3 edges, directed"},
      {"dl-nodelist", "4 vertices, 5 edges, directed"},
      {"gdf", "3 vertices, 2 edges"},
      {"lgl", "3 vertices, 3 edges"},
      {"adjlist", "6 vertices, 6 edges, undirected, unweighted"},
      {"pajek-project", "3 vertices, 2 edges"},
      {"trailing-semicolon", "3 vertices, 3 edges"},
      {"pandas-matrix", "8 vertices, 13 edges, undirected, weights"},
      {"statnet", "6 vertices, 6 edges, undirected, unweighted"},
      {"head-tail", "3 vertices, 3 edges"},
      {"ends-far-apart", "5 vertices, 4 edges"},
      {"flag-columns", "not used as weights: the column 'kin'"},
      {"flag-columns", "7 vertices, 6 edges, undirected, unweighted"},
      {"list-of-pairs", "6 vertices, 6 edges"},
      {"vosviewer", "3 vertices, 2 edges, undirected, weights from the attribute 'strength'"},
      {"cytoscape.xgmml", "3 vertices, 2 edges, directed"},
      {"edges.xlsx", "4 vertices, 4 edges, undirected, weights"},
      {"networkx-subgraph", "3 vertices, 2 edges"},
      {"only-a-loop", "balanced: 2 communities, modularity"},
      {"accent", "adjacency list, 6 vertices, 8 edges"},
      {"member-called", "6 vertices, 6 edges"},
      {"skippable", "6 vertices, 6 edges"},
      {"first-stream", "6 vertices, 6 edges"},
      {"categories-between", "371 vertices, 400 edges"},
      {"distances", "unweighted\nnot used as weights: the column 'distance'"},
      {"layer-column", "unweighted\nnot used as weights: the column 'layer'"},
      {"totals", "8 vertices, 7 edges"},
      {"totals", "Barber's modularity 0.4219"},
      {"nodexl-wrong", "[Edges]: XLSX, 6 vertices, 7 edges, undirected, unweighted"},
      {"nodexl-empty", "6 vertices, 7 edges, undirected, unweighted"},
      {"hash-rows", "8 vertices, 9 edges"},
      {"date-format", "6 edges, undirected, unweighted"},
      {"seventeen", "2 vertices, 2 edges"},
      {"leading-zeros", "2 vertices, 2 edges"},
      {"formula-elsewhere", "6 vertices, 6 edges"},
      {"group", "3 vertices, 2 edges"}};
  for (const auto& [name, words] : cases) {
    const command_result done = shell(on_file(name));
    BOOST_TEST(done.status == 0, name);
    BOOST_TEST(!contains(done.err, "warning"), name);
    BOOST_TEST(contains(done.err, words));
  }
  const std::vector<std::pair<std::string, std::string>> refused{
      {"nodes-table", "--nodes"},
      {"cytoscape-edge", "Cytoscape"},
      {"neo4j-apoc", "Neo4j"},
      {"networkx-tuple", "tuples"},
      {"list-of-ids", "no graph"},
      {"second-stream", "cut short"},
      {"parquet", "is a Parquet file"},
      {"two-sides", "--two-sides"},
      {"two-kinds", "--two-sides if those are two vertices, or --one-side"},
      {"hash-header", "--source 'Gene ID' --target 'Chemical ID'"},
      {"codes-as", "--weight none"},
      {"total-row", ":8: 'Total'"},
      {"nulls", ":8: '\\N' marks a missing value"},
      {"error-cells", ":8: '#N/A' marks a missing value"},
      {"cyrillic", "--encoding"}};
  BOOST_TEST(contains(shell(on_file("tsv-output")).err, "Write a .csv"));
  for (const auto& [name, words] : refused) {
    const command_result done = shell(on_file(name));
    BOOST_TEST(done.status == 1, name);
    BOOST_TEST(contains(done.err, words));
  }
  BOOST_TEST(contains(shell(on_file("two-sides") + "--two-sides").err, "8 vertices, 8 edges"));
  BOOST_TEST(shell(on_file("matrix-with-ones")).out ==
             "vertex\tcommunity\na\t0\nb\t0\nc\t1\nd\t1\n");
  BOOST_TEST(
      contains(shell(on_file("graphml-hex") + "-o o.gexf; grep -o 'weight=\"[^\"]*' o.gexf").out,
               "weight=\"8\nweight=\"10\n"));
}

BOOST_AUTO_TEST_CASE(a_long_table_is_read_in_parallel_as_it_is_row_by_row) {
  constexpr std::size_t rows = 90'000;
  for (const std::string prefix : {"", "user"}) {
    const std::string end = prefix.empty() ? "\r\n" : "\n";
    std::string plain = "source,target,weight" + end;
    std::string spaced = plain;  // A blank after each comma is for the general reader.
    generators::random_stream random(1);
    for (std::size_t row = 0; row < rows; ++row) {
      const std::string source = concat(prefix, 3 * random.below(1 + (row / 20)));
      const std::string target = concat(prefix, 3 * random.below(1 + (row / 20)));
      const std::string weight = concat(1 + random.below(9), ".5", end);
      const char* const comma = row == 7 || row == rows - 1000 ? ", " : ",";
      plain += concat(source, comma, target, comma, weight);
      spaced += concat(source, ", ", target, ", ", weight);
    }
    write("plain.csv", plain);
    write("spaced.csv", spaced);
    const command_result expected = shell("labelprop spaced.csv --variant fast --threads 1");
    const command_result found = shell("labelprop plain.csv --variant fast --threads 3");
    BOOST_TEST(contains(found.err, concat(rows, " edges")), found.err);
    BOOST_TEST((found.out == expected.out));

    write("bad.csv", concat(plain, prefix, "3,", prefix, "6,-1", end));
    BOOST_TEST(
        contains(shell("labelprop bad.csv --threads 3").err, concat("bad.csv:", rows + 2, ":")));
  }
}

BOOST_AUTO_TEST_CASE(ids_of_every_length_keep_their_values) {
  std::vector<std::string> ids{"0", "4294967295", "4294967296", "18446744073709551617", "007"};
  for (const std::string digits = "1908273645"; ids.size() < 15;) {
    ids.insert(ids.begin(), digits.substr(0, ids.size() - 4));
  }
  std::string edges;
  for (const std::string& id : ids) {
    edges += concat("5 ", id, "\n", id, " 6\n");
  }
  write("edges", edges);
  const command_result done = shell("labelprop edges");
  BOOST_TEST(contains(done.err, "17 vertices, 30 edges"), done.err);
  for (const std::string& id : ids) {
    BOOST_TEST(contains(done.out, "\n" + id + "\t"), id);
  }
}

BOOST_AUTO_TEST_CASE(their_flags_and_their_names) {
  BOOST_TEST(contains(shell(on_file("two-kinds") + "--two-sides").err, "8 vertices, 8 edges"));
  BOOST_TEST(contains(shell(on_file("two-kinds") + "--one-side").err, "4 vertices, 8 edges"));
  BOOST_TEST(contains(
      shell(on_file("hash-header") + "--source 'Gene Symbol' --target 'Chemical Name'").err,
      "8 vertices, 18 edges, undirected, unweighted"));
  BOOST_TEST(
      contains(shell(on_file("cyrillic") + "--encoding windows-1251").err, "3 vertices, 3 edges"));
  BOOST_TEST(shell(on_file("default-weight") + "--weight strength").out ==
             "vertex\tcommunity\na\t0\nb\t0\nc\t1\nd\t1\n");
  BOOST_TEST(contains(shell(on_file("pandas") + "--format matrix").err, "8 vertices, 13 edges"));
  BOOST_TEST(contains(shell(on_file("three-edges") + "--format csv").err,
                      "4 vertices, 3 edges, undirected, weights"));
  BOOST_TEST(shell(on_file("neo4j-weight")).out == "vertex\tcommunity\na\t0\nb\t0\nc\t1\nd\t1\n");
  BOOST_TEST(contains(shell(on_file("edges.xlsx")).out, "\n7\t"));
  const std::string truth = on_file("only-a-loop") + "--truth '" LABELPROP_SOURCE_DIR
                                                     "/tests/command/cases/files/truth-wide.csv'";
  BOOST_TEST(contains(shell(truth).err, "--label-column"));
  BOOST_TEST(contains(shell(truth + " --label-column line").err, "against the known groups"));
}

BOOST_AUTO_TEST_CASE(graphml_comes_back_as_it_was_with_the_community) {
  BOOST_TEST(shell(on_file("graphml-label") + "-o o.graphml").status == 0);
  BOOST_TEST(contains(
      read("o.graphml"),
      R"(<node id="0"><data key="community">0</data><data key="label">Ann</data><data key="x">1.5</data></node>)"));
  BOOST_TEST(shell("labelprop o.graphml --show-labels --plot o.svg").out ==
             "vertex\tcommunity\tlabel\n0\t0\tAnn\n1\t0\tBob\n");
  BOOST_TEST(contains(read("o.svg"), ">Ann<"));
}

BOOST_AUTO_TEST_CASE(gexf_keeps_an_earlier_community_and_goes_to_graphml_and_back) {
  write("known", "0 left\n5 right\n");
  const std::string line =
      "labelprop '" LABELPROP_SOURCE_DIR "/tests/formats/samples/gephi.gexf' --fixed known ";
  const std::string table = shell(line).out;
  BOOST_TEST(shell(line + "-o a.gexf && " + line +
                   "-o b.graphml && labelprop b.graphml --fixed known -o c.gexf")
                 .status == 0);
  for (const std::string name : {"a.gexf", "b.graphml", "c.gexf"}) {
    BOOST_TEST(contains(read(name), "\"previous_community\""), name);
    BOOST_TEST(contains(read(name), "<default>none</default>"), name);
    BOOST_TEST(contains(read(name), "Lee, Ann"), name);
    BOOST_TEST(shell(concat("labelprop ", name, " --fixed ", name)).out == table, name);
  }
  BOOST_TEST(
      contains(read("a.gexf"), R"(<viz:position x="1.5" y="-2"/><viz:color r="9" g="8" b="7"/>)"));
  BOOST_TEST(contains(read("c.gexf"),
                      R"(<viz:position x="1.5" y="-2" z="0"/><viz:color r="9" g="8" b="7"/>)"));
}

BOOST_AUTO_TEST_CASE(columns_of_vertices_and_edges_become_attributes) {
  write("edges.csv", "Source,Target,Weight,kind\nbob,ann,2,kin\n");
  write("nodes.csv", "Id,Label,born,zip\nann,Ann Lee,1970,007\nbob,Bob Ray,,8\ncy,,1990,9\n");
  BOOST_TEST(contains(shell("labelprop edges.csv --nodes nodes.csv -o o.graphml").err,
                      "3 vertices, 1 edge"));
  for (const char* part :
       {R"(attr.name="born" attr.type="long")", R"(attr.name="zip" attr.type="string")",
        R"(<node id="ann"><data key="label">Ann Lee</data>)", R"(<data key="weight">2</data>)",
        ">kin<"}) {
    BOOST_TEST(contains(read("o.graphml"), part));
  }
}

BOOST_AUTO_TEST_CASE(a_mixed_graph_is_written_as_a_directed_one) {
  BOOST_TEST(contains(shell(on_file("mixed") + "-o o.graphml").err, "one each way"));
  BOOST_TEST(contains(shell("labelprop o.graphml").err, "3 edges, directed,"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
