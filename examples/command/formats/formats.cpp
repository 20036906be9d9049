#include "formats/formats.hpp"

#include <labelprop/support/text.hpp>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "input/lookalikes.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

struct graph_format {
  std::string_view names;       ///< The first is the usual one.
  std::string_view extensions;  ///< Those that no edge list has.
  bool (*looks_like)(const text_file&);
  input_graph (*read)(const text_file&, const read_options&);
  char separator = 0;
};

/// The first is the format of whatever is no other.
constexpr std::array<graph_format, 9> graph_formats{{
    {"edgelist edge-list edges snap konect ncol", "", nullptr, read_edge_list},
    {"csv", "", nullptr, read_edge_list},
    {"tsv", "", nullptr, read_edge_list, '\t'},
    {"mtx matrix-market matrixmarket mm", "", looks_like_matrix_market, read_matrix_market},
    {"graphml", "graphml", looks_like_xml, read_graphml},
    {"gml", "gml", looks_like_gml, read_gml},
    {"dot gv graphviz", "dot gv", looks_like_dot, read_dot},
    {"pajek net", "paj pajek", looks_like_pajek, read_pajek},
    {"metis chaco", "metis chaco", looks_like_metis, read_metis},
}};

const graph_format* format_named(std::string_view name) {
  const auto* const found = std::ranges::find_if(
      graph_formats, [&](const graph_format& each) { return is_among(name, each.names); });
  return found == graph_formats.end() ? nullptr : found;
}

const graph_format& format_of(const text_file& file, const read_options& reading) {
  if (const graph_format* const asked = format_named(reading.format)) {
    return *asked;
  }
  if (file.text().starts_with("version https://git-lfs")) {
    file.fail(1, "This is a pointer of Git LFS, and not the graph. Run: git lfs pull");
  }
  if (looks_like_json(file)) {
    file.fail(1, "This is JSON. The formats for a graph are ", format_names(), ".");
  }
  for (const graph_format& each : graph_formats) {
    if (each.looks_like != nullptr && each.looks_like(file)) {
      return each;
    }
  }
  for (const graph_format& each : graph_formats) {
    if (is_among(extension_of(file.name()), each.extensions)) {
      return each;
    }
  }
  return graph_formats.front();
}

}  // namespace

bool looks_like_json(const text_file& file) {
  std::string start(file.text().substr(0, 200));
  std::erase_if(start, [](char c) { return c == ' ' || c == '\t' || is_line_end(c); });
  return start == "[]" ||
         std::ranges::any_of(std::array{"{\"", "[{", "[["},
                             [&](const char* opening) { return start.starts_with(opening); });
}

std::string format_names() {
  std::string names;
  for (const graph_format& each : graph_formats) {
    names += detail::concat(names.empty() ? "" : ", ", each.names.substr(0, each.names.find(' ')));
  }
  return names;
}

bool is_format(std::string_view name) { return format_named(name) != nullptr; }

bool is_edge_list(const text_file& file, const read_options& reading) {
  return format_of(file, reading).read == read_edge_list;
}

input_graph read_graph(const text_file& file, const read_options& reading) {
  const graph_format& format = format_of(file, reading);
  read_options settled = reading;
  settled.separator = reading.separator != 0 ? reading.separator : format.separator;
  input_graph graph = format.read(file, settled);
  if (format.read != read_edge_list &&
      (reading.header || reading.separator != 0 || !(reading.source + reading.target).empty())) {
    graph.notes.push_back(detail::concat(
        "--header, --separator, --source and --target have no effect on ", graph.format, "."));
  }
  if (const auto pair =
          format.read == read_edge_list ? find_lookalikes(graph.names) : std::nullopt) {
    graph.notes.push_back(detail::concat("The names ", shown(pair->first), " and ",
                                         shown(pair->second),
                                         " look alike, but are two vertices."));
  }
  return graph;
}

input_graph read_graph(const std::string& path, const read_options& reading) {
  return read_graph(text_file::read(path, reading.encoding, reading.progress), reading);
}

}  // namespace labelprop::cli
