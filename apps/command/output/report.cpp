#include "output/report.hpp"

#include <labelprop/analysis/measures.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iomanip>
#include <span>
#include <sstream>
#include <string>
#include <string_view>

#include "input/words.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

constexpr const char* round_limit_warning =
    "labelprop: warning: The run reached the round limit before it converged.\n";

std::string input_text(const report& run) {
  std::ostringstream text;
  text << run.source << ": " << run.format << ", " << counted(run.vertices, "vertex", "vertices")
       << ", " << counted(run.edges, "edge", "edges")
       << (run.directed ? ", directed" : ", undirected") << (run.mixed ? " in part" : "")
       << (run.weights_from.empty() ? ", unweighted" : ", weights from " + run.weights_from)
       << "\n";
  if (!run.unused.empty()) {
    const auto listed = std::span(run.unused).first(std::min<std::size_t>(run.unused.size(), 8));
    text << "not used as weights: "
         << join(std::vector<std::string_view>(listed.begin(), listed.end()))
         << (listed.size() < run.unused.size() ? ", and others" : "") << "\n";
  }
  for (const std::string& note : run.notes) {
    text << note << "\n";
  }
  return text.str();
}

std::string json_of(const std::vector<slice_summary>& slices) {
  std::string text;
  for (const auto& [name, vertices, communities, modularity] : slices) {
    text += concat(text.empty() ? "" : ", ", R"({"slice": )", json_string(name),
                   R"(, "vertices": )", vertices, R"(, "communities": )", communities,
                   R"(, "modularity": )", modularity, "}");
  }
  return "[" + text + "]";
}

}  // namespace

std::uint64_t isolated_vertices(const statistics& figures) {
  return static_cast<std::uint64_t>(std::ranges::count_if(
      figures.communities,
      [](const auto& each) { return each.size == 1 && each.cut == 0 && each.inside == 0; }));
}

std::string confidence_text(double confidence) {
  return concat(std::round(confidence * 1e4) / 1e4);
}

std::string score_text(const report& run, int decimals) {
  std::ostringstream text;
  if (run.frustration) {
    text << "frustration " << std::setprecision(9) << *run.frustration;
  } else {
    const double scale = std::pow(10, decimals);
    text << (run.timeline ? "multislice " : "") << "modularity " << std::fixed
         << std::setprecision(decimals)
         << (std::round(scale * (run.timeline ? run.timeline->objective : run.modularity)) /
             scale) +
                0.0;
  }
  return text.str();
}

std::string summary_text(const report& run) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(4);
  text << input_text(run);
  text << run.variant << ": " << counted(run.result.community_count, "community", "communities")
       << (run.isolated > 0 ? concat(" (", run.isolated, " of one vertex without an edge)") : "")
       << ", " << score_text(run, 4) << ", "
       << counted(static_cast<std::uint64_t>(run.result.rounds), "round", "rounds") << ", "
       << run.detect_seconds << " s\n";
  if (run.barber_modularity) {
    text << "two sides: Barber's modularity " << *run.barber_modularity << "\n";
  }
  if (run.stability) {
    text << "mean stability " << *run.stability << "\n";
  }
  for (std::size_t level = 0; level < run.levels.size(); ++level) {
    text << "level " << level + 1 << ": "
         << counted(run.levels[level].communities, "community", "communities") << ", modularity "
         << run.levels[level].modularity << "\n";
  }
  if (run.truth) {
    text << "against the known groups: NMI " << run.truth->nmi << ", ARI " << run.truth->ari
         << "\n";
  }
  if (run.cover) {
    text << "against the known groups, with overlap: F1 " << run.cover->f1 << ", NMI "
         << run.cover->nmi << "\n";
  }
  if (run.result.undersized > 0) {
    text << "below min_size: " << counted(run.result.undersized, "community", "communities")
         << " that no neighbor can take\n";
  }
  if (run.unreached.value_or(0) > 0) {
    text << "no known label reaches " << counted(*run.unreached, "vertex", "vertices")
         << ": new communities, with confidence 0\n";
  }
  if (!run.frustration && is_like_chance(run.evidence_share, run.vertices, run.lone)) {
    text << "labelprop: warning: Nearly none of the communities is better than chance: a random "
            "graph with the same degrees has ones as good. --stats gives the evidence for each.\n";
  }
  return text.str() + (run.result.converged ? "" : round_limit_warning);
}

std::string summary_text(const report& run, const std::string& headline) {
  std::ostringstream text;
  text << input_text(run) << headline << ", " << std::fixed << std::setprecision(4)
       << run.detect_seconds << " s\n";
  return text.str() + (run.result.converged ? "" : round_limit_warning);
}

std::string json_text(const report& run) {
  std::string text;
  const auto add = [&](std::string_view key, const auto&... value) {
    text += concat(text.empty() ? "{\n" : ",\n", "  \"", key, "\": ", value...);
  };
  const auto truth_value = [](bool value) { return value ? "true" : "false"; };
  add("format", json_string(run.format));
  add("vertices", run.vertices);
  add("edges", run.edges);
  add("directed", truth_value(run.directed));
  add("weighted", truth_value(!run.weights_from.empty()));
  add("variant", json_string(run.variant));
  add("seed", run.seed);
  add("threads", run.threads);
  add("communities", run.result.community_count);
  if (run.timeline) {
    add("coupling", run.timeline->coupling);
    add("multislice_modularity", run.timeline->objective);
    add("slices", json_of(run.timeline->slices));
  } else {
    add("isolated", run.isolated);
    if (run.unreached) {
      add("unreached", *run.unreached);
    }
    add("undersized", run.result.undersized);
    add(run.frustration ? "frustration" : "modularity", run.frustration.value_or(run.modularity));
    if (run.barber_modularity) {
      add("barber_modularity", *run.barber_modularity);
    }
    add("evidence_share", run.evidence_share);
  }
  if (run.stability) {
    add("stability", *run.stability);
  }
  add("rounds", run.result.rounds);
  add("updates", run.result.updates);
  add("converged", truth_value(run.result.converged));
  add("seconds", R"({"read": )", run.read_seconds, R"(, "detect": )", run.detect_seconds, "}");
  if (run.truth) {
    add("nmi", run.truth->nmi);
    add("ari", run.truth->ari);
  }
  if (run.cover) {
    add("best_match_f1", run.cover->f1);
    add("overlapping_nmi", run.cover->nmi);
  }
  if (run.ranks) {
    std::string rounds;
    for (const std::uint64_t bytes : run.ranks->round_bytes) {
      rounds += concat(rounds.empty() ? "" : ", ", bytes);
    }
    add("ranks", run.ranks->count);
    add("peak_bytes", run.ranks->peak_bytes);
    add("bytes_sent", run.ranks->bytes_sent);
    add("round_bytes", "[", rounds, "]");
  }
  std::string levels;
  for (const level_summary& level : run.levels) {
    levels += concat(levels.empty() ? "" : ", ", R"({"communities": )", level.communities,
                     R"(, "modularity": )", level.modularity, "}");
  }
  if (!levels.empty()) {
    add("levels", "[", levels, "]");
  }
  return text + "\n}\n";
}

}  // namespace labelprop::cli
