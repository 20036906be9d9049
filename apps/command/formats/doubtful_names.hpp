#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "formats/edge_table.hpp"

namespace labelprop::cli {

/// A name that is probably no vertex of its own.
struct doubt {
  std::string name;
  std::string cause;

  [[noreturn]] void fail(const text_file& file, std::size_t line) const;
};

/// A name that differs from another only in a no-break space, or in the encoding of an accent.
std::optional<doubt> unseen_difference(const name_table& names);

/// Fails at the first row of a vertex that is probably none: the mark of a missing value, a row of
/// sums, a word among numbers, or another spelling of a name.
void refuse_doubtful_names(const text_file& file, const edge_table& table,
                           const input_graph& graph);

}  // namespace labelprop::cli
