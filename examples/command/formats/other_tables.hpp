// The signs that a table is not one of edges.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "formats/edge_table.hpp"
#include "input/input_graph.hpp"
#include "input/records.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

/// Fails if the header or the first rows are those of another kind of table, and names that.
void refuse_other_tables(const text_file& file, const record& header, std::span<const record> rows,
                         const edge_table& table);

/// What speaks against the graph that all rows have made, where no header vouches for its ends.
/// Fails if it is plainly a table of vertices.
std::vector<std::string> doubts_about(const text_file& file, const input_graph& graph,
                                      const edge_table& table);

}  // namespace labelprop::cli
