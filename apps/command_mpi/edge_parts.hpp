#pragma once

#include <string>
#include <vector>

#include "arguments/arguments.hpp"
#include "output/report.hpp"
#include "ranks.hpp"

namespace labelprop::cli {

/// Reads an edge list with numeric ids. Each rank comes to own a range of ids, with about as many
/// edges as any other. What was understood goes to `facts`. Collective.
graph_part read_graph_part(ranks& all, const arguments& given, report& facts);

}  // namespace labelprop::cli
