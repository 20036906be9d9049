// The columns of a table that may be the ends of its edges.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <optional>
#include <vector>

#include "tables/profile.hpp"
#include "tables/roles.hpp"

namespace labelprop::tables {

using column_list = std::vector<std::size_t>;

/// At least two columns, ascending. The rules narrow them down.
struct candidates {
  /// All but the columns that hold no vertices: an index, fractions, flags, times, and those that
  /// are named as amounts or codes. Throws a `refusal` if fewer than two are left.
  candidates(table_profile& profile, role_options given);

  template <std::predicate<std::size_t> Test>
  [[nodiscard]] column_list those(Test test) const {
    column_list found;
    std::ranges::copy_if(left, std::back_inserter(found), test);
    return found;
  }

  /// Removes the columns that pass the test, unless fewer than two would be left.
  template <std::predicate<std::size_t> Test>
  void set_aside(Test test) {
    const column_list kept = those([&](std::size_t i) { return !test(i); });
    left = kept.size() < 2 ? left : kept;
  }

  [[nodiscard]] bool is_named(std::size_t i) const { return named && named->has(i); }

  /// The pair that the header suggests, or else the first two.
  [[nodiscard]] end_columns usual() const { return named.value_or(end_columns{left[0], left[1]}); }

  /// What the column's name says. Nothing if it is one of the `named`.
  [[nodiscard]] meaning means(std::size_t i) const {
    return is_named(i) ? meaning::unknown : meaning_of(columns.name(i));
  }

  table_profile& columns;
  role_options options;
  column_list left;
  std::optional<end_columns> named;  ///< Two columns whose names suggest that they are the ends.
};

/// The pairs that share enough values to be the ends of a graph. The best come first.
std::vector<overlap> graphs_among(table_profile& columns, const column_list& among);

/// Throws a `refusal` that offers the likeliest pairs among these columns.
[[noreturn]] void refuse_unclear_ends(table_profile& columns, column_list among,
                                      const role_options& options);

}  // namespace labelprop::tables
