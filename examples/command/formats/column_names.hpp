// What the columns of an edge list are called.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "input/records.hpp"

namespace labelprop::cli {

/// How surely two names are those of the ends.
enum class naming : std::uint8_t {
  certain,  ///< `Source` and `Target`, or `FromNodeId` and `ToNodeId`.
  usual,    ///< `Von` and `Nach`, which could also be two vertices.
  paired,   ///< `protein1` and `protein2`.
  loose,    ///< `user_from` and `user_to`.
  none,
};

struct end_columns {
  std::size_t source = 0;
  std::size_t target = 1;
  naming named = naming::none;

  [[nodiscard]] int count_in(end_columns other) const {
    return int{other.has(source)} + int{other.has(target)};
  }
  [[nodiscard]] bool has(std::size_t column) const { return column == source || column == target; }
};

/// The surest pair, down to the `least` sure.
std::optional<end_columns> named_ends(const record& header, naming least = naming::usual);

/// The first of the `names`, which are separated by spaces, that a column has.
std::optional<std::size_t> column_called(const record& header, std::string_view names);

std::optional<std::size_t> weight_column_in(const record& header);

bool names_a_time(std::string_view name);
bool names_an_id(std::string_view name);
/// No name at all, or one such as `index`.
bool names_an_index(std::string_view name);
/// As `user_id` and `item_id` do.
bool names_two_kinds(std::string_view one, std::string_view other);

/// One such as `Id`, as a table of vertices has first.
bool names_a_vertex(std::string_view name);

/// A warning if a vertex is called as a spreadsheet's row or column of sums is. Else empty.
std::string doubt_about_total(std::string_view vertex);

}  // namespace labelprop::cli
