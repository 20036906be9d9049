#include "formats/formats.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "formats/matrix_layout.hpp"
#include "input/table.hpp"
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

/// The first is the format of a table that is no other. Those that say what they are come before
/// those that only their shape tells.
constexpr std::array<graph_format, 20> graph_formats{{
    {"edgelist edge-list edges snap konect ncol", "", nullptr, read_edge_list},
    {"csv", "", nullptr, read_edge_list},
    {"tsv", "", nullptr, read_edge_list, '\t'},
    {"xlsx excel", "", nullptr, read_edge_list},
    {"mtx matrix-market matrixmarket mm", "", looks_like_matrix_market, read_matrix_market},
    {"json cyjs", "", looks_like_json, read_node_link},
    {"gexf", "gexf", looks_like_gexf, read_gexf},
    {"xgmml", "xgmml", looks_like_xgmml, read_xgmml},
    {"graphml", "graphml", looks_like_xml, read_graphml},
    {"gml", "gml", looks_like_gml, read_gml},
    {"dot gv graphviz", "dot gv", looks_like_dot, read_dot},
    {"pajek net", "paj pajek", looks_like_pajek, read_pajek},
    {"gdf", "gdf", looks_like_gdf, read_gdf},
    {"dl ucinet", "dl", looks_like_dl, read_dl},
    {"dimacs", "dimacs col clq", looks_like_dimacs, read_dimacs},
    {"metis chaco", "metis chaco", looks_like_metis, read_metis},
    {"lgl", "lgl", looks_like_lgl, read_lgl},
    {"matrix", "", looks_like_matrix, read_matrix},
    {"sif", "sif", looks_like_sif, read_sif},
    {"adjlist adjacency-list", "adjlist", looks_like_adjacency_list, read_adjacency_list},
}};
constexpr std::size_t formats_by_shape = 4;

const graph_format* format_named(std::string_view name) {
  const auto* const found = std::ranges::find_if(
      graph_formats, [&](const graph_format& each) { return is_among(name, each.names); });
  return found == graph_formats.end() ? nullptr : found;
}

const graph_format& format_of(const text_file& file, const read_options& reading) {
  const bool is_edge_table =
      !reading.source.empty() || reading.groups_edges() ||
      !is_among(reading.weight.empty() ? "none" : reading.weight, "none weight value 3");
  const graph_format* const asked = format_named(reading.format);
  if (asked == format_named("xlsx") && file.sheet().empty()) {
    file.fail(0, "This is no workbook, as --format xlsx says.");
  }
  if (asked == nullptr ? !file.sheet().empty() : is_among(reading.format, "csv tsv xlsx excel")) {
    // A few bare numbers are a matrix only by a guess, over which the flag wins.
    const auto layout = is_edge_table ? std::nullopt : survey_matrix(file, reading.separator);
    const bool is_matrix =
        layout && layout->is_evident &&
        (asked == nullptr || layout->columns > 3 || !layout->column_names.empty());
    return is_matrix ? *format_named("matrix") : *(asked == nullptr ? graph_formats.data() : asked);
  }
  if (asked != nullptr) {
    return *asked;
  }
  if (file.text().starts_with("version https://git-lfs")) {
    file.fail(1, "This is a pointer of Git LFS, and not the graph. Run: git lfs pull");
  }
  const auto fits = [&](const graph_format& each) {
    return each.looks_like != nullptr && each.looks_like(file);
  };
  const auto is_named = [&](const graph_format& each) {
    return is_among(file.extension(), each.extensions);
  };
  const auto* const by_shape = graph_formats.end() - formats_by_shape;
  if (const auto* const found = std::find_if(graph_formats.begin(), by_shape, fits);
      found != by_shape) {
    return *found;
  }
  const auto* const end = is_edge_table ? by_shape : graph_formats.end();
  const auto* found = std::find_if(graph_formats.begin(), end, is_named);
  found = found != end ? found : std::find_if(by_shape, end, fits);
  return found != end ? *found : graph_formats.front();
}

/// A flag about the ends that the format cannot follow would leave another graph than was meant.
void check_flags(const text_file& file, const graph_format& format, const read_options& reading,
                 const input_graph& graph) {
  if (!reading.source.empty() && format.read != read_edge_list) {
    file.fail(0, "--source and --target are for a table of edges, but this is read as ",
              graph.format, ".");
  }
  if (reading.two_sides == true && graph.on_second_side.empty() && !graph.edges.empty()) {
    file.fail(0, "--two-sides is for a table of edges or a general matrix, but this is read as ",
              graph.format, ".");
  }
  if (reading.two_sides == false && graph.has_side_marks) {
    file.fail(0, "The file has two sides that are numbered apart, so --one-side does not fit it.");
  }
}

/// Takes the slices and the layers from the attributes of the edges, unless a table had them.
void group_edges(const read_options& reading, input_graph& graph) {
  const auto complete = [&](edge_groups& groups, const std::string& name, const char* flag) {
    if (!name.empty() && groups.of_edges.size() < graph.edges.size()) {
      graph.edge_attributes.settle();
      groups =
          groups_in_attribute(graph.edge_attributes, graph.edges.size(), name, graph.source, flag);
      std::erase_if(graph.unused, [&](const std::string& it) { return it.ends_with(shown(name)); });
    }
  };
  complete(graph.slices, reading.slices, "--slices");
  complete(graph.layers, reading.layers, "--layers");
  order_in_time(graph.slices, graph.source);
  if (!reading.layers.empty()) {
    graph.layered_weights = layered_weights(graph.layers, graph.weights, reading.layer_shares);
    graph.notes.push_back(
        concat(counted(graph.layers.names.size(), "layer", "layers"), ", each scaled to ",
               reading.layer_shares.empty() ? "the same" : "its share of the", " total weight"));
  }
}

}  // namespace

std::string format_names() {
  std::string names;
  for (const graph_format& each : graph_formats) {
    names += concat(names.empty() ? "" : ", ", each.names.substr(0, each.names.find(' ')));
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
  check_flags(file, format, reading, graph);
  group_edges(reading, graph);
  return graph;
}

bool names_ends_on_top(const text_file& file) {
  const table_sample top = sample_rows(file, ',', line_cursor(file.text()), max_heading_rows);
  return std::ranges::any_of(top.rows,
                             [](const record& row) { return named_ends(row.fields).has_value(); });
}

sheet_choice sheet_of_edges(const read_options& reading) {
  return {reading.sheet, [reading](const text_file& sheet) {
            try {
              if (reading.source.empty() && names_ends_on_top(sheet)) {
                return 3;
              }
              // Most vertices of a graph are in several edges, unlike the cells of a page of notes.
              const input_graph graph = read_graph(sheet, reading);
              return graph.edges.empty() ? 0 : 1 + int{graph.names.size() < 2 * graph.edges.size()};
            } catch (const input_error&) {
              return 0;
            }
          }};
}

input_graph read_graph(const std::string& path, const read_options& reading) {
  return read_graph(
      text_file::read(path, reading.encoding, reading.progress, sheet_of_edges(reading)), reading);
}

}  // namespace labelprop::cli
