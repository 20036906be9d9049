#include "formats/dl_header.hpp"

#include "input/numbers.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

void skip_dl_space(scanner& text, bool within_line, std::string_view marks) {
  while (!text.rest().empty()) {
    const char c = text.rest().front();
    const bool is_mark =
        marks.find(c) != std::string_view::npos || (!within_line && is_line_end(c));
    if (text.take(is_mark ? 1 : blank_length(text.rest())).empty()) {
      return;
    }
  }
}

/// A keyword or its value, in lower case.
std::string take_keyword(scanner& text) {
  skip_dl_space(text, false, ",=:");
  return lower_case(text.take_while([](char c) { return c != ',' && c != '=' && c != ':'; }));
}

/// Whether the next words begin a part of the header, and so end a list of labels.
bool at_keyword(scanner text) {
  const std::string word = take_keyword(text);
  if (is_among(word, "row col column matrix level")) {
    return take_keyword(text) == "labels";
  }
  skip_dl_space(text, true, "");
  return text.rest().empty() || (is_among(word, "labels data") && text.rest().starts_with(':')) ||
         (is_among(word, "format diagonal n nr nc nm") && text.rest().starts_with('=')) ||
         (word == "labels" && take_keyword(text) == "embedded") ||
         (word == "data" && is_line_end(text.rest().front()));
}

/// `kind` is the word before `labels`, if there is one.
void read_dl_labels(const text_file& file, scanner& text, std::string_view kind,
                    dl_header& header) {
  const bool of_rows = kind.empty() || kind == "row";
  const bool of_columns = kind.empty() || kind.starts_with("col");
  if (scanner ahead = text; take_keyword(ahead) == "embedded") {
    text = ahead;
    header.embeds_row_labels |= of_rows;
    header.embeds_column_labels |= of_columns;
    return;
  }
  skip_dl_space(text, false, ":");
  std::vector<std::string> labels;
  while (!at_keyword(text)) {
    labels.emplace_back(take_dl_word(file, text));
  }
  header.row_labels = of_rows ? labels : header.row_labels;
  header.column_labels = of_columns ? labels : header.column_labels;
}

void read_dl_size(const text_file& file, scanner& text, const std::string& key, dl_header& header) {
  const std::size_t count = read_count(file, text.line(), take_keyword(text), key);
  header.rows = key == "n" || key == "nr" ? count : header.rows;
  header.columns = key == "n" || key == "nc" ? count : header.columns;
  header.matrices = key == "nm" ? count : header.matrices;
  header.two_sides |= key == "nc";
}

}  // namespace

std::string_view take_dl_word(const text_file& file, scanner& text, bool within_line) {
  skip_dl_space(text, within_line, ",");
  if (!text.rest().starts_with('"')) {
    return text.take_while([](char c) { return c != ','; });
  }
  const std::size_t close = text.rest().find_first_of("\"\r\n", 1);
  if (close == std::string_view::npos || text.rest()[close] != '"' || close == 1) {
    file.fail(text.line(), "A label is empty, or its quote is never closed.");
  }
  return text.take(close + 1).substr(1, close - 1);
}

dl_header read_dl_header(const text_file& file, scanner& text) {
  if (take_keyword(text) != "dl") {
    file.fail(text.line(), "The file does not start with 'DL', so it is not UCINET's.");
  }
  dl_header header;
  for (std::string key = take_keyword(text); key != "data"; key = take_keyword(text)) {
    if (is_among(key, "n nr nc nm")) {
      read_dl_size(file, text, key, header);
    } else if (key == "format") {
      header.format = take_keyword(text);
    } else if (key == "diagonal") {
      header.has_diagonal = take_keyword(text) != "absent";
    } else if (key == "labels") {
      read_dl_labels(file, text, "", header);
    } else if (is_among(key, "row col column matrix level") && take_keyword(text) == "labels") {
      read_dl_labels(file, text, key, header);
    } else {
      file.fail(text.line(), key.empty() ? "The file ends before 'data:'."
                                         : "DL has no keyword " + shown(key) + ".");
    }
  }
  skip_dl_space(text, true, ":");
  header.two_sides = header.format.ends_with('2') ||
                     (header.two_sides &&
                      (header.rows != header.columns || header.row_labels != header.column_labels));
  return header;
}

}  // namespace labelprop::cli
