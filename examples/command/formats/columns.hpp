// What the columns of a table hold, and which of them are the ends and the weights of its edges.
#pragma once

#include <span>

#include "formats/column_names.hpp"

namespace labelprop::cli {

inline constexpr std::string_view table_of_vertices =
    "This is a table of vertices. Name the file of the edges, and pass this one with --nodes. If "
    "it is a table of edges, name their ends with --source and --target.";

struct table_columns {
  const text_file* file;
  char separator;
  const record& header;          ///< Without fields if there is none.
  std::span<const record> rows;  ///< The first ones.
  std::size_t width = 0;

  [[nodiscard]] bool has_header() const { return !header.fields.empty(); }
  /// Among the cells that are not empty. Without any it is 0.
  [[nodiscard]] double share(std::size_t column, bool (*test)(std::string_view)) const;
  [[nodiscard]] bool numbers_the_rows(std::size_t column) const;
  [[nodiscard]] bool holds_times(std::size_t column) const;
  [[nodiscard]] bool holds_flags(std::size_t column) const;
  /// The first from `column` on that has a cell or a name, or else `column`.
  [[nodiscard]] std::size_t next_used(std::size_t column) const;
  [[nodiscard]] std::string name_of(std::size_t column) const;
};

/// Those that the header names, or else those that the rows bear out, other than the `weights`.
/// Fails if no pair clearly wins, and adds any doubt to the `notes`, unless that is null.
end_columns find_ends(const table_columns& table, std::optional<std::size_t> weights,
                      std::vector<std::string>* notes);

/// The column that is called so, else the one after the ends, or the only other one.
std::optional<std::size_t> find_weights(const table_columns& table, end_columns ends,
                                        std::vector<std::string>& notes);

}  // namespace labelprop::cli
