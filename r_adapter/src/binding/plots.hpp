// The pictures of results, as columns of shapes for R's graphics to draw.
#pragma once

#include <labelprop/core.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "pictures/plots.hpp"
#include "timeline.hpp"

namespace labelprop::r {

template <std::copyable Shape>
cpp11::sexp texts_in(const std::vector<Shape>& shapes, std::string Shape::* member) {
  std::vector<std::string> texts;
  texts.reserve(shapes.size());
  for (const Shape& each : shapes) {
    texts.push_back(each.*member);
  }
  return cpp11::as_sexp(texts);
}

template <std::copyable Shape>
cpp11::writable::list points_in(const std::vector<Shape>& shapes, pictures::point Shape::* member) {
  using cpp11::literals::operator""_nm;
  return {"x"_nm = numbers_of(shapes, [&](const Shape& it) { return (it.*member).x; }),
          "y"_nm = numbers_of(shapes, [&](const Shape& it) { return (it.*member).y; })};
}

inline SEXP shapes_of(const pictures::picture& drawn) {
  using namespace pictures;
  using cpp11::literals::operator""_nm;
  using list = cpp11::writable::list;
  std::vector<point> outlines;  // As `polygon` takes them, with NA after each.
  for (const area& each : drawn.areas) {
    outlines.insert(outlines.end(), each.outline.begin(), each.outline.end());
    outlines.push_back({NA_REAL, NA_REAL});
  }
  const auto& [width, height, areas, lines, circles, texts] = drawn;
  const auto anchor_of = [](const text& it) { return static_cast<int>(it.anchor); };
  return list(
      {"width"_nm = width, "height"_nm = height,
       "areas"_nm =
           list({"x"_nm = numbers_of(outlines, &point::x), "y"_nm = numbers_of(outlines, &point::y),
                 "color"_nm = texts_in(areas, &area::color),
                 "opacity"_nm = numbers_of(areas, &area::opacity)}),
       "lines"_nm =
           list({"from"_nm = points_in(lines, &line::from), "to"_nm = points_in(lines, &line::to),
                 "color"_nm = texts_in(lines, &line::color),
                 "opacity"_nm = numbers_of(lines, &line::opacity),
                 "width"_nm = numbers_of(lines, &line::width)}),
       "circles"_nm = list({"center"_nm = points_in(circles, &circle::center),
                            "radius"_nm = numbers_of(circles, &circle::radius),
                            "color"_nm = texts_in(circles, &circle::color)}),
       "texts"_nm = list(
           {"place"_nm = points_in(texts, &text::place), "words"_nm = texts_in(texts, &text::words),
            "size"_nm = numbers_of(texts, &text::size), "anchor"_nm = numbers_of(texts, anchor_of),
            "color"_nm = texts_in(texts, &text::color),
            "is_bold"_nm = numbers_of(texts, &text::is_bold)})});
}

/// The communities are places among their names.
inline SEXP plot_communities(graph_handle graph, cpp11::doubles communities,
                             cpp11::strings vertex_names, cpp11::strings community_names,
                             std::string title) {
  const pictures::naming names{[all = texts_of(vertex_names)](vertex_id v) { return all.at(v); },
                               [all = texts_of(community_names)](std::int64_t c) {
                                 return all.at(static_cast<std::size_t>(c - 1));
                               }};
  return shapes_of(pictures::plot_communities(*graph, membership_of(communities), names, {title}));
}

inline SEXP plot_timeline(cpp11::list rows, cpp11::strings slice_names, std::string title) {
  return shapes_of(pictures::plot_timeline(timeline_from(rows), texts_of(slice_names), {title}));
}

/// `figures` is the data frame of a sweep.
inline SEXP plot_sweep(cpp11::list figures, std::string title) {
  const auto column = [&](const char* name) { return span_of(get<cpp11::doubles>(figures, name)); };
  std::vector<sweep_step> steps(column("resolution").size());
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const double stability = column("stability")[i];
    steps[i] = {.resolution = column("resolution")[i],
                .summary = {.community_count = static_cast<std::size_t>(column("communities")[i])},
                .modularity = column("modularity")[i],
                .stability = std::isnan(stability) ? std::nullopt : std::optional(stability)};
  }
  return shapes_of(pictures::plot_sweep(steps, {title}));
}

}  // namespace labelprop::r
