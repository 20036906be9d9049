// Pajek's .net (Batagelj and Mrvar 1998): numbered vertices, and then sections of arcs and edges.
#include <labelprop/graph/adjacency.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "input/lines.hpp"
#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// The lines from the first network's `*Vertices` on. Above it there may be comments, `*Network`
/// and a title, or in a project partitions and vectors, which have such a line of their own.
bool find_pajek_vertices(line_cursor& lines) {
  std::size_t others = 0;
  bool in_project = false;
  bool in_network = true;
  line_cursor ahead = lines;
  for (std::string_view line; (in_project || others < max_heading_rows) && ahead.next(line);
       lines = ahead) {
    const std::string_view word = take_word(line);
    if (same_word(word, "*vertices") && std::exchange(in_network, true)) {
      return true;
    }
    if (is_among(word, "*network *partition *vector *permutation *cluster *hierarchy")) {
      in_project = true;
      in_network = is_among(word, "*network *cluster *hierarchy");
    }
    others += word.empty() || word.starts_with('%') || word.starts_with('#') ? 0U : 1U;
  }
  return false;
}

/// A label in Pajek ends at the next quote. Some writers put a backslash before one inside it. It
/// is taken off the text.
std::string pajek_label(const text_file& file, std::size_t line, std::string_view& text) {
  skip_blanks(text);
  if (!text.starts_with('"')) {
    return std::string(take_word(text));
  }
  std::string label;
  const std::size_t last = text.rfind('"');
  for (std::size_t i = 1; i <= last; ++i) {
    if (text[i] == '"') {
      text.remove_prefix(i + 1);
      return label;
    }
    i += text.substr(i).starts_with("\\\"") && i + 1 < last ? 1U : 0U;
    label += text[i];
  }
  file.fail(line, "A quote is never closed: ", shown(text), ".");
}

class pajek_reader {
 public:
  pajek_reader(const text_file& file, const read_options& reading)
      : file_(&file),
        lines_(file.text()),
        builder_(file, reading, "Pajek"),
        takes_weights_(builder_.takes_weights()),
        mark_(reading.decimal_mark) {}

  input_graph read() && {
    if (!find_pajek_vertices(lines_)) {
      file_->fail(1,
                  "There is no '*Vertices' of a network, so this is no graph in Pajek's format.");
    }
    next_line();
    read_vertices();
    bool directed = false;
    while (!line_.empty()) {
      const std::string section = lower_case(take_word(line_));
      if (is_among(section,
                   "*network *vertices *partition *vector *permutation *cluster *hierarchy")) {
        pass_rest_of_project();
        break;
      }
      directed |= section.starts_with("*arcs");
      read_section(section);
    }
    builder_.relabel(labels_);
    const auto crosses = [&](plain_edge edge) {
      return (edge.source < first_side_) != (edge.target < first_side_);
    };
    if (first_side_ > 0 && std::ranges::all_of(builder_.graph().edges, crosses)) {
      builder_.start_second_side(first_side_);
    }
    return std::move(builder_).finish(directed, "the values of the lines");
  }

 private:
  [[nodiscard]] std::size_t number() const { return lines_.number(); }

  /// Returns false at the next section, and at the end, where `line_` is empty.
  bool next_line() {
    while (lines_.next(line_)) {
      line_ = trimmed(line_);
      if (!line_.empty() && line_.front() != '%' && line_.front() != '#') {
        return line_.front() != '*';
      }
    }
    line_ = {};
    return false;
  }

  /// Its partitions and vectors are no graphs.
  void pass_rest_of_project() {
    for (std::string_view line; lines_.next(line);) {
      if (is_among(take_word(line), "*arcs *edges *arcslist *edgeslist *matrix")) {
        builder_.pass_other_graphs(number());
      }
    }
  }

  /// NetworkX keeps the ids that the vertices of a subgraph had. Then it lists each one.
  void take_own_ids() {
    const line_cursor start = lines_;
    name_table ids;
    bool are_places = true;
    while (next_line()) {
      const std::string_view id = take_word(line_);
      are_places =
          are_places && is_integer(id) && parse_number<std::size_t>(id).value_or(0) - 1 < count_;
      ids.add(id);
    }
    has_own_ids_ = !are_places && ids.size() == count_;
    if (has_own_ids_) {
      builder_.graph().names = std::move(ids);
    }
    lines_ = start;
  }

  vertex_id vertex_called(std::string_view id) {
    if (!has_own_ids_) {
      return builder_.numbered(number(), id, count_);
    }
    const auto v = builder_.graph().names.find(id);
    if (!v) {
      file_->fail(number(), "There is no vertex ", shown(id), " among those that the file lists.");
    }
    return *v;
  }

