// --nodes: a table of vertices beside the edges, as Gephi exports them.
#pragma once

#include "input/input_graph.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

/// Gives the graph's vertices the table's columns as attributes, and adds those that are in no
/// edge. Without `literal_names`, one such as `Total` is refused.
void add_vertex_table(const text_file& file, input_graph& graph, bool literal_names = false);

}  // namespace labelprop::cli
