#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "support/graphs.hpp"

namespace labelprop::test {

struct command_result {
  int status = 0;
  std::string out;
  std::string err;
};

/// A temporary folder in which commands run.
class sandbox {
 public:
  sandbox();
  sandbox(const sandbox&) = delete;
  sandbox(sandbox&&) = delete;
  sandbox& operator=(const sandbox&) = delete;
  sandbox& operator=(sandbox&&) = delete;
  ~sandbox();

  [[nodiscard]] std::string folder() const { return folder_; }

  void write(const std::string& name, std::string_view content) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] bool has(const std::string& name) const;

  /// Runs a line of the shell, with the programs of this build first on the path.
  [[nodiscard]] command_result shell(const std::string& line) const;

 private:
  std::filesystem::path folder_;
};

/// A graph as the command reads it, and communities as it writes them.
std::string edge_text(const edge_graph& graph);
std::string table_text(const std::vector<std::int64_t>& communities);

}  // namespace labelprop::test
