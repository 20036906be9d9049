#pragma once

#include <string>

#include "arguments/arguments.hpp"

namespace labelprop::cli {

/// Throws usage_error for paths that would lose data, or whose names promise another format.
void check_paths(const arguments& parsed);

/// Whether the output is a graph with its attributes, and not a table.
bool holds_a_graph(const std::string& output);

}  // namespace labelprop::cli
