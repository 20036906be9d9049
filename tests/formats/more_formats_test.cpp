// Matrices, GEXF, JSON, and the formats of lists.
#include <boost/test/unit_test.hpp>

#include <string>

#include "formats/reading.hpp"
#include "formats/vertex_table.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(more_formats)

BOOST_AUTO_TEST_CASE(square_matrices) {
  all_read_as("a-b:2|b-c:0.5",
              {",a,b,c\na,0,2,0\nb,2,0,.5\nc,0,.5,0\n", "name;a;b;c\na;;2;\nb;2;;0,5\nc;NA;0,5;\n",
               "a b c\na 0 2 0\nb 2 0 0.5\nc 0 0.5 0\n", "a,b,c\n0,2,0\n2,0,.5\n0,.5,0\n",
               "Ties\n\n\ta\tb\tc\na\t1\t2\t\nb\t\t1\t.5\nc\t\t\t1\n",
               ",c,a,b\na,0,0,2\nb,.5,2,0\nc,0,0,.5\n"});
  all_read_as("1-2|2-3|4", {"0,1,0,0\n1,0,1,0\n0,1,0,0\n0,0,0,0\n",
                            "0 | 1 | 0 | 0\n1 | 0 | 1 | 0\n0 | 1 | 0 | 0\n0 | 0 | 0 | 0\n",
                            "0.0e0 1.0e0 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n",
                            ",X1,X2,X3,X4\n1,0,1,0,0\n2,1,0,1,0\n3,0,1,0,0\n4,0,0,0,0\n"});
  BOOST_TEST(outcome(",0,1,2\n0,0,1,0\n1,0,0,1\n2,1,0,0\n") == "0>1|1>2|2>0");
  all_read_as("3-5|5-8", {"3,5,8\n0,1,0\n1,0,1\n0,1,0\n", "3.0 5.0 8.0\n0 1 0\n1 0 1\n0 1 0\n"});
  BOOST_TEST(outcome("1 2\n3 0\n", {.format = "matrix"}) == "1>1:1|1>2:2|2>1:3");
  all_refused({{",a,b\na,0,-1\nb,-1,0\n", 2, "not negative"}});
  all_refused({{"0,1,0\n,,\n0,1,0\n", 3, "empty row"}}, {.format = "matrix"});
}

BOOST_AUTO_TEST_CASE(matrices_of_two_sides) {
  BOOST_TEST(outcome(",x,y\na,1,0\nb,2,1\n") == "a-x:1|b-x:2|b-y:1");
  BOOST_TEST(outcome("1,0,0,0\n1,1,0,0\n0,0,1,1\n") == "L1-R1|L2-R1|L2-R2|L3-R3|L3-R4");
  const std::string clash = ",a,x,y\na,1,0,1\nb,0,1,0\n";
  all_refused({{clash, 1, "--one-side if a name is one vertex, or --two-sides"}});
  BOOST_TEST(outcome(clash, {.two_sides = true}) == "La-Ra|La-Ry|Lb-Rx");
  BOOST_TEST(outcome(clash, {.two_sides = false}) == "a-a|a-y|b-x");
  BOOST_TEST(outcome("%%MatrixMarket matrix coordinate pattern general\n1 1 1\n1 1\n",
                     {.two_sides = true}) == "L1-R1");
  BOOST_TEST(contains(outcome("graph { a -- b }", {.two_sides = true}), "--two-sides is for"));
  BOOST_TEST(outcome(",a,b,c\na,1,0,1\nb,0,1,0\n", {.two_sides = true}) == "La-Ra|La-Rc|Lb-Rb");
}

BOOST_AUTO_TEST_CASE(a_spoiled_matrix_is_still_one) {
  BOOST_TEST(outcome("0,2,0,\n2,0,3,\n0,3,0,\n") == "1-2:2|2-3:3");
  all_refused({{",a,b,c\na,0,#DIV/0!,0\nb,1,0,1\nc,0,1,0\n", 2, "'#DIV/0!' is not a number"},
               {"0,one,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0\n", 1, "'one' is not a number"},
               {",a,b\na,0,1\nb,1,0\nMean,.5,.5\n", 1, "but not all"}});
  all_read_as("a-b", {",a,b\na,0,1\nb,1,0\nTotal,1,1\n", ",a,b,Sum\na,0,1,1\nb,1,0,1\n"});
}

