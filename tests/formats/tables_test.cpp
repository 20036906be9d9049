// Edge lists, CSV and TSV, as people save them.
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "formats/reading.hpp"
#include "formats/vertex_table.hpp"
#include "generators/random.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(tables)

BOOST_AUTO_TEST_CASE(separators_line_ends_and_blank_rows) {
  all_read_as("1-2|2-3", {"1 2\n2 3\n", "1\t2\r\n2\t3", "1,2\r2,3\r", "1;2\n2;3\n", "1|2\n2|3\n",
                          "1, 2\n2, 3\n", "  1   2 \n \n\n2\t\t3\n\n", "1,2,\n,,\n2,3,\n,,\n",
                          "sep=;\n1;2\n2;3\n", "1\u00a02\n2 3\n", "1 2 # one\n% two\n2 3\x1a",
                          "\"1\",\"2\"\n\"2\",\"3\"\n", ",1,2\n,2,3\n", "1 2\n\ufeff2 3\n",
                          "1.0,2\n2.0,3\n", "1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n"});
}

BOOST_AUTO_TEST_CASE(titles_and_headers_above_numbers) {
  all_read_as("1-2:5|2-3:6",
              {"source target weight\n1 2 5\n2 3 6\n", "from, to, w\n1,2,5\n2,3,6\n",
               "SOURCE,TARGET,WEIGHT\n1,2,5\n2,3,6\n", "kto;komu;ile\n1;2;5\n2;3;6\n",
               "My network\n\nSource,Target,Weight\n1,2,5\n2,3,6\n",
               "Survey 2020,,\nExported by,Ann,\n,,\nx,y,z\n1,2,5\n2,3,6\n",
               "A small graph\n1,2,5\n2,3,6\n", "Node A\tNode B\tTie strength\n1\t2\t5\n2\t3\t6\n",
               "# src dst weight\n1 2 5\n2 3 6\n", "Weight,Target,Source\n5,2,1\n6,3,2\n",
               "source,target,weight\n1,2,5\nsource,target,weight\n2,3,6\n"});
}

BOOST_AUTO_TEST_CASE(headers_above_names) {
  all_read_as(
      "ann-bob|bob-cy",
      {"ann bob\nbob cy\n", "Source,Target\nann,bob\nbob,cy\n", "Von;Nach\nann;bob\nbob;cy\n",
       "Источник,Цель\nann,bob\nbob,cy\n", "源,目标\nann,bob\nbob,cy\n",
       "protein1 protein2\nann bob\nbob cy\n", "0,1\nann,bob\nbob,cy\n",
       "Friends\n\nfrom_id,to_id\nann,bob\nbob,cy\n", "Friends of ours\nann,bob\nbob,cy\n"});
  all_read_as("ann-bob:2|bob-cy:3", {"kto,komu,ile\nann,bob,2\nbob,cy,3\n"});
}

BOOST_AUTO_TEST_CASE(an_edge_is_not_taken_for_a_header) {
  BOOST_TEST(outcome("node1 node2\nnode2 node3\n") == "node1-node2|node2-node3");
  BOOST_TEST(outcome("n1,n2\nn3,n4\nn4,n5\n") == "n1-n2|n3-n4|n4-n5");
  BOOST_TEST(outcome("start end\nmid end\n") == "start-end|mid-end");
  BOOST_TEST(outcome("go to\nfrom to\n") == "go-to|from-to");
  BOOST_TEST(outcome("x y\na b\nb c\n") == "x-y|a-b|b-c");
}

BOOST_AUTO_TEST_CASE(a_doubtful_first_line_needs_the_flag) {
  const std::string words = "kto,komu\nann,bob\nbob,cy\n";
  const std::string sizes = "3 4\n1 2\n2 3\n3 1\n1 1\n";
  all_refused({{words, 1, "--header"}, {sizes, 1, "--header"}});
  BOOST_TEST(outcome(words, {.header = true}) == "ann-bob|bob-cy");
  BOOST_TEST(outcome(words, {.header = false}) == "kto-komu|ann-bob|bob-cy");
  BOOST_TEST(outcome(sizes, {.header = true}) == "1-2|2-3|3-1|1-1");
  BOOST_TEST(outcome("from,to\n1,2\n", {.header = false}) == "from-to|1-2");
}

