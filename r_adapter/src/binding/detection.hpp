// Runs and measures on a graph that R holds. Values for the vertices are in the core's order.
#pragma once

#include <labelprop/core.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "graphs.hpp"
#include "vectors.hpp"

namespace labelprop::r {

using membership = std::vector<std::int64_t>;

inline SEXP describe_variant(std::string text, cpp11::strings names, cpp11::strings values) {
  std::vector<parameter_text> further;
  further.reserve(static_cast<std::size_t>(names.size()));
  for (R_xlen_t i = 0; i < names.size(); ++i) {
    further.push_back({names[i], values[i]});
  }
  const any_variant variant = any_variant::parse(text, further);
  const std::vector<std::string_view> parameters = variant.parameter_names();
  using cpp11::literals::operator""_nm;
  return cpp11::writable::list(
      {"text"_nm = variant.text(),
       "parameters"_nm = std::vector<std::string>(parameters.begin(), parameters.end()),
       "runs"_nm = static_cast<double>(runs_of(variant)),
       "is_signed"_nm = weight_signs_for(variant) == weight_signs::any});
}

inline options options_of(const cpp11::list& request) {
  return {.seed = static_cast<std::uint64_t>(get<double>(request, "seed")),
          .threads = get<int>(request, "threads"),
          .max_rounds = static_cast<std::int64_t>(get<double>(request, "max_rounds")),
          .keep_labels = get<bool>(request, "keep_labels"),
          .mode = static_cast<mode>(get<int>(request, "mode")),
          .connected = get<bool>(request, "connected"),
          .flood_unreached = get<bool>(request, "flood_unreached"),
          .discover = get<bool>(request, "discover"),
          .divide_above = static_cast<std::int64_t>(get<double>(request, "divide_above"))};
}

/// An interrupt, or an error in the function `progress`, passes through the core as an exception of
/// cpp11. R's own jump goes on only when no C++ object is left.
inline inputs inputs_of(const cpp11::list& request) {
  const auto observe = [progress = cpp11::sexp(request["progress"])](const round_info& info) {
    cpp11::check_user_interrupt();
    if (progress != R_NilValue) {
      const cpp11::function report(progress);
      report(static_cast<double>(info.round), static_cast<double>(info.updates), info.prepared);
    }
    return true;
  };
  return {.initial = copy<std::int64_t, cpp11::integers>(request, "initial"),
          .fixed = copy<bool, cpp11::integers>(request, "fixed"),
          .observer = observe,
          .preference = copy<double, cpp11::doubles>(request, "preference"),
          .vertex_weights = copy<double, cpp11::doubles>(request, "vertex_weights"),
          .vertex_in_weights = copy<double, cpp11::doubles>(request, "vertex_in_weights")};
}

/// Adds what R wants to know of any run.
inline cpp11::writable::list with_summary(cpp11::writable::list found, const summary& run) {
  using cpp11::literals::operator""_nm;
  found.push_back("community_count"_nm = static_cast<double>(run.community_count));
  found.push_back("converged"_nm = run.converged);
  found.push_back("rounds"_nm = static_cast<double>(run.rounds));
  found.push_back("undersized"_nm = static_cast<double>(run.undersized));
  found.push_back("saw_evidence"_nm = run.saw_evidence);
  return found;
}

/// `request` is what `new_request` makes in R.
inline SEXP detect(graph_handle graph, cpp11::list request) {
  const any_variant variant = any_variant::parse(get<std::string>(request, "variant"));
  const options settings = options_of(request);
  std::vector<double> confidence;
  inputs given = inputs_of(request);
  given.confidence = get<bool>(request, "confidence") ? &confidence : nullptr;
  hierarchy found;
  if (get<bool>(request, "levels")) {
    found = find_hierarchy(*graph, variant, settings, given);
  } else {
    found.summary = label_propagation(*graph, found.communities, variant, settings, given);
  }
  cpp11::writable::list levels;
  for (const hierarchy::level& level : found.levels) {
    levels.push_back(numbers_of(level.communities, from_one));
  }
  using cpp11::literals::operator""_nm;
  return with_summary({"communities"_nm = numbers_of(found.communities, from_one),
                       "confidence"_nm = numbers_of(confidence), "levels"_nm = levels,
                       "has_flooded"_nm = has_flooded(variant, found.communities)},
                      found.summary);
}

inline SEXP sweep_of(graph_handle graph, cpp11::list request, cpp11::doubles resolutions) {
  cpp11::writable::list found;
  for (const sweep_step& step : sweep(*graph, vector_of(resolutions),
                                      any_variant::parse(get<std::string>(request, "variant")),
                                      options_of(request), inputs_of(request))) {
    using cpp11::literals::operator""_nm;
    found.push_back(with_summary(
        {"communities"_nm = numbers_of(step.communities, from_one),
         "confidence"_nm = numbers_of(step.confidence), "resolution"_nm = step.resolution,
         "modularity"_nm = step.modularity, "stability"_nm = step.stability.value_or(NA_REAL)},
        step.summary));
  }
  return found;
}

inline membership membership_of(const cpp11::doubles& communities) {
  const auto values = span_of(communities);
  return {values.begin(), values.end()};
}

inline double modularity_of(graph_handle graph, cpp11::doubles communities, int threads) {
  return modularity(graph->without_negative_edges(), membership_of(communities), 1, threads);
}

inline double frustration_of(graph_handle graph, cpp11::doubles communities, int threads) {
  return frustration(*graph, membership_of(communities), threads);
}

inline cpp11::writable::list columns_of(const statistics& found) {
  const auto column = [&](auto figure) { return numbers_of(found.communities, figure); };
  using of = community_statistics;
  using cpp11::literals::operator""_nm;
  return cpp11::writable::list(
      {"community"_nm = column(&of::community), "size"_nm = column(&of::size),
       "inside"_nm = column(&of::inside), "cut"_nm = column(&of::cut),
       "conductance"_nm = column(&of::conductance), "evidence"_nm = column(&of::evidence),
       "stability"_nm = column(&of::stability)});
}

inline SEXP statistics_of(graph_handle graph, cpp11::doubles communities, cpp11::doubles stability,
                          int threads) {
  const statistics found = find_statistics(
      graph->without_negative_edges(), membership_of(communities), vector_of(stability), threads);
  using cpp11::literals::operator""_nm;
  return cpp11::writable::list(
      {"columns"_nm = columns_of(found),
       "is_like_chance"_nm =
           is_like_chance(found.evidence_share, graph->vertex_count(), lone_vertices(found))});
}

}  // namespace labelprop::r
