#include "formats/heading.hpp"

#include <algorithm>
#include <ranges>

#include "input/numbers.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

bool has_two_cells(const record& row) {
  return std::ssize(row.fields) - std::ranges::count(row.fields, "") > 1;
}

bool is_value(std::string_view cell) {
  return is_number(cell) || tables::is_date(cell) || is_among(cell, "true false");
}

bool is_of_column_names(const record& row) {
  return named_ends(row.fields, naming::loose) || names_a_vertex(row[0]) ||
         2 * std::ranges::count_if(row.fields, tables::is_column_name) > std::ssize(row.fields);
}

/// Whether they are named in the same way, as `a` and `b` are, or `n1` and `n2`.
bool are_akin(std::string_view a, std::string_view b) {
  const auto stem = [](std::string_view it) {
    return it.substr(0, it.find_last_not_of("0123456789") + 1);
  };
  return stem(a) == stem(b) || (stem(a).size() == 1 && stem(b).size() == 1 && a.size() == b.size());
}

class heading_finder {
 public:
  heading_finder(const text_file& file, const table_sample& sample, const read_options& reading)
      : file_(&file), sample_(&sample), reading_(&reading), rows_(sample.rows) {}

  table_heading find() && {
    if (take_comment_above(0, false)) {
      return std::move(found_);
    }
    const auto [first, has_header] = find_row();
    found_.first_edge = first + (has_header ? 1 : 0);
    const bool may_be_title = !has_header || !named_ends(rows_[first].fields, naming::paired);
    if (found_.first_edge > 0 &&
        !(may_be_title && take_comment_above(found_.first_edge, has_header))) {
      record_cursor cursor(*file_, sample_->separator, rows_[found_.first_edge - 1].start);
      cursor.next(found_.header);
      found_.header.fields.resize(has_header ? found_.header.fields.size() : 0);
      found_.start = cursor.lines();
    }
    return std::move(found_);
  }

 private:
  /// The comment above a row is the header if it names as many columns as the table has.
  bool take_comment_above(std::size_t place, bool is_below_words) {
    const record& edge = rows_[std::min(place, rows_.size() - 1)];
    line_cursor lines = sample_->start;
    std::string_view comment;
    std::size_t comment_line = 0;
    for (std::string_view line; lines.next(line) && lines.number() < edge.line;) {
      if (!trimmed(line).empty()) {
        comment = trimmed(line);
        comment_line = lines.number();
      }
    }
    const std::size_t marks = std::min(comment.find_first_not_of("#%"), comment.size());
    record row = record_cursor::split_alone(*file_, sample_->separator, comment.substr(marks))
                     .value_or(record{});
    // An edge lacks its last fields if they are empty.
    const bool fits = row.fields.size() == edge.fields.size() ||
                      (row.fields.size() == width_ && edge.fields.size() > 1);
    // `#a,b` has no blank after its mark, as a sentence would.
    const bool is_row =
        sample_->separator != blanks && !comment.substr(marks).starts_with(' ') && !is_below_words;
    if (marks == 0 || place == rows_.size() || !fits || named_ends(edge.fields)) {
      return false;
    }
    const bool is_known =
        !is_below_words && std::ranges::all_of(row.fields, tables::is_column_name);
    const bool is_header =
        named_ends(row.fields, naming::paired) || is_known || is_named_by_flags(row) ||
        (is_row && std::ranges::none_of(row.fields, is_value) &&
         (reading_->header || !is_like_the_body(row) || is_lone(row, edge, comment)));
    if (!is_header) {
      return false;
    }
    row.line = comment_line;
    found_ = {std::move(row), place, edge.start};
    return true;
  }

  /// `#who,whom` is an edge if one of its names comes again, and else it is in doubt.
  [[nodiscard]] bool is_lone(const record& row, const record& edge,
                             std::string_view comment) const {
    const std::string_view first = comment.substr(0, comment.find(sample_->separator));
    if (recurs({.start = edge.start, .fields = {first, row[1]}})) {
      return false;
    }
    if (!is_of_column_names(row)) {
      refuse(edge.line - 1, row);
    }
    return true;
  }

  [[noreturn]] void refuse(std::size_t line, const record& row) const {
    file_->fail(
        line, shown(row[0]), " and ", shown(row[1]),
        " occur nowhere else, so this line may be a header or an edge. Pass --header yes or "
        "--header no.");
  }

  /// The first row below the title, and whether it is a header.
  std::pair<std::size_t, bool> find_row() {
    const std::size_t top = std::min(rows_.size(), max_heading_rows);
    if (is_numbered_header(rows_[0])) {
      return {0, true};
    }
    std::size_t like_edges = 0;
    for (std::size_t i = 0; i < top; ++i) {
      like_edges = rows_[i].after_gap ? 0 : like_edges;
      if (is_named_header(rows_[i], like_edges)) {
        return {i, true};
      }
      like_edges += has_two_cells(rows_[i]) && rows_[i].fields.size() == width_ ? 1U : 0U;
    }
    std::size_t first = 0;
    while (first < top && !is_like_the_body(rows_[first])) {
      ++first;
    }
    for (first %= top; first > 0 && !rows_[first].after_gap && is_damaged_edge(rows_[first - 1]);) {
      --first;
    }
    const bool is_above = first > 0 && has_two_cells(rows_[first - 1]) &&
                          rows_[first - 1].fields.size() + 1 >= width_;
    const bool has_header =
        is_above || reading_->header || is_header_of_words(rows_.subspan(first));
    first -= is_above ? 1 : 0;
    return {first, has_header};
  }

