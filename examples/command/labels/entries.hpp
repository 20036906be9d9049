// A file that gives values to vertices, in any format that labelprop writes, or as a table.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "input/input_graph.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

struct vertex_entry {
  std::string vertex;
  std::string value;
  std::size_t line = 0;  ///< 0 if the format does not tell.
};

/// The graph's names tell a header from an entry.
std::vector<vertex_entry> read_entries(const text_file& file, const input_graph& graph);

/// `[{"vertex": "a", "community": 0}]`, or `{"a": 0}`.
std::vector<vertex_entry> read_json_entries(const text_file& file);

}  // namespace labelprop::cli
