// The arguments of a run, and what it has to report besides its communities.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <labelprop/analysis/measures.hpp>
#include <labelprop/core.hpp>
#include <labelprop/variants/any_variant.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "edge_list.hpp"
#include "without_gil.hpp"

namespace labelprop::python {

using integers = std::vector<std::int64_t>;

inline directedness kind_of(bool directed) {
  return directed ? directedness::directed : directedness::undirected;
}

/// The attributes of a `_request.Request`, copied.
struct request {
  explicit request(nb::handle given)
      : variant(any_variant::parse(get<std::string>(given, "variant"))),
        settings{.seed = get<std::uint64_t>(given, "seed"),
                 .threads = get<int>(given, "threads"),
                 .max_rounds = get<std::int64_t>(given, "max_rounds"),
                 .keep_labels = get<bool>(given, "keep_labels"),
                 .mode = static_cast<mode>(get<std::uint8_t>(given, "mode")),
                 .connected = get<bool>(given, "connected"),
                 .flood_unreached = get<bool>(given, "flood_unreached"),
                 .discover = get<bool>(given, "discover"),
                 .divide_above = get<std::int64_t>(given, "divide_above")},
        data_{.initial = copy<std::int64_t>(given, "initial"),
              .fixed = copy<bool>(given, "fixed"),
              .preference = copy<double>(given, "preference"),
              .first_new_label = get<std::int64_t>(given, "first_new_label"),
              .vertex_weights = copy<double>(given, "vertex_weights"),
              .vertex_in_weights = copy<double>(given, "vertex_in_weights")},
        has_directions_(get<bool>(given, "has_directions")),
        wants_confidence_(get<bool>(given, "confidence")),
        tests_chance_(get<bool>(given, "tests_chance")),
        gets_signals_(get<bool>(given, "gets_signals")),
        progress_(given.attr("progress")) {}

  /// Returns `work(inputs)`, without the GIL.
  template <std::invocable<const inputs&> Work>
  auto run(Work work) {
    data_.confidence = wants_confidence_ ? &confidence_ : nullptr;
    return without_gil({gets_signals_, progress_.ptr()}, [&](const observer& watch) {
      data_.observer = watch;
      return work(data_);
    });
  }

  /// As in the C library, directions that do not count are dropped in the copy.
  [[nodiscard]] csr_graph csr_of(const edge_list& edges) const {
    return edges.to_csr(
        kind_of(settings.mode != mode::all || (has_directions_ && needs_directions(variant))),
        settings.threads, weight_signs_for(variant));
  }

  /// It needs no GIL. The statistics cost a tenth of a run, so it calls for them only in doubt.
  template <std::invocable Measure>
  void test_chance(const summary& run, std::size_t vertices, Measure measure) {
    if (tests_chance_ && !run.saw_evidence) {
      const statistics found = measure();
      like_chance_ = is_like_chance(found.evidence_share, vertices, lone_vertices(found));
    }
  }

  void test_chance(const summary& run, const csr_graph& graph, const integers& communities) {
    test_chance(run, communities.size(),
                [&] { return find_statistics(graph, communities, settings.threads); });
  }

  /// What every run returns after its communities.
  nb::tuple outcome(const summary& it) { return outcome(it, std::move(confidence_)); }

  /// The same for a step of a sweep, which has a confidence of its own or none.
  [[nodiscard]] nb::tuple outcome(const summary& it, std::vector<double> confidence) const {
    const bool has_confidence =
        !confidence.empty() || (wants_confidence_ && it.community_count == 0);
    const nb::object values = has_confidence ? to_numpy(std::move(confidence)) : nb::none();
    return nb::make_tuple(values,
                          nb::make_tuple(it.community_count, it.converged, it.rounds, it.updates,
                                         it.undersized, runs_of(variant)),
                          like_chance_);
  }

  any_variant variant;
  options settings;

 private:
  template <std::movable Value>
  static Value get(nb::handle given, const char* name) {
    return nb::cast<Value>(given.attr(name));
  }

  template <number Value>
  static std::vector<Value> copy(nb::handle given, const char* name) {
    return copy_of(get<std::optional<array<Value>>>(given, name));
  }

  inputs data_;
  std::vector<double> confidence_;
  bool has_directions_;
  bool wants_confidence_;
  bool tests_chance_;
  bool like_chance_ = false;
  bool gets_signals_;
  nb::object progress_;
};

}  // namespace labelprop::python
