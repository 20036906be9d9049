// METIS (Karypis and Kumar 1998): a line of sizes, and then each vertex's neighbors on a line.
#include <labelprop/graph/adjacency.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/edge_list_facts.hpp"
#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "input/lines.hpp"
#include "input/numbers.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"
#include "support/hash.hpp"

namespace labelprop::cli {
namespace {

/// An empty line is a vertex without neighbors.
bool next_metis_line(line_cursor& lines, std::string_view& line, bool skip_empty) {
  while (lines.next(line)) {
    line = trimmed(line);
    if (line.empty() ? !skip_empty : line.front() != '%' && line.front() != '#') {
      return true;
    }
  }
  return false;
}

struct metis_header {
  std::size_t line = 0;
  std::size_t vertices = 0;
  std::size_t edges = 0;
  std::size_t own_numbers = 0;  ///< The size and the weights with which each vertex's line starts.
  bool weighted = false;
};

metis_header read_metis_header(const text_file& file, line_cursor& lines) {
  std::string_view text;
  next_metis_line(lines, text, true);
  metis_header header{.line = std::max<std::size_t>(lines.number(), 1)};
  header.vertices = read_count(file, header.line, take_word(text), "number of vertices");
  header.edges = read_count(file, header.line, take_word(text), "number of edges");
  const std::string_view code = take_word(text);
  if (code.size() > 3 || code.find_first_not_of("01") != std::string_view::npos) {
    file.fail(header.line, "The format code is ", shown(code),
              ". It has up to three digits 0 or 1.");
  }
  const auto has = [&](std::size_t place) {
    return code.size() >= place && code[code.size() - place] == '1';
  };
  const std::size_t weights =
      text.empty() ? 1 : read_count(file, header.line, trimmed(text), "number of vertex weights");
  header.weighted = has(1);
  header.own_numbers = (has(2) ? std::min(weights, max_line) : 0) + (has(3) ? 1 : 0);
  return header;
}

class metis_reader {
 public:
  metis_reader(const text_file& file, const read_options& reading)
      : file_(&file),
        lines_(file.text()),
        header_(read_metis_header(file, lines_)),
        builder_(file, reading, "METIS"),
        takes_weights_(builder_.takes_weights() && header_.weighted) {}

  input_graph read() && {
    builder_.declare(header_.line, header_.vertices);
    balance_.resize(header_.vertices);
    const bool skip_empty = filled_lines() == header_.vertices;
    const line_cursor first = lines_;
    std::size_t listed = 0;
    for (std::string_view line;
         next_metis_line(lines_, line, skip_empty || listed >= header_.vertices); ++listed) {
      if (listed < header_.vertices) {
        read_row(static_cast<vertex_id>(listed), line);
      }
    }
    const auto odd = std::ranges::find_if(balance_, [](std::uint64_t sum) { return sum != 0; });
    // Editors drop the empty lines at the end.
    if (listed > header_.vertices || odd != balance_.end() ||
        header_.edges > builder_.edge_count()) {
      check_count(*file_, header_.line, header_.vertices, listed, "vertices");
    }
    if (odd != balance_.end()) {
      fail_at_vertex(first, static_cast<std::size_t>(odd - balance_.begin()), skip_empty);
    }
    check_count(*file_, header_.line, header_.edges, builder_.edge_count(), "edges");
    return std::move(builder_).finish(false, "the number after each neighbor");
  }

 private:
  [[nodiscard]] std::size_t filled_lines() const {
    line_cursor lines = lines_;
    std::size_t count = 0;
    for (std::string_view line; next_metis_line(lines, line, true);) {
      ++count;
    }
    return count;
  }

  void read_row(vertex_id v, std::string_view line) {
    const std::size_t number = lines_.number();
    for (std::size_t i = 0; i < header_.own_numbers; ++i) {
      read_count(*file_, number, take_word(line), "weight of the vertex");
    }
    while (!line.empty()) {
      const vertex_id neighbor = builder_.numbered(number, take_word(line), header_.vertices);
      const std::string_view text = header_.weighted ? take_word(line) : "1";
      if (text.empty()) {
        file_->fail(number, "The last neighbor has no weight.");
      }
      const double weight = takes_weights_ ? builder_.weight_in(number, text, '.') : 1;
      const std::uint64_t print =
          hash_pair(std::max(v, neighbor) + std::uint64_t{1}, std::bit_cast<std::uint64_t>(weight));
      if (neighbor < v) {
        balance_[neighbor] -= print;
        continue;
      }
      balance_[v] += neighbor > v ? print : 0;
      builder_.add_edge(v, neighbor);
      if (takes_weights_) {
        builder_.weigh(weight);
      }
    }
  }

  [[noreturn]] void fail_at_vertex(line_cursor lines, std::size_t v, bool skip_empty) const {
    std::string_view line;
    for (std::size_t i = 0; i <= v; ++i) {
      next_metis_line(lines, line, skip_empty);
    }
    file_->fail(lines.number(), "Vertex ", v + 1,
                " and a later one do not list each other alike. In METIS each edge is listed "
                "from both ends, with one weight.");
  }

  const text_file* file_;
  line_cursor lines_;
  metis_header header_;
  graph_builder builder_;
  bool takes_weights_;
  // For each vertex, the hashes of its edges to later ones, less those that the later ones list.
  std::vector<std::uint64_t> balance_;
};

}  // namespace

// An edge list can pass for METIS, so the content alone decides only if the rows differ in length
// and the sizes fit. With the name .graph either is enough, so that a damaged file gets its error.
bool looks_like_metis(const text_file& file) {
  const bool named = file.extension() == "graph";
  line_cursor lines(file.text());
  metis_header header;
  try {
    if (!read_edge_list_facts(file).format.empty()) {
      return false;
    }
    header = read_metis_header(file, lines);
  } catch (const input_error&) {
    return false;
  }
  std::size_t rows = 0;
  std::size_t numbers = 0;
  std::size_t narrowest = max_line;
  std::size_t widest = 0;
  for (std::string_view line; next_metis_line(lines, line, true);) {
    std::size_t width = 0;
    for (; !line.empty(); ++width) {
      if (!is_number(take_word(line))) {
        return named && widest > 3;
      }
    }
    numbers += width;
    narrowest = std::min(narrowest, width);
    widest = std::max(widest, width);
    ++rows;
    // A long edge list need not be read to its end.
    if (rows > 10'000 && (rows > header.vertices || (widest == narrowest && widest <= 3))) {
      break;
    }
  }
  const bool fits = rows > 0 && rows <= header.vertices &&
                    numbers == (header.vertices * header.own_numbers) +
                                   (header.edges * (header.weighted ? 4 : 2));
  const bool even = widest == narrowest;
  const bool like_edges =
      narrowest >= 2 && (fits ? even && widest <= 3 : widest <= (even ? 4U : 3U));
  return named ? fits || !like_edges : fits && !like_edges;
}

input_graph read_metis(const text_file& file, const read_options& reading) {
  return metis_reader(file, reading).read();
}

}  // namespace labelprop::cli
