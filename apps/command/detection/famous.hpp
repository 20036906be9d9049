#pragma once

#include <string>

#include "input/input_graph.hpp"

namespace labelprop::cli {

/// One of the graphs that igraph_famous knows, with igraph's ids. Throws usage_error for any other.
input_graph famous_graph(const std::string& name);

}  // namespace labelprop::cli
