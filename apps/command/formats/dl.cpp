// UCINET's DL (Borgatti, Everett and Freeman): a header, and then a matrix or a list.
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/dl_header.hpp"
#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "formats/scanner.hpp"
#include "input/numbers.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

class dl_reader {
 public:
  dl_reader(const text_file& file, const read_options& reading)
      : file_(&file),
        text_(file),
        header_(read_dl_header(file, text_)),
        builder_(file, reading, "UCINET DL"),
        weighted_(builder_.takes_weights()) {}

  input_graph read() && {
    if (header_.rows == 0 || header_.columns == 0) {
      file_->fail(1, "The header must give n, or nr and nc.");
    }
    if (header_.two_sides) {
      builder_.declare_sides(1, header_.rows, header_.columns);
    } else {
      builder_.declare(1, header_.rows);
    }
    const bool row_labels_first = header_.two_sides || !header_.row_labels.empty();
    take_labels(row_labels_first ? header_.row_labels : header_.column_labels, 0);
    take_labels(header_.two_sides ? header_.column_labels : std::vector<std::string>(), 1);
    const bool is_half = is_among(header_.format, "upperhalf uh lowerhalf lh");
    if (is_half || is_among(header_.format, "fullmatrix fm")) {
      read_matrix();
    } else if (is_among(
                   header_.format,
                   "edgelist edgelist1 el1 edgelist2 el2 nodelist nodelist1 nl1 nodelist2 nl2")) {
      read_lists(header_.format.starts_with('n'));
    } else {
      file_->fail(1, "The format ", shown(header_.format),
                  " is not read. Export a full matrix, an edge list or a node list.");
    }
    if (header_.matrices > 1) {
      builder_.pass_other_graphs(1);
    }
    if (header_.two_sides) {
      builder_.name_sides(header_.rows, labels_);
    } else {
      builder_.relabel(labels_);
    }
    return std::move(builder_).finish(!is_half && !header_.two_sides, "the values");
  }

 private:
  [[nodiscard]] std::size_t size_of(std::size_t side) const {
    return side == 0 ? header_.rows : header_.columns;
  }
  [[nodiscard]] std::size_t first_of(std::size_t side) const {
    return header_.two_sides && side == 1 ? header_.rows : 0;
  }

  void name_vertex(std::size_t v, std::string_view label) {
    labels_.resize(std::max(labels_.size(), v + 1));
    labels_[v] = label;
  }

  void take_labels(const std::vector<std::string>& labels, std::size_t side) {
    if (labels.size() > size_of(side)) {
      check_count(*file_, 1, size_of(side), labels.size(), "labels");
    }
    for (std::size_t i = 0; i < labels.size(); ++i) {
      name_vertex(first_of(side) + i, labels[i]);
      known_[side].add(labels[i]);
    }
  }

  void add(std::size_t source, std::size_t target, std::string_view value) {
    builder_.add_edge(static_cast<vertex_id>(source), static_cast<vertex_id>(target));
    if (!value.empty() && (weighted_ || !is_number(value))) {
      builder_.weigh(builder_.weight_in(text_.line(), value, '.'));
    }
  }

  std::string_view take_cell() {
    const std::string_view cell = take_dl_word(*file_, text_);
    if (cell.empty()) {
      file_->fail(text_.line(), "The matrix has too few cells: the file is truncated.");
    }
    return cell;
  }

  void read_matrix() {
    for (std::size_t i = 0; header_.embeds_column_labels && i < header_.columns; ++i) {
      name_vertex(first_of(1) + i, take_cell());
    }
    const std::size_t past_diagonal = header_.has_diagonal ? 0 : 1;
    for (std::size_t row = 0; row < header_.rows; ++row) {
      if (header_.embeds_row_labels) {
        name_vertex(row, take_cell());
      }
      const std::size_t first = header_.format.starts_with('u') ? row : 0;
      const std::size_t last =
          header_.format.starts_with('l') ? std::min(row + 1, header_.columns) : header_.columns;
      for (std::size_t column = first; column < last; ++column) {
        const std::string_view cell = past_diagonal > 0 && row == column ? "0" : take_cell();
        if (read_number(cell, '.') != 0.0 && !is_among(cell, ". na")) {
          add(row, first_of(1) + column, cell);
        }
      }
    }
    if (header_.matrices <= 1 && !take_dl_word(*file_, text_).empty()) {
      file_->fail(text_.line(), "The matrix has more cells than the header says.");
    }
    builder_.drop_weights_of_one();
  }

  std::size_t vertex_called(std::string_view word, std::size_t side) {
    if (!(side == 0 ? header_.embeds_row_labels : header_.embeds_column_labels) || word.empty()) {
      return first_of(side) + builder_.numbered(text_.line(), word, size_of(side));
    }
    const std::size_t place = known_[header_.two_sides ? side : 0].add(word);
    if (place >= size_of(side)) {
      file_->fail(text_.line(), "With ", shown(word), " there are more than the ", size_of(side),
                  " vertices that the header gives.");
    }
    name_vertex(first_of(side) + place, word);
    return first_of(side) + place;
  }

  /// A line `!` ends the first matrix.
  void read_lists(bool of_neighbors) {
    const auto next_in_line = [&] { return take_dl_word(*file_, text_, true); };
    for (std::string_view word = take_dl_word(*file_, text_); !word.empty() && word != "!";
         word = take_dl_word(*file_, text_)) {
      const std::size_t source = vertex_called(word, 0);
      for (word = next_in_line(); !word.empty(); word = next_in_line()) {
        const std::size_t target = vertex_called(word, 1);
        add(source, target, of_neighbors ? "" : next_in_line());
        if (!of_neighbors && !next_in_line().empty()) {
          file_->fail(text_.line(),
                      "A line of an edge list has two vertices and at most one value.");
        }
      }
    }
  }

  const text_file* file_;
  scanner text_;
  dl_header header_;
  graph_builder builder_;
  bool weighted_;
  std::vector<std::string> labels_;
  std::array<name_table, 2> known_;  // The labels of each side.
};

}  // namespace

bool looks_like_dl(const text_file& file) {
  std::string start = lower_case(file.text().substr(0, 100));
  std::ranges::replace_if(
      start, [](char c) { return is_line_end(c) || c == ',' || c == '='; }, ' ');
  std::string_view rest = start;
  return take_word(rest) == "dl" && is_among(take_word(rest), "n nr nc nm format") &&
         file.text().substr(0, 100).find('=') != std::string_view::npos;
}

input_graph read_dl(const text_file& file, const read_options& reading) {
  return dl_reader(file, reading).read();
}

}  // namespace labelprop::cli
