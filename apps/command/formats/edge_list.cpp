// A table with an edge in each row: SNAP, KONECT, NCOL, CSV, TSV and their kin.
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/attributes.hpp"
#include "formats/doubtful_names.hpp"
#include "formats/edge_ends.hpp"
#include "formats/edge_list_facts.hpp"
#include "formats/edge_table.hpp"
#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "formats/plain_rows.hpp"
#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/words.hpp"
#include "tables/roles.hpp"

namespace labelprop::cli {
namespace {

class edge_list_reader {
 public:
  edge_list_reader(const text_file& file, const read_options& reading)
      : file_(&file),
        reading_(&reading),
        facts_(read_edge_list_facts(file)),
        table_(survey_edge_table(file, reading)),
        builder_(file, reading, table_format(table_, facts_)),
        ends_(builder_),
        attributes_(file, reading) {}

  input_graph read() && {
    read_rows();
    check_edge_count(*file_, facts_, builder_.edge_count());
    builder_.graph().unused = table_.unused;
    if (facts_.two_sides || facts_.sources) {
      number_as_declared();
    } else {
      refuse_size_line();
      ends_.finish();
    }
    if (!reading_->literal_names) {
      refuse_doubtful_names(*file_, table_, builder_.graph());
    }
    if (reading_->two_sides == true && !facts_.two_sides) {
      part_the_sides();
    } else if (!table_.kinds.empty() && !facts_.two_sides) {
      find_the_sides();
    }
    const std::string weights_from =
        table_.dictionaries ? std::move(attributes_).finish(builder_) : table_.weights_from;
    return std::move(builder_).finish(facts_.directed, weights_from);
  }

 private:
  void read_rows() {
    record_cursor cursor(*file_, table_.separator, table_.start);
    cursor.expect_width(table_.width);
    const bool weighted = table_.weight && table_.width > 2;
    const bool plain = table_.source == 0 && table_.target == 1 && !table_.direction &&
                       table_.weight.value_or(2) == 2 && table_.decimal_mark != ',' &&
                       table_.width == (weighted ? 3 : 2) && !table_.dictionaries &&
                       !reading_->groups_edges() &&
                       (!weighted || !reading_->attributes || table_.header.empty());
    for (record row; cursor.next(row);) {
      if (is_edge_row(table_, row)) {
        add(row, cursor.lines().rest().empty() && !is_line_end(file_->text().back()));
      }
      if (!plain || builder_.edge_count() == 0 || (!weighted && !has_row_without_weight_)) {
        continue;
      }
      read_plain_rows(cursor.lines(),
                      {.separator = table_.separator,
                       .weighted = weighted,
                       .has_names = !ends_.by_value(),
                       .largest = largest_declared(),
                       .header = table_.header.empty() ? std::string_view() : table_.header[0]},
                      builder_);
    }
  }

  /// Up to which both ends are sure to be vertices, counting from 1. 0 if any number is one.
  [[nodiscard]] std::size_t largest_declared() const {
    return std::min(facts_.sources.value_or(0), facts_.targets.value_or(max_vertex_count));
  }

