// The files of the DIMACS and PACE challenges: a line `p KIND VERTICES EDGES`, and then the edges.
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "input/lines.hpp"
#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

bool is_problem_line(std::string_view line) {
  const bool starts_so = take_word(line) == "p" && !is_number(take_word(line));
  return starts_so && is_integer(take_word(line)) && is_integer(take_word(line));
}

/// Leaves `line` the problem line, if that comes after no more than comments and a title.
bool find_problem_line(line_cursor& lines, std::string_view& line) {
  for (std::size_t others = 0; others < max_heading_rows && lines.next(line);) {
    if (is_problem_line(line)) {
      return true;
    }
    others += trimmed(line).empty() || trimmed(line).starts_with('c') ? 0U : 1U;
  }
  return false;
}

}  // namespace

bool looks_like_dimacs(const text_file& file) {
  // Further down, lines that start with c are vertices of an edge list.
  line_cursor lines(file.text().substr(0, mebibyte));
  std::string_view line;
  return find_problem_line(lines, line);
}

input_graph read_dimacs(const text_file& file, const read_options& reading) {
  line_cursor lines(file.text());
  std::string_view line;
  if (!find_problem_line(lines, line)) {
    file.fail(1, "There is no line such as 'p edge 5 7' at the top, so this is not DIMACS.");
  }
  const std::size_t heading = lines.number();
  take_word(line);
  const std::string_view kind = take_word(line);
  if (is_among(kind, "cnf wcnf sat")) {
    file.fail(heading, "This is a formula in DIMACS, and no graph.");
  }
  const std::size_t vertices = read_count(file, heading, take_word(line), "number of vertices");
  const std::size_t edges = read_count(file, heading, take_word(line), "number of edges");
  graph_builder builder(file, reading, "DIMACS");
  builder.declare(heading, vertices);
  // The numbers of a minimum-cost flow are bounds and a price, and those of shortest paths lengths.
  const bool weighted =
      builder.takes_weights() && kind != "min" && (kind != "sp" || !reading.weight.empty());
  while (lines.next(line)) {
    const std::string_view mark = take_word(line);
    if (mark.empty() || mark.starts_with('c') || is_among(mark, "n v d x")) {
      continue;
    }
    if (!is_integer(mark) && !is_among(mark, "a e")) {
      file.fail(lines.number(), "A line of DIMACS cannot start with ", shown(mark), ".");
    }
    const vertex_id source =
        builder.numbered(lines.number(), is_integer(mark) ? mark : take_word(line), vertices);
    builder.add_edge(source, builder.numbered(lines.number(), take_word(line), vertices));
    builder.direct(same_word(mark, "a"));
    if (const std::string_view value = take_word(line); weighted && !value.empty()) {
      builder.weigh(builder.weight_in(lines.number(), value, reading.decimal_mark));
    }
  }
  // Some coloring instances count each edge from both ends, and list it once.
  if (edges != 2 * builder.edge_count() || !is_among(kind, "edge edges col")) {
    check_count(file, heading, edges, builder.edge_count(), "edges");
  }
  if (!weighted && kind == "sp" && !reading.ignores_weights()) {
    builder.graph().unused = {"the lengths of the arcs"};
  }
  return std::move(builder).finish(false, "the third number");
}

}  // namespace labelprop::cli
