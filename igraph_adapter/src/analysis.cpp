// Hierarchy, overlap and the tracker.
#include <igraph_labelprop.h>
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <stdexcept>
#include <vector>

#include "call.hpp"
#include "detection.hpp"
#include "held_result.hpp"
#include "levels.hpp"
#include "options.hpp"

struct igraph_labelprop_tracker_t {
  labelprop::tracker communities;
  std::vector<igraph_labelprop_event_t> events = {};  // Of the last batch.
  std::vector<igraph_integer_t> others = {};          // What they point to.
};

namespace labelprop::igraph_adapter {
namespace {

/// Calls `find` as a run of the request, and then `write` with its result.
template <std::destructible Result, std::copy_constructible Find,
          std::invocable<const Result&> Write>
igraph_error_t find_and_write(const request& call, igraph_labelprop_info_t* info, Find find,
                              Write write) {
  struct results {
    std::vector<double> confidence;
    Result found;
  };
  summary result;
  const auto run = [&] {
    results all;
    const any_variant variant = variant_of(call);
    const inputs given = read_inputs(call, all.confidence);
    all.found = find(copy_graph(call, variant), variant, given);
    finish_progress(result = all.found.summary);
    return all;
  };
  const auto write_all = [&](const results& all) {
    const igraph_error_t error = write(all.found);
    if (error == IGRAPH_SUCCESS) {
      write_confidence(call, all.confidence);
    }
    return error;
  };
  if (const igraph_error_t error = make_and_write<results>(run, write_all)) {
    return error;
  }
  conclude(result, info);
  return IGRAPH_SUCCESS;
}

igraph_error_t write_overlap(const overlap& found, igraph_vector_int_t* vertices,
                             igraph_vector_int_t* communities, igraph_vector_t* degrees) {
  igraph_integer_t count = 0;
  for (const std::vector<community_share>& shares : found.shares) {
    count += static_cast<igraph_integer_t>(shares.size());
  }
  IGRAPH_CHECK(igraph_vector_int_reserve(vertices, count));
  IGRAPH_CHECK(igraph_vector_int_reserve(communities, count));
  IGRAPH_CHECK(igraph_vector_resize(degrees, count));
  igraph_vector_int_resize(vertices, count);
  igraph_vector_int_resize(communities, count);
  for (std::size_t v = 0, entry = 0; v < found.shares.size(); ++v) {
    for (const community_share share : found.shares[v]) {
      VECTOR(*vertices)[entry] = static_cast<igraph_integer_t>(v);
      VECTOR(*communities)[entry] = static_cast<igraph_integer_t>(share.community);
      VECTOR(*degrees)[entry++] = share.degree;
    }
  }
  return IGRAPH_SUCCESS;
}

std::vector<change> read_batch(std::span<const igraph_labelprop_change_t> changes) {
  std::vector<change> batch;
  for (const igraph_labelprop_change_t& next : changes) {
    const bool of_vertex =
        next.action == IGRAPH_LABELPROP_ADD_VERTEX || next.action == IGRAPH_LABELPROP_REMOVE_VERTEX;
    for (const igraph_integer_t v : {next.from, of_vertex ? 0 : next.to}) {
      if (!is_valid_vertex(v, max_vertex_count)) {
        throw bad_change(batch.size(), concat("There can be no vertex ", v, "."));
      }
    }
    batch.push_back({.what = static_cast<change::action>(std::min<unsigned>(next.action, 255)),
                     .source = static_cast<vertex_id>(next.from),
                     .target = static_cast<vertex_id>(next.to),
                     .weight = next.weight});
  }
  return batch;
}

void keep_events(const std::vector<event>& events, igraph_labelprop_tracker_t& tracker) {
  tracker.events.clear();
  tracker.others.clear();
  for (const event& each : events) {
    tracker.others.insert(tracker.others.end(), each.others.begin(), each.others.end());
  }
  const igraph_integer_t* others = tracker.others.data();
  for (const event& each : events) {
    tracker.events.push_back({.kind = static_cast<igraph_labelprop_event_kind_t>(each.kind),
                              .community = static_cast<igraph_integer_t>(each.community),
                              .size_before = static_cast<igraph_integer_t>(each.size_before),
                              .size = static_cast<igraph_integer_t>(each.size),
                              .other_count = static_cast<igraph_integer_t>(each.others.size()),
                              .others = others});
    others += each.others.size();
  }
}

igraph_error_t check_given(const void* pointer, const char* what) {
  if (pointer == nullptr) {
    IGRAPH_ERRORF("The %s must not be NULL.", IGRAPH_EINVAL, what);
  }
  return IGRAPH_SUCCESS;
}

}  // namespace
}  // namespace labelprop::igraph_adapter

using namespace labelprop;
using namespace labelprop::igraph_adapter;