BOOST_AUTO_TEST_CASE(a_small_table_of_edges_is_no_matrix) {
  BOOST_TEST(outcome("1 2 5\n2 3 6\n3 1 7\n") == "1-2:5|2-3:6|3-1:7");
  BOOST_TEST(outcome("0 1 1\n1 2 1\n2 0 1\n") == "0-1:1|1-2:1|2-0:1");
  BOOST_TEST(outcome(",0,1\n0,1,2\n1,2,3\n") == "1-2|2-3");
  BOOST_TEST(outcome(",u,v,w\n0,1,2,5\n1,2,3,6\n2,3,4,7\n") == "1-2:5|2-3:6|3-4:7");
}

BOOST_AUTO_TEST_CASE(gexf) {
  const std::string start =
      "<gexf><graph defaultedgetype='directed'><attributes class='edge'>"
      "<attribute id='7' title='Weight'/></attributes><nodes><node id='a'><nodes><node "
      "id='b'/></nodes></node></nodes>\n<edges>";
  BOOST_TEST(
      outcome(
          start +
          "<edge source='a' target='b' weight='2'/><edge source='b' target='a' type='mutual'>"
          "<attvalues><attvalue for='7' value='3'/></attvalues></edge></edges></graph></gexf>") ==
      "a>b:2|b-a:3");
  all_refused({{start + "<edge source='a'/>", 2, "missing"}, {start, 2, "truncated"}});
}

BOOST_AUTO_TEST_CASE(weights_of_gexf_have_defaults_and_add_up_over_time) {
  BOOST_TEST(
      outcome(
          R"(<gexf><graph mode="dynamic"><attributes class="edge"><attribute id="w" title="weight"><default>9</default></attribute></attributes>
<edge source="a" target="b"/><edge source="b" target="c" weight="7"><attvalues><attvalue for="w" value="2" start="1"/><attvalue for="w" value="3" start="2"/></attvalues></edge></graph></gexf>)") ==
      "a-b:9|b-c:5");
}

BOOST_AUTO_TEST_CASE(of_several_graphs_the_first_is_read_only_on_request) {
  for (const char* text :
       {"graph { 1 -- 2 } graph { 3 -- 4 }",
        "dl n=2 nm=2 format=upperhalf diagonal absent data: 1 0",
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ] graph [ ]",
        "*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 2\n*Arcs\n2 1\n"}) {
    BOOST_TEST(contains(outcome(text), "--first-graph"), text);
    BOOST_TEST(outcome(text, {.weight = "none", .first_graph = true}) == "1-2", text);
  }
}

BOOST_AUTO_TEST_CASE(ends_need_not_be_declared_but_some_must_be) {
  const std::string start = "<graphml><graph><node id='a'/>\n<edge target='b' source=";
  BOOST_TEST(outcome(start + "'a'/></graph></graphml>") == "a-b");
  all_refused({{start + "'x'/></graph></graphml>", 2, "other ids"}});
}

BOOST_AUTO_TEST_CASE(json) {
  all_read_as(
      "a-b:2|c",
      {R"({"nodes": [{"id": "a", "x": NaN}, {"id": "b"}, {"id": "c"}], "links": [{"source": "a", "target": "b", "weight": 2}]})",
       R"({"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [{"source": 0, "target": 1, "value": 2}]})",
       R"({"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [{"source": 0.0, "target": 1.0, "value": 2}]})",
       R"({"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": "a", "target": "b", "value": 2}]})",
       R"({"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "adjacency": [[{"id": "b", "weight": 2}], [{"id": "a", "weight": 2}], []]})",
       R"({"nodes": [{"key": "a"}, {"key": "b"}, {"key": "c"}], "edges": [{"source": "a", "target": "b", "attributes": {"weight": 2}}]})",
       R"({"graph": {"nodes": {"a": {}, "b": {}, "c": {}}, "edges": [{"source": "a", "target": "b", "metadata": {"weight": 2}}]}})",
       R"({"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}], "edges": [{"data": {"source": "a", "target": "b", "weight": 2}}]}})",
       R"([{"data": {"source": "a", "target": "b", "weight": 2}}, {"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}])"});
  BOOST_TEST(
      outcome(
          R"({"directed": true, "nodes": [{"id": 1}, {"id": 0}], "edges": [{"source": 0, "target": 1}]})") ==
      "0>1");
  BOOST_TEST(contains(outcome(R"([{"source": 1, "target": 2, "weight": Infinity}])"), "finite"));
  BOOST_TEST(contains(outcome("Friends\n{\"links\": []}", {}, "g.json"), "malformed"));
  all_refused({{"{\"nodes\": [\n}", 2, "malformed"},
               {R"([{"vertex": "a"}])", 1, "no graph"},
               {repeated("[", 300), 1, "nested"}});
}

