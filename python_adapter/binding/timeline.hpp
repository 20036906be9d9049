// Slices of time and layers. A timeline travels as three arrays: where each slice starts, and the
// vertex and the community of each row.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <labelprop/core.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "edge_list.hpp"
#include "request.hpp"

namespace labelprop::python {

/// `ids` has the timeline's vertex for each of the graph's.
inline void add_slice(sliced_graph& self, const edge_list& edges, const array<std::int64_t>& ids) {
  const std::span values = span_of(ids);
  graph_slice slice{.vertices = {values.begin(), values.end()}};
  slice.edges.reserve(edges.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const auto [source, target, weight] = edges[i];
    slice.edges.push_back({slice.vertices.at(source), slice.vertices.at(target), weight});
  }
  self.slices.push_back(std::move(slice));
}

inline nb::tuple detect_timeline(const sliced_graph& graph, double coupling, nb::handle given) {
  request call(given);
  const timeline found = call.run([&](const inputs& data) {
    return find_timeline(graph, coupling, call.variant, call.settings, data);
  });
  integers starts{0};
  integers vertices;
  integers communities;
  for (const timeline::slice& each : found.slices) {
    vertices.insert(vertices.end(), each.vertices.begin(), each.vertices.end());
    communities.insert(communities.end(), each.communities.begin(), each.communities.end());
    starts.push_back(static_cast<std::int64_t>(vertices.size()));
  }
  return nb::make_tuple(to_numpy(std::move(starts)), to_numpy(std::move(vertices)),
                        to_numpy(std::move(communities)),
                        column_of(found.slices, &timeline::slice::modularity), found.objective,
                        call.outcome(found.summary));
}

inline timeline timeline_from(const array<std::int64_t>& starts,
                              const array<std::int64_t>& vertices,
                              const array<std::int64_t>& communities) {
  timeline found;
  for (std::size_t slice = 0; slice + 1 < starts.size(); ++slice) {
    const auto first = static_cast<std::size_t>(starts(slice));
    const auto end = static_cast<std::size_t>(starts(slice + 1));
    if (first > end || end > std::min(vertices.size(), communities.size())) {
      throw std::invalid_argument("The arrays of the timeline do not fit each other.");
    }
    found.slices.push_back({{vertices.data() + first, vertices.data() + end},
                            {communities.data() + first, communities.data() + end}});
  }
  return found;
}

inline void define_timeline(nb::module_& module) {
  using numbers = array<std::int64_t>;
  nb::class_<sliced_graph>(module, "SlicedGraph")
      .def_static("without_slices",
                  [](std::size_t vertices, bool directed) {
                    return sliced_graph{.vertex_count = vertices, .kind = kind_of(directed)};
                  })
      .def_static("of_edges",
                  [](const edge_list& edges, const numbers& slices, bool directed) {
                    return slice_edges(edges.vertex_count(), edges, span_of(slices),
                                       kind_of(directed));
                  })
      .def("add", add_slice);
  module.def("detect_timeline", detect_timeline);
  module.def("flows", [](const numbers& starts, const numbers& vertices, const numbers& ids) {
    const std::vector<flow> flows = flows_of(timeline_from(starts, vertices, ids));
    return nb::make_tuple(column_of(flows, &flow::slice), column_of(flows, &flow::source),
                          column_of(flows, &flow::target), column_of(flows, &flow::size));
  });
  module.def("scale_layers",
             [](const numbers& layers, const array<double>& weights, const array<double>& shares) {
               const std::span of = span_of(layers);
               return to_numpy(scale_layers({of.begin(), of.end()}, copy_of<double>(weights),
                                            copy_of<double>(shares)));
             });
}

}  // namespace labelprop::python