  void add(const record& row, bool ends_abruptly) {
    check_edge_row(*file_, table_, row, builder_.edge_count() == 0);
    first_line_ = first_line_ == 0 ? row.line : first_line_;
    if (facts_.two_sides || facts_.sources) {
      const std::size_t sources = facts_.sources.value_or(max_vertex_count);
      const vertex_id source = builder_.numbered(row.line, row[table_.source], sources);
      const vertex_id target =
          builder_.numbered(row.line, row[table_.target],
                            facts_.targets.value_or(facts_.two_sides ? max_vertex_count : sources));
      builder_.add_edge(source + 1, target + 1);
    } else {
      ends_.add(row[table_.source], row[table_.target]);
    }
    if (states_direction(row)) {
      builder_.direct(is_among(row[*table_.direction], "directed true"));
    }
    add_to_group(row, table_.slices, "slice", builder_.graph().slices);
    add_to_group(row, table_.layers, "layer", builder_.graph().layers);
    if (reading_->attributes && !table_.header.empty()) {
      keep_columns(row);
    }
    if (table_.separator == blanks && !table_.dictionaries && reading_->source.empty() &&
        row.fields.size() > std::max<std::size_t>(table_.width, 2) &&
        !is_number(row.fields.back())) {
      file_->fail(row.line, "This row has more words than others. Names with spaces need quotes. ",
                  "If a row is a vertex and all its neighbors, pass --format adjlist. ",
                  "To ignore the rest of a row, pass --source 1 --target 2 --weight none.");
    }
    if (table_.dictionaries) {
      read_dictionary(row);
    } else if (table_.weight && !row[*table_.weight].empty()) {
      builder_.weigh(builder_.weight_in(row.line, row[*table_.weight], table_.decimal_mark,
                                        {.advice = advice()}));
    } else if (!std::exchange(has_row_without_weight_, true)) {
      if (ends_abruptly && !builder_.graph().weights.empty() &&
          row.fields.size() <= *table_.weight) {
        file_->fail(row.line, "The last line ends before its weight: the file is truncated.");
      }
    }
  }

  void add_to_group(const record& row, std::optional<std::size_t> column, const char* what,
                    edge_groups& groups) const {
    if (!column) {
      return;
    }
    const std::string_view name = row[*column];
    if (name.empty() ||
        (!reading_->literal_names && std::ranges::count(tables::missing_marks, name) > 0)) {
      file_->fail(row.line, "This edge has no ", what, name.empty() ? "" : ", but " + shown(name),
                  ".");
    }
    groups.of_edges.push_back(groups.names.add(name));
  }

  /// Gephi's column `Type` has words, and a column `directed` may have flags.
  [[nodiscard]] bool states_direction(const record& row) const {
    if (!table_.direction) {
      return false;
    }
    const std::string_view cell = row[*table_.direction];
    const std::string& name = table_.header[*table_.direction - (table_.has_unnamed_index ? 1 : 0)];
    return is_among(cell, "directed undirected") ||
           (is_among(cell, "true false") && !same_word(name, "type"));
  }

  void keep_columns(const record& row) {
    const std::size_t first = table_.has_unnamed_index ? 1 : 0;
    for (std::size_t i = first; i < std::min(row.fields.size(), table_.header.size() + first);
         ++i) {
      const bool is_direction = i == table_.direction && states_direction(row);
      if (i != table_.source && i != table_.target && !is_direction &&
          !table_.header[i - first].empty()) {
        builder_.describe_edge(builder_.edge_count() - 1, table_.header[i - first], row[i]);
      }
    }
  }

  /// Makes a vertex of each name on each side that it is on.
  void part_the_sides() {
    input_graph& graph = builder_.graph();
    const std::size_t n = graph.names.size();
    std::vector<vertex_id> vertices(2 * n, 0);
    for (const plain_edge edge : graph.edges) {
      vertices[edge.source] = vertices[n + edge.target] = 1;
    }
    name_table sides;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      vertices[i] = vertices[i] == 0 ? 0 : sides.add(concat(i < n ? "L" : "R", graph.names[i % n]));
    }
    for (plain_edge& edge : graph.edges) {
      edge = {vertices[edge.source], vertices[n + edge.target]};
    }
    graph.names = std::move(sides);
    graph.has_side_marks = true;
    find_the_sides();
  }

  /// The targets are the second side. Fails if one of them is a source too.
  void find_the_sides() {
    input_graph& graph = builder_.graph();
    graph.on_second_side.assign(graph.names.size(), false);
    for (const plain_edge edge : graph.edges) {
      graph.on_second_side[edge.target] = true;
    }
    for (const plain_edge edge : graph.edges) {
      if (graph.on_second_side[edge.source]) {
        file_->fail(table_.start.number(),
                    tables::refusal_of_shared_id(table_.kinds.at(0), table_.kinds.at(1),
                                                 graph.names[edge.source], flag_words)
                        .what());
      }
    }
  }