BOOST_AUTO_TEST_CASE(an_index_column_and_extra_columns) {
  all_read_as("a-b:2|b-c:3",
              {",source,target,weight\n0,a,b,2\n1,b,c,3\n", ",0,1,2\n0,a,b,2\n1,b,c,3\n",
               "\"from\" \"to\" \"n\"\n\"1\" \"a\" \"b\" 2\n\"2\" \"b\" \"c\" 3\n",
               "id,wer,wen,oft\n1,a,b,2\n2,b,c,3\n", "0,a,b,2\n1,b,c,3\n",
               "Source,Target,Kind,Value,Book\na,b,x,2,1\nb,c,y,3,1\n", "a b 2 1999\nb c 3 2000\n",
               "a b {'weight': 2}\nb c {'x': 1, 'weight': 3}\n"});
  all_read_as("a-b|b-c",
              {"source,target,kind\na,b,x\nb,c,y\n", "source,target,year\na,b,1999\nb,c,2000\n",
               "a,b,friend\nb,c,foe\n", "a b {}\nb c {}\n"});
}

BOOST_AUTO_TEST_CASE(flags_pick_the_columns) {
  const std::string text = "source,target,weight,Count\na,b,2,7\n";
  BOOST_TEST(outcome(text, {.weight = "count"}) == "a-b:7");
  BOOST_TEST(outcome(text, {.weight = "4"}) == "a-b:7");
  BOOST_TEST(outcome(text, {.weight = "none"}) == "a-b");
  BOOST_TEST(outcome(text, {.source = "target", .target = "4"}) == "b-7:2");
  BOOST_TEST(contains(outcome(text, {.weight = "cost"}), "no column 'cost' for --weight"));
  BOOST_TEST(outcome("1 -> 2\n", {.source = "1", .target = "3"}) == "1-2");
  BOOST_TEST(outcome("a,b c,d\n", {.separator = ' '}) == "a,b-c,d");
}

BOOST_AUTO_TEST_CASE(names_keep_what_their_quotes_hold) {
  BOOST_TEST(
      outcome("from,to\n\"Lee, Ann\",\"say \"\"hi\"\"\"\n\"two\r\nlines\",\"Buzz\" Aldrin\n") ==
      "Lee, Ann-say \"hi\"|two\nlines-\"Buzz\" Aldrin");
  all_read_as("Ann Lee-Bob Ray|Bob Ray-Cy",
              {"Ann Lee\tBob Ray\nBob Ray\tCy\n", "\"Ann Lee\" \"Bob Ray\"\n\"Bob Ray\" Cy\n"});
  BOOST_TEST(outcome("source,target\n#cats,#dogs\n# a comment, too\n#dogs,me\n") ==
             "#cats-#dogs|#dogs-me");
}

BOOST_AUTO_TEST_CASE(decimal_commas_and_thousands) {
  all_read_as("a-b:0.5|b-c:1234.5", {"a;b;0,5\nb;c;1234,5\n", "a;b;0,5\nb;c;1.234,5\n",
                                     "a b 0,5\nb c 1234,5\n", "a,b,\"0,5\"\nb,c,\"1 234,5\"\n",
                                     "a,b,.5\nb,c,\"1,234.5\"\n", "a b 5e-1\nb c 1.2345D+03\n"});
  BOOST_TEST(outcome("a;b;1,250\n") == "a-b:1.25");
  BOOST_TEST(outcome("a\tb\t1,250\nb\tc\t0.5\n") == "a-b:1250|b-c:0.5");
  all_refused({{"a\tb\t1,250\n", 1, "--decimal"}});
  BOOST_TEST(outcome("a\tb\t1,250\n", {.decimal_mark = ','}) == "a-b:1.25");
  BOOST_TEST(outcome("a\tb\t1,250\n", {.decimal_mark = '.'}) == "a-b:1250");
}

BOOST_AUTO_TEST_CASE(sparse_and_huge_ids_ascend) {
  for (const std::string large :
       {"700", "4294967295", "4294967296", "123456789012345678901234567890"}) {
    const cli::input_graph graph = parsed(large + " 13\n13 9\n");
    BOOST_TEST(sketch(graph) == large + "-13|13-9");
    BOOST_TEST(graph.names[0] + " " + graph.names[1] + " " + graph.names[2] == "9 13 " + large);
  }
  BOOST_TEST(parsed("7 007\n").names.size() == 2);
}

