#include "support/shell.hpp"

#include <labelprop/text.hpp>

#include <sys/wait.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>

namespace labelprop::test {

sandbox::sandbox() {
  std::string pattern = std::filesystem::temp_directory_path() / "labelprop-XXXXXX";
  if (::mkdtemp(pattern.data()) == nullptr) {
    throw std::system_error(errno, std::generic_category(), pattern);
  }
  folder_ = pattern;
}

sandbox::~sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

void sandbox::write(const std::string& name, std::string_view content) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  std::ofstream(folder_ / name, std::ios::binary) << content;
}

std::string sandbox::read(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(folder_ / name, std::ios::binary).rdbuf();
  return content.str();
}

bool sandbox::has(const std::string& name) const { return std::filesystem::exists(folder_ / name); }

command_result sandbox::shell(const std::string& line) const {
  const std::string whole = concat("cd '", folder_.native(), "' && PATH='", LABELPROP_BIN_DIR,
                                   "':$PATH && (", line, ") </dev/null >stdout.log 2>stderr.log");
  // NOLINTNEXTLINE(cert-env33-c, concurrency-mt-unsafe): the shell is what users have.
  const int status = std::system(whole.c_str());
  return {.status = WEXITSTATUS(status), .out = read("stdout.log"), .err = read("stderr.log")};
}

std::string edge_text(const edge_graph& graph) {
  std::string text;
  for (const weighted_edge& edge : graph.edges) {
    text += concat(edge.source, " ", edge.target, "\n");
  }
  return text;
}

std::string table_text(const std::vector<std::int64_t>& communities) {
  std::string text = "vertex\tcommunity\n";
  for (std::size_t v = 0; v < communities.size(); ++v) {
    text += concat(v, "\t", communities[v], "\n");
  }
  return text;
}

}  // namespace labelprop::test
