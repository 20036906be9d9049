// Encodings, line ends and gzip, on a sample of each format.
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "formats/reading.hpp"
#include "support/shell.hpp"

namespace labelprop::test {
namespace {

std::vector<std::string> sample_paths() {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::directory_iterator(LABELPROP_SAMPLES)) {
    paths.push_back(entry.path());
  }
  BOOST_TEST(paths.size() == 18);
  return paths;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(bytes, sandbox)

BOOST_AUTO_TEST_CASE(each_sample_is_the_same_graph_without_its_name) {
  for (const std::string& path : sample_paths()) {
    BOOST_TEST_INFO_SCOPE(path);
    const cli::input_graph graph = parsed(cli::text_file::read(path).text());
    BOOST_TEST_REQUIRE(graph.names.size() == 6);
    BOOST_TEST(!graph.directed);
    std::vector<double> strengths(6);
    for (std::size_t i = 0; i < graph.edges.size(); ++i) {
      strengths[graph.edges[i].source] += graph.weights.at(i);
      strengths[graph.edges[i].target] += graph.weights.at(i);
    }
    BOOST_TEST(strengths == (std::vector{5.5, 4.5, 5.5, 4.5, 6.0, 6.0}));
  }
}

BOOST_AUTO_TEST_CASE(however_a_file_is_saved_it_gives_the_same_graph) {
  for (const std::string& path : sample_paths()) {
    const std::string text(cli::text_file::read(path).text());
    write("f", text);
    for (const char* saved :
         {R"(printf '\357\273\277'; cat f)", "iconv -f UTF-8 -t UTF-16 f",
          "iconv -f UTF-8 -t UTF-32 f", R"(sed 's/$/ \r/' f)", R"(tr '\n' '\r' <f)", "head -c -1 f",
          "echo; sed G f", "gzip -c f", "bzip2 -c f", "xz -c f", "tar -cz f",
          "head -3 f | gzip; tail -n +4 f | gzip"}) {
      BOOST_TEST(outcome(shell(saved).out) == sketch(parsed(text)), path << ": " << saved);
    }
    for (const char* encoding : {"UTF-16BE", "Windows-1252"}) {
      const std::string bytes = shell(concat("iconv -f UTF-8 -t ", encoding, " f")).out;
      BOOST_TEST(outcome(bytes, {.encoding = encoding}) == sketch(parsed(text)),
                 path << ": " << encoding);
      BOOST_TEST((bytes == text || contains(outcome(bytes), "--encoding")),
                 path << ": " << encoding);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_file_that_is_cut_anywhere_loses_no_edge_unnoticed) {
  for (const char* name :
       {"lists.gml", "nested.graphml", "graphviz.dot", "sparse.mtx", "rows.graph", "out.konect",
        "snap.txt", "gephi.gexf", "d3.json", "ucinet.dl", "cytoscape.xgmml"}) {
    const std::string text(cli::text_file::read(std::string(LABELPROP_SAMPLES "/") + name).text());
    for (std::size_t length = text.size() / 2; length + 2 < text.size(); ++length) {
      BOOST_CHECK_THROW(parsed(text.substr(0, length), {}, name), cli::input_error);
    }
  }
}

BOOST_AUTO_TEST_CASE(other_encodings) {
  all_refused({{"a b\nzo\xe9 \xc3\xa9va\n", 2, "--encoding"}});
  BOOST_TEST(outcome("<?xml version='1.0' encoding='utf-16'?><graphml><graph><node "
                     "id='é'/></graph></graphml>") == "é");
  BOOST_TEST(outcome("\xe4\xe0 a\n", {.encoding = "Windows-1251"}) == "да-a");
  BOOST_TEST(outcome("<?xml version='1.0' encoding='Windows-1251'?><graphml><graph>"
                     "<node id='\xe4\xe0'/></graph></graphml>") == "да");
}

BOOST_AUTO_TEST_CASE(what_is_no_text_is_refused) {
  const std::string packed = shell("seq 50000 | paste - - | gzip").out;
  BOOST_TEST(parsed(packed).edges.size() == 25'000);
  BOOST_TEST(contains(outcome(packed.substr(0, packed.size() - 1)), "truncated"));
  std::string damaged = packed;
  damaged[packed.size() - 6] ^= 1;
  BOOST_TEST(contains(outcome(damaged), "damaged"));
  BOOST_TEST(contains(outcome("PK\x03\x04"), "truncated"));
  all_refused({{std::string("1 2\n3 4\0", 8), 2, "zero byte"},
               {std::string("\xff\xfe"
                            "1\0\n\0"
                            "2",
                            7),
                2, "UTF-16"}});
}

BOOST_AUTO_TEST_CASE(an_archive_gives_its_one_file_of_data) {
  write("g.sif", "a likes b\n");
  write("README", "Notes on the data.\n");
  write("h", "1 2\n");
  for (const char* packing : {"zip -q p README g.sif && mv p.zip p", "tar -cjf p g.sif README",
                              "zstd -qc g.sif >p.sif.zst && ln -sf p.sif.zst p"}) {
    BOOST_TEST_REQUIRE(shell(concat("rm -f p; ", packing)).status == 0);
    BOOST_TEST(sketch(cli::read_graph(std::filesystem::canonical(folder() + "/p"), {})) == "a-b",
               packing);
  }
  BOOST_TEST(contains(outcome(shell("zip -q - g.sif h").out), "several files"));
  BOOST_TEST(contains(outcome(shell("cp h data.npy; zip -q - data.npy").out), ".npz"));
  for (const std::string packer : {"xz", "bzip2", "zstd", "zip -q"}) {
    const std::string packed = shell("seq 50000 | paste - - | " + packer).out;
    BOOST_TEST(parsed(packed).edges.size() == 25'000, packer);
    BOOST_TEST(contains(outcome(packed.substr(0, packed.size() / 2)), "truncated"), packer);
  }
}

BOOST_AUTO_TEST_CASE(what_only_begins_like_a_note_is_the_data_if_nothing_else_is) {
  write("license_plates.txt", "1 2\n");
  write("LICENSE-MIT", "Permission is granted\n");
  write("README.md", "Notes\n");
  write("g", "3 4\n");
  BOOST_TEST(outcome(shell("tar -c README.md license_plates.txt").out) == "1-2");
  BOOST_TEST(outcome(shell("tar -c LICENSE-MIT g").out) == "3-4");
  BOOST_TEST(
      contains(outcome(shell("tar -c LICENSE-MIT license_plates.txt").out), "several files"));
}

BOOST_AUTO_TEST_CASE(a_later_stream_that_is_cut_anywhere_is_noticed) {
  for (const std::string packer : {"gzip", "bzip2", "xz", "zstd"}) {
    const std::string first = shell("echo 1 2 | " + packer).out;
    const std::string second = shell("echo 3 4 | " + packer).out;
    BOOST_TEST(outcome(concat(shell("true | " + packer).out, first, second)) == "1-2|3-4", packer);
    for (std::size_t length = 1; length < second.size(); ++length) {
      BOOST_TEST(contains(outcome(first + second.substr(0, length)), "truncated"),
                 packer << length);
    }
  }
}

BOOST_AUTO_TEST_CASE(other_programs_binary_files_are_called_by_their_names) {
  BOOST_TEST(contains(outcome(std::string("ARROW1\0\0", 8)), "Feather"));
  BOOST_TEST(contains(outcome("\x93NUMPY\x01"), ".npy"));
  BOOST_TEST(contains(outcome("\xe2\x9b\xbe gt\x01"), ".gt"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
