// The pictures of results, as lists of shapes for Matplotlib to draw.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <labelprop/core.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "measures.hpp"
#include "pictures/plots.hpp"
#include "tables.hpp"
#include "timeline.hpp"

namespace labelprop::python {

/// `_plot.Picture` names the parts.
inline nb::tuple shapes_of(const pictures::picture& drawn) {
  const auto pair_of = [](pictures::point it) { return nb::make_tuple(it.x, it.y); };
  const auto list_of = [](const auto& shapes, auto convert) {
    nb::list all;
    for (const auto& each : shapes) {
      all.append(convert(each));
    }
    return all;
  };
  const auto of_area = [&](const pictures::area& it) {
    return nb::make_tuple(list_of(it.outline, pair_of), it.color, it.opacity);
  };
  const auto of_line = [&](const pictures::line& it) {
    return nb::make_tuple(pair_of(it.from), pair_of(it.to), it.color, it.opacity, it.width);
  };
  const auto of_circle = [&](const pictures::circle& it) {
    return nb::make_tuple(pair_of(it.center), it.radius, it.color);
  };
  const auto of_text = [&](const pictures::text& it) {
    return nb::make_tuple(pair_of(it.place), it.words, it.size, static_cast<int>(it.anchor),
                          it.color, it.is_bold);
  };
  return nb::make_tuple(drawn.width, drawn.height, list_of(drawn.areas, of_area),
                        list_of(drawn.lines, of_line), list_of(drawn.circles, of_circle),
                        list_of(drawn.texts, of_text));
}

/// The communities are `0..k-1`, and each of them and each vertex has a name.
inline nb::tuple plot_communities(const edge_list& edges, bool directed,
                                  const membership_array& communities, int threads,
                                  const nb::list& vertex_names, const nb::list& community_names,
                                  std::string title) {
  const pictures::naming names{[all = texts_of(vertex_names)](vertex_id v) { return all.at(v); },
                               [all = texts_of(community_names)](std::int64_t c) {
                                 return all.at(static_cast<std::size_t>(c));
                               }};
  return shapes_of(measured(edges, directed, communities, threads,
                            [&](const csr_graph& graph, const integers& it) {
                              return pictures::plot_communities(graph, it, names, {title});
                            }));
}

inline void define_plots(nb::module_& module) {
  using numbers = array<std::int64_t>;
  module.def("plot_communities", plot_communities);
  module.def("plot_timeline",
             [](const numbers& starts, const numbers& vertices, const numbers& communities,
                const nb::list& slices, std::string title) {
               const timeline found = timeline_from(starts, vertices, communities);
               texts names = texts_of(slices);
               names.resize(found.slices.size());
               return shapes_of(pictures::plot_timeline(found, names, {std::move(title)}));
             });
  module.def("plot_sweep", [](const nb::list& rows, std::string title) {
    const std::vector<sweep_step> steps = vector_of(rows, [](nb::handle row) {
      const auto [resolution, count, modularity, stability] =
          nb::cast<std::tuple<double, std::size_t, double, std::optional<double>>>(row);
      return sweep_step{.resolution = resolution,
                        .summary = {.community_count = count},
                        .modularity = modularity,
                        .stability = stability};
    });
    return shapes_of(pictures::plot_sweep(steps, {std::move(title)}));
  });
}

}  // namespace labelprop::python
