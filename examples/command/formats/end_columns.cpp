#include "formats/end_columns.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "formats/other_tables.hpp"
#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

constexpr std::size_t most_candidates = 24;

/// A fraction is a measurement, and a cell without a letter or a digit is a mark, such as an arrow.
bool is_no_vertex(std::string_view cell) {
  return (is_number(cell) && !whole_spelling(cell) &&
          cell.find_first_of(".,") != std::string_view::npos) ||
         is_among(cell, "-> -- => <-> - --> :");
}

/// Two columns, and the values that they have in common.
struct column_pair : end_columns {
  bool of_numbers = false;
  double shared = 0;
  double all = 0;
  double fewer = 0;  ///< The values of the column that has fewer.

  /// Small numbers meet by chance, so these must share much of both columns.
  [[nodiscard]] bool is_borne_out() const {
    return shared > 0 && 10 * shared >= (of_numbers ? all : fewer);
  }
  /// A few values, such as categories, count for less than many.
  [[nodiscard]] double score() const {
    return shared / std::max(all, 1.0) * shared / (shared + 50);
  }
};
}
};

class end_finder {
 public:
  end_finder(const table_columns& table, std::optional<std::size_t> weights)
      : table_(&table), weights_(weights) {}

  end_columns find(bool two_sides, std::vector<std::string>& notes) {
    const std::size_t first = has_index() ? 1 : 0;
    column_pair usual = pair_from(first);
    if (const auto named = named_ends(table_->header, naming::loose)) {
      const bool is_usual = usual.count_in(*named) == 2;
      const bool fits = is_usual || (may_be_end(named->source) && may_be_end(named->target));
      if (named->named == naming::certain ||
          (fits && (is_usual || named->named != naming::loose))) {
        return *named;
      }
      usual = fits && !usual.is_borne_out() ? pair_of(named->source, named->target) : usual;
    }
    const std::size_t third = table_->next_used(usual.target + 1);
    const bool is_wide =
        table_->next_used(third + 1) < table_->width || usual.source > table_->next_used(first);
    const bool is_plain =
        !is_wide && (third >= table_->width || table_->share(third, is_number) > 0);
    const std::vector<column_pair> pairs =
        is_plain ? std::vector<column_pair>() : rivals(usual, first);
    if (pairs.size() > 1 && pairs[0].score() < 2 * pairs[1].score()) {
      refuse(pairs);
    }
    const column_pair ends = pairs.empty() ? fall_back_on(usual, is_wide) : pairs[0];
    const std::string doubt = two_sides ? "" : doubt_about(ends, third);
    if (!doubt.empty() || ends.count_in(usual) < 2 ||
        (is_wide && pairs.empty() && table_->rows.size() > 2)) {
      notes.push_back(concat("The ends are taken from ", table_->name_of(ends.source), " and ",
                             table_->name_of(ends.target), ". ", doubt,
                             "For others, pass --source and --target."));
    }
    return ends;
  }

 private:
  using value_set = std::unordered_set<std::string_view>;

  const value_set& values_of(std::size_t column) {
    const auto [found, is_new] = values_.try_emplace(column);
    for (const record& row : is_new ? table_->rows : std::span<const record>()) {
      found->second.insert(
          row[column].substr(0, row[column].size() - (row[column].ends_with(".0") ? 2 : 0)));
    }
    found->second.erase("");
    return found->second;
  }

  bool recurs(std::size_t column) { return values_of(column).size() < table_->rows.size(); }

  /// Two copies of one column share nothing.
  column_pair pair_of(std::size_t source, std::size_t target) {
    const value_set& one = values_of(source);
    const value_set& other = values_of(target);
    const bool are_copies = std::ranges::all_of(
        table_->rows, [&](const record& row) { return row[source] == row[target]; });
    const auto shared = static_cast<double>(std::ranges::count_if(
        one, [&](const auto& each) { return !are_copies && other.contains(each); }));
    const auto is_numeric = [](const value_set& values) {
      return std::ranges::all_of(values, is_number);
    };
    return {{source, target},
            is_numeric(one) || is_numeric(other),
            shared,
            static_cast<double>(one.size() + other.size()) - shared,
            static_cast<double>(std::min(one.size(), other.size()))};
  }

