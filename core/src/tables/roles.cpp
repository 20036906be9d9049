#include "tables/roles.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>

#include "tables/cells.hpp"
#include "tables/ends.hpp"
#include "tables/profile.hpp"
#include "tables/vocabulary.hpp"

namespace labelprop::tables {
namespace {

/// A wider export has many measurements, so only a plain name such as `count` makes one the
/// weights.
constexpr std::size_t max_narrow_width = 10;

/// By the convention of edge lists, its third column holds the weights.
bool is_bare_triple(const table_profile& columns) {
  return !columns.has_header() && columns.width() == 3;
}

std::optional<std::size_t> named_weights(table_profile& columns, end_columns ends) {
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < std::min(columns.width(), max_columns); ++i) {
    const std::string_view name = columns.name(i);
    const auto rank = ends.has(i) ? std::nullopt : weight_rank(name);
    if (rank && (!best || rank < weight_rank(columns.name(*best))) &&
        (!may_be_description(name) || columns[i].has_numbers())) {
      best = i;
    }
  }
  return best;
}

/// For a column of numbers whose name is not known: whether its cells are times, row numbers or
/// flags.
bool holds_no_weights(table_profile& columns, std::size_t i, end_columns ends) {
  const column_profile& column = columns[i];
  const bool leads = i < std::min(ends.source, ends.target);
  const bool counts_up = column.never_falls && column.holds == content::whole_numbers &&
                         column.distinct() >= std::min<std::size_t>(column.filled, 10);
  return column.may_be_times ||
         (leads && (column.numbers_the_rows() || (counts_up && column.filled > 1))) ||
         (column.has_flags() && !is_bare_triple(columns));
}

/// What the only column that may hold the weights may as well hold, or nothing.
std::string_view doubt_about(table_profile& columns, std::size_t i) {
  const column_profile& column = columns[i];
  if (column.holds != content::whole_numbers) {
    return {};
  }
  if (column.has_codes() || (columns.has_header() && column.filled >= 20 && column.distinct() > 1 &&
                             column.distinct() <= 3)) {
    return "codes";
  }
  if (!is_bare_triple(columns) && column.least >= 1000) {
    return "ids, since it has no small numbers";
  }
  if (column.numbers_the_rows()) {
    return "the numbers of the rows";
  }
  return column.never_falls && column.distinct() >= 10 ? "times, since it never falls" : "";
}

/// The only further column of numbers that nothing speaks against.
std::optional<std::size_t> unnamed_weights(table_profile& columns, end_columns ends,
                                           std::vector<std::size_t> left) {
  const auto means = [&](std::size_t i) { return meaning_of(columns.name(i)); };
  if (columns.width() > max_narrow_width) {
    std::erase_if(left, [&](std::size_t i) {
      return !is_among(column_key(columns.name(i)), vocabulary::amounts) && columns.has_header();
    });
  }
  const bool has_amount = std::ranges::count(left, meaning::amount, means) > 0;
  std::erase_if(left, [&](std::size_t i) {
    return has_amount ? means(i) != meaning::amount
                      : means(i) != meaning::unknown || holds_no_weights(columns, i, ends) ||
                            names_vertices(columns.name(i));
  });
  if (left.size() > 1) {
    std::erase_if(left, [&](std::size_t i) {
      return (columns[i].distinct() == 1 && columns[i].filled > 1) ||
             (!has_amount && (columns[i].has_codes() || columns[i].numbers_the_rows())) ||
             columns.describes(i, ends.source) || columns.describes(i, ends.target);
    });
  }
  const option_words& words = columns.words();
  if (left.size() > 1) {
    throw refusal(concat("The columns ", columns.spelled(left[0]), " and ",
                         columns.spelled(left[1]), " may each hold the weights. Pass ",
                         words.weight, columns.spelled(left[0]), ", ", words.weight,
                         columns.spelled(left[1]), " or ", words.no_weights, "."));
  }
  if (left.empty()) {
    return std::nullopt;
  }
  if (const std::string_view doubt = has_amount ? "" : doubt_about(columns, left[0]);
      !doubt.empty()) {
    throw refusal(concat("The column ", columns.spelled(left[0]), " may hold weights, or ", doubt,
                         ". Pass ", words.weight, columns.spelled(left[0]), " or ",
                         words.no_weights, "."));
  }
  return left[0];
}

roles roles_in(const table& given, const role_options& options, const option_words& words) {
  table_profile columns(given, words);
  const end_columns ends = options.ends ? *options.ends : find_ends(columns, options);
  roles found{ends.source, ends.target, options.weight};
  if (options.wants_weights && !found.weight) {
    found.weight = named_weights(columns, ends);
    for (std::size_t i = 0; i < std::min(columns.width(), max_columns); ++i) {
      if (!ends.has(i) && i != found.weight && !columns.is_unnamed_index(i) &&
          columns[i].has_numbers()) {
        found.unused.push_back(i);
      }
    }
    found.weight = found.weight ? found.weight : unnamed_weights(columns, ends, found.unused);
    std::erase(found.unused, found.weight);
  }
  if (columns.has_header()) {
    // Words are on both sides because they name the same vertices, but numbers by chance.
    const kinds named = kinds_named(columns.name(ends.source), columns.name(ends.target));
    found.has_two_kinds =
        named == kinds::two || (named == kinds::perhaps_two && columns[ends.source].has_numbers());
  }
  return found;
}

}  // namespace

