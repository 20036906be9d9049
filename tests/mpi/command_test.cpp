// labelprop-mpi and the Parallel BGL, under mpirun.
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <string>
#include <string_view>

#include "support/checks.hpp"
#include "support/graphs.hpp"
#include "support/shell.hpp"

namespace labelprop::test {

struct mpi_sandbox : sandbox {
  [[nodiscard]] command_result mpirun(int ranks, std::string_view line) const {
    return shell(concat("timeout 120 mpirun --allow-run-as-root --oversubscribe --quiet -n ", ranks,
                        " ", line));
  }

  /// The same table, and the same first line of the summary.
  void check_same_as_alone(int ranks, const std::string& flags) const {
    BOOST_TEST_INFO_SCOPE(flags << " on " << ranks);
    const command_result alone = shell("labelprop --variant cdlp " + flags);
    const command_result spread = mpirun(ranks, "labelprop-mpi --variant cdlp " + flags);
    BOOST_TEST_REQUIRE(alone.status == 0);
    BOOST_TEST(spread.status == 0, spread.err);
    BOOST_TEST((spread.out == alone.out));
    BOOST_TEST(contains(spread.err, alone.err.substr(0, alone.err.find(" round"))));
    BOOST_TEST(contains(spread.err, alone.err.substr(alone.err.find(" s\n"))));
  }

  void check_refused(const std::string& flags, std::string_view cause, int status = 1) const {
    BOOST_TEST_INFO_SCOPE(flags);
    write("out", "earlier");
    const command_result done = mpirun(3, "labelprop-mpi -o out --report report " + flags);
    BOOST_TEST(done.status == status);
    BOOST_TEST(contains(done.err, cause));
    BOOST_TEST(done.err.find("labelprop-mpi: ") == done.err.rfind("labelprop-mpi: "));
    BOOST_TEST(read("out") == "earlier");
    BOOST_TEST(shell("ls -A | grep -e labelprop -e report").out == "");
  }
};

BOOST_FIXTURE_TEST_SUITE(under_mpirun, mpi_sandbox)

BOOST_AUTO_TEST_CASE(cdlp_writes_what_labelprop_writes) {
  write("large", edge_text(from_generated(large_planted())));
  for (int ranks = 1; ranks <= 4; ++ranks) {
    check_same_as_alone(ranks, "large");
  }
}

BOOST_AUTO_TEST_CASE(files_and_flags_mean_the_same) {
  write("g.csv",
        "\xef\xbb\xbfMy graph\r\nn;Target;Source;Weight\r\n0;1;2;0,5\r\n1;2;9000000000;2\r\n\r\n"
        "2;3;2;1\r\n3;4;3;3\r\n4;4;4;1\r\n5;7;1;0\r\n6;1;3;1,25");
  write("known", "vertex\tcommunity\n1\t40\n4\t7\n");
  write("konect", "% asym unweighted\r% 3 5 5\r1 2\r2 3\r3 1\r");
  write("one", "0 1\n");
  check_same_as_alone(3, "g.csv --directed --mode out --fixed known --vertices 8");
  check_same_as_alone(2, "g.csv --initial known --connected --weight none");
  check_same_as_alone(4, "konect --mode in --truth known");
  check_same_as_alone(4, "one");
  write("gone", "0 3\n9 8\n");
  write("apart", "0 1\n2 3\n");
  BOOST_TEST(mpirun(2, "labelprop-mpi apart --initial gone").out ==
             shell("labelprop apart --initial gone").out);
  write("kinds", "user,item\n1,2\n3,4\n5,1\n");
  check_same_as_alone(3, "kinds --one-side");
  check_refused("kinds", "both have the id 1");
  for (const std::string name : {"o.json", "o.csv"}) {
    BOOST_TEST(mpirun(3, "labelprop-mpi g.csv --variant cdlp --report r -o " + name).status == 0);
    const std::string spread = read(name);
    BOOST_TEST(shell("labelprop g.csv --variant cdlp -o " + name).status == 0);
    BOOST_TEST(spread == read(name));
  }
  BOOST_TEST(contains(read("r"), "\"ranks\": 3"));
}

BOOST_AUTO_TEST_CASE(the_default_repeats_and_finds_the_groups) {
  write("g", edge_text(ring_of_cliques(40, 6)));
  const command_result first = mpirun(3, "labelprop-mpi g --seed 5");
  BOOST_TEST(contains(first.err, "balanced: 40 communities"));
  BOOST_TEST(mpirun(3, "labelprop-mpi g --seed 5 --threads 2").out == first.out);
}

BOOST_AUTO_TEST_CASE(an_error_on_one_rank_ends_all_with_one_message_and_no_output) {
  const std::string good = edge_text(ring(300'000));
  write("late", good + "5 x\n" + "1 2\n");
  write("negative", "1 2 1\n2 3 1\n3 4 1\n4 5 -1\n5 6 1\n6 7 1\n7 8 1\n");
  write("short", "# Nodes: 3 Edges: 3\n1 2\n2 3\n");
  write("g.gml", "graph [ node [ id 1 ] ]");
  write("good", "1 2\n");
  check_refused("late", "late:300001: The vertex 'x' is not a whole number");
  check_refused("negative", "negative:4: The weight is '-1'");
  check_refused("short", "declares 3 edges, but there are 2");
  check_refused("g.gml", "no edge list");
  check_refused("absent", "Cannot read absent");
  check_refused("good --variant memory", "does not run on a distributed graph", 2);
  check_refused("good --levels", "one machine only", 2);
  BOOST_TEST(contains(mpirun(2, "labelprop-mpi good -o /dev/full").err, "No space left"));
}

BOOST_AUTO_TEST_CASE(the_parallel_bgl) {
  for (int ranks = 1; ranks <= 4; ++ranks) {
    const command_result done =
        mpirun(ranks, ranks == 3 ? "env WITHOUT_THREADS=1 parallel_bgl" : "parallel_bgl");
    BOOST_TEST(done.status == 0, done.out << done.err);
  }
  BOOST_TEST(contains(mpirun(2, "distributed_example").out, "10 communities, modularity 0.8375"));
}

BOOST_AUTO_TEST_CASE(the_benchmark) {
  const command_result done =
      shell("labelprop-benchmark distributed --size 2000 --runs 1 --variant fast --graph lfr");
  BOOST_TEST(done.status == 0, done.err);
  BOOST_TEST(contains(done.out, "| fast |"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
