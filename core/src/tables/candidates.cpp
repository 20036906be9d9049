#include "tables/candidates.hpp"

#include <labelprop/text.hpp>

#include <cmath>
#include <functional>
#include <string>

#include "tables/cells.hpp"

namespace labelprop::tables {
namespace {

/// Every pair of candidates is compared, so their number is limited.
constexpr std::size_t max_candidates = 24;

/// Judges a column by its cells alone. A table of two columns leaves no choice, so only a column
/// of nothing but fractions is ruled out there.
bool may_hold_vertices(table_profile& columns, std::size_t i) {
  const column_profile& column = columns[i];
  const std::size_t rows = column.rows.size();
  if (columns.width() == 2 || rows == 0) {
    return column.holds != content::fractions ||
           std::ranges::any_of(column.numbers, [](double it) { return std::isnan(it); });
  }
  // In three columns, the first two may be the ends even if they look like an index or flags.
  const bool is_wide = columns.width() > 3;
  const bool has_flags = rows > 3 && column.has_flags() && (i > 1 || is_wide);
  return !(columns.is_unnamed_index(i) && is_wide) && !has_flags && 2 * column.filled >= rows &&
         (column.has_words() || column.holds == content::whole_numbers);
}

/// Whether the column makes a graph of more than a few vertices with another.
bool has_partner(const candidates& all, std::size_t i) {
  return std::ranges::any_of(all.left, [&](std::size_t other) {
    const overlap pair = all.columns.overlap_of(i, other);
    return pair.is_beyond_chance && pair.shared > few_values;
  });
}

/// Large ids look like Unix times. They are ids if they make a graph, or are the first two columns.
bool holds_times(const candidates& all, std::size_t i) {
  const bool are_both_first = i < 2 && all.columns[0].may_be_times && all.columns[1].may_be_times;
  return all.columns[i].may_be_times && !are_both_first && !has_partner(all, i) && !all.is_named(i);
}

/// Whether the first candidate, `i`, only numbers the rows. The children of a tree have a row each
/// too, but they make a graph with their parents.
bool is_index(const candidates& all, std::size_t i) {
  table_profile& columns = all.columns;
  if (columns.is_unnamed_index(i) ||
      is_among(column_key(columns.name(i)), "unnamed0 level0 index idx edgeid rowid")) {
    return true;
  }
  const bool is_id = all.means(i) == meaning::id;
  if (columns[i].recurs() || all.left.size() < 3 || all.is_named(i) ||
      !(is_id || columns[i].numbers_the_rows())) {
    return false;
  }
  const column_list others(all.left.begin() + 1, all.left.end());
  const column_list numbers =
      all.those([&](std::size_t other) { return other != i && !columns[other].has_words(); });
  const overlap tree = columns.overlap_of(i, numbers.empty() ? others[0] : numbers[0]);
  // Beside the parents there is room for one more column of numbers, the weights.
  const bool may_have_parents = tree.is_beyond_chance && numbers.size() < 3;
  const bool may_be_tree = may_have_parents && !columns[tree.target].never_falls;

  const std::vector<overlap> graphs = graphs_among(columns, others);
  const auto beats_tree = [&](const overlap& pair) {
    return pair.is_beyond_chance && (!may_be_tree || pair.score() > tree.score());
  };
  const auto is_called = [&](std::size_t other) { return names_vertices(columns.name(other)); };
  if (all.named || std::ranges::any_of(graphs, beats_tree) ||
      std::ranges::count_if(others, is_called) > 1) {
    return true;  // The ends are among the other columns.
  }
  if (is_called(i) || (is_called(others[0]) && tree.shared > 0) || may_be_tree) {
    return false;
  }
  // Sorted sources stay below the index, as parents stay below their children.
  if (graphs.empty() && may_have_parents && !is_id && !columns[others[1]].has_words()) {
    refuse_unclear_ends(columns, all.left, all.options);
  }
  return is_id || !graphs.empty() || columns[i].never_falls;
}

}  // namespace

candidates::candidates(table_profile& profile, role_options given)
    : columns(profile), options(std::move(given)) {
  std::vector<std::string_view> names(columns.width());
  for (std::size_t i = 0;
       i < std::min(columns.width(), max_columns) && left.size() < max_candidates; ++i) {
    if ((i != options.weight || columns.width() == 2) && may_hold_vertices(columns, i)) {
      left.push_back(i);
      names[i] = meaning_of(columns.name(i)) == meaning::code ? "" : columns.name(i);
    }
  }
  named = named_ends(names, naming::loose);
  std::erase_if(left, [&](std::size_t i) {
    if (columns.width() == 2) {  // They may be `key` and `value`, or `word` and `year`.
      return means(i) == meaning::weight && !may_be_description(columns.name(i));
    }
    return means(i) == meaning::weight || means(i) == meaning::amount ||
           means(i) == meaning::quantity;
  });
  const bool may_be_matrix = !columns.has_header() && columns.width() > 4 &&
                             columns.width() >= columns.row_count() &&
                             those([&](std::size_t i) { return columns[i].has_words(); }).empty();
  if (left.size() < 2 || may_be_matrix) {
    refuse_unclear_ends(columns, left, options);
  }
  set_aside([&](std::size_t i) {
    return means(i) == meaning::code && !names_vertices(columns.name(i)) && !has_partner(*this, i);
  });
  set_aside([&](std::size_t i) { return holds_times(*this, i); });
  set_aside([&](std::size_t i) { return i == left[0] && is_index(*this, i); });
  const column_list called = those([&](std::size_t i) { return names_vertices(columns.name(i)); });
  if (!named && called.size() == 2) {
    named = {called[0], called[1], naming::loose};
  }
}

std::vector<overlap> graphs_among(table_profile& columns, const column_list& among) {
  std::vector<overlap> pairs;
  for (std::size_t j = 1; j < among.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      pairs.push_back(columns.overlap_of(among[i], among[j]));
    }
  }
  std::erase_if(pairs, [](const overlap& pair) { return !pair.is_graph(); });
  std::ranges::stable_sort(pairs, std::greater(), &overlap::score);
  return pairs;
}

void refuse_unclear_ends(table_profile& columns, column_list among, const role_options& options) {
  std::ranges::sort(among);
  among.erase(std::unique(among.begin(), among.end()), among.end());
  // It offers two kinds of vertex first, then graphs, and then any pairs.
  const std::vector<overlap> graphs = graphs_among(columns, among);
  std::vector<end_columns> likely(graphs.begin(), graphs.end());
  for (std::size_t j = 1; j < among.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (!columns.overlap_of(among[i], among[j]).is_graph()) {
        likely.push_back({among[i], among[j]});
      }
    }
  }
  std::ranges::stable_partition(likely, [&](end_columns pair) {
    return kinds_named(columns.name(pair.source), columns.name(pair.target)) == kinds::two;
  });
  likely.resize(std::clamp<std::size_t>(likely.size(), 1, 3));
  std::string offers;
  for (const end_columns pair : likely) {
    offers += concat(offers.empty() ? "" : ", or ", columns.spelled(pair));
  }
  throw refusal(concat("No two columns are clearly the ends of the edges. ",
                       "Ends are names or whole numbers, and not fractions or only 0 and 1. ",
                       options.is_cut_at_blanks ? "Names with spaces need quotes. " : "",
                       "Name the ends, as in ", offers, ". ", columns.words().for_a_matrix));
}

}  // namespace labelprop::tables
