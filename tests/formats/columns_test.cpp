// Which columns of a table are its ends and its weights.
#include <boost/test/unit_test.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/reading.hpp"
#include "generators/support.hpp"

namespace labelprop::test {
namespace {

/// 200 random rows among 60 vertices, with a column for each letter of the `layout`. `u` and `v`
/// are the ends, `U` and `V` their names, and `a` and `b` their classes. `i` numbers the rows, `t`
/// is a time, `k` a kind, `w` a count, `f` a flag, `x` a third name, and `r` a vertex of another
/// side.
std::string table_of(std::string_view layout, bool has_header) {
  generators::random_stream random(1);
  std::string text;
  for (std::size_t row = has_header ? 0 : 1; row <= 200; ++row) {
    const std::size_t drawn = row == 0 ? 0 : 60;
    const std::size_t u = drawn > 0 ? random.below(drawn) : 0;
    const std::size_t v = drawn > 0 ? random.below(drawn) : 0;
    const std::size_t other = drawn > 0 ? random.below(drawn) : 0;
    const std::array cells{concat(u),
                           concat(v),
                           concat("n", u),
                           concat("n", v),
                           concat("c", u % 3),
                           concat("c", v % 3),
                           concat(row),
                           concat(1'400'000'000 + (row / 3)),
                           concat("k", other % 4),
                           concat(1 + (other % 5)),
                           concat(other % 2),
                           concat("n", other),
                           concat(100 + v)};
    for (std::size_t i = 0; i < layout.size(); ++i) {
      text += (row == 0 ? concat("col_", std::string(2, layout[i]), i, "x")
                        : cells.at(std::string_view("uvUVabitkwfxr").find(layout[i]))) +
              (i + 1 < layout.size() ? "," : "\n");
    }
  }
  return text;
}

/// 60 rows. `row(i)` has the cells of one.
template <std::invocable<std::size_t> Row>
std::string rows_of(std::string_view header, Row row) {
  std::string text(header);
  for (std::size_t i = 0; i < 60; ++i) {
    text += row(i) + "\n";
  }
  return text;
}

/// Ends that share no names, and ends that share nearly all.
std::string sides(std::size_t i) { return concat("u", i % 20, ",i", i % 17); }
std::string graph(std::size_t i) { return concat("n", i % 20, ",n", ((7 * i) + 3) % 19); }

}  // namespace

BOOST_AUTO_TEST_SUITE(columns)

BOOST_AUTO_TEST_CASE(the_ends_are_the_columns_that_the_rows_bear_out) {
  for (const auto& [layout, plain] :
       std::vector<std::pair<std::string_view, std::string_view>>{{"iuvw", "uvw"},
                                                                  {"iUV", "UV"},
                                                                  {"tuvab", "uv"},
                                                                  {"ukwv", "uvw"},
                                                                  {"UkVw", "UVw"},
                                                                  {"abUVw", "UVw"},
                                                                  {"uvUV", "uv"},
                                                                  {"ktwUV", "UVw"},
                                                                  {"uvwt", "uvw"},
                                                                  {"uvt", "uv"},
                                                                  {"uvfw", "uvw"},
                                                                  {"urwt", "urw"},
                                                                  {"urab", "ur"}}) {
    for (const bool has_header : {false, true}) {
      BOOST_TEST(outcome(table_of(layout, has_header)) == outcome(table_of(plain, false)),
                 layout << has_header);
    }
  }
}

BOOST_AUTO_TEST_CASE(without_a_clear_winner_the_likely_pairs_are_named) {
  const std::string text = table_of("UVxw", true);
  BOOST_TEST(contains(outcome(text), "--source 'col_UU0x' --target 'col_VV1x'"));
  BOOST_TEST(contains(outcome(text), "--source 'col_UU0x' --target 'col_xx2x'"));
  BOOST_TEST(outcome(text, {.source = "col_UU0x", .target = "col_VV1x", .weight = "4"}) ==
             outcome(table_of("UVw", false)));
  BOOST_TEST(contains(outcome(table_of("Uatw", true)), "No two columns"));
}

BOOST_AUTO_TEST_CASE(two_columns_and_a_number_are_an_edge_unless_the_header_shows_an_index) {
  BOOST_TEST(outcome("1,7,8\n2,8,9\n3,9,7\n") == "1-7:8|2-8:9|3-9:7");
  BOOST_TEST(outcome("link_no,x,y\n1,7,8\n2,8,9\n3,9,7\n") == "7-8|8-9|9-7");
  BOOST_TEST(outcome("node_id,up,strength\n1,0,9\n2,1,8\n3,1,9\n") == "1-0:9|2-1:8|3-1:9");
  BOOST_TEST(outcome("1 2 0\n2 3 1\n") == "1-2:0|2-3:1");
}

BOOST_AUTO_TEST_CASE(a_header_is_read_without_its_decoration) {
  for (const char* header :
       {":START_ID(Person),:END_ID(Person),n,weight:double", "~from,~to,n,r.Weight",
        "_from,_to,n,edgeWeight", "source:string,target:string,n,TIE_WEIGHT",
        "user_from,user_to,n,Weight (kg)"}) {
    BOOST_TEST(outcome(concat(header, "\nann,bob,7,2\nbob,cy,8,3\n")) == "ann-bob:2|bob-cy:3",
               header);
  }
  BOOST_TEST(outcome("edge_target,edge_source\nann,bob\nbob,cy\n") == "bob-ann|cy-bob");
  BOOST_TEST(
      outcome("u,v,valid_from,valid_to\n1,2,2020-01-01,2020-02-01\n2,3,2020-02-01,2020-03-01\n") ==
      "1-2|2-3");
  BOOST_TEST(outcome("from,to,n,p_value,source_weight,target_weight\na,b,2,.5,7,8\n") == "a-b:2");
}

BOOST_AUTO_TEST_CASE(times_ids_and_flags_are_no_weights_unless_they_are_called_so) {
  all_read_as("a-b|b-c", {"from,to,created_at\na,b,5\nb,c,6\n", "from,to,rowID\na,b,5\nb,c,6\n",
                          "from,to,kin\na,b,0\nb,c,1\n", "a b 1400000000\nb c 1400000020\n"});
  BOOST_TEST(outcome("from,to,weight\na,b,0\nb,c,1\n") == "a-b:0|b-c:1");
  for (const char* name :
       {"travel_time", "Distance (km)", "cost", "layer", "type_code", "is_kin", "p_value"}) {
    const std::string text = concat("from,to,", name, "\na,b,5\n");
    BOOST_TEST(outcome(text) == "a-b", name);
    BOOST_TEST(parsed(text).unused == std::vector{concat("the column '", name, "'")});
    BOOST_TEST(outcome(text, {.weight = name}) == "a-b:5", name);
  }
}

BOOST_AUTO_TEST_CASE(numbers_that_may_or_may_not_be_weights_are_refused) {
  all_refused(
      {{"from,to,x,y\na,b,2,3\nb,c,1,7\n", 1, "--weight 'x', --weight 'y' or --weight none"},
       {repeated("a b 0\nb c 2\nc a 1\n", 3), 1, "weights, or codes"}});
  BOOST_TEST(contains(outcome("a b 0\n"), "All weights are 0"));
}

BOOST_AUTO_TEST_CASE(a_sorted_file_may_start_with_one_hub) {
  generators::random_stream random(1);
  std::string text;
  for (std::size_t row = 0; row < 6000; ++row) {
    text += concat(1 + (row / 2000), " ", 10 + (row % 2000), " ", 1 + random.below(40), "\n");
  }
  BOOST_TEST(outcome(text) == outcome(text, {.source = "1", .target = "2", .weight = "3"}));
}

BOOST_AUTO_TEST_CASE(a_flag_wins_over_every_guess) {
  BOOST_TEST(outcome("a b 1400000000\n", {.weight = "3"}) == "a-b:1.4e+09");
  BOOST_TEST(outcome("5 a b\n6 b c\n", {.weight = "1"}) == "a-b:5|b-c:6");
  BOOST_TEST(outcome("wer,wen\nann,bob\n", {.source = "wen", .target = "wer"}) == "bob-ann");
  BOOST_TEST(outcome("1,2,3\n2,1,5\n3,5,1\n", {.format = "csv"}) == "1-2:3|2-1:5|3-5:1");
  BOOST_TEST(outcome(",a,b\na,0,2\nb,2,0\n", {.format = "csv"}) == "a-b:2");
}

BOOST_AUTO_TEST_CASE(a_matrix_whose_names_are_not_first_is_refused_by_that_cause) {
  for (const std::size_t size : {4U, 30U}) {
    std::string text;
    for (std::size_t row = 0; row <= size; ++row) {
      for (std::size_t i = 1; i <= size; ++i) {
        text += row == 0 ? concat("v", i, ",") : concat((row * i) % 7, ",");
      }
      text += row == 0 ? "name\n" : concat("v", row, "\n");
    }
    BOOST_TEST(contains(outcome(text), concat("matrix, since column ", size + 1)));
  }
  all_refused({{"e1,e2,e3,\n1,0,1,ann\n0,1,1,bob\n1,1,0,cy\n", 1, "matrix, since column 4"}});
}

BOOST_AUTO_TEST_CASE(a_table_is_refused_if_another_pair_of_columns_is_as_likely) {
  const auto with_origin = [](std::size_t i) { return concat(sides(i), ",db", i % 2); };
  const auto with_classes = [](std::size_t i) {
    return concat(sides(i), ",c", i % 3, ",c", i / 20);
  };
  const auto with_twins = [](std::size_t i) { return concat(graph(i), ",", sides(i)); };
  all_refused(
      {{rows_of("drug,target,source\n", with_origin), 1, "--source 'drug' --target 'target'"},
       {rows_of("", with_classes), 1, "--source 1 --target 2"},
       {rows_of("a,b,pic1,pic2\n", with_twins), 1, "--source 'a' --target 'b'"}});
}

BOOST_AUTO_TEST_CASE(ids_of_edges_are_no_ends_but_the_children_of_a_tree_are) {
  const auto with_id = [](std::size_t i) { return concat("e", i, "x,", sides(i)); };
  BOOST_TEST(outcome(rows_of("", with_id)) == outcome(rows_of("", sides)));
  const auto tree = [](std::size_t i) { return concat(i + 2, ",", (i / 3) + 1); };
  const auto with_unit = [&](std::size_t i) { return concat(tree(i), ",d", i % 7); };
  BOOST_TEST(outcome(rows_of("id,parent_id,dept\n", with_unit)) == outcome(rows_of("", tree)));
}

BOOST_AUTO_TEST_CASE(large_ids_in_the_first_two_columns_are_no_times) {
  const auto large = [](std::size_t i) {
    return concat(1'000'000'000 + (i % 20), ",", 2'000'000'000 + (i % 17));
  };
  const auto with_more = [&](std::size_t i) {
    return concat(large(i), ",", 1 + (i % 7), ",", 1 + (i % 9));
  };
  BOOST_TEST(outcome(rows_of("", with_more), {.weight = "none"}) == outcome(rows_of("", large)));
}

BOOST_AUTO_TEST_CASE(the_flags_may_name_columns_of_a_table_without_rows) {
  BOOST_TEST(outcome("source,target\n", {.source = "2", .target = "9"}) == "");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
