#include "formats/plain_rows.hpp"

#include <labelprop/graph/adjacency.hpp>

#include <array>
#include <charconv>
#include <cstddef>
#include <limits>
#include <span>
#include <string_view>
#include <system_error>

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

}  // namespace

void read_plain_rows(line_cursor& lines, char separator, bool weighted, std::size_t largest,
                     graph_builder& builder) {
  const char other_separator = separator == blanks ? '\t' : separator;
  const vertex_id least = largest == 0 ? 0 : 1;
  const std::size_t most = largest == 0 ? std::numeric_limits<vertex_id>::max() : largest;
  const char* const end = lines.rest().data() + lines.rest().size();
  const char* place = nullptr;
  const auto take_number = [&](auto& value) {
    const auto [after, error] = std::from_chars(place, end, value);
    place = after;
    return error == std::errc{} && place != end;
  };
  const auto take_end = [&](vertex_id& value) {
    const char* const first = place;
    return take_number(value) && (*first != '0' || place == first + 1) && value >= least &&
           value <= most;
  };
  const auto take_separator = [&] {
    const char c = *place++;
    return c == separator || c == other_separator;
  };

  while (true) {
    place = lines.rest().data();
    plain_edge edge;
    double weight = 0;
    if (!take_end(edge.source) || !take_separator() || !take_end(edge.target) ||
        (weighted && !(take_separator() && take_number(weight) && builder.accepts(weight))) ||
        !is_line_end(*place)) {
      return;
    }
    builder.add_edge(edge.source, edge.target);
    if (weighted) {
      builder.weigh(weight);
    }
    lines.pass_line(static_cast<std::size_t>(place - lines.rest().data()));
  }
}

void read_named_rows(line_cursor& lines, char separator, bool weighted, std::string_view header,
                     graph_builder& builder) {
  constexpr std::size_t batch = 64;
  std::array<std::string_view, 2 * batch>
      names;  // NOLINT(*-member-init): each is set before it is read.
  std::array<vertex_id, 2 * batch> vertices;  // NOLINT(*-member-init)
  std::array<double, batch> weights;          // NOLINT(*-member-init)
  for (std::size_t count = batch; count == batch;) {
    for (count = 0; count < batch; ++count) {
      const std::size_t length =
          split_named_row(lines.rest(), separator, std::span(names).subspan(2 * count, 2),
                          weighted ? &weights[count] : nullptr);
      if (length == 0 || names[2 * count] == header ||
          (weighted && !builder.accepts(weights[count]))) {
        break;
      }
      lines.pass_line(length);
    }
    builder.graph().names.add_all(std::span(names).first(2 * count), vertices);
    for (std::size_t i = 0; i < count; ++i) {
      builder.add_edge(vertices[2 * i], vertices[(2 * i) + 1]);
      if (weighted) {
        builder.weigh(weights[i]);
      }
    }
  }
}

}  // namespace labelprop::cli
