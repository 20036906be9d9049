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

/// The graph's names tell a header from an entry. `column` names that of the values, if there are
/// several.
std::vector<vertex_entry> read_entries(const text_file& file, const input_graph& graph,
                                       const std::string& column);

/// The `wanted` one, else one whose header names vertices and their labels, and no ends of edges.
sheet_choice sheet_of_vertices(const std::string& wanted, const std::string& column);

/// `[{"vertex": "a", "community": 0}]`, where `key` is "community", or `{"a": 0}`.
std::vector<vertex_entry> read_json_entries(const text_file& file, const std::string& key);

}  // namespace labelprop::cli
