// The programs that labelprop is measured beside. Each is timed on its own structure, once built.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "child_process.hpp"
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
entry run_linked_igraph(const contest& field, const plan& asked);

/// One graph as a file for the programs of Sahu (2023). They report a time and a modularity, but no
/// labels.
class gve_contest {
 public:
  gve_contest(const generators::generated_graph& graph, const plan& asked);

  [[nodiscard]] measurement lpa() const;
  [[nodiscard]] std::array<measurement, 2> louvain_and_leiden() const;

 private:
  [[nodiscard]] std::string report_of(const std::string& program) const;

  const plan* plan_;
  bool weighted_;
  scratch_folder scratch_;
};

entry run_gve(const generators::generated_graph& graph, const plan& asked);

struct script_runs {
  std::string version;
  std::map<std::string, std::vector<measurement>> by_method;
};

/// Throws std::invalid_argument if the plan has no Python.
void require_python(const plan& asked);

/// Scores the labels that a run has found in so many seconds.
using run_judge = std::function<measurement(double, const std::vector<std::int64_t>&)>;

/// Up to `runs` of each of a package's methods. A slow method gets fewer.
script_runs run_in_python(const generators::generated_graph& graph, const run_judge& judge,
                          const std::string& package, const std::vector<std::string>& methods,
                          int runs, const plan& asked);

/// The same, scored by the contest.
script_runs run_in_python(const generators::generated_graph& graph, const contest& field,
                          const std::string& package, const std::vector<std::string>& methods,
                          int runs, const plan& asked);

/// The same in R, where the methods take turns. Rscript must find the packages.
script_runs run_in_r(const generators::generated_graph& graph, const contest& field,
                     const std::vector<std::string>& methods, const plan& asked);

/// igraph 1.0 and NetworKit.
std::vector<entry> run_python_peers(const generators::generated_graph& graph, const contest& field,
                                    const plan& asked);

}  // namespace labelprop::benchmark
