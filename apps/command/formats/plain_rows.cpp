#include "formats/plain_rows.hpp"

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/threads.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string_view>
#include <system_error>
#include <vector>

#include "input/records.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// Returns the length of the first line without its end, or 0 if that is no plain row.
std::size_t split_named_row(std::string_view text, char separator, std::span<std::string_view> ends,
                            double* weight) {
  text = text.substr(0, max_row);
  const auto is_plain = [&](char c) {
    return c > ' ' && is_ascii(c) && c != separator && c != '"' && c != ';';
  };
  const auto is_separator = [&](char c) {
    return c == separator || (separator == blanks && c == '\t');
  };
  std::size_t place = 0;
  for (std::size_t end = 0; end < 2; ++end) {
    const std::size_t first = place;
    while (place < text.size() && is_plain(text[place])) {
      ++place;
    }
    const bool is_last = end == 1 && weight == nullptr;
    if (place == first || place == text.size() || text[first] == '#' || text[first] == '%' ||
        !(is_last ? is_line_end(text[place]) : is_separator(text[place])) ||
        text[place - 1] == ',') {
      return 0;
    }
    ends[end] = text.substr(first, place - first);
    place += is_last ? 0 : 1;
  }
  if (weight == nullptr) {
    return place;
  }
  const char* const last = text.data() + text.size();
  const auto [after, error] = std::from_chars(text.data() + place, last, *weight);
  const bool is_whole = error == std::errc{} && after != last && is_line_end(*after);
  return is_whole ? static_cast<std::size_t>(after - text.data()) : 0;
}

/// The plain rows at the start of some lines.
struct alignas(128) piece {
  line_cursor lines;  ///< Afterwards, it is at the first row that is not plain.
  std::vector<plain_edge> edges = {};
  std::vector<double> weights = {};
  /// The names of the ends that are still `name_table::unknown`, in their order.
  std::vector<std::string_view> new_names = {};
};

void read_numbers(piece& part, const plain_layout& layout, const graph_builder& builder) {
  const char separator = layout.separator;
  const char other_separator = separator == blanks ? '\t' : separator;
  const vertex_id least = layout.largest == 0 ? 0 : 1;
  const std::size_t most =
      layout.largest == 0 ? std::numeric_limits<vertex_id>::max() : layout.largest;
  const bool weighted = layout.weighted;
  line_cursor lines = part.lines;
  // A last line without its end is not plain. So a line end stops each scan before this.
  const char* const end = lines.rest().data() + (lines.rest().find_last_of("\r\n") + 1);
  const char* place = nullptr;
  const auto take_weight = [&](double& value) {
    const auto [after, error] = std::from_chars(place, end, value);
    place = after;
    return error == std::errc{} && builder.accepts(value);
  };
  const auto take_end = [&](vertex_id& vertex) {
    const char* const first = place;
    std::uint64_t value = 0;
    for (; is_digit(*place); ++place) {
      value = (10 * value) + static_cast<unsigned>(*place - '0');
    }
    vertex = static_cast<vertex_id>(value);
    const std::ptrdiff_t digits = place - first;
    return digits > 0 && digits <= 10 && (*first != '0' || digits == 1) && value >= least &&
           value <= most;
  };
  const auto take_separator = [&] {
    const char c = *place++;
    return c == separator || c == other_separator;
  };

  while (lines.rest().data() != end) {
    place = lines.rest().data();
    vertex_id source = 0;
    vertex_id target = 0;
    double weight = 0;
    if (!take_end(source) || !take_separator() || !take_end(target) ||
        (weighted && !(take_separator() && take_weight(weight))) || !is_line_end(*place)) {
      break;
    }
    part.edges.emplace_back() = {source, target};
    if (weighted) {
      part.weights.push_back(weight);
    }
    lines.pass_line(static_cast<std::size_t>(place - lines.rest().data()));
  }
  part.lines = lines;
}

