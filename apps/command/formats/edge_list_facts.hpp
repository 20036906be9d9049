// What the comments at the top of an edge list state, in the forms of KONECT and SNAP.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "input/text_file.hpp"

namespace labelprop::cli {

struct edge_list_facts {
  std::string format = {};  ///< Empty if it is neither.
  bool directed = false;
  bool two_sides = false;  ///< Each is numbered from 1.
  bool unweighted = false;
  std::size_t size_line = 0;
  std::optional<std::size_t> edges = {};
  std::optional<std::size_t> sources = {};  ///< The vertices, or those of the first side.
  std::optional<std::size_t> targets = {};
};

edge_list_facts read_edge_list_facts(const text_file& file);

/// Fails if the file has stated another number of edges.
void check_edge_count(const text_file& file, const edge_list_facts& facts, std::size_t found);

}  // namespace labelprop::cli