roles find_roles(const table& given, const role_options& options, const option_words& words) {
  if (options.taken.empty()) {
    return roles_in(given, options, words);
  }
  table rest;
  for (std::size_t place = 0; place < given.width; ++place) {
    if (std::ranges::count(options.taken, place) == 0) {
      rest.places.push_back(place);
      if (!given.names.empty()) {
        rest.names.push_back(given.names[place]);
      }
    }
  }
  rest.width = rest.places.size();
  rest.cells_of = [&](std::size_t column) { return given.cells_of(rest.places[column]); };
  if (rest.width < 2) {
    throw refusal("Beside the slices and the layers, the table needs two columns for the ends.");
  }
  const auto among_rest = [&](std::size_t place) {
    const auto found = std::ranges::find(rest.places, place);
    if (found == rest.places.end()) {
      throw refusal(concat("The column ", table_profile(given, words).spelled(place),
                           " holds the slices or the layers, so it is no end and no weight."));
    }
    return static_cast<std::size_t>(found - rest.places.begin());
  };
  role_options settled = options;
  if (options.ends) {
    settled.ends = {among_rest(options.ends->source), among_rest(options.ends->target)};
  }
  if (options.weight) {
    settled.weight = among_rest(*options.weight);
  }
  roles found = roles_in(rest, settled, words);
  const auto among_all = [&](std::size_t& column) { column = rest.places[column]; };
  among_all(found.source);
  among_all(found.target);
  if (found.weight) {
    among_all(*found.weight);
  }
  std::ranges::for_each(found.unused, among_all);
  return found;
}

refusal refusal_of_shared_id(std::string_view one, std::string_view other, std::string_view id,
                             const option_words& words) {
  return refusal{concat(shown(one), " and ", shown(other),
                        " seem to be two kinds of vertex, but both have ", shown(id), ". Pass ",
                        words.two_sides, " if those are two vertices, or ", words.one_side,
                        " if they are one.")};
}

bool is_row_of_sums(std::string_view source, std::string_view target,
                    std::span<const double> weights) {
  if (!names_a_sum(source) && !names_a_sum(target)) {
    return false;
  }
  const double all = std::accumulate(weights.begin(), weights.end(), 0.0);
  return is_number(source) || is_number(target) ||
         (weights.size() > 2 && std::abs(all - (2 * weights.back())) <= 1e-3 * std::abs(all));
}

}  // namespace labelprop::tables
