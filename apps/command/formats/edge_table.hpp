// Where in a table the edges start, and which columns hold what.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "formats/edge_list_facts.hpp"
#include "input/input_graph.hpp"
#include "input/lines.hpp"
#include "input/records.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

struct edge_table {
  char separator = blanks;
  char decimal_mark = 0;
  line_cursor start{};                   ///< Of the edges.
  std::vector<std::string> header = {};  ///< Empty if there is none.
  bool has_unnamed_index = false;        ///< Whether the header lacks the first column.
  std::size_t width = 0;                 ///< The fields of a usual row.
  std::size_t max_width = 0;
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> weight = {};
  std::optional<std::size_t> direction = {};  ///< Gephi's `Type`.
  std::optional<std::size_t> slices = {};
  std::optional<std::size_t> layers = {};
  bool dictionaries = false;  ///< Each row ends in attributes as NetworkX writes them.
  std::string weights_from = {};
  std::vector<std::string> unused = {};  ///< The columns of numbers that are not the weights.
  /// The names of the ends, if they are two kinds of vertex and no flag has settled the sides.
  std::vector<std::string> kinds = {};
};

/// Fails if the first line may as well be a header as an edge, or if it is another kind of table.
edge_table survey_edge_table(const text_file& file, const read_options& reading);

/// False for a row that repeats the header, or that has neither end.
bool is_edge_row(const edge_table& table, const record& row);

/// What the summary calls it.
std::string table_format(const edge_table& table, const edge_list_facts& facts);

/// Fails unless the row has both ends, and no more fields than the table.
void check_edge_row(const text_file& file, const edge_table& table, const record& row,
                    bool is_first);

}  // namespace labelprop::cli
