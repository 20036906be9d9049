// What the command writes, and how it ends when it cannot.
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <string>
#include <string_view>

#include "support/checks.hpp"
#include "support/graphs.hpp"
#include "support/shell.hpp"

namespace labelprop::test {
namespace {

constexpr std::string_view awkward_names =
    "source,target,weight\n\"tab\there\",\"two\nlines\",2\n=1+1,\"<b>&\"\"\\\",3\n#tag,'@x,1\n";

std::size_t occurrences(const std::string& text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(output, sandbox)

BOOST_AUTO_TEST_CASE(names_stay_text_in_each_format) {
  write("g", awkward_names);
  BOOST_TEST(
      shell("for e in tsv CSV json graphml; do labelprop g -o o.$e --plot o.svg; done").status ==
      0);
  BOOST_TEST(read("o.tsv") ==
             "vertex\tcommunity\ntab\\there\t0\ntwo\\nlines\t0\n=1+1\t1\n<b>&\"\\\\\t1\n#tag\t2\n'@"
             "x\t2\n");
  BOOST_TEST(read("o.CSV") ==
             "vertex,community\n\"tab\there\",0\n\"two\nlines\",0\n'=1+1,1\n\"<b>&\"\"\\\",1\n\"#"
             "tag\",2\n''@x,2\n");
  BOOST_TEST(contains(read("o.json"), R"({"vertex": "two\nlines", "community": 0},)"));
  BOOST_TEST(contains(read("o.json"), R"("<b>&\"\\")"));
  for (const char* name : {"o.graphml", "o.svg"}) {
    BOOST_TEST(contains(read(name), "&lt;b&gt;&amp;&#34;\\"));
    BOOST_TEST(!contains(read(name), "<b>"));
  }
  BOOST_TEST(contains(read("o.graphml"), R"(attr.name="community" attr.type="int")"));
  BOOST_TEST(shell("labelprop o.graphml").out == read("o.tsv"));
}

BOOST_AUTO_TEST_CASE(each_format_is_valid_as_labels) {
  write("g", awkward_names);
  write("known", "vertex,community\n=1+1,-minus\n#tag,\"a,\tb\"\n");
  const std::string expected = shell("labelprop g --fixed known").out;
  BOOST_TEST(contains(expected, "'@x\ta,\\tb\n"));
  for (const std::string name : {"o.tsv", "o.csv", "o.json", "o.graphml", "o.gexf"}) {
    BOOST_TEST(shell("labelprop g --fixed known --levels --overlap -o " + name).status == 0);
    const command_result again =
        shell(concat("labelprop g --initial ", name, " --fixed ", name, " --truth ", name));
    BOOST_TEST(again.out == expected);
    BOOST_TEST(contains(again.err, "NMI 1.0000"));
    BOOST_TEST(!contains(again.err, "warning"));
  }
}

BOOST_AUTO_TEST_CASE(the_summary_says_what_was_understood) {
  write("g", "Source,Target,Type,Value\na,b,Directed,2\nb,c,Undirected,3\n");
  BOOST_TEST(
      contains(shell("labelprop g").err,
               "g: CSV, 3 vertices, 2 edges, directed in part, weights from the column 'Value'"));
  write("known", "c x\n");  // Only an edge that goes both ways takes it to b.
  BOOST_TEST(
      contains(shell("labelprop g --variant classic --mode out --fixed known").out, "b\tx\n"));
}

BOOST_AUTO_TEST_CASE(a_small_plot_has_each_vertex_and_a_large_one_the_communities) {
  BOOST_TEST(shell("for n in a b; do labelprop --famous zachary --plot $n.svg; done").status == 0);
  BOOST_TEST(occurrences(read("a.svg"), ": community ") == 34);
  BOOST_TEST(occurrences(read("a.svg"), "<line ") == 78);
  BOOST_TEST(read("a.svg") == read("b.svg"));

  write("g", edge_text(from_generated(generators::ring_of_cliques(700, 5))));
  BOOST_TEST(shell("labelprop g --plot large.svg").status == 0);
  BOOST_TEST(occurrences(read("large.svg"), "<title>community ") == 150);
  BOOST_TEST(contains(read("large.svg"), "Vertices in each community"));
  for (const char* graph : {"", "a a"}) {
    write("g", graph);
    BOOST_TEST(shell("labelprop g --plot tiny.svg").status == 0);
    BOOST_TEST(!contains(read("tiny.svg"), "nan"));
  }
}

// The report's pipe has no reader, so the run waits there with its table half done.
BOOST_AUTO_TEST_CASE(an_interrupt_leaves_the_earlier_file_and_no_other) {
  write("out", "earlier");
  const command_result done = shell(
      "mkfifo pipe; env --default-signal=INT labelprop --famous zachary -o out --report pipe & "
      "for i in $(seq 2000); do test -s .labelprop-* && break; sleep 0.01; done; "
      "kill -INT $!; wait $!");
  BOOST_TEST(done.status == 130);
  BOOST_TEST(read("out") == "earlier");
  BOOST_TEST(shell("ls -A").out == "out\npipe\nstderr.log\nstdout.log\n");
}

BOOST_AUTO_TEST_CASE(a_closed_pipe_ends_quietly_and_a_full_disk_says_so) {
  write("g", "1 2\n");
  write("out", "earlier");
  const command_result closed = shell("labelprop g --vertices 30000 --report out | head -1");
  BOOST_TEST(closed.out == "vertex\tcommunity\n");
  BOOST_TEST(closed.err.empty());
  BOOST_TEST(contains(shell("labelprop g -o out --plot /dev/full").err, "No space left"));
  BOOST_TEST(read("out") == "earlier");
}

BOOST_AUTO_TEST_CASE(progress_shows_on_a_terminal_only) {
  BOOST_TEST(
      contains(shell("script -qec 'labelprop --famous zachary -o o' /dev/null").out, "\033[K"));
  BOOST_TEST(!contains(shell("labelprop --famous zachary").err, "\033"));
}

BOOST_AUTO_TEST_CASE(a_control_character_and_its_picture_are_two_vertices_in_xml) {
  write("g", "a\001b x\na\u2401b y\nx y\n");
  write("known", "a\001b one\na\u2401b two\n");
  const std::string table = shell("labelprop g --fixed known").out;
  for (const std::string name : {"o.graphml", "o.gexf"}) {
    BOOST_TEST(contains(
        shell(concat("labelprop g --fixed known -o ", name, " 2>log; labelprop ", name)).err,
        "4 vertices"));
    BOOST_TEST(shell("labelprop g --fixed " + name).out == table);
  }
}

BOOST_AUTO_TEST_CASE(endless_input_is_refused) {
  BOOST_TEST(contains(shell("labelprop /dev/zero").err, "zero bytes"));
  BOOST_TEST(
      contains(shell("(echo a; cat /dev/zero) | labelprop -").err, ":2: There is a zero byte"));
  BOOST_TEST(contains(shell("tr '\\0' a </dev/zero | labelprop -").err, ":1: The line is longer"));
}

BOOST_AUTO_TEST_CASE(the_man_page_and_the_docs_have_each_flag) {
  const command_result missing = shell(
      "for flag in $(labelprop --help | grep -o -e '--[a-z-]*'); do for page in "
      "apps/command/labelprop.1 docs/reference/command.md; "
      "do tr -d '\\\\' <'" LABELPROP_SOURCE_DIR
      "'/$page | grep -qe $flag || echo $page $flag; done; done");
  BOOST_TEST(missing.out + missing.err == "");
}

BOOST_AUTO_TEST_CASE(gexf_from_an_older_gephi_gets_the_namespace_that_networkx_reads) {
  write("g.gexf", R"(<gexf xmlns="http://www.gexf.net/1.3" xmlns:viz="http://www.gexf.net/1.3/viz">
<graph><nodes><node id="a" label="http://www.gexf.net/1.3"/></nodes></graph></gexf>)");
  BOOST_TEST(shell("labelprop g.gexf -o out.gexf").status == 0);
  BOOST_TEST(contains(read("out.gexf"),
                      R"(<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz">)"));
  BOOST_TEST(contains(read("out.gexf"), R"(label="http://www.gexf.net/1.3")"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
