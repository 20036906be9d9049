#include "formats/edge_table.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/column_names.hpp"
#include "formats/heading.hpp"
#include "formats/other_tables.hpp"
#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

class table_surveyor {
 public:
  table_surveyor(const text_file& file, const read_options& reading)
      : file_(&file),
        reading_(&reading),
        sample_(sample_table(file, reading.separator,
                             [](const record& row) { return named_ends(row).has_value(); })) {}

  edge_table survey() && {
    table_.separator = sample_.separator;
    place_header();
    for (const record& row : edges_.subspan(edges_.size() / 2)) {
      table_.width = std::max(table_.width, sample_.separator == blanks ? 0 : row.fields.size());
    }
    table_.width = std::max(table_.width, edges_.empty() ? 0 : sample_.width());
    const std::size_t first_width = edges_.empty() ? 0 : edges_.front().fields.size();
    table_.max_width = std::max({first_width, sample_.width(), std::size_t{3}});
    if (!header_.fields.empty() && sample_.separator != blanks) {
      table_.max_width = table_.width = header_.fields.size();
    }
    choose_ends();
    if (reading_->source.empty()) {
      refuse_other_tables(*file_, header_, edges_, table_);
    }
    choose_weight();
    if (const auto column = column_called(header_, "type directed"); column && !is_end(*column)) {
      table_.direction = column;
    }
    return std::move(table_);
  }

 private:
  static bool names_both_ends(const record& row) { return named_ends(row) || paired_ends(row); }

  void place_header() {
    edges_ = sample_.rows;
    header_ = commented_header();
    const table_heading heading =
        header_.fields.empty() ? find_heading(*file_, sample_, reading_->header) : table_heading{};
    table_.notes = heading.notes;
    edges_ = edges_.subspan(heading.first_edge);
    if (heading.first_edge > 0 && !heading.has_header) {
      header_ = commented_header();  // It may stand below a title.
    } else if (heading.first_edge > 0 && !names_both_ends(sample_.rows[heading.first_edge - 1]) &&
               names_both_ends(commented_header())) {
      header_ = commented_header();
      table_.notes = {"The text above the header is taken for a title."};
    }
    table_.start = header_.fields.empty() ? sample_.start : edges_.front().start;
    if (heading.first_edge > 0 && header_.fields.empty()) {
      record_cursor cursor(*file_, sample_.separator, sample_.rows[heading.first_edge - 1].start);
      record above;
      cursor.next(above);
      table_.start = cursor.lines();
      if (heading.has_header) {
        header_ = std::move(above);
      }
    }
    table_.header.assign(header_.fields.begin(), header_.fields.end());
    if (header_.fields.size() + 1 == sample_.width() && header_.fields.size() > 1 && counts_up(0)) {
      table_.has_unnamed_index = true;
      header_.fields.insert(header_.fields.begin(), "");  // R gives its row names no column name.
    }
  }

  /// The comment above the first edge, if it names as many columns as the table has.
  [[nodiscard]] record commented_header() const {
    if (edges_.empty() || reading_->header == false) {
      return {};
    }
    line_cursor lines = sample_.start;
    std::string_view comment;
    for (std::string_view line; lines.next(line) && lines.number() < edges_.front().line;) {
      comment = trimmed(line).empty() ? comment : trimmed(line);
    }
    const bool is_comment = comment.starts_with('#') || comment.starts_with('%');
    comment.remove_prefix(std::min(comment.find_first_not_of("#%"), comment.size()));
    auto row = record_cursor::split_alone(*file_, sample_.separator, comment);
    if (!is_comment || !row || named_ends(edges_.front())) {
      return {};
    }
    // An edge lacks its last fields if they are empty.
    const std::size_t width = row->fields.size();
    if (width != edges_.front().fields.size() &&
        (width != sample_.width() || edges_.front().fields.size() < 2)) {
      return {};
    }
    // `#a,b` has no blank after its mark, as a sentence would.
    const bool is_row = sample_.separator != blanks && !comment.starts_with(' ');
    const bool above_numbers =
        std::ranges::none_of(row->fields, is_number) && is_number(edges_.front().fields.back());
    const bool fits = names_both_ends(*row) || (is_row && (above_numbers || reading_->header));
    return fits ? std::move(*row) : record{};
  }

