// A program that includes only <igraph.h>: stock, linked with the drop-in, and with it preloaded.
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <cstdint>
#include <string>

#include "dropin/both_functions.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"
#include "support/shell.hpp"

namespace labelprop::test {

BOOST_FIXTURE_TEST_SUITE(linking, sandbox)

namespace {

/// ASan, if it is there, would insist on being the first library.
std::string preloaded(const std::string& libraries, const std::string& program = "plain_igraph") {
  return "ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD='" + libraries + "' " + program;
}

std::string printed(const labels& communities) {
  std::string text;
  for (const std::int64_t community : communities) {
    text += concat(text.empty() ? "" : " ", community);
  }
  return text + "\n";
}

}  // namespace

BOOST_AUTO_TEST_CASE(our_code_runs_when_linked_or_preloaded_and_not_otherwise) {
  const auto expected_from = [](propagation_function function) {
    igraph_call call({});
    call.weights.reset();
    igraph_destroy(call.graph.get());
    igraph_famous(call.graph.get(), "zachary");
    igraph_rng_seed(igraph_rng_default(), 1);
    call_with(function, call);
    return printed(call.found());
  };
  BOOST_TEST(shell("LABELPROP_VARIANT=nonsense plain_igraph").out == expected_from(stock));
  for (const std::string& program :
       {std::string("plain_igraph_linked"), preloaded(LABELPROP_DROPIN)}) {
    BOOST_TEST(shell(program).out == expected_from(dropin()));
    BOOST_TEST(shell("LABELPROP_VARIANT= " + program).out == expected_from(dropin()));
    BOOST_TEST(shell("LABELPROP_VARIANT=cdlp:rounds=1 " + program).out ==
               printed(run(karate(), "cdlp:rounds=1").communities));
    const command_result refused = shell("LABELPROP_VARIANT=nonsense " + program);
    BOOST_TEST(refused.status == 1);
    BOOST_TEST(contains(refused.err, "LABELPROP_VARIANT: There is no variant 'nonsense'"));
  }
}

BOOST_AUTO_TEST_CASE(louvain_and_leiden_answer_each_argument_and_error_as_igraphs_do) {
  const std::string expected = shell("leiden_cases").out;
  BOOST_TEST(contains(expected, "Leiden, plain: error 0 0 0 0 0 1 1 1 1 2, 3 communities"));
  for (const std::string& program :
       {std::string("leiden_cases_linked"), preloaded(LABELPROP_LEIDEN, "leiden_cases")}) {
    BOOST_TEST(shell(program).out == expected);
    BOOST_TEST(contains(shell(program + " message").err, "The graph is directed."));
  }
  BOOST_TEST(!contains(shell(preloaded(LABELPROP_DROPIN, "leiden_cases message")).err,
                       "The graph is directed."));
}

BOOST_AUTO_TEST_CASE(a_large_graph_gets_the_threads_asked_for_and_a_small_one_none) {
  const std::string line = "OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=3 plain_igraph_linked ";
  BOOST_TEST(contains(shell(line + "60000").err, "Threads:\t3\n"));
  BOOST_TEST(contains(shell(line + "600").err, "Threads:\t1\n"));
  BOOST_TEST(!contains(shell(line + "600").err, "Threads:\t3\n"));
}

BOOST_AUTO_TEST_CASE(another_series_of_igraph_is_refused) {
  const command_result refused = shell(preloaded(LABELPROP_OTHER_SERIES ":" LABELPROP_DROPIN));
  BOOST_TEST(refused.status == 1);
  BOOST_TEST(contains(refused.err, "built for igraph " IGRAPH_VERSION ", but runs with 0.9.10"));
}

BOOST_AUTO_TEST_CASE(the_dropin_brings_no_igraph_and_uses_that_of_a_module) {
  BOOST_TEST(!contains(shell("readelf -d '" LABELPROP_DROPIN "'").out, "[libigraph.so"));
  BOOST_TEST(shell("nm -D -u '" LABELPROP_DROPIN "' | grep -i igraph").out == "");
  BOOST_TEST(shell(preloaded(LABELPROP_DROPIN, "load_module '" LABELPROP_MODULE "'")).out ==
             concat("own igraph: 1\nrepeats: 1\n",
                    "handler: 9 The mode must be IGRAPH_ALL, IGRAPH_OUT or IGRAPH_IN.\n",
                    "handler: 13 \n", "interrupted: 1\n"));
}

BOOST_AUTO_TEST_CASE(the_libraries_export_only_their_c_functions_and_have_a_soname) {
  const std::string exports = "nm -D --defined-only --format=just-symbols ";
  BOOST_TEST(shell(exports + "'" LABELPROP_DROPIN "'").out ==
             "igraph_community_label_propagation\n");
  BOOST_TEST(
      shell(exports + "'" LABELPROP_LEIDEN "'").out ==
      "igraph_community_leiden\nigraph_community_leiden_simple\nigraph_community_multilevel\n");
  BOOST_TEST(shell("nm -D -u '" LABELPROP_LEIDEN "' | grep -i igraph").out == "");
  BOOST_TEST(shell(exports + "'" LABELPROP_LIBRARY "' | cut -c1-16 | uniq").out ==
             "igraph_community\nigraph_labelprop\n");
  BOOST_TEST(!contains(shell(exports + "'" LABELPROP_LIBRARY "'").out, "label_propagation"));
  BOOST_TEST(contains(shell("readelf -d '" LABELPROP_DROPIN "'").out,
                      "[libigraph_labelprop_dropin.so.0]"));
  BOOST_TEST(
      contains(shell("readelf -d '" LABELPROP_LIBRARY "'").out, "[libigraph_labelprop.so.1]"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
