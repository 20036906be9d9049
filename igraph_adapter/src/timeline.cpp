// Communities over slices of time.
#include <igraph_labelprop.h>
#include <labelprop/analysis/timeline.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "call.hpp"
#include "detection.hpp"
#include "held_result.hpp"
#include "options.hpp"

namespace labelprop::igraph_adapter {
namespace {

struct timeline_with_flows {
  timeline found;
  std::vector<flow> flows;
};

struct timeline_outputs {
  igraph_vector_int_t* slices;
  igraph_vector_int_t* vertices;
  igraph_vector_int_t* communities;
  igraph_matrix_int_t* flows;
};

igraph_error_t write_timeline(const timeline_with_flows& all, const timeline_outputs& to) {
  igraph_integer_t count = 0;
  for (const timeline::slice& each : all.found.slices) {
    count += static_cast<igraph_integer_t>(each.vertices.size());
  }
  // All the room first, so that a failure leaves each output as it was.
  const std::array vectors{to.slices, to.vertices, to.communities};
  for (igraph_vector_int_t* const vector : vectors) {
    IGRAPH_CHECK(igraph_vector_int_reserve(vector, count));
  }
  if (to.flows != nullptr) {
    IGRAPH_CHECK(
        igraph_matrix_int_resize(to.flows, static_cast<igraph_integer_t>(all.flows.size()), 4));
  }
  for (igraph_vector_int_t* const vector : vectors) {
    igraph_vector_int_resize(vector, count);
  }
  std::size_t entry = 0;
  for (const timeline::slice& each : all.found.slices) {
    for (std::size_t i = 0; i < each.vertices.size(); ++i, ++entry) {
      VECTOR(*to.slices)[entry] = static_cast<igraph_integer_t>(each.time);
      VECTOR(*to.vertices)[entry] = static_cast<igraph_integer_t>(each.vertices[i]);
      VECTOR(*to.communities)[entry] = static_cast<igraph_integer_t>(each.communities[i]);
    }
  }
  if (to.flows == nullptr) {
    return IGRAPH_SUCCESS;
  }
  igraph_integer_t row = 0;
  for (const auto [slice, source, target, size] : all.flows) {
    igraph_integer_t column = 0;
    for (const std::int64_t value :
         {all.found.slices[slice].time, source, target, static_cast<std::int64_t>(size)}) {
      MATRIX(*to.flows, row, column++) = static_cast<igraph_integer_t>(value);
    }
    ++row;
  }
  return IGRAPH_SUCCESS;
}

}  // namespace
}  // namespace labelprop::igraph_adapter

igraph_error_t igraph_community_labelprop_timeline(
    const igraph_t* graph, const igraph_vector_int_t* edge_slices, igraph_real_t coupling,
    igraph_vector_int_t* slices, igraph_vector_int_t* vertices, igraph_vector_int_t* communities,
    igraph_matrix_int_t* flows, igraph_real_t* objective, const igraph_vector_t* weights,
    const igraph_labelprop_options_t* options, igraph_labelprop_info_t* info) {
  using namespace labelprop;
  using namespace labelprop::igraph_adapter;
  request call{.graph = graph, .weights = weights, .variant = any_variant(multilevel{})};
  const bool has_all = edge_slices != nullptr && slices != nullptr && vertices != nullptr;
  if (const igraph_error_t error =
          prepare(call, has_all ? communities : nullptr, IGRAPH_ALL, options)) {
    return error;
  }
  if (const igraph_error_t error = check_length("slice", igraph_vector_int_size(edge_slices),
                                                "edges", igraph_ecount(graph))) {
    return error;
  }
  summary result;
  double reached = 0;
  const auto run = [&] {
    std::vector<double> confidence;
    const any_variant variant = variant_of(call);
    const inputs given = read_inputs(call, confidence);
    timeline_with_flows all{
        find_timeline(copy_slices(call, edge_slices), coupling, variant, call.settings, given), {}};
    finish_progress(result = all.found.summary);
    reached = all.found.objective;
    all.flows = flows != nullptr ? flows_of(all.found) : std::vector<flow>();
    return all;
  };
  const auto write = [&](const timeline_with_flows& all) {
    return write_timeline(all, {slices, vertices, communities, flows});
  };
  if (const igraph_error_t error = make_and_write<timeline_with_flows>(run, write)) {
    return error;
  }
  if (objective != nullptr) {
    *objective = reached;
  }
  conclude(result, info);
  return IGRAPH_SUCCESS;
}