igraph_error_t igraph_community_labelprop_hierarchy(
    const igraph_t* graph, igraph_vector_int_t* membership, igraph_matrix_int_t* memberships,
    igraph_vector_t* modularity, igraph_neimode_t mode, const igraph_vector_t* weights,
    const igraph_vector_int_t* initial, const igraph_vector_bool_t* fixed,
    const igraph_labelprop_options_t* options, igraph_labelprop_info_t* info) {
  request call{.graph = graph, .weights = weights, .initial = initial, .fixed = fixed};
  if (const igraph_error_t error = prepare(call, memberships, mode, options)) {
    return error;
  }
  return find_and_write<hierarchy>(
      call, info,
      [&](const csr_graph& csr, const any_variant& variant, const inputs& given) {
        return find_hierarchy(csr, variant, call.settings, given);
      },
      [&](const hierarchy& found) {
        return write_hierarchy(found, membership, memberships, modularity);
      });
}

igraph_error_t igraph_community_labelprop_overlap(
    const igraph_t* graph, igraph_vector_int_t* vertices, igraph_vector_int_t* communities,
    igraph_vector_t* degrees, igraph_real_t threshold, igraph_integer_t runs, igraph_neimode_t mode,
    const igraph_vector_t* weights, const igraph_vector_int_t* initial,
    const igraph_vector_bool_t* fixed, const igraph_labelprop_options_t* options,
    igraph_labelprop_info_t* info) {
  request call{.graph = graph, .weights = weights, .initial = initial, .fixed = fixed};
  if (const igraph_error_t error = prepare(
          call, vertices != nullptr && communities != nullptr ? degrees : nullptr, mode, options)) {
    return error;
  }
  return find_and_write<overlap>(
      call, info,
      [&](const csr_graph& csr, const any_variant& variant, const inputs& given) {
        return find_overlap(csr, {.threshold = threshold, .runs = runs}, variant, call.settings,
                            given);
      },
      [&](const overlap& found) { return write_overlap(found, vertices, communities, degrees); });
}

igraph_error_t igraph_labelprop_tracker_create(igraph_labelprop_tracker_t** tracker,
                                               const igraph_t* graph, igraph_neimode_t mode,
                                               const igraph_vector_t* weights,
                                               const igraph_vector_int_t* initial,
                                               const igraph_labelprop_options_t* options) {
  request call{.graph = graph, .weights = weights, .initial = initial};
  if (const igraph_error_t error =
          prepare(call, static_cast<const void*>(tracker), mode, options)) {
    return error;
  }
  return report(guarded([&] {
    std::vector<double> confidence;
    auto made = std::make_unique<igraph_labelprop_tracker_t>(
        igraph_labelprop_tracker_t{.communities = start_tracker(call, confidence)});
    finish_progress(made->communities.first_run());
    write_confidence(call, confidence);
    *tracker = made.release();
  }));
}

void igraph_labelprop_tracker_destroy(igraph_labelprop_tracker_t* tracker) { release(tracker); }

igraph_error_t igraph_labelprop_tracker_apply(igraph_labelprop_tracker_t* tracker,
                                              const igraph_labelprop_change_t* changes,
                                              igraph_integer_t change_count,
                                              const igraph_labelprop_event_t** events,
                                              igraph_integer_t* event_count) {
  if (const igraph_error_t error = check_given(tracker, "tracker")) {
    return error;
  }
  if (change_count < 0 || (change_count > 0 && changes == nullptr)) {
    IGRAPH_ERROR("The changes must not be NULL, nor their number negative.", IGRAPH_EINVAL);
  }
  const std::span batch(changes, static_cast<std::size_t>(change_count));
  if (const igraph_error_t error = report(
          guarded([&] { keep_events(tracker->communities.apply(read_batch(batch)), *tracker); }))) {
    return error;
  }
  if (events != nullptr) {
    *events = tracker->events.data();
  }
  if (event_count != nullptr) {
    *event_count = static_cast<igraph_integer_t>(tracker->events.size());
  }
  return IGRAPH_SUCCESS;
}

igraph_integer_t igraph_labelprop_tracker_community(const igraph_labelprop_tracker_t* tracker,
                                                    igraph_integer_t vertex) {
  return tracker == nullptr || !is_valid_vertex(vertex, max_vertex_count)
             ? -1
             : static_cast<igraph_integer_t>(
                   tracker->communities.community(static_cast<vertex_id>(vertex)));
}

igraph_error_t igraph_labelprop_tracker_membership(const igraph_labelprop_tracker_t* tracker,
                                                   igraph_vector_int_t* membership) {
  if (const igraph_error_t error = check_given(tracker != nullptr ? membership : nullptr,
                                               "tracker and the membership vector")) {
    return error;
  }
  const auto n = static_cast<igraph_integer_t>(tracker->communities.vertex_count());
  IGRAPH_CHECK(igraph_vector_int_resize(membership, n));
  for (igraph_integer_t v = 0; v < n; ++v) {
    VECTOR(*membership)[v] = igraph_labelprop_tracker_community(tracker, v);
  }
  return IGRAPH_SUCCESS;
}
