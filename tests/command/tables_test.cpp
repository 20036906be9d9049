// Descriptions, sweeps, layers and timelines from the command.
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <string>

#include "support/checks.hpp"
#include "support/graphs.hpp"
#include "support/shell.hpp"

namespace labelprop::test {

BOOST_FIXTURE_TEST_SUITE(further_tables, sandbox)

BOOST_AUTO_TEST_CASE(a_description_has_the_largest_first_and_its_central_members) {
  write("g.csv", "from,to,weight\nx,y,5\nb,c,2\nb,d,3\nc,d,4\nd,=e,3\nb,y,0.5\n");
  BOOST_TEST(shell("labelprop g.csv --describe d.json --community-graph c.csv").status == 0);
  BOOST_TEST(contains(read("d.json"),
                      "[\n  {\"community\": 1, \"size\": 4, \"inside\": 12, \"cut\": 0.5,"));
  BOOST_TEST(contains(read("d.json"), R"("central": "d, c, b"})"));
  BOOST_TEST(read("c.csv") == "source,target,weight\n0,1,0.5\n");
  BOOST_TEST(shell("labelprop g.csv --directed -o o --community-graph -").out ==
             "source\ttarget\tweight\n1\t0\t0.5\n");
}

BOOST_AUTO_TEST_CASE(a_sweep_is_a_table_in_place_of_the_communities) {
  write("g", edge_text(disjoint_copies(clique(3), 2)));
  BOOST_TEST(shell("labelprop g --sweep '1, 0.5' --plot p.svg").out ==
             "resolution\tcommunities\tmodularity\tstability\n0.5\t2\t0.5\t1\n1\t2\t0.5\t1\n");
  BOOST_TEST(contains(read("p.svg"), ">Stability<"));
  BOOST_TEST(shell("labelprop g --sweep 1 -o o.json --plot p.svg").status == 0);
  BOOST_TEST(contains(read("o.json"), R"("stability": null)"));
  BOOST_TEST(!contains(read("p.svg"), "nan"));
}

BOOST_AUTO_TEST_CASE(layers_count_equally_or_by_their_shares_and_an_output_keeps_the_weights) {
  write("g.csv", "from,to,kind,weight\na,b,call,100\nc,d,call,100\na,c,mail,1\n");
  const auto second_row = [&](const std::string& flags) {
    return shell("labelprop g.csv " + flags + " | sed -n '2p;4p'").out;
  };
  BOOST_TEST(second_row("--layers kind --layer-shares call=9,mail=1") == "a\t0\nc\t1\n");
  BOOST_TEST(second_row("--layers kind --layer-shares call=1,mail=9") == "a\t0\nc\t0\n");
  BOOST_TEST(shell("labelprop g.csv --layers kind -o o.graphml").status == 0);
  BOOST_TEST(contains(read("o.graphml"), ">100<"));
  BOOST_TEST(contains(shell("labelprop g.csv --layers kind --layer-shares call=1").err,
                      "no share for 'mail'"));
  BOOST_TEST(
      contains(shell("labelprop g.csv --layers kind --layer-shares fax=1").err, "has 'fax'"));
}

BOOST_AUTO_TEST_CASE(a_timeline_has_a_row_for_each_vertex_in_each_of_its_slices) {
  write("g.csv", "from,to,when\na,b,<i>10\n=c,d,<i>10\na,b,<i>9\n");
  const command_result done = shell(
      "labelprop g.csv --slices when --coupling 2 -o o.csv --flows - --report r --plot p.svg");
  BOOST_TEST(
      read("o.csv") ==
      "slice,vertex,community\n<i>9,a,0\n<i>9,b,0\n<i>10,'=c,1\n<i>10,a,0\n<i>10,b,0\n<i>10,d,1\n");
  BOOST_TEST(done.out == "slice\tsource\ttarget\tsize\n<i>9\t0\t0\t2\n");
  // The first slice gains 0, the second half of its 2 edges, and each of the 2 ties weighs 2.
  BOOST_TEST(contains(done.err, "2 communities over 2 slices, multislice modularity 0.7143"));
  BOOST_TEST(contains(read("r"),
                      R"({"slice": "<i>10", "vertices": 4, "communities": 2, "modularity": 0.5})"));
  BOOST_TEST(contains(read("p.svg"), ">&lt;i&gt;10<"));
  BOOST_TEST(!contains(read("p.svg"), "<i>"));

  write("none.csv", "from,to,when\n");
  BOOST_TEST(shell("labelprop none.csv --slices when --plot p.svg").out ==
             "slice\tvertex\tcommunity\n");
}

BOOST_AUTO_TEST_CASE(flags_that_do_not_fit_are_bad_usage) {
  write("g", "1 2 3\n");
  for (const std::string flags :
       {"--sweep 1,,2", "--sweep=-1", "--sweep 1 --resolution 2", "--sweep 1 --variant fast",
        "--sweep 1 --stats s", "--sweep 1 -o o.gexf", "--coupling 1", "--flows f",
        "--slices 3 --coupling inf", "--slices 3 --variant fast", "--slices 3 --runs 2",
        "--slices 3 --flows g", "--layer-shares a=1", "--layers 3 --layer-shares 3",
        "--describe d.svg", "--layers 3 --updates u"}) {
    BOOST_TEST(shell("labelprop g " + flags).status == 2, flags);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
