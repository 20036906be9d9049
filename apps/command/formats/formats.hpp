// A reader for each format, and the tests by which its content is known. A reader throws
// input_error, with the file, the line and the cause.
#pragma once

#include <string>
#include <string_view>

#include "input/input_graph.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

input_graph read_edge_list(const text_file& file, const read_options& reading);

bool looks_like_dot(const text_file& file);
input_graph read_dot(const text_file& file, const read_options& reading);

bool looks_like_gml(const text_file& file);
input_graph read_gml(const text_file& file, const read_options& reading);

bool looks_like_xml(const text_file& file);
input_graph read_graphml(const text_file& file, const read_options& reading);

bool looks_like_matrix_market(const text_file& file);
input_graph read_matrix_market(const text_file& file, const read_options& reading);

bool looks_like_metis(const text_file& file);
input_graph read_metis(const text_file& file, const read_options& reading);

bool looks_like_pajek(const text_file& file);
input_graph read_pajek(const text_file& file, const read_options& reading);

bool looks_like_gexf(const text_file& file);
input_graph read_gexf(const text_file& file, const read_options& reading);

bool looks_like_xgmml(const text_file& file);
input_graph read_xgmml(const text_file& file, const read_options& reading);

bool looks_like_json(const text_file& file);
input_graph read_node_link(const text_file& file, const read_options& reading);

bool looks_like_gdf(const text_file& file);
input_graph read_gdf(const text_file& file, const read_options& reading);

bool looks_like_dl(const text_file& file);
input_graph read_dl(const text_file& file, const read_options& reading);

bool looks_like_dimacs(const text_file& file);
input_graph read_dimacs(const text_file& file, const read_options& reading);

bool looks_like_lgl(const text_file& file);
input_graph read_lgl(const text_file& file, const read_options& reading);

bool looks_like_matrix(const text_file& file);
input_graph read_matrix(const text_file& file, const read_options& reading);

bool looks_like_sif(const text_file& file);
input_graph read_sif(const text_file& file, const read_options& reading);

bool looks_like_adjacency_list(const text_file& file);
input_graph read_adjacency_list(const text_file& file, const read_options& reading);

/// For --format. Each has other names too, such as `snap`.
std::string format_names();
bool is_format(std::string_view name);

bool is_edge_list(const text_file& file, const read_options& reading);

/// For a sheet of a workbook.
bool names_ends_on_top(const text_file& file);

/// That of --sheet, else one whose header names the ends, else one that reads as a graph.
sheet_choice sheet_of_edges(const read_options& reading);

/// In the format that is asked for, or else the one that its content or its name shows.
input_graph read_graph(const text_file& file, const read_options& reading);

/// The same for a path, or standard input for `-`.
input_graph read_graph(const std::string& path, const read_options& reading);

}  // namespace labelprop::cli
