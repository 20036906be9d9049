#include "formats/heading.hpp"

#include <algorithm>

#include "formats/columns.hpp"
#include "input/numbers.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

bool has_two_cells(const record& row) {
  return std::ssize(row.fields) - std::ranges::count(row.fields, "") > 1;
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
    const bool may_be_title = !has_header || !named_ends(rows_[first], naming::paired);
    if (found_.first_edge > 0 &&
        !(may_be_title && take_comment_above(found_.first_edge, has_header))) {
      record_cursor cursor(*file_, sample_->separator, rows_[found_.first_edge - 1].start);
      cursor.next(found_.header);
      found_.header.fields.resize(has_header ? found_.header.fields.size() : 0);
      found_.start = cursor.lines();
    }
    if (first > 0) {
      found_.notes.push_back(
          concat("The text above line ", rows_[first].line, " is taken for a title."));
    }
    return std::move(found_);
  }

 private:
  /// The comment above a row is the header if it names as many columns as the table has.
  bool take_comment_above(std::size_t place, bool is_below_words) {
    const record& edge = rows_[std::min(place, rows_.size() - 1)];
    line_cursor lines = sample_->start;
    std::string_view comment;
    for (std::string_view line; lines.next(line) && lines.number() < edge.line;) {
      comment = trimmed(line).empty() ? comment : trimmed(line);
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
    const bool is_above_numbers =
        std::ranges::none_of(row.fields, is_number) && is_number(edge.fields.back());
    if (marks == 0 || place == rows_.size() || !fits || named_ends(edge) ||
        !(named_ends(row, naming::paired) || (is_row && (is_above_numbers || reading_->header)))) {
      return false;
    }
    found_ = {std::move(row), place, edge.start};
    found_.notes.assign(is_below_words ? 1 : 0, "The text above the header is taken for a title.");
    return true;
  }

  /// The first row below the title, and whether it is a header.
  std::pair<std::size_t, bool> find_row() {
    const std::size_t top = std::min(rows_.size(), max_heading_rows);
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
    if (has_header && !reading_->header) {
      found_.notes.push_back(concat("Line ", rows_[first].line,
                                    " is taken for a header. If it is an edge, pass --header no."));
    }
    return {first, has_header};
  }

  [[nodiscard]] bool is_numeric(std::size_t column) const {
    return table_columns{file_, blanks, found_.header, sample_->body()}.share(column, is_number) >
           0.5;
  }

  /// Whether a later row has either name in any field.
  [[nodiscard]] bool recurs(const record& row, end_columns ends = {}) const try {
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

  /// In a network of words, the usual names of columns could be an edge. So above them there may be
  /// no more than one row that could be one too.
  [[nodiscard]] bool is_named_header(const record& row, std::size_t like_edges) const {
    const auto has = [&](const std::string& name) {
      return !is_number(name) && name != "none" && column_named(row, name);
    };
    const auto ends = named_ends(row);
    return has(reading_->source) || has(reading_->weight) ||
           (ends && like_edges <= (sample_->separator == blanks && !is_numeric(0) ? 0 : 1) &&
            (ends->named == naming::certain || !recurs(row, *ends)));
  }

  [[nodiscard]] bool is_like_the_body(const record& row) const {
    for (std::size_t i = 0; i < std::min<std::size_t>(width_, 50); ++i) {
      if (!row[i].empty() && !is_number(row[i]) && is_numeric(i)) {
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
  bool is_header_of_words(std::span<const record> rows) {
    const record& row = rows[0];
    const std::span<const record> rest = rows.subspan(1);
    if (!rest.empty() && row[0] == "0" && row[1] == "1" && !is_number(rest[0][0]) &&
        !is_numeric(0) && !is_numeric(1)) {
      return !recurs(row);  // pandas numbers the columns that have no names.
    }
    const auto is_kin = [&](const record& it) {
      return are_akin(row[0], it[0]) || are_akin(row[1], it[1]) || are_akin(row[1], it[0]);
    };
    if (rest.empty() || row.fields.size() < 2 || std::ranges::any_of(row.fields, is_number) ||
        std::ranges::any_of(rest, is_kin) || recurs(row)) {
      return false;
    }
    if (named_ends(row, naming::loose) || names_a_vertex(row[0])) {
      return true;
    }
    const auto is_island = [&](const record& it) {
      return std::ranges::count_if(rest, [&](const record& other) {
               return other[0] == it[0] || other[0] == it[1] || other[1] == it[0] ||
                      other[1] == it[1];
             }) == 1;
    };
    const std::string doubt = concat(shown(row[0]), " and ", shown(row[1]),
                                     " occur nowhere else, so this line may be a header or an "
                                     "edge. Pass --header yes or --header no.");
    if (sample_->separator != blanks || std::ranges::none_of(rest, is_island)) {
      file_->fail(row.line, doubt);
    }
    found_.notes.push_back(concat("Line ", row.line, " is taken for an edge. ", doubt));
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
