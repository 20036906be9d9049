#pragma once

#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/options.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "generators/generators.hpp"
#include "igraph_handles.hpp"
#include "measurement.hpp"

namespace labelprop::benchmark {

/// One graph in our own structure. Building it is not timed.
class engine_contest {
 public:
  engine_contest(const generators::generated_graph& graph, int threads);

  [[nodiscard]] const csr_graph& csr() const { return csr_; }
  [[nodiscard]] int threads() const { return threads_; }

  [[nodiscard]] measurement engine(const std::string& variant, std::uint64_t seed,
                                   mode travel = mode::all) const;
  /// One pass that reads the label of every neighbor.
  [[nodiscard]] measurement floor() const;

  [[nodiscard]] measurement judge(double seconds, const std::vector<std::int64_t>& found) const;

  /// The communities of each run that `work` has judged.
  std::vector<std::vector<std::int64_t>> results_of(const std::function<void()>& work);

 private:
  std::vector<std::vector<std::int64_t>>* results_ = nullptr;
  std::vector<std::uint32_t> groups_;
  csr_graph csr_;
  int threads_;
};

/// The same graph as igraph's, too.
class contest : public engine_contest {
 public:
  contest(const generators::generated_graph& graph, int threads);

  /// Its whole call. It takes the default number of threads.
  [[nodiscard]] measurement dropin(std::uint64_t seed) const;
  /// The whole call, with the conversion from igraph's graph.
  [[nodiscard]] measurement c_function(const std::string& variant, std::uint64_t seed) const;

  // The igraph that the benchmark is linked with. These start no threads.
  [[nodiscard]] measurement igraph_classic(std::uint64_t seed) const;
  /// For modularity, with two iterations.
  [[nodiscard]] measurement igraph_leiden(std::uint64_t seed) const;
  /// Clauset, Newman and Moore (2004).
  [[nodiscard]] measurement igraph_greedy() const;

 private:
  template <std::invocable<igraph_vector_int_t*> Call>
  measurement time_igraph(std::uint64_t seed, Call call) const;

  graph_handle igraph_;
  reals_handle weights_;
};

}  // namespace labelprop::benchmark
