// What a file says of its vertices or edges besides the graph, so that an output can give it back.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/name_table.hpp"

namespace labelprop::cli {

enum class value_type : std::uint8_t { unknown, boolean, integer, real, text };

/// The type that GraphML, GEXF or GDF calls so.
value_type type_called(std::string_view name);

/// Only the values that were given take room.
class attribute_table {
 public:
  struct column {
    std::string name;
    value_type type = value_type::unknown;
    std::optional<std::string> fallback = {};  ///< For the items without a value.
  };

  struct entry {
    std::size_t item;
    std::size_t column;
    std::string text;
  };

  column& declare(std::string_view name, value_type type);

  /// A later value replaces an earlier one. An empty one is none, unless the type is text.
  void set(std::size_t item, std::string_view name, std::string_view text,
           value_type type = value_type::unknown);

  void renumber(std::span<const std::uint32_t> renumbered);

  /// Sorts the entries by item, and gives each column a type that all its values fit.
  void settle();

  [[nodiscard]] const std::vector<column>& columns() const { return columns_; }

  /// The place of the first column of this name, in any letter case.
  [[nodiscard]] std::optional<std::size_t> column_called(std::string_view name) const;

  /// Requires `settle`.
  [[nodiscard]] std::span<const entry> of(std::size_t item) const;

 private:
  name_table names_;
  std::vector<column> columns_;
  std::vector<entry> entries_;
};

}  // namespace labelprop::cli
