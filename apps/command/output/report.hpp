// What a run found, for people and for programs.
#pragma once

#include <labelprop/analysis/measures.hpp>
#include <labelprop/options.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace labelprop::cli {

struct agreement {
  double nmi = 0;
  double ari = 0;
};

struct cover_agreement {
  double f1 = 0;
  double nmi = 0;
};

struct level_summary {
  std::size_t communities = 0;
  double modularity = 0;
};

struct rank_figures {
  std::size_t count = 0;
  std::uint64_t peak_bytes = 0;  ///< The most resident memory that any rank has had.
  std::uint64_t bytes_sent = 0;  ///< By all ranks, during the detection.
  std::vector<std::uint64_t> round_bytes = {};
};

struct slice_summary {
  std::string name;
  std::size_t vertices = 0;
  std::size_t communities = 0;
  double modularity = 0;
};

struct timeline_figures {
  double coupling = 0;
  double objective = 0;
  std::vector<slice_summary> slices = {};
};

struct report {
  std::string source = {};
  std::string format = {};
  std::size_t vertices = 0;
  std::size_t edges = 0;
  bool directed = false;
  bool mixed = false;                    ///< Some edges of the directed graph have no direction.
  std::string weights_from = {};         ///< Empty if there are none.
  std::vector<std::string> unused = {};  ///< Columns and attributes of numbers that are no weights.
  std::vector<std::string> notes = {};
  std::string variant = {};
  std::uint64_t seed = 0;
  std::size_t threads = 0;
  summary result = {};
  std::uint64_t lone = 0;
  std::uint64_t isolated = 0;  ///< Those of the lone vertices that have no loop either.
  std::optional<std::uint64_t> unreached = {};  ///< Vertices that no known label reaches.
  double modularity = 0;
  std::optional<double> frustration = {};        ///< In place of the modularity.
  std::optional<double> barber_modularity = {};  ///< Of a graph with two sides.
  double evidence_share = 0;
  std::optional<double> stability = {};  ///< The mean over the vertices, of several runs.
  double read_seconds = 0;
  double detect_seconds = 0;
  std::optional<agreement> truth = {};
  std::optional<cover_agreement> cover = {};
  std::vector<level_summary> levels = {};
  std::optional<rank_figures> ranks = {};
  std::optional<timeline_figures> timeline = {};  ///< In place of the modularity and the evidence.
};

/// Communities of one vertex without any edge.
std::uint64_t isolated_vertices(const statistics& figures);

/// With at most four decimals.
std::string confidence_text(double confidence);

/// The modularity or that of a timeline with so many decimals, or the frustration, after its name.
std::string score_text(const report& run, int decimals);

std::string summary_text(const report& run);

/// For a run that has other results than one set of communities, which the `headline` tells.
std::string summary_text(const report& run, const std::string& headline);

std::string json_text(const report& run);

}  // namespace labelprop::cli