  column_pair pair_from(std::size_t first) {
    const auto next = [&](std::size_t column) {
      column = table_->next_used(column);
      return column == weights_ && table_->width > 2 ? table_->next_used(column + 1) : column;
    };
    return pair_of(next(first), next(next(first) + 1));
  }

  [[nodiscard]] bool may_be_end(std::size_t column) const {
    return column != weights_ && table_->share(column, is_no_vertex) < 0.5 &&
           !table_->holds_times(column);
  }

  /// The first column of a tree may count up too, so the two after it must look like ends.
  bool has_index() {
    if (table_->width < 3 || !table_->is_filled(0)) {
      return false;
    }
    const bool counts = table_->numbers_the_rows(0);
    const column_pair next = pair_from(1);
    if (!table_->has_header() && !next.of_numbers) {
      return counts && table_->rows.size() > 1;
    }
    const bool is_id =
        names_an_id(table_->header[0]) && !recurs(0) && (counts || pair_from(0).shared == 0);
    return table_->has_index_name() ||
           (next.is_borne_out() && (is_id || (counts && (table_->width > 3 || !next.of_numbers))));
  }

  /// Whether one value in the `keys` always goes with one in the columns at the same places.
  [[nodiscard]] bool determines(end_columns keys, end_columns columns) const {
    std::unordered_map<std::string_view, std::string_view> seen;
    const auto fits = [&](std::string_view key, std::string_view value) {
      return seen.try_emplace(key, value).first->second == value;
    };
    return std::ranges::all_of(table_->rows, [&](const record& row) {
      return fits(row[keys.source], row[columns.source]) &&
             fits(row[keys.target], row[columns.target]);
    });
  }

  /// Whether the pair makes a graph even if it shares nothing: a source has several targets.
  [[nodiscard]] bool has_two_sides(end_columns ends) const {
    return may_be_end(ends.source) && may_be_end(ends.target) &&
           !determines({ends.source, ends.source}, {ends.target, ends.target});
  }