BOOST_AUTO_TEST_CASE(json_of_vosviewer_and_lists_of_pairs) {
  all_read_as(
      "a-b:2",
      {R"({"network": {"items": [{"id": 4, "label": "a"}, {"id": 1, "label": "b"}], "links": [{"source_id": 4, "target_id": 1, "strength": 2}]}})",
       R"([["a", "b", 2]])", R"([["a", "b", {"weight": 2}]])",
       R"({"nodes": ["a", "b"], "edges": [["a", "b", 2]]})"});
  all_refused({{"[101, 102]", 1, "no graph"},
               {"[[0, 1, 2, 3], [1, 2, 3, 0]]", 1, "list of pairs"},
               {"[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", 1, "edges or a matrix"}});
  BOOST_TEST(outcome("[a] [b]\n") == "[a]-[b]");
}

BOOST_AUTO_TEST_CASE(xgmml) {
  BOOST_TEST(
      outcome(
          R"(<graph directed="1"><att name="weight" value="9"/><node id="7" label="a"><att><graph>
<node id="8" label="b"/><node xlink:href="#7"/></graph></att></node><edge source="7" target="8" weight="3"/>
<edge source="8" target="7" cy:directed="0"><att name="Weight" value="2"/><graphics><att name="weight" value="5"/></graphics></edge></graph>)") ==
      "a>b:3|b-a:2");
  all_refused({{"<graph>\n<edge source='a'/></graph>", 2, "missing"}});
}

BOOST_AUTO_TEST_CASE(pajek_may_list_all_vertices_under_other_ids) {
  BOOST_TEST(outcome("*vertices 2\n7 a\nx b\n*arcs\nx 7 2\n") == "b>a:2");
  all_refused({{"*vertices 2\n7 a\n9 b\n*edges\n7 1\n", 5, "no vertex '1'"},
               {"*vertices 2\n7 a\n*edges\n1 2\n", 2, "no vertex 7"}});
}

BOOST_AUTO_TEST_CASE(gdf) {
  BOOST_TEST(outcome("nodedef> name\n'O'Brien, Al'\n\"b\"\nc\nedgedef> "
                     "node1,node2,directed\n'O'Brien, Al',b,true\n") == "O'Brien, Al>b|c");
  all_refused({{"nodedef>name\na,b\n", 2, "needs quotes"},
               {"edgedef>node1,node2\na\n", 2, "two vertices"}});
}

BOOST_AUTO_TEST_CASE(dl) {
  all_read_as("a>b:2|c", {"dl n=3 labels: a,b,c\ndata:\n0 2 0 0 0\n0 0 0 0\n",
                          "DL N = 3\nLABELS EMBEDDED\nDATA:\na b c\na 0 2 0\nb 0 0 0\nc 0 0 0\n",
                          "dl n=3 format=edgelist1 labels:\na b c\ndata:\n1 2 2\n"});
  BOOST_TEST(outcome("dl nr=1, nc=2 format=nodelist2 labels embedded data:\na x y\n") == "a-x|a-y");
  BOOST_TEST(outcome("dl n=2 format=upperhalf diagonal absent data: 3") == "1-2:3");
  all_refused({{"dl n=2\ndata:\n0 1 1 0 1\n", 3, "more cells"},
               {"dl n=2 format=edgelist1 labels embedded\ndata:\na b\nb c\n", 4, "more than"},
               {"dl n=4000000000 data:\n", 1, "limit"}});
}

BOOST_AUTO_TEST_CASE(dimacs) {
  BOOST_TEST(outcome("c note\np edge 3 1\ne 1 2\n") == "1-2|3");
  BOOST_TEST(outcome("p tw 3 1\n1 2\n") == "1-2|3");
  BOOST_TEST(outcome("p max 2 1\nn 1 s\na 1 2 5\n") == "1>2:5");
  all_refused({{"p sp 3 2\na 1 2 1\n", 1, "truncated"},
               {"p cnf 3 1\n1 -2 0\n", 1, "formula"},
               {"p edge 2 1\ne 1 3\n", 2, "no vertex 3"}});
}