BOOST_AUTO_TEST_CASE(directions_come_from_the_format_and_not_from_a_comment) {
  BOOST_TEST(outcome("# Directed graph\n1 2\n") == "1-2");
  BOOST_TEST(outcome("% asym unweighted\n1 2\n") == "1>2");
  BOOST_TEST(outcome("% asym unweighted\n1 2\n", {.directed = false}) == "1-2");
  BOOST_TEST(outcome("1 2\n", {.directed = true}) == "1>2");
  BOOST_TEST(outcome("Source,Target,Type\na,b,Directed\nb,c,undirected\n") == "a>b|b-c");
}

BOOST_AUTO_TEST_CASE(a_name_that_is_probably_no_vertex_needs_the_flag) {
  const std::vector<refusal> cases{
      {"from,to\nZoé Lee,b\nb,Zoé\u00a0Lee\n", 3, "looks like 'Zoé Lee'"},
      {"from,to\nZoé,Zoe\u0301\n", 2, "looks like"},
      {"from,to\nann,bob\nbob,NA\n", 3, "missing value"},
      {"from,to\nNULL,bob\n", 2, "missing value"},
      {"1 2\n2 3\n3 4\n4 ?\n", 4, "a word"},
      {"from,to,n\na,b,1\nb,c,2\nTotal,all,3\n", 4, "sums"}};
  all_refused(cases);
  for (const refusal& each : cases) {
    BOOST_TEST(contains(outcome(each.text), "--literal-names"));
    BOOST_CHECK_NO_THROW(parsed(each.text, {.literal_names = true}));
  }
  BOOST_TEST(outcome("from,to\nZoé,Zoë\nZoë,Zoe\n") == "Zoé-Zoë|Zoë-Zoe");
  BOOST_TEST(outcome("from,to\nZA,NA\n") == "ZA-NA");
  BOOST_TEST(outcome("1,x\n2,x\n3,x\n4,x\n") == "1-x|2-x|3-x|4-x");
}

BOOST_AUTO_TEST_CASE(konect_declares_vertices_and_sides) {
  BOOST_TEST(outcome("% sym posweighted\n% 1 3 3\n1 2  2.5\n") == "1-2:2.5|3");
  BOOST_TEST(outcome("% bip unweighted\n% 2 2 1\n1 1 1 99\n2 1 1 99\n") == "L1-R1|L2-R1");
}

BOOST_AUTO_TEST_CASE(damage_gets_its_line_and_its_cause) {
  all_refused({{"1 2\n3", 2, "two vertices"},
               {"1 2 1\n2 3 1\n3 4", 3, "truncated"},
               {"1 2 heavy\n2 3 1\n3 4 1\n", 1, "'heavy' is not a number"},
               {"a,b,heavy\nb,c,1\nc,d,1\n", 1, "'heavy' is not a number"},
               {"from,to,weight\na,b,1\nb,c,NaN\n", 3, "finite"},
               {"from,to,weight\na,b,1\nb,c,-1\n", 3, "not negative"},
               {"from,to,weight\na,b,0,5\n", 2, "4 fields"},
               {"from,to\na,b\n,c\n", 3, "two vertices"},
               {"from,to\na,b\n\"c,d\ne,f\n", 3, "never closed"},
               {"% sym unweighted\n% 3 3 3\n1 2\n2 3\n", 2, "3 edges, but there are 2"},
               {"% sym unweighted\n% 2 3 3\n1 2\n2 4\n", 4, "no vertex 4"},
               {"% sym unweighted\n% 1 4000000000 4000000000\n1 2\n", 2, "limit"},
               {"# Nodes: 3 Edges: 3\n1 2\n2 3\n", 1, "truncated"},
               {"1 2\n" + std::string(cli::max_row, 'a') + " b\n", 2, "limit"},
               {"{\"nodes\": []}", 1, "JSON"}});
}

BOOST_AUTO_TEST_CASE(a_header_may_be_a_comment) {
  all_read_as(
      "a-b:2|b-c:3",
      {"#source,target,weight\na,b,2\nb,c,3\n", "#gene1\tgene2\tscore\na\tb\t2\nb\tc\t3\n",
       "#who,whom,often\na,b,2\nb,c,3\n", "Proteins\n\n#node1\tnode2\tscore\na\tb\t2\nb\tc\t3\n"});
  BOOST_TEST(outcome("#node1,node2,note\na,b,\nb,c,x\nc,a,y\n") == "a-b|b-c|c-a");
  BOOST_TEST(outcome("#who,whom\na,b\nb,c\n", {.header = true}) == "a-b|b-c");
  all_refused({{"#who,whom\na,b\nb,c\n", 1, "--header"}});
  BOOST_TEST(outcome("#12,x\nx,#13\n#13,#12\n") == "#12-x|x-#13|#13-#12");
  BOOST_TEST(outcome("1,2\n#2,3\n3,4\n") == "1-2|3-4");
}

