// The ends of a table's edges are two columns that share values, or else two sides.
#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "formats/columns.hpp"
#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// A fraction is a measurement, and an arrow a mark.
bool is_no_vertex(std::string_view cell) {
  const bool has_point = cell.find_first_of(".,") != std::string_view::npos;
  return (has_point && is_number(cell) && !whole_spelling(cell)) ||
         is_among(cell, "-> -- => <-> - --> :");
}

struct column_pair : end_columns {
  int of_numbers = 0;  ///< How many of the two are.
  double shared = 0;   ///< The values that both have.
  double all = 0;
  double fewer = 0;  ///< The values of the column that has fewer.

  /// Small numbers meet by chance, so these must share a tenth of both columns.
  [[nodiscard]] bool shares() const {
    return shared > 0 && 10 * shared >= (of_numbers > 0 ? all : fewer);
  }
  /// A few values, such as categories, count for less than many.
  [[nodiscard]] double score() const { return shared * shared / ((all + 1) * (shared + 50)); }
};

class end_finder {
 public:
  end_finder(const table_columns& table, std::optional<std::size_t> weights)
      : table_(table), weights_(weights) {}

  end_columns find(std::vector<std::string>* notes) {
    const auto named = named_ends(table_.header, naming::loose);
    if (named && named->named == naming::certain) {
      return *named;
    }
    const std::size_t first = has_index() ? 1 : 0;
    const column_pair usual = pair_from(first);
    const bool is_usual = named && named->count_in(usual) == 2;
    const bool outranks = named && (named->named != naming::loose || !usual.shares());
    if (is_usual ? !are_flags(usual.source) : outranks && may_be_ends(*named)) {
      return *named;
    }
    const std::size_t third = table_.next_used(usual.target + 1);
    const bool is_wide = third + 1 < table_.width;
    const bool has_choice =
        is_wide || (third < table_.width && table_.share(third, is_number) == 0);
    const column_pair ends = has_choice ? choose(usual, first, is_wide) : usual;
    if (table_.share(ends.source, is_no_vertex) > 0.5 ||
        table_.share(ends.target, is_no_vertex) > 0.5) {
      refuse(pairs_from(0));
    }
    const std::string doubt = notes == nullptr ? "" : doubt_about(ends);
    const bool is_plain =
        may_be_ends(ends) && (ends.shares() || (!is_wide && ends.of_numbers != 1));
    const bool is_odd = table_.width > (is_plain || table_.rows.size() < 3 ? 4 : 2);
    if (notes != nullptr && (!doubt.empty() || is_odd || ends.count_in(usual) < 2)) {
      notes->push_back(concat("The ends are taken from ", table_.name_of(ends.source), " and ",
                              table_.name_of(ends.target), ". ", doubt,
                              "For others, pass --source and --target."));
    }
    return ends;
  }

 private:
  const std::unordered_set<std::string_view>& values_of(std::size_t column) {
    const auto [found, is_new] = values_.try_emplace(column);
    for (const record& row : table_.rows.first(is_new ? table_.rows.size() : 0)) {
      found->second.insert(
          row[column].substr(0, row[column].size() - (row[column].ends_with(".0") ? 2 : 0)));
    }
    found->second.erase("");
    return found->second;
  }

  bool recurs(std::size_t column) { return values_of(column).size() < table_.rows.size(); }

  column_pair pair_of(std::size_t source, std::size_t target) {
    const auto& one = values_of(source);
    const auto& other = values_of(target);
    const auto is_copy = [&](const record& row) { return row[source] == row[target]; };
    const auto is_shared = [&](std::string_view value) { return other.contains(value); };
    const auto shared = static_cast<double>(std::ranges::count_if(one, is_shared));
    return {{source, target},
            int{std::ranges::all_of(one, is_number)} + int{std::ranges::all_of(other, is_number)},
            std::ranges::all_of(table_.rows, is_copy) ? 0 : shared,
            static_cast<double>(one.size() + other.size()) - shared,
            static_cast<double>(std::min(one.size(), other.size()))};
  }

  column_pair pair_from(std::size_t first) {
    const auto next = [&](std::size_t i) {
      return table_.next_used(i == weights_ && table_.width > 2 ? i + 1 : i);
    };
    return pair_of(next(first), next(next(first) + 1));
  }

  [[nodiscard]] bool are_flags(std::size_t i) const {
    return table_.rows.size() > 3 && table_.holds_flags(i);
  }

  [[nodiscard]] bool may_be_ends(end_columns ends) const {
    return std::ranges::none_of(std::array{ends.source, ends.target}, [&](std::size_t i) {
      return i == weights_ || table_.share(i, is_no_vertex) >= 0.5 || table_.holds_times(i) ||
             are_flags(i);
    });
  }

  /// The first column of a tree may count up too, so the two after it must look like ends.
  bool has_index() {
    const std::string_view name = table_.header[0];
    const bool counts =
        table_.numbers_the_rows(0) && (table_.has_header() || table_.rows.size() > 1);
    if (table_.width < 3 || values_of(0).empty() || !(counts || table_.has_header())) {
      return false;
    }
    const column_pair next = pair_from(1);
    const bool is_better = next.shares() && next.score() > 0.9 * pair_from(0).score();
    const bool is_named = table_.has_header() && names_an_index(name) &&
                          (counts || (!same_word(name, "id") && name != table_.header[1]));
    return is_named || (names_an_id(name) && !recurs(0) && is_better) ||
           (counts && (next.of_numbers == 0 ? next.shares() || !table_.has_header()
                                            : is_better && table_.width > 3));
  }

