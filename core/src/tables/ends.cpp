// The ends are the two columns that the header names as such. Otherwise they are the two candidates
// that have the same values, as the ends of a graph do. Without such a pair, they are two sides.
#include "tables/ends.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "tables/candidates.hpp"
#include "tables/other_tables.hpp"

namespace labelprop::tables {
namespace {

// Each of these is a share of the best pair's `overlap::score`.

/// A pair that is named as ends, or whose overlap is beyond chance, wins with this share.
constexpr double share_for_a_strong_pair = 0.3;
/// The first two columns win with this share.
constexpr double share_for_the_first_two = 0.6;
/// Another pair leaves the table in doubt with this share, if its overlap is beyond chance.
constexpr double share_for_a_strong_rival = 0.5;
/// Likewise, if its overlap may be chance.
constexpr double share_for_a_weak_rival = 0.9;

/// `from` and `to` may be dates. In `drug,target,source`, the source may be that of the data.
bool do_cells_fit_names(table_profile& columns, end_columns named, const role_options& options) {
  if (column_key(columns.name(named.source)) != "source") {
    return columns[named.source].holds != content::dates;
  }
  if (named.source > named.target && named.target > 0 && columns[0].has_words() &&
      columns[0].recurs() && columns[0].distinct() > columns[named.source].distinct() &&
      columns.overlap_of(named.source, named.target).shared == 0) {
    refuse_unclear_ends(columns, {0, named.target, named.source}, options);
  }
  return true;
}

/// Picks the ends among three candidates or more.
class end_chooser {
 public:
  explicit end_chooser(candidates all)
      : all_(std::move(all)),
        columns_(all_.columns),
        usual_(columns_.overlap_of(all_.usual().source, all_.usual().target)) {}

  end_columns choose() && {
    const column_list called =
        all_.those([&](std::size_t i) { return names_vertices(columns_.name(i)); });
    all_.set_aside([&](std::size_t i) { return describes_another(i) && !all_.is_named(i); });
    if (const column_list varied =
            all_.those([&](std::size_t i) { return distinct(i) > 1 || !has_words(i); });
        varied.size() == 2 && columns_.overlap_of(varied[0], varied[1]).shared > 1 && !all_.named) {
      return {varied[0], varied[1]};  // The others only mark the rows, as the `e` in `e 1 2` does.
    }
    const std::optional<overlap> graph = best_graph();
    // With several columns for two kinds of vertex, only a graph within one kind settles the ends.
    const auto is_other_kind = [&](std::size_t i) {
      return kinds_named(columns_.name(called[0]), columns_.name(i)) == kinds::two;
    };
    const bool is_sure = graph && graph->all > few_values && graph->is_beyond_chance;
    if (called.size() > 2 && std::ranges::any_of(called, is_other_kind) && !is_sure) {
      refuse_unclear_ends(columns_, called, all_.options);
    }
    if (graph) {
      return *graph;
    }
    return all_.named ? *all_.named : two_sides();
  }

 private:
  std::size_t distinct(std::size_t i) { return columns_[i].distinct(); }
  bool has_words(std::size_t i) { return columns_[i].has_words(); }
  [[noreturn]] void refuse() { refuse_unclear_ends(columns_, all_.left, all_.options); }

  /// The first rows of a file that is sorted by its sources have few of them.
  bool is_sorted_source(std::size_t i) { return i == usual_.source && columns_[i].is_grouped; }

  /// Whether the column follows from another, as a vertex's class follows from its id. Of an id and
  /// a name that follow from each other, the first stays.
  bool describes_another(std::size_t i) {
    return std::ranges::any_of(all_.left, [&](std::size_t other) {
      const bool is_coarser =
          distinct(i) < distinct(other) && (distinct(i) > 1 || i > 1 || has_words(i));
      const bool is_later_twin = other < i && has_words(i) != has_words(other);
      return (is_coarser || is_later_twin) && columns_.describes(i, other) &&
             !columns_.overlap_of(i, other).is_beyond_chance;
    });
  }

  /// Returns nothing if no pair shares more values than two sides and their weights would.
  std::optional<overlap> best_graph() {
    std::vector<overlap> graphs = graphs_among(columns_, all_.left);
    const auto strong = std::ranges::find_if(graphs, &overlap::is_beyond_chance);
    if (strong != graphs.end() && strong->score() >= share_for_a_strong_pair * graphs[0].score()) {
      std::erase_if(graphs, [](const overlap& pair) { return !pair.is_beyond_chance; });
    }
    const double share = all_.named ? share_for_a_strong_pair : share_for_the_first_two;
    const bool is_usual = std::ranges::any_of(graphs, [&](const overlap& pair) {
      return pair.count_in(usual_) == 2 && pair.score() >= share * graphs[0].score();
    });
    if (graphs.empty() || (!is_usual && !outranks_usual(graphs[0]))) {
      return std::nullopt;
    }
    const overlap best = is_usual ? usual_ : graphs[0];
    // In three columns of numbers the third holds weights, even if they look like ids.
    const bool is_settled = is_usual && (all_.named || (columns_.width() == 3 && !has_words(2)));
    const bool has_rival = std::ranges::any_of(graphs, [&](const overlap& rival) {
      const double least =
          rival.is_beyond_chance ? share_for_a_strong_rival : share_for_a_weak_rival;
      return rival.count_in(best) < 2 && rival.score() >= least * best.score();
    });
    // A graph of a few vertices may be two columns of categories, beside two larger sides.
    const column_list larger = all_.those([&](std::size_t i) {
      return best.all <= few_values && static_cast<double>(distinct(i)) > 2 * best.all &&
             columns_[i].recurs();
    });
    if (!is_settled && (has_rival || larger.size() > 1)) {
      refuse();
    }
    return best;
  }