/// It only looks the names up, so that threads can share the table.
void read_names(piece& part, const plain_layout& layout, const graph_builder& builder,
                const name_table& known) {
  constexpr std::size_t batch = 64;
  std::array<std::string_view, 2 * batch> names;  // NOLINT(*-member-init)
  std::array<vertex_id, 2 * batch> vertices;      // NOLINT(*-member-init)
  for (std::size_t count = batch; count == batch;) {
    for (count = 0; count < batch; ++count) {
      double weight = 1;
      const std::size_t length = split_named_row(part.lines.rest(), layout.separator,
                                                 std::span(names).subspan(2 * count, 2),
                                                 layout.weighted ? &weight : nullptr);
      if (length == 0 || names[2 * count] == layout.header || !builder.accepts(weight)) {
        break;
      }
      if (layout.weighted) {
        part.weights.push_back(weight);
      }
      part.lines.pass_line(length);
    }
    known.find_all(std::span(names).first(2 * count), vertices);
    for (std::size_t i = 0; i < 2 * count; ++i) {
      if (vertices[i] == name_table::unknown) {
        part.new_names.push_back(names[i]);
      }
    }
    for (std::size_t i = 0; i < count; ++i) {
      part.edges.push_back({vertices[2 * i], vertices[(2 * i) + 1]});
    }
  }
}

void add_new_names(piece& part, name_table& names) {
  std::vector<vertex_id> ids(part.new_names.size());
  names.add_all(part.new_names, ids);
  auto next = ids.begin();
  for (auto edge = part.edges.begin(); next != ids.end(); ++edge) {
    for (vertex_id* const end : {&edge->source, &edge->target}) {
      *end = *end == name_table::unknown ? *next++ : *end;
    }
  }
}

/// The whole lines at the start of the text that have about so many bytes.
std::string_view take_lines(std::string_view& text, std::size_t bytes) {
  line_cursor after(text.substr(std::min(bytes, text.size())));
  std::string_view line;
  after.next(line);
  const std::string_view taken = text.substr(0, text.size() - after.rest().size());
  text = after.rest();
  return taken;
}

}  // namespace

void read_plain_rows(line_cursor& lines, const plain_layout& layout, graph_builder& builder) {
  constexpr std::size_t piece_bytes = std::size_t{1} << 18U;
  constexpr std::size_t bytes_per_copied_edge = 2;  // By the time that they take.
  constexpr std::size_t most_bytes = 128 * piece_bytes;
  name_table& names = builder.graph().names;
  std::vector<piece> pieces;
  // What is read beyond a row that is not plain is lost. So the bytes of a pass only double.
  for (std::size_t bytes = 0; !lines.rest().empty();
       bytes = std::min(most_bytes, (2 * bytes) + 64)) {
    pieces.resize(1 + (bytes / piece_bytes));
    std::string_view text = lines.rest();
    for (piece& part : pieces) {
      part.lines = line_cursor(take_lines(text, std::min(bytes, piece_bytes)));
      part.edges.clear();
      part.weights.clear();
      part.new_names.clear();
    }
    const auto read = [&](std::size_t i) {
      layout.has_names ? read_names(pieces[i], layout, builder, names)
                       : read_numbers(pieces[i], layout, builder);
    };
    parallel_for(pieces.size(), builder.threads(), read,
                 std::min(bytes, piece_bytes) / bytes_per_copied_edge);
    if (pieces.size() > 1) {
      builder.expect_edges(pieces[0].edges.size() * (1 + (lines.rest().size() / piece_bytes)),
                           layout.weighted);
    }
    for (piece& part : pieces) {
      add_new_names(part, names);
      builder.add_edges(part.edges, part.weights);
      const auto passed = static_cast<std::size_t>(part.lines.rest().data() - lines.rest().data());
      lines = line_cursor(lines.rest().substr(passed), lines.number() + part.lines.number());
      if (!part.lines.rest().empty()) {
        return;
      }
    }
  }
}

}  // namespace labelprop::cli
