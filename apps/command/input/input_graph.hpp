#pragma once

#include <labelprop/analysis/timeline.hpp>
#include <labelprop/graph/csr_graph.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/attribute_table.hpp"
#include "input/bytes.hpp"
#include "input/edge_groups.hpp"
#include "input/limits.hpp"
#include "input/name_table.hpp"
#include "input/xml_original.hpp"
#include "tables/table.hpp"

namespace labelprop::cli {

/// What the flags say about an input. Whatever they leave out, the file tells.
struct read_options {
  std::string format = {};
  std::string encoding = {};
  std::optional<bool> directed = {};
  std::optional<bool> header = {};
  char separator = 0;
  char decimal_mark = 0;
  std::string source = {};  ///< The name or the number of a column.
  std::string target = {};
  std::string weight = {};   ///< Also the name of an attribute, or `none`.
  std::size_t vertices = 0;  ///< How many numeric ids there are at least.
  std::size_t unlisted = max_unlisted;
  bool groups = false;      ///< Whether to read the groups that vertices have as an attribute.
  bool attributes = false;  ///< Whether to keep all attributes, and not only labels.
  /// Whether sources and targets are different kinds of vertex.
  std::optional<bool> two_sides = {};
  weight_signs signs = weight_signs::positive;
  progress_sink progress = {};
  std::string sheet = {};
  std::string group_name = {};  ///< The attribute of the `groups`, in place of the likeliest.
  bool literal_names = false;   ///< Whether a name such as `NA` or `Total` is a vertex.
  bool first_graph = false;     ///< Whether to take the first of a file's several graphs.
  int threads = 0;
  std::string slices = {};  ///< The name or the number of a column, or the name of an attribute.
  std::string layers = {};
  std::vector<layer_share> layer_shares = {};

  [[nodiscard]] bool groups_edges() const { return !slices.empty() || !layers.empty(); }
  [[nodiscard]] bool keeps_edge_attributes() const { return attributes || groups_edges(); }
  [[nodiscard]] bool ignores_weights() const { return weight == "none"; }
};

/// The flags, as the rules for tables name them in their messages.
inline constexpr tables::option_words flag_words{
    .source = "--source ",
    .target = " --target ",
    .weight = "--weight ",
    .no_weights = "--weight none",
    .cells_as_weights = "--weight value",
    .two_sides = "--two-sides",
    .one_side = "--one-side",
    .for_a_matrix =
        "A matrix needs --format matrix, and rows of a vertex and all its neighbors --format "
        "adjlist.",
    .for_vertices = "Name the file of the edges, and pass this one with --nodes.",
    .for_slices = "Write them as numbers, or as dates such as 2024-01-31.",
    .first_column = 1};

/// A graph as it was read, with an edge for each record in the file.
struct input_graph {
  std::string source;  ///< Where it came from, for messages.
  std::string format;
  std::string sheet;  ///< Empty unless it came from a workbook.
  name_table names;
  name_table ids;  ///< If the vertices are named by labels that are words, their ids.
  std::vector<plain_edge> edges;
  std::vector<double> weights;  ///< Empty if it has none.
  /// With layers, these count. An output gives back the `weights` as they were.
  std::vector<double> layered_weights;
  edge_groups slices;
  edge_groups layers;
  std::string weights_from;
  std::vector<std::string> unused;  ///< Columns and attributes of numbers that are not the weights.
  bool directed = false;
  std::vector<bool> two_way;  ///< Empty, unless a directed graph also has undirected edges.
  std::vector<std::string> groups;
  attribute_table vertex_attributes;
  attribute_table edge_attributes;
  std::optional<xml_original> original;
  std::vector<bool> on_second_side;  ///< Empty unless the graph has two sides.
  bool has_side_marks = false;       ///< Whether L and R stand before the names of the two sides.
  /// The vertices in the order in which the file names them. Empty if that is their own order.
  std::vector<vertex_id> file_order;
  std::vector<std::string> notes;  ///< Sentences for the summary, on what was left out or renamed.

  [[nodiscard]] const std::vector<double>& counted_weights() const {
    return layered_weights.empty() ? weights : layered_weights;
  }
};

/// The vertex of this name, or of this number in another spelling.
std::optional<vertex_id> find_vertex(const name_table& names, std::string_view name);

/// Lets the vertices ascend, if all their names are integers.
void sort_numbered_vertices(input_graph& graph);

/// Gives the edges, groups and attributes the vertices' new numbers, after the names have been
/// sorted.
void renumber_vertices(input_graph& graph, const std::vector<vertex_id>& renumbered);

/// Numbers the vertices in the order of their names, so that their order in the file does not
/// matter. Of two sides that share a name, the first comes first.
void order_by_name(input_graph& graph);

/// Undirected, unless the graph has directions and they are to be kept. The reader has checked the
/// signs of the weights.
csr_graph to_csr(const input_graph& graph, bool keep_directions, int threads);

/// A graph of two sides with each edge leading from the first to the second. Its directed
/// modularity is Barber's (2007).
csr_graph from_side_to_side(const input_graph& graph, int threads);

/// With its directions, or from side to side.
sliced_graph to_slices(const input_graph& graph);

/// With `keep_directions`, an undirected edge among directed ones is there both ways. If the
/// vertices are not in the file's order, the edges are not either.
std::vector<weighted_edge> weighted_edges_of(const input_graph& graph, bool keep_directions,
                                             int threads = 1);

}  // namespace labelprop::cli
