#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "page.hpp"

namespace labelprop::benchmark {

/// What the command line asks for.
struct plan {
  std::vector<std::string> graphs;    ///< Empty means the suite's own choice.
  std::vector<std::string> variants;  ///< Likewise.
  std::size_t size = 1'000'000;
  int threads = 2;
  int runs = 5;
  int peer_runs = 3;
  unsigned peer_limit = 300;
  unsigned patience = 8;  ///< A peer gets no further run after so many seconds on a graph.
  std::uint64_t seed = 1;
  std::string gve;         ///< The executable of GVE-LPA, if any.
  std::string gve_leiden;  ///< That of GVE-Leiden, which runs GVE-Louvain too.
  std::string python;      ///< One that has the packages of `peers/requirements.txt`, if any.
  pages docs{""};
};

}  // namespace labelprop::benchmark
