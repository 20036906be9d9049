// The examples, the benchmark, and a user's graph type on the core alone.
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <string>

#include "support/checks.hpp"
#include "support/graphs.hpp"
#include "support/shell.hpp"

namespace labelprop::test {

BOOST_FIXTURE_TEST_SUITE(programs, sandbox)

BOOST_AUTO_TEST_CASE(a_users_graph_on_the_shared_library_gives_the_same_result) {
  for (const edge_graph& graph : {karate(), from_generated(large_planted())}) {
    write("edges", edge_text(graph));
    BOOST_TEST((shell(concat("echo ", graph.n, " 7 | cat - edges | standalone")).out ==
                table_text(run(graph, "classic", {.seed = 7}).communities)));
  }
}

BOOST_AUTO_TEST_CASE(a_run_takes_fewer_threads_if_memory_is_short) {
  write("edges", edge_text(from_generated(large_planted())));
  // The stacks of 200 threads would take 1.6 GB.
  const command_result done =
      shell("ulimit -s 8192 && ulimit -v 600000 && labelprop edges --threads 200");
  BOOST_TEST(done.status == 0, done.err);
  BOOST_TEST((done.out == shell("labelprop edges --threads 1").out));
}

BOOST_AUTO_TEST_CASE(more_vertices_than_memory_holds_are_refused) {
  const command_result done =
      shell("ulimit -v 600000 && echo 1 2 | labelprop - --vertices 4000000000");
  BOOST_TEST(done.status == 1);
  const bool fit = std::stod(shell("awk '/MemTotal/ { print $2 }' /proc/meminfo").out) > 2.5e8;
  BOOST_TEST(contains(done.err,
                      fit ? "not enough memory" : "the 4000000000 vertices that --vertices adds"));
}

BOOST_AUTO_TEST_CASE(the_examples_run) {
  BOOST_TEST(contains(shell("core_example").out, "2 communities, modularity 0.357"));
  BOOST_TEST(contains(shell("bgl_example").out, "2 communities, modularity 0.357"));
  BOOST_TEST(contains(shell("igraph_example").out, "communities, modularity 0."));
}

BOOST_AUTO_TEST_CASE(the_benchmark_prints_the_peers_beside_us) {
  write("gve",
        "#!/bin/sh\nhead -1 \"$1\" | grep -q MatrixMarket && echo '[log] 1ms, 2 threads' && echo "
        "'{002 threads} -> {0000250.0ms, 0000000.0ms mark, 0003 iters, 0.812500000 modularity}'\n");
  const std::string command =
      "chmod +x gve && labelprop-benchmark --size 2000 --runs 1 --peer-runs 1 --gve ./gve "
      "--variant fast --graph lfr-weighted grid";
  const command_result done = shell(command);
  BOOST_TEST(done.status == 0);
  for (const char* words : {"| grid | GVE-LPA | 0.250 | 0.8125 |  | 3 |", "| grid | fast |",
                            "| grid | igraph ", "| drop-in |", "the floor", "geometric mean"}) {
    BOOST_TEST(contains(done.out, words));
  }
  BOOST_TEST(contains(shell(command + " --threads 3").err, "built for 2 threads"));
}

BOOST_AUTO_TEST_CASE(the_benchmark_reads_both_results_of_gve_leiden) {
  write(
      "gve",
      "#!/bin/sh\necho OMP_NUM_THREADS=2\n"
      "echo '{0090000.0ms, 0.0ms mark, 0003 iters, 0.250000000 modularity, 0/9} louvainStaticOmp'\n"
      "echo '{0000000.1ms, 0.0ms mark, 0004 iters, 0.999900000 modularity, 0/9} "
      "leidenStaticOmp'\n");
  const command_result done = shell(
      "chmod +x gve && labelprop-benchmark real --size 2000 --runs 1 --gve-leiden ./gve --graph "
      "lfr");
  BOOST_TEST(done.status == 0, done.err);
  BOOST_TEST(contains(done.out, "| 90.0 / 0.2500 | 0.000100 / 0.9999 |"));
  BOOST_TEST(contains(done.out, "| balanced | GVE-Leiden | chosen | 0.0"));
  BOOST_TEST(contains(done.out, "| lfr | lfr |"));
}

BOOST_AUTO_TEST_CASE(the_benchmark_starts_copies_side_by_side) {
  const command_result done =
      shell("labelprop-benchmark sharing --graph lfr --size 2000 --runs 1 --variant fast");
  BOOST_TEST(done.status == 0, done.err);
  BOOST_TEST(contains(done.out, "| lfr | fast |"));
  BOOST_TEST(contains(done.out, "| lfr | drop-in |"));
}

BOOST_AUTO_TEST_CASE(the_benchmark_times_the_whole_calls) {
  const command_result done =
      shell("labelprop-benchmark calls --graph lfr-weighted --size 2000 --runs 1");
  BOOST_TEST(done.status == 0, done.err);
  BOOST_TEST(contains(done.out, "| adjacency_list | igraph_t |"));
  BOOST_TEST(contains(done.out, "| lfr-weighted | 0."));
}

BOOST_AUTO_TEST_CASE(the_benchmark_reads_beside_igraph) {
  const command_result done =
      shell("labelprop-benchmark reading --size 2000 --runs 1 --peer-runs 1");
  BOOST_TEST(done.status == 0);
  BOOST_TEST(contains(done.out, "| names |"));
  BOOST_TEST(contains(done.out, "| the whole command, seconds |"));
}

BOOST_AUTO_TEST_CASE(the_benchmark_models_more_cores) {
  const command_result done = shell("labelprop-benchmark cores --size 5000 --runs 1");
  BOOST_TEST(done.status == 0, done.err);
  BOOST_TEST(contains(done.out, "| rmat-10m | balanced | 0."));
}

BOOST_AUTO_TEST_CASE(the_benchmark_measures_growth) {
  const command_result done =
      shell("LABELPROP_DATA_DIR= labelprop-benchmark growth --size 2000 --runs 1");
  BOOST_TEST(done.status == 0, done.err);
  for (const char* words :
       {"| 6000 edges, seconds |", "| complete bipartite | balanced |", "| 20000 | 0."}) {
    BOOST_TEST(contains(done.out, words));
  }
}

BOOST_AUTO_TEST_CASE(the_benchmark_measures_timelines_and_sweeps) {
  BOOST_TEST(contains(shell("labelprop-benchmark timeline --size 20000 --runs 1 --peer-runs 0").out,
                      "| 1000 | "));
  BOOST_TEST(contains(shell("labelprop-benchmark sweep --graph lfr --size 2000 --runs 1").out,
                      "| geometric mean | "));
}

BOOST_AUTO_TEST_CASE(the_benchmark_rewrites_its_table_in_the_docs) {
  BOOST_TEST(shell("mkdir pages").status == 0);
  write("pages/page.md", "Before.\n<!-- tracking -->\nold\n<!-- end -->\nAfter.\n");
  BOOST_TEST(shell("LABELPROP_DATA_DIR= labelprop-benchmark tracking --size 3000 --runs 1 --docs .")
                 .status == 0);
  const std::string page = read("pages/page.md");
  BOOST_TEST(page.starts_with("Before.\n<!-- tracking -->\n| graph | edges changed |"));
  BOOST_TEST(page.ends_with(" |\n\n<!-- end -->\nAfter.\n"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
