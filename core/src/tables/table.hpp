// A table as each interface hands it to the rules, and how the rules refuse one.
#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace labelprop::tables {

/// The rules look at no more rows than these.
inline constexpr std::size_t max_sample_rows = 5'000;

struct table {
  std::size_t width = 0;
  std::vector<std::string> names = {};  ///< One for each column, or none if there is no header.
  /// The first cells of a column, as a CSV file would have them. A missing value is empty. It is
  /// called only for the columns whose names leave a doubt.
  std::function<std::vector<std::string>(std::size_t)> cells_of = {};
  /// If these are only some of the caller's columns, the place of each among those.
  std::vector<std::size_t> places = {};
};

/// How an interface spells its options, for the messages.
struct option_words {
  std::string_view source;  ///< What stands before the column, such as `--source `.
  std::string_view target;  ///< Likewise, with what parts it from the source.
  std::string_view weight;
  std::string_view no_weights;
  std::string_view cells_as_weights;
  std::string_view two_sides;
  std::string_view one_side;
  std::string_view for_a_matrix;  ///< A sentence on how to pass one.
  std::string_view for_vertices;  ///< A sentence on how to pass a table of vertices.
  std::string_view for_slices;    ///< A sentence on how to give slices an order.
  std::size_t first_column = 0;   ///< Its number.
};

/// The table is ambiguous, or no graph. The message has the cause and the options that settle it.
struct refusal : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

}  // namespace labelprop::tables
