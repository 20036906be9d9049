// The programs that labelprop is measured beside. Each is timed on its own structure, once built.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "contest.hpp"
#include "generators/generators.hpp"
#include "measurement.hpp"
#include "plan.hpp"

namespace labelprop::benchmark {

struct entry {
  std::string name;
  std::optional<measurement> median;  ///< Nothing if it was stopped at the limit.
};

/// The label propagation of the igraph that the benchmark is linked with.
entry run_linked_igraph(const contest& field, const plan& todo);

/// Sahu (2023). Its executable reports a time and a modularity, but no labels.
entry run_gve(const generators::generated_graph& graph, const plan& todo);

/// igraph 1.0 and NetworKit.
std::vector<entry> run_python_peers(const generators::generated_graph& graph, const contest& field,
                                    const plan& todo);

}  // namespace labelprop::benchmark