  [[nodiscard]] bool counts_up(std::size_t column) const {
    const auto first = edges_.empty() ? std::nullopt : plain_value(edges_.front()[column]);
    for (std::size_t i = 0; first && i < edges_.size(); ++i) {
      if (plain_value(edges_[i][column]) != *first + i) {
        return false;
      }
    }
    return first && *first <= 1;
  }

  [[nodiscard]] bool has_any(std::size_t column, bool (*test)(std::string_view)) const {
    return std::ranges::any_of(edges_, [&](const record& row) { return test(row[column]); });
  }

  [[nodiscard]] bool is_filled(std::size_t column) const {
    return has_any(column, [](std::string_view cell) { return !cell.empty(); });
  }

  [[nodiscard]] bool is_end(std::size_t column) const {
    return column == table_.source || column == table_.target;
  }

  /// Passes the empty columns between those that are filled.
  [[nodiscard]] std::size_t next_filled(std::size_t column) const {
    for (std::size_t i = column; i < std::min<std::size_t>(table_.width, column + 10); ++i) {
      if (is_filled(i) || !header_[i].empty()) {
        return i;
      }
    }
    return column;
  }

  [[nodiscard]] bool has_row_numbers() const {
    if (table_.width < 3 || !is_filled(0)) {
      return false;
    }
    if (!header_.fields.empty()) {
      return names_row_numbers(header_[0]) &&
             (counts_up(0) || (!is_among(header_[0], "id") && header_[0] != header_[1]));
    }
    return counts_up(0) && edges_.size() > 1 && !has_any(1, is_number) && !has_any(2, is_number) &&
           is_filled(2);
  }

  [[nodiscard]] std::size_t column_for(const char* flag, const std::string& wanted) const {
    for (const bool exact : {true, false}) {
      for (std::size_t i = 0; i < header_.fields.size(); ++i) {
        if (exact ? header_[i] == wanted : same_word(header_[i], wanted)) {
          return i;
        }
      }
    }
    const std::size_t number = plain_value(wanted).value_or(0);
    if (number == 0 || (number > table_.width && !edges_.empty())) {
      std::string names;
      for (std::size_t i = 0; i < std::min<std::size_t>(header_.fields.size(), 20); ++i) {
        names += concat(i == 0 ? ": " : ", ", shown(header_[i]));
      }
      throw input_error(concat(file_->name(), " has no column ", shown(wanted), " for ", flag,
                               ". It has ", counted(table_.width, "column", "columns"),
                               names.empty() ? " and no header" : names, "."));
    }
    return number - 1;
  }

  void choose_ends() {
    first_column_ = has_row_numbers() ? 1 : 0;
    auto ends = named_ends(header_);
    ends = ends ? ends : paired_ends(header_);
    table_.source = ends ? ends->source : next_filled(first_column_);
    table_.target = ends ? ends->target : next_filled(table_.source + 1);
    table_.names_ends = ends || !reading_->source.empty();
    if (!reading_->source.empty()) {
      table_.source = column_for("--source", reading_->source);
      table_.target = column_for("--target", reading_->target);
    } else if (!ends && first_column_ == 0 && table_.width > 2 && edges_.size() >= 10 &&
               counts_up(0)) {
      table_.notes.emplace_back(
          "The first column counts up. If it numbers the rows, pass --source 2 --target 3.");
    }
  }