  /// Whether the `others` only describe the `ends`, as their names, ages or towns do.
  [[nodiscard]] bool describes(end_columns others, end_columns ends) const {
    std::unordered_map<std::string_view, std::string_view> seen;
    return std::ranges::all_of(table_.rows, [&](const record& row) {
      const auto fits = [&](std::size_t end, std::size_t other) {
        return seen.try_emplace(row[end], row[other]).first->second == row[other];
      };
      return fits(ends.source, others.source) && fits(ends.target, others.target);
    });
  }

  /// The best come first.
  std::vector<column_pair> pairs_from(std::size_t first) {
    std::vector<std::size_t> columns;
    std::vector<column_pair> pairs;
    for (std::size_t i = first; i < std::min<std::size_t>(table_.width, 200) && columns.size() < 24;
         ++i) {
      if (may_be_ends({i, i}) && !values_of(i).empty() &&
          (table_.rows.size() < 10 || !table_.numbers_the_rows(i))) {
        std::ranges::transform(columns, std::back_inserter(pairs),
                               [&](std::size_t other) { return pair_of(other, i); });
        columns.push_back(i);
      }
    }
    std::erase_if(pairs, [](const column_pair& it) { return it.of_numbers == 1; });
    std::ranges::stable_sort(pairs, std::greater(), &column_pair::score);
    return pairs;
  }

  /// If the `usual` pair makes a graph, a rival must have far more vertices, or else be as good
  /// and no mere count.
  column_pair choose(const column_pair& usual, std::size_t first, bool is_wide) {
    const bool has_sides = may_be_ends(usual) &&
                           !describes({usual.target, usual.target}, {usual.source, usual.source});
    const bool is_graph = usual.of_numbers != 1 && (has_sides || usual.shares());
    std::vector<column_pair> rivals = pairs_from(first);
    std::erase_if(rivals, [&](const column_pair& it) {
      const bool is_larger =
          it.shared > 2 * usual.fewer && (!usual.shares() || describes(usual, it));
      const bool is_as_good =
          usual.shares() && 2 * it.score() > usual.score() && !describes(it, usual) &&
          (it.of_numbers == 0 || (table_.has_header() && it.count_in(usual) == 1 &&
                                  it.shared > 20 && it.shared > 0.9 * it.all));
      const bool may_be_pieces =
          it.of_numbers == 0 && table_.separator == blanks && !table_.has_header();
      return !it.shares() || may_be_pieces || (is_graph && !is_larger && !is_as_good);
    });
    if (rivals.empty()) {
      const bool fits = has_sides || (usual.shared > 0 && !are_flags(usual.source));
      return fits || !is_wide || !table_.has_header() || table_.rows.size() < 3
                 ? usual
                 : refuse(pairs_from(first));
    }
    if (is_graph && usual.shares()) {
      rivals.insert(rivals[0].score() > usual.score() ? rivals.begin() + 1 : rivals.begin(), usual);
    }
    const column_pair best = rivals[0];
    std::erase_if(rivals, [&](const column_pair& it) {
      return it.count_in(best) == 0 && describes(it, best);
    });
    return rivals.size() > 1 && best.score() < 2 * rivals[1].score() ? refuse(rivals) : best;
  }

  std::string doubt_about(const column_pair& ends) {
    const record& header = table_.header;
    const bool is_list = ends.shared == 0 && !recurs(ends.source) && !table_.rows.empty();
    if (is_list && names_a_vertex(header[0])) {
      table_.file->fail(header.line, table_of_vertices);
    }
    const column_pair next = pair_of(ends.target, ends.target + 1);
    if ((next.shares() && next.shared > 1 && table_.rows.size() > 2 &&
         (ends.shared == 0 || !recurs(ends.source))) ||
        (table_.width > 2 && table_.rows.size() >= 10 && table_.numbers_the_rows(ends.source))) {
      return "The first may be an index or a mark. If a row is a vertex and all its neighbors, "
             "pass --format adjlist. ";
    }
    if (is_list && table_.rows.size() > 2 &&
        (table_.has_header() || (table_.rows.size() < 1000 && !recurs(ends.target)))) {
      return "None of the first is ever seen again, as in a table of vertices for --nodes. ";
    }
    return ends.shared > 0 && names_two_kinds(header[ends.source], header[ends.target])
               ? concat(shown(header[ends.source]), " and ", shown(header[ends.target]),
                        " share ids. If they name two kinds of vertex, pass --two-sides. ")
               : "";
  }

  [[noreturn]] column_pair refuse(const std::vector<column_pair>& pairs) const {
    const auto word = [&](std::size_t i) {
      return table_.header[i].empty() ? concat(i + 1) : shown(table_.header[i]);
    };
    std::string likely = pairs.empty() ? " --source and --target" : "";
    for (std::size_t i = 0; i < std::min<std::size_t>(pairs.size(), 3); ++i) {
      likely += concat(i == 0 ? "" : ", or", " --source ", word(pairs[i].source), " --target ",
                       word(pairs[i].target));
    }
    table_.file->fail(table_.rows[0].line,
                      "No two columns are clearly the ends of edges, which share values and hold "
                      "neither fractions nor only 0 and 1. Pass",
                      likely,
                      ". A table of vertices is for --nodes. A matrix needs --format matrix, and "
                      "numbers in all columns but the first.");
  }

  table_columns table_;
  std::optional<std::size_t> weights_;
  std::map<std::size_t, std::unordered_set<std::string_view>> values_;
};

}  // namespace

end_columns find_ends(const table_columns& table, std::optional<std::size_t> weights,
                      std::vector<std::string>* notes) {
  return end_finder(table, weights).find(notes);
}

}  // namespace labelprop::cli
