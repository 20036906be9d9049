#pragma once

#include "formats/edge_table.hpp"

namespace labelprop::cli {

/// Fails at the first row of a vertex that is probably none: the mark of a missing value, a row of
/// sums, a word among numbers, or a name that differs from another only in what cannot be seen.
void refuse_doubtful_names(const text_file& file, const edge_table& table,
                           const input_graph& graph);

}  // namespace labelprop::cli
