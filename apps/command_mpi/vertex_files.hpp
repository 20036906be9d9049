// Files with a vertex and a number on each line. All functions are collective, and their values are
// for the rank's own vertices.
#pragma once

#include <labelprop/distributed/graph.hpp>
#include <labelprop/options.hpp>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "arguments/arguments.hpp"
#include "output/report.hpp"

namespace labelprop::cli {

/// -1 stands for none.
std::vector<std::int64_t> read_part_labels(const std::string& path, const distributed_graph& part,
                                           std::vector<std::string>& notes);

/// What --initial, --fixed, --preference and the flags for vertex weights give.
inputs read_part_inputs(const arguments& given, const distributed_graph& part,
                        std::vector<std::string>& notes);

/// Over the vertices whose group is known.
agreement score_parts(ranks& all, std::span<const global_id> communities,
                      std::span<const std::int64_t> truth);

}  // namespace labelprop::cli