  /// The column after the ends, or the only other one.
  [[nodiscard]] std::optional<std::size_t> third_column() const {
    const std::size_t after = next_filled(std::max(table_.source, table_.target) + 1);
    if (after < table_.max_width) {
      return after;
    }
    const bool one_before = std::min(table_.source, table_.target) == first_column_ + 1;
    return one_before && !header_.fields.empty() && is_filled(first_column_)
               ? std::optional(first_column_)
               : std::nullopt;
  }

  [[nodiscard]] std::string name_of(std::size_t column) const {
    if (header_[column].empty()) {
      return column == 2 ? "the third column" : concat("column ", column + 1);
    }
    return "the column " + shown(header_[column]);
  }

  /// Words there are a description, unless they may come of names with spaces in them.
  bool is_no_weight(std::size_t column) {
    const bool words = is_filled(column) && !has_any(column, is_number) &&
                       (sample_.separator != blanks || !header_.fields.empty()) &&
                       (edges_.size() > 1 || !header_.fields.empty());
    if (!words && !names_no_weight(header_[column])) {
      return false;
    }
    if (has_any(column, is_number) || header_.fields.empty()) {
      table_.notes.push_back(concat("There are no weights: ", name_of(column),
                                    " is not taken for them. To pick a column, pass --weight."));
    }
    return true;
  }

  void choose_weight() {
    table_.dictionaries =
        sample_.separator == blanks && !edges_.empty() && edges_.front()[2].starts_with('{');
    if (reading_->ignores_weights() || table_.dictionaries) {
      table_.max_width =
          sample_.separator == blanks || header_.fields.empty() ? max_row : table_.max_width;
      return;
    }
    auto column = weight_column_in(header_);
    if (!reading_->weight.empty()) {
      column = column_for("--weight", reading_->weight);
    } else if (!column || is_end(*column) ||
               (column_key(header_[*column]) == "value" && !has_any(*column, is_number))) {
      column = third_column();
      column = column && is_no_weight(*column) ? std::nullopt : column;
    }
    if (column) {
      table_.weight = column;
      table_.has_weights = has_any(*column, is_number);
      table_.weights_from = name_of(*column);
      table_.decimal_mark =
          reading_->decimal_mark != 0 ? reading_->decimal_mark : sample_.decimal_mark(*column);
    }
  }

  const text_file* file_;
  const read_options* reading_;
  table_sample sample_;
  std::span<const record> edges_;
  record header_;
  std::size_t first_column_ = 0;  // After any row numbers.
  edge_table table_;
};

}  // namespace

edge_table survey_edge_table(const text_file& file, const read_options& reading) {
  return table_surveyor(file, reading).survey();
}

std::string table_format(const edge_table& table, const edge_list_facts& facts) {
  if (!facts.format.empty()) {
    return facts.format;
  }
  if (table.separator == blanks) {
    return "edge list";
  }
  return table.separator == '\t' ? "TSV" : "CSV";
}

void check_edge_row(const text_file& file, const edge_table& table, const record& row,
                    bool is_first) {
  const std::string_view source = row[table.source];
  const std::string_view target = row[table.target];
  if (source.empty() || target.empty()) {
    file.fail(row.line, "An edge needs two vertices, but there is ",
              source.empty() && target.empty() ? "none"
                                               : "only " + shown(source.empty() ? target : source),
              ".", is_first ? " If that is wrong, pass --separator or --format." : "");
  }
  if (row.fields.size() > table.max_width) {
    file.fail(row.line, "There are ", row.fields.size(), " fields, where other rows have ",
              std::max<std::size_t>(table.width, 2),
              ". A name or a number that holds the separator needs quotes. If a row is a "
              "vertex and all its neighbors, pass --format adjlist.");
  }
  for (const std::string_view name : {source, target}) {
    if (table.separator == blanks && (name.ends_with(',') || name.ends_with(';')) &&
        is_integer(name.substr(0, name.size() - 1))) {
      file.fail(row.line, "Blanks separate the fields of this file, but ", shown(name),
                " ends in another separator.");
    }
  }
}

}  // namespace labelprop::cli
