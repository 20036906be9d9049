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
#include "formats/end_columns.hpp"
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
    table_.dictionaries =
        sample_.separator == blanks && !edges_.empty() && edges_.front()[2].starts_with('{');

    const std::size_t most = header_.fields.empty() && table_.width < 4 ? 2'000 : 20'000;
    table_sample more = sample_rows(*file_, sample_.separator, table_.start, most);
    const bool is_whole = more.rows.size() < most;
    std::erase_if(more.rows,
                  [&](const record& row) { return std::ranges::equal(row.fields, table_.header); });
    const table_columns columns{
        file_,   sample_.separator, header_, more.rows, table_.dictionaries ? 2 : table_.width,
        is_whole};
    const bool is_flagged =
        !reading_->weight.empty() && !reading_->ignores_weights() && !table_.dictionaries;
    const auto weights =
        is_flagged ? column_for("--weight", reading_->weight) : weight_column_in(header_);
    if (!reading_->source.empty()) {
      ends_ = {column_for("--source", reading_->source), column_for("--target", reading_->target)};
    } else if (!header_.fields.empty() || read_edge_list_facts(*file_).format.empty()) {
      refuse_other_tables(columns);
      ends_ = find_ends(columns, weights, reading_->two_sides, table_.notes);
    }
    table_.source = ends_.source;
    table_.target = ends_.target;
    if (reading_->ignores_weights() || table_.dictionaries) {
      table_.max_width =
          sample_.separator == blanks || header_.fields.empty() ? max_row : table_.max_width;
    } else if (table_.weight = is_flagged ? weights : guess_weights(columns, weights);
               table_.weight) {
      table_.has_weights = columns.share(*table_.weight, is_number) > 0;
      table_.weights_from = columns.name_of(*table_.weight);
      table_.decimal_mark = reading_->decimal_mark != 0 ? reading_->decimal_mark
                                                        : sample_.decimal_mark(*table_.weight);
    }
    if (const auto column = column_called(header_, "type directed");
        column && !ends_.has(*column)) {
      table_.direction = column;
    }
    return std::move(table_);
  }

 private:
  static bool names_both_ends(const record& row) {
    return named_ends(row, naming::paired).has_value();
  }

  void place_header() {
    edges_ = sample_.rows;
    header_ = commented_header();
    const table_heading heading =
        header_.fields.empty() ? find_heading(*file_, sample_, *reading_) : table_heading{};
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
    if (header_.fields.size() + 1 == sample_.width() && header_.fields.size() > 1 &&
        table_columns{file_, sample_.separator, header_, edges_}.numbers_the_rows(0)) {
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

  [[nodiscard]] std::size_t column_for(const char* flag, const std::string& wanted) const {
    const auto named = column_named(header_, wanted);
    const std::size_t number = named ? *named + 1 : plain_value(wanted).value_or(0);
    if (number == 0 || (!named && number > table_.width && !edges_.empty())) {
      throw input_error(
          concat(file_->name(), " has no column ", shown(wanted), " for ", flag, ". It has ",
                 counted(table_.width, "column", "columns"),
                 header_.fields.empty() ? " and no header" : ": " + listing_of(header_), "."));
    }
    return number - 1;
  }

  /// The `named` column, else the one after the ends, or the only other one.
  std::optional<std::size_t> guess_weights(const table_columns& columns,
                                           std::optional<std::size_t> named) {
    const auto has_numbers = [&](std::size_t i) { return columns.share(i, is_number) > 0; };
    if (named && !ends_.has(*named) &&
        (column_key(header_[*named]) != "value" || has_numbers(*named))) {
      return named;
    }
    const std::size_t after = columns.next_used(std::max(ends_.source, ends_.target) + 1);
    const std::size_t first = std::min(ends_.source, ends_.target);
    const std::size_t column = after < table_.max_width || !columns.has_header() || first == 0 ||
                                       (first > 1 && !columns.has_index_name())
                                   ? after
                                   : first - 1;
    // Between blanks, words may come of names with spaces, and must get their error.
    const bool is_text =
        columns.is_filled(column) && !has_numbers(column) &&
        (columns.has_header() || (sample_.separator != blanks && edges_.size() > 1));
    if (column < table_.max_width && !is_text && !columns.holds_no_weights(column)) {
      return column;
    }
    for (std::size_t i = std::min(column, after);
         i < std::min<std::size_t>(table_.width, after + 10); ++i) {
      if (!ends_.has(i) && (i > 0 || !columns.has_index_name()) &&
          (has_numbers(i) || !columns.has_header())) {
        table_.notes.push_back(concat("There are no weights: ", columns.name_of(i),
                                      " is not taken for them. To pick a column, pass --weight."));
        break;
      }
    }
    return std::nullopt;
  }

  const text_file* file_;
  const read_options* reading_;
  table_sample sample_;
  std::span<const record> edges_;
  record header_;
  end_columns ends_;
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