  /// Whether most of its cells are numbers or dates.
  [[nodiscard]] bool is_numeric(std::size_t column) const {
    int lead = 0;
    for (const record& row : sample_->body()) {
      lead += row[column].empty() ? 0 : (2 * int{is_value(row[column])}) - 1;
    }
    return lead > 0;
  }

  [[nodiscard]] bool is_named_by_flags(const record& row) const {
    const auto has = [&](const std::string& name) {
      return !is_number(name) && name != "none" && column_named(row, name);
    };
    return has(reading_->source) || has(reading_->weight);
  }

  /// Whether a later row has either name in any field.
  [[nodiscard]] bool recurs(const record& row, tables::end_columns ends = {}) const try {
    const auto is_an_end = [&](std::string_view name) {
      return !name.empty() && (name == row[ends.source] || name == row[ends.target]);
    };
    record_cursor cursor(*file_, sample_->separator, row.start);
    for (record later; cursor.next(later);) {
      if (later.fields != row.fields && std::ranges::any_of(later.fields, is_an_end)) {
        return true;
      }
    }
    return false;
  } catch (const input_error&) {
    return true;  // Reading will come upon the error again.
  }

  /// pandas numbers the columns that have no names. Such a row can also be an edge between numbers.
  [[nodiscard]] bool is_numbered_header(const record& row) const {
    if (row[0] != "0" || !tables::are_numbered(row.fields) || row.fields.size() != width_ ||
        rows_.size() < 2) {
      return false;
    }
    // In a wide table it is no edge, unless the first column goes on as an index.
    return (width_ > 3 && rows_[1][0] != "1") ||
           std::ranges::any_of(std::views::iota(std::size_t{0}, width_), [&](std::size_t i) {
             return std::ranges::none_of(rows_.subspan(1),
                                         [&](const record& it) { return is_number(it[i]); });
           });
  }

  /// In a network of words, the usual names of columns could be an edge. So above them there may be
  /// no more than one row that could be one too.
  [[nodiscard]] bool is_named_header(const record& row, std::size_t like_edges) const {
    const auto ends = named_ends(row.fields);
    return is_named_by_flags(row) ||
           (ends && like_edges <= (sample_->separator == blanks && !is_numeric(0) ? 0 : 1) &&
            (ends->named == naming::certain || !recurs(row, *ends)));
  }

  [[nodiscard]] bool is_like_the_body(const record& row) const {
    for (std::size_t i = 0; i < std::min<std::size_t>(width_, 50); ++i) {
      if (!row[i].empty() && !is_value(row[i]) && is_numeric(i)) {
        return false;
      }
    }
    // pandas leaves the name of its index empty.
    return has_two_cells(row) && (!row[0].empty() || rows_.back()[0].empty());
  }

  /// A row with a bad cell must get its error, and not pass for a title.
  [[nodiscard]] bool is_damaged_edge(const record& row) const {
    if (is_numeric(0) && is_numeric(1)) {
      return is_number(row[0]) ||
             (is_number(row[1]) && !row[0].empty() && row.fields.size() <= width_);
    }
    return row.fields.size() == 1 ? sample_->separator == blanks || recurs(row)
                                  : !row[0].empty() && row.fields.size() == width_ && recurs(row);
  }

  /// Where all is words, a header shows only in that its names never come again.
  [[nodiscard]] bool is_header_of_words(std::span<const record> rows) const {
    const record& row = rows[0];
    const std::span<const record> rest = rows.subspan(1);
    const auto is_kin = [&](const record& it) {
      return are_akin(row[0], it[0]) || are_akin(row[1], it[1]) || are_akin(row[1], it[0]);
    };
    if (rest.empty()) {  // It is an export without rows, or else the only edge.
      return std::ranges::all_of(row.fields, [](std::string_view name) {
        return name.size() > 1 && tables::is_column_name(name);
      });
    }
    if (row.fields.size() < 2 || std::ranges::any_of(row.fields, is_value) ||
        std::ranges::any_of(rest, is_kin) || recurs(row)) {
      return false;
    }
    if (is_of_column_names(row)) {
      return true;
    }
    const auto is_island = [&](const record& it) {
      return std::ranges::count_if(rest, [&](const record& other) {
               return other[0] == it[0] || other[0] == it[1] || other[1] == it[0] ||
                      other[1] == it[1];
             }) == 1;
    };
    // Between blanks, where headers are rare, it is one of many edges that stand alone.
    if (sample_->separator != blanks ||
        10 * std::ranges::count_if(rest, is_island) < std::ssize(rest)) {
      refuse(row.line, row);
    }
    return false;
  }

  const text_file* file_;
  const table_sample* sample_;
  const read_options* reading_;
  std::span<const record> rows_;
  std::size_t width_ = sample_->width();
  table_heading found_{.start = sample_->start};
};

}  // namespace

table_heading find_heading(const text_file& file, const table_sample& sample,
                           const read_options& reading) {
  if (sample.rows.empty() || reading.header == false ||
      (!reading.header && sample.has_dictionaries(0))) {
    return {.start = sample.start};
  }
  return heading_finder(file, sample, reading).find();
}

}  // namespace labelprop::cli