  [[nodiscard]] std::string_view advice() const {
    return builder_.edge_count() == 1 && table_.header.empty()
               ? " If this line is a header, pass --header yes. To ignore the weights, pass "
                 "--weight none."
               : " To ignore the weights, pass --weight none.";
  }

  /// A string of Python's that starts in this field, and may go on over later ones.
  static std::optional<std::string_view> quoted_text_at(const record& row, std::size_t first) {
    for (std::size_t last = first; row[first].starts_with('\'') && row.unquoted.empty() &&
                                   last < std::min(row.fields.size(), first + 100);
         ++last) {
      if (const std::string_view text(row[first].begin(), row[last].end());
          text.size() > 2 && (text.ends_with("',") || text.ends_with("'}"))) {
        return text.substr(1, text.size() - 3);
      }
    }
    return std::nullopt;
  }

  /// `{'weight': 2, 'color': 'red'}`, which the blanks have cut into words.
  void read_dictionary(const record& row) {
    if (!row.fields.back().ends_with('}')) {
      file_->fail(row.line, "The attributes in braces are missing, or are not closed.");
    }
    for (std::size_t i = 2; i + 1 < row.fields.size(); ++i) {
      const std::size_t open = row[i].find('\'');
      if (row[i].ends_with("':") && open + 2 < row[i].size()) {
        std::string_view value = row[i + 1].substr(row[i + 1].find('(') + 1);  // np.float64(2.5)
        value = value.substr(0, value.find_first_of(",})"));
        const std::string_view name = row[i].substr(open + 1, row[i].size() - open - 3);
        attributes_.offer(builder_.edge_count() - 1, name, value, row.line);
        if (reading_->keeps_edge_attributes()) {
          builder_.describe_edge(builder_.edge_count() - 1, name,
                                 quoted_text_at(row, i + 1).value_or(value));
        }
      }
    }
  }

  void number_as_declared() {
    std::size_t left = facts_.sources.value_or(0);
    std::size_t right = facts_.targets.value_or(0);
    for (const plain_edge edge : builder_.graph().edges) {
      left = std::max<std::size_t>(left, edge.source);
      right = std::max<std::size_t>(right, edge.target);
    }
    const std::size_t line = std::max<std::size_t>(facts_.size_line, 1);
    if (facts_.two_sides) {
      builder_.declare_sides(line, left, right);
    } else {
      builder_.declare(line, std::max(left, right));
    }
    const auto shift = static_cast<vertex_id>(facts_.two_sides ? left : 0);
    for (plain_edge& edge : builder_.graph().edges) {
      edge = {edge.source - 1, edge.target - 1 + shift};
    }
  }

  /// Some files start with the numbers of their vertices and edges. That is likely if the second
  /// is the number of rows that follow, and larger than any id.
  void refuse_size_line() {
    input_graph& graph = builder_.graph();
    if (!ends_.by_value() || reading_->header || !table_.header.empty() || graph.edges.size() < 4 ||
        graph.edges.front().target != graph.edges.size() - 1) {
      return;
    }
    const auto [vertices, edges] = graph.edges.front();
    if (vertices >= edges ||
        std::any_of(graph.edges.begin() + 1, graph.edges.end(), [most = vertices](plain_edge edge) {
          return std::max(edge.source, edge.target) > most;
        })) {
      return;
    }
    file_->fail(first_line_, "This line may be an edge, or the numbers of vertices and edges. ",
                "Pass --header yes or --header no.");
  }

  const text_file* file_;
  const read_options* reading_;
  edge_list_facts facts_;
  edge_table table_;
  graph_builder builder_;
  edge_ends ends_;
  weight_attribute attributes_;
  std::size_t first_line_ = 0;
  bool has_row_without_weight_ = false;
};

}  // namespace

input_graph read_edge_list(const text_file& file, const read_options& reading) {
  return edge_list_reader(file, reading).read();
}

}  // namespace labelprop::cli
