// What the first rows show about each column, and about each two.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "tables/names.hpp"
#include "tables/table.hpp"

namespace labelprop::tables {

/// So many values are too few to tell vertices from categories.
inline constexpr std::size_t few_values = 12;

/// What most cells of a column hold, if they hold anything.
enum class content : std::uint8_t { nothing, words, whole_numbers, fractions, dates, marks };

struct column_profile {
  explicit column_profile(const std::vector<std::string>& cells);

  [[nodiscard]] bool has_numbers() const {
    return holds == content::whole_numbers || holds == content::fractions;
  }
  [[nodiscard]] bool has_words() const { return holds == content::words; }
  [[nodiscard]] std::size_t distinct() const { return values.size(); }
  [[nodiscard]] std::size_t repeats() const { return filled - distinct(); }
  [[nodiscard]] bool recurs() const { return repeats() > 0; }

  /// Whether it has only 0 and 1, and not only 1.
  [[nodiscard]] bool has_flags() const;

  /// Whether it has a few whole numbers from 0 on, and often 0. Few edges are listed to weigh
  /// nothing.
  [[nodiscard]] bool has_codes() const;

  /// Whether no whole number repeats, though chance would have repeated five in their range.
  [[nodiscard]] bool numbers_the_rows() const;

  content holds = content::nothing;
  std::size_t filled = 0;
  std::unordered_map<std::string, std::size_t> values;  ///< Each with its count. `7.0` is `7`.
  std::vector<const std::string*> rows;                 ///< The value of each, or null.
  std::vector<double> numbers;                          ///< That of each row, or NaN.
  double least = 0;
  double greatest = 0;
  bool never_falls = true;
  bool is_grouped = true;     ///< Whether the rows of each value follow one another.
  bool may_be_times = false;  ///< Whether each number may be one.
};

/// How far two columns have the same values, as the ends of a graph's edges do.
struct overlap : end_columns {
  double shared = 0;  ///< The values that both have.
  double all = 0;     ///< The values that either has.
  double loops = 0;   ///< The rows in which the two are equal.
  /// Ids and weights are both small numbers, and so share values by chance. This says that the two
  /// are words, or sparse ids, or that they have no loops where chance would give several, or that
  /// one is always the smaller.
  bool is_beyond_chance = false;

  [[nodiscard]] bool is_graph() const {
    return is_beyond_chance || (2 * shared > few_values && 4 * shared >= all);
  }

  /// The shared values, times their share of all. So a few categories count for little.
  [[nodiscard]] double score() const { return shared == 0 ? 0 : shared * shared / all; }
};

/// It reads a column when it is first asked about it.
class table_profile {
 public:
  table_profile(const table& given, const option_words& words);

  [[nodiscard]] const table& given() const { return *table_; }
  [[nodiscard]] std::size_t width() const { return table_->width; }
  [[nodiscard]] std::size_t row_count() { return (*this)[0].rows.size(); }
  [[nodiscard]] const option_words& words() const { return *words_; }

  /// Names that a program has made up, such as `V1`, are no header.
  [[nodiscard]] bool has_header() const { return has_header_; }
  /// One for each column. They are empty without a header.
  [[nodiscard]] header names() const { return names_; }
  /// An option may name a column beyond those of the first rows.
  [[nodiscard]] std::string_view name(std::size_t column) const {
    return column < names_.size() ? names_[column] : "";
  }
  [[nodiscard]] bool is_unnamed_index(std::size_t column) const;

  const column_profile& operator[](std::size_t column);
  overlap overlap_of(std::size_t source, std::size_t target);

  /// Whether each value of `other` comes often, and always with the same value of `column`. So a
  /// vertex's age or class describes it.
  bool describes(std::size_t column, std::size_t other);

  /// The column as an option names it.
  [[nodiscard]] std::string spelled(std::size_t column) const;
  /// The options that name these ends.
  [[nodiscard]] std::string spelled(end_columns ends) const;

 private:
  const table* table_;
  const option_words* words_;
  std::vector<std::string_view> names_;
  bool has_header_;
  std::map<std::size_t, column_profile> columns_;
};

}  // namespace labelprop::tables
