#pragma once

#include <labelprop/analysis/overlap.hpp>
#include <labelprop/options.hpp>
#include <labelprop/variants/any_variant.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "input/input_graph.hpp"

namespace labelprop::cli {

/// A path is empty if its flag was not given.
struct arguments {
  std::string graph;
  std::string famous;
  read_options reading;
  any_variant variant;
  options settings;
  std::string nodes;
  std::string initial;
  std::string fixed;
  std::string preference;
  std::string vertex_weights;
  std::string vertex_in_weights;
  std::string truth;
  std::string label_column;
  std::string updates;
  bool confidence = false;
  bool show_labels = false;
  bool levels = false;
  std::optional<overlap_options> overlap;
  std::vector<double> sweep;  ///< Its resolutions.
  double coupling = 1;
  std::string output;  ///< Empty if the events take standard output.
  std::string events;
  std::string report;
  std::string stats;
  std::string describe;
  std::string community_graph;
  std::string flows;
  std::string plot;
  /// The answer to --help or --version. If there is one, nothing else is to be done.
  std::optional<std::string> answer;
};

/// Throws usage_error if --mode asks for directions that the graph was not given.
void check_mode(const arguments& given, bool is_directed);

enum class program : std::uint8_t { on_one_machine, on_ranks };

/// Throws usage_error.
arguments parse_arguments(const std::vector<std::string>& words, program asked);

}  // namespace labelprop::cli
