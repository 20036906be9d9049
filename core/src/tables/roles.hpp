// Which columns of a table are the ends and the weights of its edges. Every interface asks here,
// so that a table is the same graph through each. docs/reference/formats.md has the rules.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "tables/names.hpp"
#include "tables/table.hpp"

namespace labelprop::tables {

/// What the caller has said. It wins over every rule.
struct role_options {
  std::optional<end_columns> ends = {};
  std::optional<std::size_t> weight = {};
  bool wants_weights = true;
  /// Blanks separate the cells, so a name with a space in it may have been cut in two.
  bool is_cut_at_blanks = false;
  /// The columns of the slices and the layers. The rules do not see them.
  std::vector<std::size_t> taken = {};
};

struct roles {
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> weight = {};
  /// The columns of numbers that the rules have passed over for the weights.
  std::vector<std::size_t> unused = {};
  /// The ends name two kinds of vertex. If an id is on both, the caller must say what is meant,
  /// or else gets `refusal_of_shared_id`. Only all the rows can show that.
  bool has_two_kinds = false;
};

/// Throws a `refusal` if the table can be read in several ways, or is no table of edges.
roles find_roles(const table& given, const role_options& options, const option_words& words);

refusal refusal_of_shared_id(std::string_view one, std::string_view other, std::string_view id,
                             const option_words& words);

/// Whether the last row, which has these ends, holds the sums of the others.
bool is_row_of_sums(std::string_view source, std::string_view target,
                    std::span<const double> weights);

}  // namespace labelprop::tables