  void read_vertices() {
    const std::size_t heading = number();
    take_word(line_);
    count_ = read_count(*file_, heading, take_word(line_), "number of vertices");
    if (const std::string_view first_side = take_word(line_); is_integer(first_side)) {
      first_side_ = builder_.numbered(heading, first_side, count_) + std::size_t{1};
    }
    builder_.declare(heading, count_);
    take_own_ids();
    std::size_t listed = 0;
    for (; next_line(); ++listed) {
      const vertex_id v = vertex_called(take_word(line_));
      labels_.resize(std::max<std::size_t>(labels_.size(), v + 1));
      labels_[v] = pajek_label(*file_, number(), line_);
      for (const char* axis : {"x", "y", "z"}) {
        const std::string_view place = take_word(line_);
        if (!is_number(place)) {
          break;
        }
        builder_.describe_vertex(v, axis, place, value_type::real);
      }
    }
    // Vertices may be left out, but not with all the edges.
    if (listed > count_ || (listed > 0 && line_.empty())) {
      check_count(*file_, heading, count_, listed, "vertices");
    }
  }

  void read_section(const std::string& section) {
    const std::size_t heading = number();
    const std::size_t before = builder_.edge_count();
    const std::string_view size = take_word(line_);  // Infomap writes one.
    one_way_ = !section.starts_with("*edges");
    if (section == "*matrix") {
      read_matrix(heading);
    } else if (section == "*arcslist" || section == "*edgeslist") {
      while (next_line()) {
        read_list();
      }
    } else if (is_among(section, "*arcs *edges *links")) {
      while (next_line()) {
        read_line();
      }
      if (is_integer(size)) {
        check_count(*file_, heading, read_count(*file_, heading, size, "number of edges"),
                    builder_.edge_count() - before, "edges");
      }
    } else {
      file_->fail(heading, "Pajek has no section ", shown(section), ".");
    }
  }

  void add(std::size_t source, std::size_t target) {
    builder_.add_edge(static_cast<vertex_id>(source), static_cast<vertex_id>(target));
    builder_.direct(one_way_);
  }

  /// Two vertices and perhaps a value, between the number of a relation and hints for drawing.
  void read_line() {
    std::string_view first = take_word(line_);
    first = first.ends_with(':') ? take_word(line_) : first;
    const vertex_id source = vertex_called(first);
    add(source, vertex_called(take_word(line_)));
    const std::string_view value = take_word(line_);
    if (takes_weights_ && !value.empty() && value.find_first_of("[%#") != 0 &&
        !is_among(value, "w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2")) {
      builder_.weigh(builder_.weight_in(number(), value, mark_));
    }
  }

  /// A minus sign before a vertex means nothing here.
  void read_list() {
    const auto next_vertex = [&] {
      const std::string_view word = take_word(line_);
      return vertex_called(word.substr(word.starts_with('-') ? 1 : 0));
    };
    for (const vertex_id source = next_vertex(); !line_.empty();) {
      add(source, next_vertex());
    }
  }

  /// In a network of two sides, the rows are the first and the columns the second.
  void read_matrix(std::size_t heading) {
    const std::size_t rows = first_side_ > 0 ? first_side_ : count_;
    const std::size_t columns = count_ - first_side_;
    one_way_ = first_side_ == 0;
    std::size_t cell = 0;
    while (next_line()) {
      for (; !line_.empty(); ++cell) {
        const std::string_view text = take_word(line_);
        if (cell >= rows * columns || read_number(text, '.') == 0.0) {
          continue;
        }
        add(cell / columns, first_side_ + (cell % columns));
        if (takes_weights_ || !is_number(text)) {
          builder_.weigh(builder_.weight_in(number(), text, mark_));
        }
      }
    }
    check_count(*file_, heading, rows * columns, cell, "cells");
  }

  const text_file* file_;
  line_cursor lines_;
  std::string_view line_;
  graph_builder builder_;
  bool takes_weights_;
  char mark_;
  std::vector<std::string> labels_;
  std::size_t count_ = 0;
  std::size_t first_side_ = 0;
  bool one_way_ = false;
  bool has_own_ids_ = false;
};

}  // namespace

bool looks_like_pajek(const text_file& file) {
  line_cursor lines(file.text());
  return find_pajek_vertices(lines);
}

input_graph read_pajek(const text_file& file, const read_options& reading) {
  return pajek_reader(file, reading).read();
}

}  // namespace labelprop::cli
