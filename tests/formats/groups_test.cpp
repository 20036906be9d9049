// The columns and attributes that hold slices and layers.
#include <boost/test/unit_test.hpp>

#include <string>
#include <string_view>
#include <vector>

#include "formats/reading.hpp"
#include "tables/slice_order.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(edge_groups)

namespace {

/// The names in the order of time, or the refusal.
std::string in_time(const std::vector<std::string>& names, bool are_grouped = false) try {
  std::vector<std::string> ordered;
  for (const std::size_t place : tables::order_slices(names, are_grouped, cli::flag_words)) {
    ordered.push_back(names[place]);
  }
  return join(ordered);
} catch (const tables::refusal& cause) {
  return cause.what();
}

std::string slices_in(std::string_view text, const std::string& column) {
  const cli::input_graph graph = parsed(text, {.slices = column});
  std::string all = sketch(graph);
  for (const std::uint32_t slice : graph.slices.of_edges) {
    all += concat(" ", slice, "=", graph.slices.names[slice]);
  }
  return all;
}

}  // namespace

BOOST_AUTO_TEST_CASE(slices_go_by_the_time_that_they_spell) {
  const std::vector<std::vector<std::string>> ascending{
      {"-1", "2.5", "10"},
      {"week 2", "Week 9", "week 10"},
      {"2019-12", "2020-01", "2020-10"},
      {"2019Q4", "2020Q1", "2020Q2"},
      {"Q4 2019", "Q1 2020", "Q2 2020"},
      {"Jan", "February", "APR"},
      {"Dec 2019", "Jan 2020", "Apr 2020"},
      {"31.12.2019", "02.01.2020", "01.02.2020"},
      {"12/31/2019", "1/2/2020", "2/1/2020"},
      {"9 Jan 2020", "1 Feb 2020", "3 Feb 2020"},
      {"2020-01-01 9:00", "2020-01-01 10:00", "2020-01-02 8:00"},
      {"S1E9", "S1E10", "S2E1"}};
  for (const auto& names : ascending) {
    for (const bool are_grouped : {false, true}) {
      BOOST_TEST(in_time({names[2], names[1], names[0]}, are_grouped) == join(names));
      BOOST_TEST(in_time(names, are_grouped) == join(names));
    }
  }
}

BOOST_AUTO_TEST_CASE(other_slices_go_by_their_rows_if_those_are_together_and_are_else_refused) {
  for (const std::vector<std::string>& names : std::vector<std::vector<std::string>>{
           {"before", "during", "after"}, {"01/02/2020", "02/01/2020"}, {"Dec-19", "Jan-20"}}) {
    BOOST_TEST(in_time(names, true) == join(names));
    BOOST_TEST(contains(in_time(names), "no evident order"));
  }
  BOOST_TEST(in_time({"Nov", "Dec", "Jan"}, true) == "Nov, Dec, Jan");
  BOOST_TEST(in_time({"Feb", "Jan", "Mar"}, true) == "Jan, Feb, Mar");
  BOOST_TEST(contains(in_time({"1", "01"}), "seem to be the same"));
  BOOST_TEST(contains(in_time({"1", "2", "NA"}, true), "has no slice, but 'NA'"));
}

BOOST_AUTO_TEST_CASE(the_column_of_the_slices_is_neither_an_end_nor_the_weights) {
  BOOST_TEST(slices_in("1 2 7\n2 3 5\n", "3") == "1-2|2-3 1=7 0=5");
  BOOST_TEST(slices_in("1 2 3 7\n2 3 4 5\n", "4") == "1-2:3|2-3:4 1=7 0=5");
  BOOST_TEST(slices_in("t,a,b\n2,1,2\n1,2,3\n", "t") == "1-2|2-3 1=2 0=1");
  BOOST_TEST(slices_in("value,who,whom,n\n10,x,y,2\n9,y,z,3\n", "value") == "x-y:2|y-z:3 1=10 0=9");
  BOOST_TEST(
      contains(outcome("a,b,t\n1,2,3\n", {.weight = "t", .slices = "t"}), "holds the slices"));
  BOOST_TEST(contains(outcome("from,to\n1,2\n", {.slices = "to"}), "needs two columns"));
  all_refused({{"from,to,t\n1,2,3\n2,3,\n", 3, "This edge has no slice"}}, {.slices = "t"});
}

BOOST_AUTO_TEST_CASE(an_attribute_holds_them_in_other_formats) {
  for (
      const std::string_view text :
      {"graph { a -- b [t=10]; b -- c [t=9] }", "a b {'t': 10}\nb c {'t': 9}\n",
       R"({"nodes": [], "links": [{"source": "a", "target": "b", "t": 10}, {"source": "b", "target": "c", "t": 9}]})",
       R"(<graphml><key id="k" for="edge" attr.name="t" attr.type="int"><default>9</default></key><graph edgedefault="undirected">)"
       R"(<edge source="a" target="b"><data key="k">10</data></edge><edge source="b" target="c"/></graph></graphml>)",
       R"(graph [ node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ])"
       R"( edge [ source 1 target 2 t 10 ] edge [ source 2 target 3 t 9 ] ])"}) {
    BOOST_TEST(slices_in(text, "t") == "a-b|b-c 1=10 0=9");
    BOOST_TEST(parsed(text, {.slices = "t"}).unused.empty());
    BOOST_TEST(contains(outcome(text, {.layers = "kind"}), "No edge has the attribute 'kind'"));
  }
  BOOST_TEST(
      contains(outcome("graph { a -- b [t=1]; b -- c }", {.slices = "t"}), "Edge 2 has no value"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
