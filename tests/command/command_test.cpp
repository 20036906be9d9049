#include <labelprop/version.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "support/checks.hpp"
#include "support/shell.hpp"

namespace labelprop::test {

BOOST_FIXTURE_TEST_SUITE(command, sandbox)

BOOST_AUTO_TEST_CASE(help_and_version) {
  BOOST_TEST(contains(shell("labelprop --help").out, "--variant SPEC"));
  BOOST_TEST(contains(shell("labelprop --version").out, version));
}

BOOST_AUTO_TEST_CASE(a_famous_graph_gives_a_table_and_a_summary) {
  const command_result done = shell("labelprop --famous zachary");
  BOOST_TEST(done.status == 0);
  BOOST_TEST(done.out.starts_with("vertex\tcommunity\n0\t0\n"));
  BOOST_TEST(std::ranges::count(done.out, '\n') == 35);
  BOOST_TEST(contains(done.err, "34 vertices, 78 edges"));
}

BOOST_AUTO_TEST_CASE(the_common_parameters_have_flags) {
  const std::string line = "labelprop --famous zachary --report r ";
  for (const auto& [flags, variant] : std::vector<std::pair<std::string, std::string>>{
           {"--resolution 2.5 --runs 3", "balanced:resolution=2.5,runs=3"},
           {"--variant multilevel:cycles=1 --count 3", "multilevel:cycles=1,count=3"},
           {"--min-size 4 --max-size 9", "balanced:max_size=9,min_size=4"}}) {
    const command_result done = shell(line + flags);
    BOOST_TEST(contains(read("r"), concat("\"", variant, "\"")));
    BOOST_TEST(done.out == shell(concat(line, "--variant ", variant)).out);
  }
  for (const auto& [flags, cause] : std::vector<std::pair<std::string, std::string>>{
           {"--resolution 0,5", "resolution of balanced is '0,5'"},
           {"--variant fast --count 2", "fast has no parameter 'count'"},
           {"--variant balanced:runs=2 --runs 3", "runs is given twice"},
           {"--max-size 3 --updates u", "do not work with --updates"}}) {
    const command_result done = shell(line + flags);
    BOOST_TEST(done.status == 2);
    BOOST_TEST(contains(done.err, cause));
  }
}

BOOST_AUTO_TEST_CASE(numeric_names_ascend_and_others_keep_their_order) {
  write("g", "# comment\n10 9\n% comment\n\n200 3");
  BOOST_TEST(shell("labelprop g").out == "vertex\tcommunity\n3\t0\n9\t1\n10\t1\n200\t0\n");
  write("g", "zoe 7\r\nbob al\r\n");
  BOOST_TEST(shell("labelprop - <g").out == "vertex\tcommunity\nzoe\t0\n7\t0\nbob\t1\nal\t1\n");
}

BOOST_AUTO_TEST_CASE(vertices_without_edges_can_be_declared) {
  write("g", "1 2\n");
  BOOST_TEST(shell("labelprop g --vertices 3").out == "vertex\tcommunity\n1\t0\n2\t0\n3\t1\n");
}

BOOST_AUTO_TEST_CASE(weights_count_unless_switched_off) {
  write("g", "a b 9\nc d 9\na c 1\na d 1\nb c 1\nb d 1\n");
  BOOST_TEST(contains(shell("labelprop g").err, "2 communities"));
  BOOST_TEST(contains(shell("labelprop g --weight none").err, "1 community"));
}

BOOST_AUTO_TEST_CASE(fixed_labels_keep_their_names_and_follow_the_mode) {
  write("g", "a b\nb c\nx y\n");
  write("known", "a left\nc right\n");
  const std::string line = "labelprop g --variant classic --fixed known --directed --mode ";
  BOOST_TEST(contains(shell(line + "out").out, "a\tleft\nb\tleft\nc\tright\nx\t0\ny\t0\n"));
  BOOST_TEST(contains(shell(line + "in").out, "b\tright\n"));
}

BOOST_AUTO_TEST_CASE(the_output_is_valid_as_labels_and_the_report_scores_it) {
  const std::string line = "labelprop --famous zachary --variant classic ";
  BOOST_TEST(shell(line + "-o first").out.empty());
  BOOST_TEST(shell(line + "--seed 5 --initial first --truth first --report r").out ==
             read("first"));
  for (const char* entry :
       {R"("vertices": 34)", R"("edges": 78)", R"("directed": false)", R"("weighted": false)",
        R"("variant": "classic")", R"("seed": 5)", R"("threads")", R"("communities")",
        R"("modularity")", R"("rounds": 0)", R"("updates": 0)", R"("converged": true)",
        R"("seconds": {"read")", R"("detect")", R"("nmi")", R"("ari": 1)"}) {
    BOOST_TEST(contains(read("r"), entry));
  }
}

BOOST_AUTO_TEST_CASE(a_malformed_line_gets_file_line_and_cause_and_nothing_is_written) {
  write("out", "earlier");
  for (const auto& [content, cause] : std::vector<std::pair<std::string, std::string>>{
           {"1 2\n3\n", "two vertices"},
           {"1 2 1\n3 4 heavy\n", "'heavy' is not a number"},
           {"1 2 1\n3 4 -1\n", "not negative"},
           {"1 2 1\n3 4 inf\n", "finite"}}) {
    write("g.txt", content);
    const command_result done = shell("labelprop g.txt -o out --report report");
    BOOST_TEST(done.status == 1);
    BOOST_TEST(contains(done.err, "g.txt:2: "));
    BOOST_TEST(contains(done.err, cause));
    BOOST_TEST(read("out") == "earlier");
    BOOST_TEST(!has("report"));
  }
}

BOOST_AUTO_TEST_CASE(files_that_cannot_be_read_or_written_give_status_1) {
  for (const char* line : {"labelprop missing", "labelprop .", "labelprop --famous bull -o no/out",
                           "labelprop --famous bull >/dev/full"}) {
    const command_result done = shell(line);
    BOOST_TEST(done.status == 1, line);
    BOOST_TEST(contains(done.err, "Cannot "));
  }
}

BOOST_AUTO_TEST_CASE(a_write_that_fails_halfway_leaves_the_old_file) {
  write("g", "1 2\n");
  write("out", "earlier");
  BOOST_TEST(shell("ulimit -f 1; labelprop g --vertices 5000 -o out").status == 1);
  BOOST_TEST(read("out") == "earlier");
  BOOST_TEST(shell("ls -A").out == "g\nout\nstderr.log\nstdout.log\n");
}

BOOST_AUTO_TEST_CASE(bad_usage_gives_status_2) {
  write("g", "1 2\n");
  for (const std::string words :
       {"", "g g", "g --famous bull", "--famous nobody", "g --variant clasic", "g --seed -1",
        "g --threads many", "g --mode up", "g --directed --undirected", "g --nonsense", "g -o g",
        "g --format xls", "g --encoding none", "g --source 1", "g -o o.gz", "g --plot p.png",
        "g -o p.svg --plot p.svg"}) {
    const command_result done = shell("labelprop " + words);
    BOOST_TEST(done.status == 2, words);
    BOOST_TEST(done.out.empty());
  }
}

BOOST_AUTO_TEST_CASE(other_encodings_give_the_same_table) {
  write("g", "zo\xc3\xa9 \xe2\x82\xac\n");
  const std::string table = "vertex\tcommunity\nzo\xc3\xa9\t0\n\xe2\x82\xac\t0\n";
  BOOST_TEST(shell("iconv -f UTF-8 -t UTF-16 g | labelprop -").out == table);
  BOOST_TEST(shell("iconv -f UTF-8 -t Windows-1252 g >old; labelprop old").status == 1);
  BOOST_TEST(shell("labelprop old --encoding windows-1252 -o result; cat result").out == table);
  // Labels may be in the graph's encoding, or a result.
  for (const std::string labels : {"cat result", "iconv -f UTF-8 -t Windows-1252 result"}) {
    BOOST_TEST(shell(labels + " >known; labelprop old --encoding windows-1252 --fixed known").out ==
               table);
  }
}

BOOST_AUTO_TEST_CASE(a_flag_that_the_input_cannot_follow_is_refused) {
  write("g", "1 2\n");
  BOOST_TEST(contains(shell("labelprop g --mode out").err, "Pass --directed"));
  BOOST_TEST(contains(shell("labelprop g --sheet 2").err, "needs a workbook"));
  BOOST_TEST(contains(shell("labelprop - </dev/null").err, "0 vertices, 0 edges"));
}

BOOST_AUTO_TEST_CASE(a_restart_gives_no_id_of_a_vanished_community_to_strangers) {
  write("before", "a 0\nb 0\nc 1\nd 1\n");
  BOOST_TEST(shell("printf 'a b\\nx y\\n' | labelprop - --initial before").out ==
             "vertex\tcommunity\na\t0\nb\t0\nx\t2\ny\t2\n");
}

BOOST_AUTO_TEST_CASE(levels_and_overlap_add_columns) {
  write("g", "a b\nb c\nc a\nx y\ny z\nz x\nc x\n");
  BOOST_TEST(
      shell("labelprop g --levels --overlap --overlap-threshold 0.2 | sed -n '1p;2p;4p'").out ==
      "vertex\tcommunity\tlevel1\toverlap\na\t0\t0\t0:1\nc\t0\t0\t0:0.6666666666666666,1:0."
      "3333333333333333\n");
  BOOST_TEST(!contains(shell("labelprop g --overlap --overlap-threshold 0.4").out, ","));
  BOOST_TEST(shell("labelprop g --overlap --overlap-threshold 4").status == 2);
  BOOST_TEST(contains(shell("labelprop g --levels | labelprop g --truth -").err, "NMI 1.0000"));
}

BOOST_AUTO_TEST_CASE(updates_give_events_as_json_lines) {
  write("g", "a b\nb c\nc a\nx y\ny z\nz x\n");
  write("u", "+ d a 2\n+ d b\ncommit\n# The second batch.\n- x\n- y\n- z\n");
  const command_result done = shell("labelprop g --updates u -o final");
  BOOST_TEST(
      done.out ==
      R"({"batch": 1, "event": "growth", "community": 0, "size_before": 3, "size": 4, "others": []}
{"batch": 2, "event": "death", "community": 1, "size_before": 3, "size": 0, "others": []}
)");
  BOOST_TEST(read("final") == "vertex\tcommunity\na\t0\nb\t0\nc\t0\nd\t0\n");

  write("u", "- a b\ncommit\n= a b 2\n");
  const command_result refused = shell("labelprop g --updates u -o other");
  BOOST_TEST(refused.status == 1);
  BOOST_TEST(contains(refused.err, "u:3: There is no edge from 'a' to 'b'."));
  BOOST_TEST((refused.out.empty() && !has("other")));
  BOOST_TEST(shell("labelprop g --updates u --variant classic").status == 2);
}

BOOST_AUTO_TEST_CASE(a_signed_graph_needs_correlation_and_gets_its_frustration) {
  write("g", "a b 5\nb c 2\na c -3\n");
  write("m.csv", ",a,b,c\na,1,0.5,-0.3\nb,0.5,1,0.2\nc,-0.3,0.2,1\n");
  for (const std::string file : {"g", "m.csv"}) {
    const command_result refused = shell("labelprop " + file);
    BOOST_TEST(refused.status == 1);
    BOOST_TEST(contains(refused.err, "--variant correlation"));
    BOOST_TEST(!contains(refused.err, "--weight none"));
    const command_result done = shell(
        "labelprop --variant correlation --report r --stats s --plot p.svg --levels --overlap " +
        file + " | cut -f2");
    BOOST_TEST(done.out == "community\n0\n0\n1\n");
    BOOST_TEST(!contains(done.err, "without an edge"));
    BOOST_TEST(contains(read("r"), file == "g" ? "\"frustration\": 2," : "\"frustration\": 0.2,"));
    BOOST_TEST(!contains(read("r"), "\n  \"modularity\""));
  }
}

BOOST_AUTO_TEST_CASE(limits_are_parameters_of_the_variant) {
  write("g", "a b\nb c\nc a\nx y\n");
  BOOST_TEST(contains(shell("labelprop g --variant balanced:min_size=3 --report r").err,
                      "below min_size: 1 community"));
  BOOST_TEST(contains(read("r"), "\"undersized\": 1,"));
  BOOST_TEST(contains(shell("labelprop g --variant multilevel:count=1").err, "2 components"));
  BOOST_TEST(shell("labelprop g --variant balanced:count=2 --updates g").status == 2);
}

BOOST_AUTO_TEST_CASE(the_truth_may_have_a_vertex_in_several_groups) {
  write("g", "a b\nb c\nc a\nx y\ny z\nz x\no a\no b\no c\no x\no y\no z\n");
  write("t", "a 1\nb 1\nc 1\no 1\no 2\nx 2\ny 2\nz 2\n");
  BOOST_TEST(
      contains(shell("labelprop g --overlap --truth t --report r").err, "F1 1.0000, NMI 1.0000"));
  BOOST_TEST(contains(read("r"), "\"best_match_f1\": 1,\n  \"overlapping_nmi\": 1"));
  BOOST_TEST(contains(shell("labelprop g --truth t").err, "F1 0.9286"));
  BOOST_TEST(contains(shell("labelprop g --initial t").err, "another label"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