  /// Whether the `best` graph wins over the usual pair, which shares far fewer values.
  bool outranks_usual(const overlap& best) {
    if (all_.named) {
      if (best.is_beyond_chance && best.shared > few_values) {
        refuse();  // The names and the cells disagree.
      }
      return false;
    }
    const auto is_smaller = [&](std::size_t i) {
      return best.has(i) ||
             (1.5 * static_cast<double>(distinct(i)) <= best.shared && !is_sorted_source(i));
    };
    const auto is_category = [&](std::size_t i) {
      return best.has(i) || (has_words(i) && distinct(i) <= few_values);
    };
    if (best.is_beyond_chance || (is_category(usual_.source) && is_category(usual_.target)) ||
        (is_smaller(usual_.source) && is_smaller(usual_.target) && best.loops == 0)) {
      return true;
    }
    // Two sides, or the first rows of a sorted file, may have ids as small as the weights.
    if (best.loops == 0 && 2 * best.shared >= best.all) {
      refuse();
    }
    return false;
  }

  /// The usual pair, unless it holds categories or the ids of edges.
  end_columns two_sides() {
    const column_list words = all_.those([&](std::size_t i) { return has_words(i); });
    const column_list recurring = all_.those([&](std::size_t i) { return columns_[i].recurs(); });
    if (words.size() == 2 && columns_[words[0]].recurs() && columns_[words[1]].recurs() &&
        usual_.count_in({words[0], words[1]}) > 0) {
      all_.left = words;
    }
    const auto is_category = [&](std::size_t i) {
      const auto is_larger = [&](std::size_t other) { return distinct(other) > 2 * distinct(i); };
      return distinct(i) <= few_values && (has_words(i) || columns_[i].greatest <= few_values) &&
             !is_sorted_source(i) && std::ranges::count_if(recurring, is_larger) > 1;
    };
    const auto names_the_edges = [&](std::size_t i) {
      return has_words(i) && !columns_[i].recurs() && words.size() > 2;
    };
    all_.set_aside(is_category);
    all_.set_aside(names_the_edges);

    const end_columns ends = all_.usual();
    column_list& left = all_.left;
    const bool has_other_names = std::any_of(left.begin() + 2, left.end(), [&](std::size_t i) {
      return has_words(i) &&
             (distinct(i) > std::min({few_values, distinct(ends.source), distinct(ends.target)}) ||
              (has_words(ends.target) && !has_words(ends.source)));
    });
    // Numbers in other columns than the usual ones may be weights.
    const bool is_clear = ends.count_in(usual_) == 2 ||
                          (left.size() == 2 && has_words(ends.source) && has_words(ends.target));
    if (!is_clear || has_other_names || (left.size() > 2 && may_be_swapped(ends, left[2]))) {
      left.insert(left.end(), {usual_.source, usual_.target});
      refuse();
    }
    return ends;
  }

  /// Whether one of the `ends` looks more like weights than the `next` column does. Weights start
  /// near 1, and the two ends of a large graph have about the same range.
  bool may_be_swapped(end_columns ends, std::size_t next) {
    const column_profile& third = columns_[next];
    const auto is_like_weights = [&](std::size_t i, std::size_t other) {
      const column_profile& column = columns_[i];
      const auto [low, high] = std::minmax(columns_[other].greatest, third.greatest);
      const bool is_odd_one_out = low > 0.8 * high && !column.is_grouped &&
                                  2 * distinct(i) < std::min(distinct(other), distinct(next));
      return !has_words(i) && column.least >= 1 && column.least <= few_values &&
             (is_odd_one_out || (columns_.width() > 3 && third.least > few_values));
    };
    return !has_words(next) &&
           (is_like_weights(ends.source, ends.target) || is_like_weights(ends.target, ends.source));
  }

  candidates all_;
  table_profile& columns_;
  overlap usual_;
};

/// Where blanks separate the cells, three columns of words may be two names, of which one has a
/// space. They are not if the `ends` are a graph.
bool may_have_cut_names(table_profile& columns, end_columns ends) {
  std::size_t of_words = 0;
  for (std::size_t i = 0; i < std::min(columns.width(), max_columns); ++i) {
    of_words += columns[i].has_words() ? 1U : 0U;
  }
  return of_words > 2 && (ends.target != ends.source + 1 ||
                          !columns.overlap_of(ends.source, ends.target).is_graph());
}

}  // namespace

end_columns find_ends(table_profile& columns, const role_options& options) {
  refuse_other_exports(columns);
  if (const auto named = named_ends(columns.names());
      named && (columns.width() == 2 || do_cells_fit_names(columns, *named, options))) {
    return *named;
  }
  const candidates all(columns, options);
  const end_columns ends = all.left.size() == 2 ? all.usual() : end_chooser(all).choose();
  refuse_table_of_vertices(all, ends);
  if (options.is_cut_at_blanks && !columns.has_header() && may_have_cut_names(columns, ends)) {
    refuse_unclear_ends(columns, all.left, options);
  }
  return ends;
}

}  // namespace labelprop::tables
