#include "input/table.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "input/numbers.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

/// How many rows the separator splits, or 0 if it leaves most of the body whole.
std::size_t score_of(const table_sample& sample) {
  const auto split_among = [](std::span<const record> rows) {
    return static_cast<std::size_t>(std::count_if(
        rows.begin(), rows.end(), [](const record& row) { return row.fields.size() > 1; }));
  };
  const std::size_t all = split_among(sample.rows);
  const bool most =
      2 * all >= sample.rows.size() || 2 * split_among(sample.body()) > sample.body().size();
  return most ? all : 0;
}

bool is_even(const table_sample& sample) {
  return std::ranges::all_of(sample.body(), [width = sample.width()](const record& row) {
    return row.fields.size() == width;
  });
}

/// Two names and then numbers, whose commas are decimal, or a dictionary from NetworkX.
bool reads_well_by_blanks(const record& row) {
  const auto is_name = [](std::string_view field) {
    return !field.empty() && field.find_first_of(",;") == std::string_view::npos;
  };
  return is_name(row[0]) && is_name(row[1]) &&
         (row[2].starts_with('{') ||
          std::all_of(row.fields.begin() + 2, row.fields.end(), is_number));
}

bool blanks_win(const table_sample& by_blanks, const table_sample& rival) {
  if (by_blanks.rows.empty() || !std::ranges::all_of(by_blanks.body(), reads_well_by_blanks)) {
    return false;
  }
  // Between tabs, names may have spaces and cells may be empty, even if none here is.
  const bool numbers = std::ranges::all_of(
      by_blanks.body(), [](const record& row) { return is_integer(row[0]) && is_integer(row[1]); });
  // So may those of the header.
  const bool has_other_top = rival.rows[0].fields.size() == rival.width() &&
                             by_blanks.rows[0].fields.size() != by_blanks.width();
  return rival.separator != '\t' ||
         (is_even(by_blanks) && !has_other_top && (numbers || !is_even(rival)));
}

}  // namespace

table_sample sample_rows(const text_file& file, char separator, line_cursor start,
                         std::size_t most) {
  table_sample sample{.separator = separator, .start = start};
  record_cursor cursor(file, separator, start);
  try {
    std::size_t fields = 0;
    for (record row;
         sample.rows.size() < most && fields < 100'000 + (20 * most) && cursor.next(row);
         row = {}) {
      fields += row.fields.size();
      sample.rows.push_back(std::move(row));
    }
  } catch (const input_error&) {
    return sample;  // If the separator is the right one, reading will come upon the error again.
  }
  return sample;
}

std::size_t table_sample::width() const {
  std::map<std::size_t, std::size_t> counts;
  std::pair<std::size_t, std::size_t> best;
  for (const record& row : body()) {
    best = std::max(best, {++counts[row.fields.size()], row.fields.size()});
  }
  return best.second;
}

char table_sample::decimal_mark(std::size_t column) const {
  bool any_comma = false;
  for (const record& row : rows) {
    if (const char mark = decimal_mark_in(row[column])) {
      return mark;
    }
    any_comma |= is_number(row[column]) && row[column].find(',') != std::string_view::npos;
  }
  // Spreadsheets use semicolons where the comma is the decimal mark.
  return separator == ';' && any_comma ? ',' : '\0';
}

table_sample sample_table(const text_file& file, char separator,
                          const std::function<bool(const record&)>& is_header) {
  const line_cursor start(file.text());
  separator = file.sheet().empty() ? separator : ',';
  std::string_view first;
  if (line_cursor lines = start;
      lines.next(first) && first.starts_with("sep=") && first.size() > 4 &&
      std::string_view("\t;,|").find(first[4]) != std::string_view::npos) {
    return sample_rows(file, separator != 0 ? separator : first[4], lines);  // A hint for Excel.
  }
  if (separator != 0) {
    return sample_rows(file, separator, start);
  }

  table_sample by_blanks = sample_rows(file, blanks, start);
  table_sample best;
  for (const char candidate : {'\t', ';', ',', '|'}) {
    table_sample sample = sample_rows(file, candidate, start);
    const auto top = std::span(sample.rows).first(std::min(sample.rows.size(), max_heading_rows));
    if (is_header && score_of(sample) > 0 && std::any_of(top.begin(), top.end(), is_header)) {
      return sample;
    }
    // Names have bars more often than tables do.
    const bool is_doubtful =
        candidate == '|' && (by_blanks.rows.empty() || by_blanks.rows.back()[1] != "|");
    if (score_of(sample) > std::max(score_of(best), is_doubtful ? score_of(by_blanks) : 0)) {
      best = std::move(sample);
    }
  }
  return best.rows.empty() || blanks_win(by_blanks, best) ? std::move(by_blanks) : std::move(best);
}

bool any_top_line(const text_file& file, const std::function<bool(std::string_view)>& test) {
  line_cursor lines(file.text());
  for (std::string_view line; lines.number() < max_heading_rows && lines.next(line);) {
    if (test(line)) {
      return true;
    }
  }
  return false;
}

}  // namespace labelprop::cli
