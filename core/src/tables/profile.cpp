#include "tables/profile.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <iterator>
#include <limits>
#include <set>

#include "tables/cells.hpp"

namespace labelprop::tables {
namespace {

content content_of(std::string_view cell) {
  if (is_integer(cell)) {
    return content::whole_numbers;
  }
  if (is_number(cell)) {
    // Without a decimal mark, as in 12e3, it may be a code.
    const bool is_fraction =
        cell.find_first_of(".,-", 1) != std::string_view::npos || cell[0] == '.';
    return is_fraction && !whole_spelling(cell) ? content::fractions : content::whole_numbers;
  }
  if (is_among(cell, "-> -- => <-> - --> : true false")) {
    return content::marks;
  }
  return is_date(cell) ? content::dates : content::words;
}

/// How many values two columns of whole numbers would share, if each drew its own from the range
/// that both cover. It is at least a half, so that one shared value proves nothing.
double shared_by_chance(const column_profile& one, const column_profile& other) {
  const double least = std::max(one.least, other.least);
  const double greatest = std::min(one.greatest, other.greatest);
  const auto within = [&](const column_profile& column) {
    std::set<double> found;
    std::ranges::copy_if(column.numbers, std::inserter(found, found.end()),
                         [&](double value) { return value >= least && value <= greatest; });
    return static_cast<double>(found.size());
  };
  return std::max(0.5, within(one) * within(other) / (greatest - least + 1));
}

/// Whether the first is the smaller in nearly every row, though it is not if the rows are paired
/// anew.
bool stays_below(const column_profile& low, const column_profile& high) {
  const std::size_t rows = low.numbers.size();
  std::size_t exceptions = 0;
  std::size_t by_chance = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    exceptions += low.numbers[row] > high.numbers[row] ? 1U : 0U;
    by_chance += low.numbers[row] > high.numbers[rows - 1 - row] ? 1U : 0U;
  }
  return by_chance >= 5 + (10 * exceptions);
}

}  // namespace

column_profile::column_profile(const std::vector<std::string>& cells)
    : least(std::numeric_limits<double>::infinity()), greatest(-least) {
  std::map<content, std::size_t> counts;
  std::size_t times = 0;
  for (const std::string& cell : cells) {
    numbers.push_back(std::numeric_limits<double>::quiet_NaN());
    if (cell.empty()) {
      rows.push_back(nullptr);
      continue;
    }
    const content its = content_of(cell);
    ++counts[its];
    ++filled;
    const auto entry =
        values
            .try_emplace(its == content::whole_numbers ? whole_spelling(cell).value_or(cell) : cell)
            .first;
    is_grouped = is_grouped && (entry->second == 0 || rows.back() == &entry->first);
    ++entry->second;
    rows.push_back(&entry->first);
    if (its == content::whole_numbers || its == content::fractions) {
      const double value = numbers.back() = read_number(cell, '.').value_or(0);
      never_falls = never_falls && value >= greatest;
      least = std::min(least, value);
      greatest = std::max(greatest, value);
      times += may_be_time(value) ? 1U : 0U;
    }
  }
  const std::size_t numeric = counts[content::whole_numbers] + counts[content::fractions];
  may_be_times = numeric > 0 && times == numeric;
  if (numeric > 0 && 2 * numeric >= filled) {
    // One fraction among many ids is a damaged cell.
    holds = 10 * counts[content::fractions] > numeric ? content::fractions : content::whole_numbers;
  } else if (filled > 0) {
    holds = content::words;
    for (const content other : {content::dates, content::marks}) {
      holds = 10 * counts[other] > 9 * filled ? other : holds;
    }
  }
}

bool column_profile::has_flags() const {
  return values.contains("0") && distinct() == (values.contains("1") ? 2 : 1);
}

bool column_profile::has_codes() const {
  const auto zeros = values.find("0");
  return holds == content::whole_numbers && filled >= 6 && zeros != values.end() &&
         10 * zeros->second >= filled && least == 0 && greatest < 10;
}

bool column_profile::numbers_the_rows() const {
  // Among n draws from a range, about n^2 / (2 * range) repeat.
  const auto count = static_cast<double>(filled);
  return holds == content::whole_numbers && repeats() == 0 &&
         10 * (greatest - least + 1) <= count * count;
}

table_profile::table_profile(const table& given, const option_words& words)
    : table_(&given),
      words_(&words),
      names_(given.names.begin(), given.names.end()),
      has_header_(!names_.empty() && !are_numbered(names_)) {
  names_.resize(has_header_ ? given.width : 0);
  names_.resize(given.width);
}

bool table_profile::is_unnamed_index(std::size_t column) const {
  return column == 0 && !table_->names.empty() && column_key(table_->names[0]).empty();
}

const column_profile& table_profile::operator[](std::size_t column) {
  const auto found = columns_.find(column);
  return found != columns_.end()
             ? found->second
             : columns_.try_emplace(column, table_->cells_of(column)).first->second;
}

overlap table_profile::overlap_of(std::size_t source, std::size_t target) {
  const column_profile& one = (*this)[source];
  const column_profile& other = (*this)[target];
  overlap found{{source, target}};
  double loops_by_chance = 0;
  for (const auto& [value, count] : one.values) {
    if (const auto match = other.values.find(value); match != other.values.end()) {
      ++found.shared;
      loops_by_chance +=
          static_cast<double>(count * match->second) / static_cast<double>(one.filled);
    }
  }
  for (std::size_t row = 0; row < one.rows.size(); ++row) {
    const bool are_filled = one.rows[row] != nullptr && other.rows[row] != nullptr;
    found.loops += are_filled && *one.rows[row] == *other.rows[row] ? 1 : 0;
  }
  found.all = static_cast<double>(one.distinct() + other.distinct()) - found.shared;
  if (found.shared == 0 || found.loops == static_cast<double>(one.filled)) {
    found.shared = 0;  // A copy of a column is not its other end.
  } else if (!one.has_numbers() && !other.has_numbers()) {
    found.is_beyond_chance =
        10 * found.shared >= static_cast<double>(std::min(one.distinct(), other.distinct())) ||
        found.shared > few_values;
  } else if (10 * found.shared >= found.all) {
    found.is_beyond_chance = !one.has_numbers() || !other.has_numbers() ||
                             found.shared >= 4 * shared_by_chance(one, other) ||
                             (found.loops == 0 && loops_by_chance >= 5) ||
                             stays_below(one, other) || stays_below(other, one);
  }
  return found;
}

bool table_profile::describes(std::size_t column, std::size_t other) {
  const column_profile& keys = (*this)[other];
  const column_profile& cells = (*this)[column];
  if (keys.repeats() < 3 || 3 * keys.repeats() < keys.filled) {
    return false;
  }
  std::unordered_map<const std::string*, const std::string*> seen;
  for (std::size_t row = 0; row < keys.rows.size(); ++row) {
    if (seen.try_emplace(keys.rows[row], cells.rows[row]).first->second != cells.rows[row]) {
      return false;
    }
  }
  return true;
}

std::string table_profile::spelled(std::size_t column) const {
  const std::string name = column < table_->names.size() ? table_->names[column] : "";
  const std::size_t place = column < table_->places.size() ? table_->places[column] : column;
  return name.empty() || is_integer(name) ? concat(place + words_->first_column) : shown(name);
}

std::string table_profile::spelled(end_columns ends) const {
  return concat(words_->source, spelled(ends.source), words_->target, spelled(ends.target));
}

}  // namespace labelprop::tables