BOOST_AUTO_TEST_CASE(what_speaks_against_a_table_of_edges_is_named) {
  all_read_as("1-2|2-3|3-1", {"e 1 2\ne 2 3\ne 3 1\n", "1 -> 2\n2 -> 3\n3 -> 1\n",
                              "1,knows,2\n2,knows,3\n3,knows,1\n"});
  BOOST_TEST(outcome("1 2 3\n2 1 3\n3 1 2\n4 5 6\n5 4 6\n6 4 5\n") == "1-2|1-3|2-3|4-5|4-6|5-6");
  all_refused({{"a b\nb c d\nb a\nb d\n", 2, "--format adjlist"}}, {.weight = "none"});
  all_refused({{"Id,Label\nann,Ann\nbob,Bob\n", 1, "--nodes"},
               {"id,town,age\nann,Rome,3\nbob,Oslo,4\n", 1, "--nodes"},
               {"0.5,1.5,2\n0.7,1.1,3\n", 1, "fractions"},
               {"a b;\nb c;\n", 1, "semicolon"},
               {"Ann Lee Bob Ray\nBob Ray Ann Lee\n", 1, "need quotes"}});
}

BOOST_AUTO_TEST_CASE(two_sides_keep_equal_ids_apart) {
  BOOST_TEST(outcome("1 1\n2 1\n", {.two_sides = true}) == "L1-R1|L2-R1");
}

// Quotes keep every row from the tuned loop.
BOOST_AUTO_TEST_CASE(the_tuned_loop_reads_what_the_general_one_does) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    std::string plain;
    std::string quoted;
    const std::string separator(1, " \t,"[seed % 3]);
    for (std::uint64_t i = 0; i < 150; ++i) {
      const std::uint64_t draw = generators::random_bits(seed, i);
      const std::string source =
          concat(seed % 5 == 1 ? "v" : "", i == 140 && seed % 4 == 0 ? "0" : "", draw % 50);
      const std::string rest =
          concat(separator, (draw >> 8U) % (seed < 12 ? 900 : 5'000'000'000),
                 seed % 2 == 0 ? "" : concat(separator, static_cast<double>(draw % 40) / 8),
                 draw % 7 == 0 ? "\r\n\n" : "\n");
      plain += source + rest;
      quoted += concat("\"", source, "\"", rest);
    }
    BOOST_TEST(sketch(parsed(plain)) == sketch(parsed(quoted)));
    BOOST_TEST(outcome(plain + "1") == outcome(quoted + "1"));
  }
}

BOOST_AUTO_TEST_CASE(a_name_that_one_row_spells_in_another_way_is_refused) {
  for (const std::string_view slip : {"Bob", "bob.", "ｂｏｂ"}) {
    const std::string text = concat("from,to\nann,bob\nbob,cy\n", slip, ",dee\n");
    all_refused({{text, 4, "may be 'bob'"}});
    BOOST_TEST(outcome(text, {.literal_names = true}) == concat("ann-bob|bob-cy|", slip, "-dee"));
  }
  BOOST_TEST(outcome("from,to\nlex,Lex\nlex,x\nLex,X\n") == "lex-Lex|lex-x|Lex-X");
  BOOST_TEST(outcome("one,One\ntwo,Two\nsix,Six\nten,Ten\n", {.header = false}) ==
             "one-One|two-Two|six-Six|ten-Ten");
}

BOOST_AUTO_TEST_CASE(a_table_of_vertices_may_not_encode_an_accent_in_another_way) {
  cli::input_graph graph = parsed("Source,Target\nZoë,bob\n");
  const cli::text_file vertices("n", "Id\nbob\nZoe\u0308\n");
  BOOST_CHECK_EXCEPTION(cli::add_vertex_table(vertices, graph), cli::input_error,
                        [](const auto& error) { return contains(error.what(), "n:3: "); });
}

BOOST_AUTO_TEST_CASE(an_export_without_rows_has_no_edges) {
  all_read_as("", {"date,user_id,movie_id,rating\n", "employee,manager\n"});
  all_read_as("ann-bob", {"ann,bob\n"});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
