// Weights and counts, with messages that name the file and the line.
#pragma once

#include <labelprop/graph/adjacency.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "input/text_file.hpp"
#include "tables/cells.hpp"

namespace labelprop::cli {

using tables::decimal_mark_in;
using tables::is_number;
using tables::read_number;

/// As `read_number`, but also in hexadecimal.
std::optional<double> read_real(std::string_view text, char mark);

/// What a message says of a bad number: what it is, and what to do.
struct number_role {
  std::string_view what = "weight";
  std::string_view advice = " To ignore the weights, pass --weight none.";
  /// For a negative number, which that advice would turn from repulsion into attraction.
  std::string_view if_negative = " If negative weights repel, pass --variant correlation.";
};

inline constexpr number_role preference_role{"preference", "", ""};
inline constexpr number_role vertex_weight_role{"vertex weight", "", ""};

/// Fails unless it is finite, and has one of these signs.
double read_weight(const text_file& file, std::size_t line, std::string_view text, char mark,
                   const number_role& role = {}, weight_signs signs = weight_signs::positive);

/// A whole number that is not negative.
std::size_t read_count(const text_file& file, std::size_t line, std::string_view text,
                       std::string_view what);

/// Fails unless a line's promise of so many `what` was kept.
void check_count(const text_file& file, std::size_t line, std::size_t promised, std::size_t found,
                 std::string_view what);

/// What the summary adds for so many edges without a weight among those with one.
std::string unweighed_text(std::size_t edges);

}  // namespace labelprop::cli
