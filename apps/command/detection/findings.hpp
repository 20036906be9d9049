// The detection that the flags ask for.
#pragma once

#include <labelprop/core.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "arguments/arguments.hpp"
#include "input/input_graph.hpp"
#include "labels/label_files.hpp"
#include "output/report.hpp"

namespace labelprop::cli {

struct findings {
  std::vector<std::int64_t> communities = {};  ///< -1 for a vertex that an update removed.
  std::vector<double> confidence = {};         ///< Empty unless it is needed.
  summary result = {};
  double modularity = 0;
  std::optional<double> frustration = {};  ///< In place of the modularity.
  statistics figures = {};                 ///< Of the positive edges.
  std::uint64_t isolated = 0;              ///< Communities of one vertex without any edge.
  std::vector<hierarchy::level> levels = {};
  std::vector<std::vector<community_share>> shares = {};
  std::string events = {};  ///< As JSON lines.
};

/// Sets all but what `measure` does.
findings find(const csr_graph& graph, const arguments& given, const inputs& data);

/// Sets the modularity or the frustration, and the figures.
void measure(findings& found, const csr_graph& graph, const arguments& given);

/// Puts into the report how well they match, over the vertices whose group is known.
void score(const findings& found, const known_groups& truth, report& done);

/// Numbers the levels' communities, and those from `first_new` on, by their first appearance in the
/// file.
void number_in_file_order(findings& found, const input_graph& graph, std::int64_t first_new);

/// The communities after all updates. Their new vertices are added to the graph's names.
findings track(input_graph& graph, const arguments& given, const inputs& data,
               const community_names& names);

}  // namespace labelprop::cli
