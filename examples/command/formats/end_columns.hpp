// Which two columns of a table are the ends of its edges.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/column_names.hpp"
#include "formats/columns.hpp"

namespace labelprop::cli {

/// Those that the header names, or else those that the rows bear out. `weights` is no end. Fails if
/// no pair clearly wins, and adds a note for a guess.
end_columns find_ends(const table_columns& table, std::optional<std::size_t> weights,
                      bool two_sides, std::vector<std::string>& notes);

}  // namespace labelprop::cli
