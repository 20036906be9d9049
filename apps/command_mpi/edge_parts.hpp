#pragma once

#include <labelprop/distributed/graph.hpp>

#include <string>
#include <vector>

#include "arguments/arguments.hpp"
#include "output/report.hpp"

namespace labelprop::cli {

/// Reads an edge list with numeric ids. Each rank comes to own a range of ids, with about as many
/// edges as any other. What was understood goes to `facts`. Collective.
distributed_graph read_graph_part(ranks& all, const arguments& given, report& facts);

}  // namespace labelprop::cli
