#include "formats/plain_rows.hpp"

#include <labelprop/graph/adjacency.hpp>

#include <charconv>
#include <cstddef>
#include <limits>
#include <string_view>
#include <system_error>

#include "input/records.hpp"
#include "input/words.hpp"

namespace labelprop::cli {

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
        (weighted && !(take_separator() && take_number(weight) && detail::is_weight(weight))) ||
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

}  // namespace labelprop::cli
