// What each kind of run does before its detection.
#pragma once

#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/options.hpp>

#include <optional>

#include "arguments/arguments.hpp"
#include "input/input_graph.hpp"
#include "labels/label_files.hpp"
#include "output/report.hpp"
#include "process/progress.hpp"

namespace labelprop::cli {

struct all_input {
  input_graph graph;
  known_labels known = {};
  known_groups truth = {};
  inputs data = {};  ///< What the files give to the core, and an observer that shows the progress.
};

/// The `progress` must outlive the result.
all_input read_input(const arguments& given, progress_line& progress);

/// The core's copies of the graph.
struct graph_copies {
  /// Directions that the search ignores are dropped, so that modularity ignores them too.
  csr_graph measured = {};
  /// Of two sides, with each edge leading from the first to the second.
  std::optional<csr_graph> across = {};

  [[nodiscard]] const csr_graph& searched_by(const any_variant& variant) const {
    return across && needs_directions(variant) ? *across : measured;
  }
};

graph_copies copies_of(const input_graph& graph, const arguments& given);

/// With all that is known before the detection.
report begin_report(const input_graph& graph, const arguments& given, double read_seconds);

}  // namespace labelprop::cli