BOOST_AUTO_TEST_CASE(lists_of_neighbors) {
  all_read_as(
      "a-b|a-c|a-d|b-c|e",
      {"a b c d\nb c\nc\nd\ne\n", "a: b, c, d\nb: a, c\nc: a, b\nd: a\ne:\n",
       "a;b;c;d\nb;c\nc\nd\ne\n", "a pp b c d\nb pd c\ne\n", "# a\nb\nc\nd\n# b\nc\n# e\n"});
  BOOST_TEST(outcome("# a\nb 1\n# b\nc 2\n# c\na 3\n") == "a-b:1|b-c:2|c-a:3");
  BOOST_TEST(outcome("a b\nb a\n", {.format = "adjlist", .directed = true}) == "a>b|b>a");
  BOOST_TEST(outcome("# title\n1 2\n# more\n2 3\n") == "1-2|2-3");
}

BOOST_AUTO_TEST_CASE(a_table_of_vertices_adds_those_without_edges) {
  cli::input_graph graph = parsed("10 30\n");
  cli::add_vertex_table(cli::text_file("n", "People\n\nLabel;Id\nAnn;30\nBob;20\nCy;10.0\n"),
                        graph);
  BOOST_TEST(sketch(graph) == "10-30|20");
  graph.vertex_attributes.settle();
  BOOST_TEST(graph.vertex_attributes.of(2)[0].text == "Ann");
  BOOST_CHECK_THROW(cli::add_vertex_table(cli::text_file("n", "Id\n7\n"), graph), cli::input_error);
}

BOOST_AUTO_TEST_CASE(declarations_inside_an_item_of_gexf_are_not_about_it) {
  BOOST_TEST(
      outcome(
          R"(<gexf><graph><node id="a"><attributes class="edge"><size value="1"/></attributes></node>
<edge source="a" target="a"/><edge source="a" target="a"><attributes><attvalues/></attributes></edge></graph></gexf>)") ==
      "a-a|a-a");
}

BOOST_AUTO_TEST_CASE(negative_weights_are_read_only_where_they_repel) {
  for (
      const char* text :
      {"1 2 -2\n", "p edge 2 1\ne 1 2 -2\n", "*Vertices 2\n*Edges\n1 2 -2\n",
       "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n1 2 -2\n",
       R"({"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2, "weight": -2}]})"}) {
    BOOST_TEST(outcome(text, {.signs = weight_signs::any}) == "1-2:-2");
    BOOST_TEST(contains(outcome(text), "--variant correlation"));
  }
}

BOOST_AUTO_TEST_CASE(a_matrix_with_more_in_it_is_no_table_of_edges) {
  const std::string rows = "ann,1,0,1\nbob,1,1,0\ncy,0,1,1\ndee,0,0,1\n";
  BOOST_TEST(outcome(",x,y,z\n" + rows + "Total,2,2,3\n") == outcome(",x,y,z\n" + rows));
  BOOST_TEST(contains(outcome(",x,y,z\n" + rows + "Total,1,0,0\n"), "Total-x"));
  all_refused({{",x,y,z\n,-,-,-\n" + rows, 2, "no name"},
               {",x,y,z\n" + rows + "\nSource: us\n", 7, "no cells"}});
  all_refused(
      {{",x,y,z,Note\nann,1,0,1,ok\nbob,1,1,0,ok\ncy,0,1,1,ok\ndee,0,0,1,ok\n", 1, "only 0 and 1"},
       {",a,b,c,Note\na,1,2,3,ok\nb,2,1,4,ok\nc,3,4,1,ok\n", 1, "looks like a matrix"}});
}

BOOST_AUTO_TEST_CASE(a_commented_header_may_stand_below_another_row_of_words) {
  BOOST_TEST(outcome("Ends\t\tValues\n#node1\tnode2\tcombined_score\nA\tB\t0.5\nB\tC\t2\n") ==
             "A-B:0.5|B-C:2");
  BOOST_TEST(outcome("Source,Target\n#a1,#a2\nb,c\n") == "#a1-#a2|b-c");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
