#include "formats/heading.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/column_names.hpp"
#include "input/numbers.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

std::size_t filled_fields(const record& row) {
  return row.fields.size() -
         static_cast<std::size_t>(std::count(row.fields.begin(), row.fields.end(), ""));
}

std::string_view without_last_digits(std::string_view name) {
  return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

bool has_flagged_name(const record& row, const read_options& reading) {
  const auto has = [&](const std::string& name) {
    return !is_number(name) && column_named(row, name);
  };
  return has(reading.source) || (!reading.ignores_weights() && has(reading.weight));
}

class heading_finder {
 public:
  heading_finder(const text_file& file, const table_sample& sample)
      : file_(&file),
        sample_(&sample),
        rows_(sample.rows),
        top_(std::min(rows_.size(), max_heading_rows)),
        width_(sample.width()) {
    for (std::size_t column = 0; column < std::min<std::size_t>(width_, 50); ++column) {
      std::ptrdiff_t lead = 0;
      for (const record& row : sample.body()) {
        lead += is_number(row[column]) ? 1 : -static_cast<int>(!row[column].empty());
      }
      numeric_.push_back(lead > 0);
    }
  }

  table_heading find(bool header_promised, const read_options& reading) {
    if (const auto named = named_header(reading)) {
      return with_title({.first_edge = *named + 1, .has_header = true});
    }
    const std::size_t first = first_like_the_body();
    if (first > 0 && filled_fields(rows_[first - 1]) > 1 &&
        rows_[first - 1].fields.size() + 1 >= width_) {
      return guessed_header(first - 1, header_promised);
    }
    if (header_promised || is_header_of_words(first)) {
      return guessed_header(first, header_promised);
    }
    return with_title({.first_edge = first});
  }

 private:
  [[nodiscard]] bool is_numeric(std::size_t column) const {
    return column < numeric_.size() && numeric_[column];
  }

  /// Whether a later row has either name in any field.
  [[nodiscard]] bool recurs(const record& row, end_columns ends = {}) const {
    record_cursor cursor(*file_, sample_->separator, row.start);
    record later;
    try {
      for (cursor.next(later); cursor.next(later);) {
        for (const std::string_view name : {row[ends.source], row[ends.target]}) {
          if (!name.empty() && later.fields != row.fields &&
              std::find(later.fields.begin(), later.fields.end(), name) != later.fields.end()) {
            return true;
          }
        }
      }
    } catch (const input_error&) {
      return true;  // Reading will come upon the error again.
    }
    return false;
  }

  /// A row with the usual names of columns. In a network of words it could be an edge, so above it
  /// there may be no more than one row that could be one too.
  [[nodiscard]] std::optional<std::size_t> named_header(const read_options& reading) const {
    std::size_t like_edges = 0;
    for (std::size_t i = 0; i < top_; ++i) {
      const record& row = rows_[i];
      like_edges = row.after_gap ? 0 : like_edges;
      const auto ends = named_ends(row);
      if (has_flagged_name(row, reading) ||
          (ends && like_edges <= (sample_->separator == blanks && !is_numeric(0) ? 0 : 1) &&
           (ends->named == naming::certain || !recurs(row, *ends)))) {
        return i;
      }
      like_edges += filled_fields(row) > 1 && row.fields.size() == width_ ? 1U : 0U;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_like_the_body(const record& row) const {
    for (std::size_t column = 0; column < numeric_.size(); ++column) {
      if (numeric_[column] && !row[column].empty() && !is_number(row[column])) {
        return false;
      }
    }
    // pandas leaves the name of its index empty.
    return filled_fields(row) > 1 && (!row[0].empty() || rows_.back()[0].empty());
  }

  /// A row with a bad cell must get its error, and not pass for a title.
  [[nodiscard]] bool is_damaged_edge(const record& row) const {
    if (is_numeric(0) && is_numeric(1)) {
      return is_number(row[0]) ||
             (is_number(row[1]) && !row[0].empty() && row.fields.size() <= width_);
    }
    if (row.fields.size() == 1) {
      return sample_->separator == blanks || recurs(row);
    }
    return !row[0].empty() && row.fields.size() == width_ && recurs(row);
  }

  [[nodiscard]] std::size_t first_like_the_body() const {
    std::size_t first = 0;
    while (first < top_ && !is_like_the_body(rows_[first])) {
      ++first;
    }
    first = first == top_ ? 0 : first;
    while (first > 0 && !rows_[first].after_gap && is_damaged_edge(rows_[first - 1])) {
      --first;
    }
    return first;
  }

  /// Whether other vertices are named in the same way, as `a` and `b` are, or `n1` and `n2`.
  [[nodiscard]] bool has_kin(std::size_t place) const {
    const auto akin = [](std::string_view a, std::string_view b) {
      return without_last_digits(a) == without_last_digits(b) ||
             (without_last_digits(a).size() == 1 && without_last_digits(b).size() == 1 &&
              a.size() == b.size());
    };
    const record& row = rows_[place];
    return std::ranges::any_of(rows_.subspan(place + 1), [&](const record& other) {
      return akin(row[0], other[0]) || akin(row[1], other[1]) || akin(row[1], other[0]);
    });
  }

  [[nodiscard]] bool is_followed_by_an_island(std::size_t place) const {
    const auto rest = rows_.subspan(place + 1);
    return std::ranges::any_of(rest, [&](const record& row) {
      return std::ranges::none_of(rest, [&](const record& other) {
        return &other != &row && (other[0] == row[0] || other[0] == row[1] || other[1] == row[0] ||
                                  other[1] == row[1]);
      });
    });
  }

  /// Where all is words, a header shows only in that its names never come again.
  bool is_header_of_words(std::size_t place) {
    const record& row = rows_[place];
    if (place + 1 == rows_.size() || row.fields.size() < 2) {
      return false;
    }
    if (row[0] == "0" && row[1] == "1" && !is_number(rows_[place + 1][0]) && !is_numeric(0) &&
        !is_numeric(1)) {
      return !recurs(row);  // pandas numbers the columns that have no names.
    }
    if (std::ranges::any_of(row.fields, is_number) || has_kin(place) || recurs(row)) {
      return false;
    }
    if (named_ends(row, naming::loose) || names_a_vertex(row[0])) {
      return true;
    }
    const std::string doubt =
        concat(shown(row[0]), " and ", shown(row[1]),
               " occur nowhere else, so this line may be a header or an edge. Pass --header yes or "
               "--header no.");
    if (sample_->separator != blanks || !is_followed_by_an_island(place)) {
      file_->fail(row.line, doubt);
    }
    notes_.push_back(concat("Line ", row.line, " is taken for an edge. ", doubt));
    return false;
  }

  table_heading guessed_header(std::size_t place, bool promised) {
    if (!promised) {
      notes_.push_back(concat("Line ", rows_[place].line,
                              " is taken for a header. If it is an edge, pass --header no."));
    }
    return with_title({.first_edge = place + 1, .has_header = true});
  }

  table_heading with_title(table_heading heading) {
    if (const std::size_t titles = heading.first_edge - (heading.has_header ? 1 : 0); titles > 0) {
      notes_.push_back(
          concat("The text above line ", rows_[titles].line, " is taken for a title."));
    }
    heading.notes = notes_;
    return heading;
  }

  const text_file* file_;
  const table_sample* sample_;
  std::span<const record> rows_;
  std::size_t top_;
  std::size_t width_;
  std::vector<bool> numeric_;  // For each column, whether most of the body has numbers there.
  std::vector<std::string> notes_;
};

}  // namespace

table_heading find_heading(const text_file& file, const table_sample& sample,
                           const read_options& reading) {
  const std::optional<bool> header = reading.header;
  if (sample.rows.empty() || header == false) {
    return {};
  }
  if (!header && sample.separator == blanks && sample.rows.front()[2].starts_with('{')) {
    return {};  // An edge with its attributes, as NetworkX writes them.
  }
  return heading_finder(file, sample).find(header.has_value(), reading);
}

}  // namespace labelprop::cli