  std::vector<column_pair> pairs_of_one_kind(std::size_t first) {
    std::vector<std::size_t> columns;
    for (std::size_t i = first;
         i < std::min<std::size_t>(table_->width, 200) && columns.size() < most_candidates; ++i) {
      if (table_->is_filled(i) && may_be_end(i) && !table_->holds_flags(i) &&
          (table_->rows.size() < 10 || !table_->numbers_the_rows(i))) {
        columns.push_back(i);
      }
    }
    std::vector<column_pair> pairs;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      for (std::size_t j = i + 1; j < columns.size(); ++j) {
        pairs.push_back(pair_of(columns[i], columns[j]));
      }
    }
    std::ranges::stable_sort(pairs, std::greater(), &column_pair::score);
    return pairs;
  }

  /// The pairs that the rows bear out, best first.
  std::vector<column_pair> rivals(const column_pair& usual, std::size_t first) {
    // The first rows of a large graph share little.
    const bool holds = (usual.is_borne_out() || (usual.shared > 0 && !table_->is_whole)) &&
                       !table_->holds_flags(usual.source);
    const bool has_sides = has_two_sides(usual);
    std::vector<column_pair> pairs = pairs_of_one_kind(first);
    std::erase_if(pairs, [&](const column_pair& it) {
      if (it.count_in(usual) == 2 || !it.is_borne_out()) {
        return true;
      }
      if (!it.of_numbers) {  // Between blanks, words may be the pieces of names.
        return table_->separator == blanks && !table_->has_header();
      }
      if (!holds) {
        return has_sides && it.shared < 10 && it.count_in(usual) > 0;
      }
      return !table_->has_header() || it.count_in(usual) > 0 ||
             (!determines(it, usual) && (!usual.of_numbers || it.score() < usual.score()));
    });
    pairs.insert(pairs.begin(), holds ? 1 : 0, usual);
    std::ranges::stable_sort(pairs, std::greater(), &column_pair::score);
    // The names, the ages or the towns of the ends are no rivals of theirs.
    std::erase_if(pairs, [&, best = pairs.empty() ? usual : pairs[0]](const column_pair& it) {
      return it.count_in(best) == 0 && determines(best, it);
    });
    return pairs;
  }

  column_pair fall_back_on(const column_pair& usual, bool is_wide) {
    if (table_->share(usual.source, is_no_vertex) > 0.5 ||
        table_->share(usual.target, is_no_vertex) > 0.5 ||
        (is_wide && table_->has_header() && table_->rows.size() > 2 &&
         (table_->holds_flags(usual.source) || table_->holds_flags(usual.target) ||
          (usual.shared == 0 && !has_two_sides(usual))))) {
      refuse(pairs_of_one_kind(0));
    }
    return usual;
  }

  /// What speaks against ends that no header vouches for. Fails for a table of vertices.
  std::string doubt_about(const column_pair& ends, std::size_t third) {
    const record& header = table_->header;
    const bool is_list = ends.shared == 0 && !recurs(ends.source) && !table_->rows.empty();
    if (is_list && names_a_vertex(header[0])) {
      refuse_vertex_table(*table_);
    }
    if (const column_pair next = pair_of(ends.target, third);
        table_->width == 3 && next.is_borne_out() && next.shared > 2 &&
        (ends.shared == 0 || !recurs(ends.source))) {
      return "The first may be an index or a mark. If a row is a vertex and all its neighbors, "
             "pass --format adjlist. ";
    }
    if (is_list && table_->rows.size() > 2 &&
        (table_->has_header() || (table_->is_whole && !recurs(ends.target)))) {
      return "None of the first is ever seen again, as in a table of vertices, which is for "
             "--nodes. ";
    }
    const auto is_kind = [&](std::size_t i) {
      return column_key(header[i]).ends_with("id") ||
             is_among(
                 column_key(header[i]),
                 "user item movie product author paper actor film customer person event group");
    };
    return ends.shared > 0 && is_kind(ends.source) && is_kind(ends.target) &&
                   header[ends.source] != header[ends.target]
               ? concat(shown(header[ends.source]), " and ", shown(header[ends.target]),
                        " share ids. If they name two kinds of vertex, pass --two-sides. ")
               : "";
  }

  [[noreturn]] void refuse(const std::vector<column_pair>& pairs) const {
    const auto word = [&](std::size_t i) {
      return table_->header[i].empty() ? concat(i + 1) : shown(table_->header[i]);
    };
    std::string likely = pairs.empty() ? " --source and --target" : "";
    for (std::size_t i = 0; i < std::min<std::size_t>(pairs.size(), 3); ++i) {
      likely += concat(i == 0 ? "" : ", or", " --source ", word(pairs[i].source), " --target ",
                       word(pairs[i].target));
    }
    table_->file->fail(table_->rows[0].line,
                       "No two columns are clearly the ends of edges, which share values and hold "
                       "neither fractions nor only 0 and 1. Pass",
                       likely,
                       ". A table of vertices is for --nodes. A matrix needs --format matrix, and "
                       "numbers in all columns but the first.");
  }

  const table_columns* table_;
  std::optional<std::size_t> weights_;
  std::unordered_map<std::size_t, value_set> values_;
};

}  // namespace

end_columns find_ends(const table_columns& table, std::optional<std::size_t> weights,
                      bool two_sides, std::vector<std::string>& notes) {
  return end_finder(table, weights).find(two_sides, notes);
}

}  // namespace labelprop::cli
