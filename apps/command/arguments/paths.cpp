#include "arguments/paths.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

bool same_file(const std::string& one, const std::string& other) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const auto resolved = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  };
  return !one.empty() && !other.empty() && !fs::is_other(one, ignored) &&
         resolved(one) == resolved(other) && !ignored;
}

bool is_of_another_format(const std::string& path) {
  return is_among(path.substr(path.rfind('.') + 1), packed_extensions) ||
         is_among(extension_of(path), "dl dot gdf gml gv mtx net pdf png sif svg xls xlsx xml");
}

void check_extensions(const arguments& parsed) {
  if (is_of_another_format(parsed.output)) {
    throw usage_error(
        concat("-o is ", parsed.output, ", but it writes .tsv, .csv, .json, .graphml and .gexf."));
  }
  for (const auto& [flag, path] :
       {std::pair("--stats", parsed.stats), std::pair("--describe", parsed.describe),
        std::pair("--community-graph", parsed.community_graph),
        std::pair("--flows", parsed.flows)}) {
    if (is_of_another_format(path) || holds_a_graph(path)) {
      throw usage_error(concat(flag, " is ", path, ", but it writes .tsv, .csv and .json."));
    }
  }
  if (holds_a_graph(parsed.output) && !parsed.updates.empty()) {
    throw usage_error("--updates and an output in GraphML or GEXF do not go together.");
  }
  if (!extension_of(parsed.plot).empty() && !lower_case(parsed.plot).ends_with(".svg")) {
    throw usage_error(concat("--plot is ", parsed.plot, ", but it writes .svg."));
  }
}

}  // namespace

bool holds_a_graph(const std::string& output) {
  return is_among(extension_of(output), "graphml gexf");
}

void check_paths(const arguments& parsed) {
  if (parsed.graph.empty() == parsed.famous.empty()) {
    throw usage_error("Give either a graph file or --famous NAME.");
  }
  const std::vector inputs{parsed.graph,      parsed.nodes,          parsed.fixed,
                           parsed.preference, parsed.truth,          parsed.updates,
                           parsed.initial,    parsed.vertex_weights, parsed.vertex_in_weights};
  const std::vector outputs{parsed.output, parsed.report,   parsed.events,          parsed.stats,
                            parsed.plot,   parsed.describe, parsed.community_graph, parsed.flows};
  if (std::ranges::count(inputs, "-") > 1) {
    throw usage_error("Only one input can be standard input.");
  }
  if (std::ranges::count(outputs, "-") > 1) {
    throw usage_error("Only one output can be standard output. Name a file for the others.");
  }
  // The result may replace --initial, to go on from it next time.
  std::vector<std::string> taken(inputs.begin(), inputs.end() - 1);
  for (const std::string& target : outputs) {
    if (target != "-" && std::ranges::any_of(taken, [&](const std::string& other) {
          return same_file(target, other);
        })) {
      throw usage_error(
          concat("Writing to ", target, " would overwrite another file of this run."));
    }
    taken.insert(taken.end(), {target, parsed.initial});
  }
  check_extensions(parsed);
}

}  // namespace labelprop::cli
