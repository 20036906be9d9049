// What the name of a column, or of an attribute, says about its role.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace labelprop::tables {

using header = std::span<const std::string_view>;

/// Columns beyond these have a role only if the caller names them.
inline constexpr std::size_t max_columns = 200;

/// The name without a remark in brackets, or a type after a colon.
std::string_view without_type(std::string_view name);

/// The name as it is compared: `Source_ID:int` is `sourceid`.
std::string column_key(std::string_view name);

/// The first of the `keys`, which are separated by spaces, that a column has.
std::optional<std::size_t> column_called(header names, std::string_view keys);

/// How surely two names are those of the ends.
enum class naming : std::uint8_t {
  certain,  ///< `Source` and `Target`, or `FromNodeId` and `ToNodeId`.
  usual,    ///< `Von` and `Nach`, which could also be two vertices.
  paired,   ///< `protein1` and `protein2`.
  loose,    ///< `user_from` and `user_to`, or `u` and `v`.
  none,
};

struct end_columns {
  std::size_t source = 0;
  std::size_t target = 1;
  naming named = naming::none;

  [[nodiscard]] bool has(std::size_t column) const { return column == source || column == target; }
  [[nodiscard]] int count_in(end_columns other) const {
    return int{other.has(source)} + int{other.has(target)};
  }
};

/// The surest pair, down to the `least` sure.
std::optional<end_columns> named_ends(header names, naming least = naming::usual);

/// What a name says that its column holds.
enum class meaning : std::uint8_t {
  unknown,
  weight,    ///< `weight` or `value`.
  amount,    ///< `count` or `rating`, which grow with the strength of a tie.
  quantity,  ///< A time, a distance or a cost, which do not.
  code,      ///< `type`, `layer` or `status`.
  id,        ///< `index`, `key` or `user_id`.
};

meaning meaning_of(std::string_view name);

/// The lower, the likelier a column or an attribute of this name holds the weights. Nothing unless
/// the name means `weight`.
std::optional<std::size_t> weight_rank(std::string_view name);

/// `value` may also describe an edge, so it means the weights only if it holds numbers.
bool may_be_description(std::string_view name);

/// `Id` or `name`, as a table of vertices has first.
bool names_a_vertex(std::string_view name);

/// A kind of thing such as `user`, a role such as `cited`, or an id such as `org_id`.
bool names_vertices(std::string_view name);

/// Whether the rules know the name at all.
bool is_column_name(std::string_view name);

/// Whether a program has made them up, as `V1`, `V2`, `V3` or `0`, `1`, `2`.
bool are_numbered(header names);

enum class kinds : std::uint8_t {
  one,          ///< `employee` and `manager`, or names that say nothing.
  perhaps_two,  ///< `user` and a word that is not known, or the ids of two such words.
  two,          ///< `user` and `item`.
};

kinds kinds_named(std::string_view one, std::string_view other);

/// As a spreadsheet's row or column of sums is called.
bool names_a_sum(std::string_view name);

}  // namespace labelprop::tables
