// Graph files as their authors published them.
#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "generators/networks.hpp"
#include "support/checks.hpp"
#include "support/shell.hpp"

namespace labelprop::test {

BOOST_FIXTURE_TEST_CASE(published_files_give_their_counts_with_no_flag, sandbox) {
  const std::filesystem::path folder = generators::data_folder() / "files";
  std::ifstream manifest(folder / "MANIFEST.tsv");
  std::string line;
  std::getline(manifest, line);
  std::size_t files = 0;
  for (; std::getline(manifest, line); ++files) {
    std::vector<std::string> cells;
    std::istringstream row(line);
    for (std::string cell; std::getline(row, cell, '\t');) {
      cells.push_back(cell);
    }
    BOOST_TEST_INFO_SCOPE(cells.at(0));
    const std::string path = folder / cells[0];
    const command_result done = shell(concat("labelprop '", path, "' --report report"));
    const auto entry = [&](const char* key, const std::string& value) {
      BOOST_TEST(contains(read("report"), concat("\"", key, "\": ", value, ",")));
    };
    BOOST_TEST(done.status == 0);
    BOOST_TEST((!contains(done.err, "warning") || contains(done.err, "better than chance")));
    entry("vertices", cells.at(4));
    entry("edges", std::to_string(std::stoul(cells.at(5)) / (cells[1] == "METIS" ? 2 : 1)));
    entry("weighted", cells[3].starts_with("yes") ? "true" : "false");
    // A SNAP file has no way to state its directions.
    entry("directed",
          cells[2].starts_with("no") || cells[1].starts_with("SNAP") ? "false" : "true");
    BOOST_TEST((shell(concat("gzip -dcf '", path, "' | gzip | labelprop -")).out == done.out));
  }
  BOOST_TEST(files > 0);
}

}  // namespace labelprop::test
