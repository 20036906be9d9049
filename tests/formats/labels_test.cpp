// Files for --initial, --fixed and --truth.
#include <boost/test/unit_test.hpp>

#include <cstdint>
#include <optional>
#include <string>

#include "formats/reading.hpp"
#include "labels/label_files.hpp"

namespace labelprop::test {
namespace {

std::string labels_from(const std::string& text, const std::string& graph_text = "a b\nb c\n",
                        const std::string& column = {}) {
  cli::input_graph graph = parsed(graph_text);
  try {
    const cli::known_labels known =
        cli::read_labels(cli::text_file("f", text), std::nullopt, graph, column);
    std::string all;
    for (const std::int64_t label : known.labels) {
      all += (label < 0 ? "" : cli::community_names(known)[label]) + "|";
    }
    return all + (graph.notes.empty() ? "" : graph.notes.back());
  } catch (const cli::input_error& error) {
    return error.what();
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(label_files)

BOOST_AUTO_TEST_CASE(in_any_form_they_give_the_same_labels) {
  for (const char* text :
       {"a \"far left\"\nc 7\n", "c,7\r\na,far left\r\nb,\r\n",
        "vertex\tcommunity\na\tfar left\nb\t-1\nc\t7\n", "Groups\n\nNode;Club\na;far left\nc;7\n",
        "Id,Label,modularity_class\na,Ann,far left\nc,Cy,7\n", ",wer,wo\n0,a,far left\n1,c,7\n",
        R"({"a": "far left", "b": null, "c": 7})",
        R"(graph [ node [ id 1 label "a" value "far left" ] node [ id 2 label "c" value 7 ] ])"}) {
    BOOST_TEST_INFO(text);
    BOOST_TEST(labels_from(text) == "far left||7|");
  }
}

BOOST_AUTO_TEST_CASE(a_labeled_vertex_also_goes_by_its_id) {
  const std::string graph = "*Vertices 2\n1 ann\n2 bob\n*Edges\n1 2\n";
  BOOST_TEST(labels_from("bob x\n", graph) == "|x|");
  BOOST_TEST(labels_from("Nr Gruppe\n2 x\n", graph) == "|x|");
}

BOOST_AUTO_TEST_CASE(a_vertex_without_a_group_has_the_default_of_the_attribute) {
  BOOST_TEST(labels_from("<graphml><key id='g' for='node' "
                         "attr.name='group'><default>0</default></key><graph><node id='a'/>"
                         "<node id='b'><data key='g'>1</data></node></graph></graphml>") ==
             "0|1||");
}

BOOST_AUTO_TEST_CASE(faults_are_named) {
  BOOST_TEST(contains(labels_from("z 1\na 1\n"), "first 'z' on line 1"));
  BOOST_TEST(contains(labels_from("z 1\n"), "names no vertex"));
  BOOST_TEST(contains(labels_from("a 1\nb\n"), "f:2: "));
  BOOST_TEST(contains(labels_from("a 1\na 2\n"), "f:2: Vertex 'a' has another label"));
  BOOST_TEST(contains(labels_from("[{\"vertex\": \"a\",\n"), "f:2: "));
  BOOST_TEST(contains(labels_from(repeated("[", 300)), "limit"));
}

BOOST_AUTO_TEST_CASE(the_flag_names_their_column) {
  const auto by_line = [](const char* text, const char* column = "line") {
    return labels_from(text, "a b\nb c\n", column);
  };
  for (const char* text :
       {"name,club,line\na,x,1\nc,y,2\n", "Lines\n\nLine;No;who\n1;0;a\n2;1;c\n",
        "vertex\tcommunity\tline\na\t0\t1\nc\t0\t2\n", "a 1\nc 2\n",
        R"([{"vertex": "a", "line": 1}, {"vertex": "c", "line": 2}])",
        R"(graph [ node [ id 1 label "a" value 5 line 1 ] node [ id 2 label "c" line 2 ] ])"}) {
    BOOST_TEST(by_line(text) == "1||2|", text);
  }
  BOOST_TEST(by_line("who,x,y\na,7,1\nc,7,2\n", "3") == "1||2|");
  BOOST_TEST(contains(by_line("name,club,team\na,x,1\n"), "'name', 'club', 'team'"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
