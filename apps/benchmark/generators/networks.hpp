// Public networks, from the folder that LABELPROP_DATA_DIR names.
//
// `networks/NAME.edges` has the line `# n m`, then `u v` and perhaps a weight for each undirected
// edge, with ids from 1. `networks/NAME.truth`, if there is one, has `v group` for each vertex.
// `large/` has the same files gzipped, for the networks that its `baselines.tsv` names.
#pragma once

#include <labelprop/analysis/timeline.hpp>

#include <filesystem>
#include <string>
#include <vector>

#include "generators.hpp"

namespace labelprop::generators {

/// Empty if the variable is not set.
std::filesystem::path data_folder();

std::vector<std::string> network_names();

/// Throws std::runtime_error if it cannot be read.
generated_graph network(const std::string& name);

/// That of `STEM.edges` and `STEM.truth`. A vertex whose group is not known has an empty cover.
generated_graph network_at(const std::filesystem::path& stem);

/// Those of `known/NAME.edges`, if there is such a folder.
std::vector<std::string> known_network_names();

std::vector<std::string> large_network_names();
generated_graph large_network(const std::string& name);

/// Those of `weighted/NAME.edges.gz`.
std::vector<std::string> weighted_network_names();
generated_graph weighted_network(const std::string& name);

/// That of `weighted/NAME.arcs.gz`.
generated_graph directed_network(const std::string& name);

/// That of `large/NAME.signed.gz`.
generated_graph signed_network(const std::string& name);

/// The edges of `large/NAME.temporal.gz`, which has `u v time` lines, in their order and with
/// repeats.
generated_graph temporal_network(const std::string& name);

/// The same with a slice for each calendar month, in UTC. A pair is one edge there, of weight 1.
sliced_graph network_by_month(const std::string& name);

/// Without groups or weights.
generated_graph largest_component(const generated_graph& graph);

}  // namespace labelprop::generators
