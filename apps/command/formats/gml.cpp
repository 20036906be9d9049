// GML (Himsolt 1997): nested lists of keys and values.
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/attributes.hpp"
#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "formats/scanner.hpp"
#include "input/encoding.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

/// What `&name;` stands for. Nothing if it is unknown.
std::string entity_text(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> known{
      {{"amp", "&"}, {"quot", "\""}, {"apos", "'"}, {"lt", "<"}, {"gt", ">"}}};
  for (const auto& [each, text] : known) {
    if (name == each) {
      return std::string(text);
    }
  }
  if (!name.starts_with('#')) {
    return {};
  }
  const bool hex = name.starts_with("#x");
  name.remove_prefix(hex ? 2 : 1);
  std::uint32_t code = 0;
  const char* const end = name.data() + name.size();
  return std::from_chars(&*name.begin(), end, code, hex ? 16 : 10).ptr == end ? utf8_of(code) : "";
}

std::string without_entities(std::string_view text) {
  constexpr std::size_t longest_entity = 12;
  std::string plain;
  while (!text.empty()) {
    const std::size_t end = text.front() == '&' ? text.substr(0, longest_entity).find(';') : 0;
    const std::string meant =
        end > 2 && end < longest_entity ? entity_text(text.substr(1, end - 1)) : "";
    text.remove_prefix(text.starts_with("\\\"") ? 1 : 0);
    plain += meant.empty() ? text.substr(0, 1) : meant;
    text.remove_prefix(meant.empty() ? 1 : end + 1);
  }
  return plain;
}

struct gml_pair {
  std::string_view key;
  std::string_view value;  ///< Without its quotes.
  std::size_t line = 0;
  bool opens_list = false;
  bool is_quoted = false;
};

class gml_cursor {
 public:
  explicit gml_cursor(const text_file& file) : file_(&file), text_(file) {}

  /// The next pair of the list that is open. At its end, closes it and returns false.
  bool next(gml_pair& pair) {
    text_.skip_space();
    pair = {.key = {}, .value = {}, .line = text_.line()};
    if (text_.rest().empty() && !open_.empty()) {
      file_->fail(pair.line, "The file ends inside the list from line ", open_.back(),
                  ": it is truncated, or a ']' is missing.");
    }
    if (text_.rest().empty()) {
      return false;
    }
    if (text_.rest().starts_with(']') && !open_.empty()) {
      text_.take(1);
      open_.pop_back();
      return false;
    }
    if (const char first = text_.rest().front();
        !is_letter(first) && first != '_' && is_ascii(first)) {
      const std::string_view found = text_.take_while([](char) { return true; });
      file_->fail(pair.line, "A key must come here, but there is ", shown(found), ".");
    }
    pair.key = word();
    read_value(pair);
    return true;
  }

  /// To the end of the list that the pair opens, if it does.
  void skip(const gml_pair& pair) {
    gml_pair inner;
    for (const std::size_t depth = open_.size(); pair.opens_list && open_.size() >= depth;) {
      next(inner);
    }
  }

 private:
  std::string_view word() {
    return text_.take_while([](char c) { return c != '[' && c != ']' && c != '"'; });
  }

  void read_value(gml_pair& pair) {
    text_.skip_space();
    if (text_.rest().starts_with('[')) {
      text_.take(1);
      open_.push_back(pair.line);
      check_nesting(*file_, pair.line, open_.size());
      pair.opens_list = true;
    } else if (text_.rest().starts_with('"')) {
      pair.value = quoted();
      pair.is_quoted = true;
    } else if (pair.value = word(); pair.value.empty()) {
      file_->fail(pair.line, "The key ", shown(pair.key), " has no value",
                  text_.rest().empty() ? ": the file is truncated." : ".");
    }
  }

  /// GML has no escapes, but some writers put a backslash before a quote. One that ends a line is
  /// taken for the end of a path.
  std::string_view quoted() {
    const std::string_view rest = text_.rest();
    std::size_t close = rest.find('"', 1);
    while (close < rest.size() - 1 && rest[close - 1] == '\\' && !is_line_end(rest[close + 1])) {
      close = rest.find('"', close + 1);
    }
    if (close == std::string_view::npos) {
      file_->fail(text_.line(), "A quote is never closed: ", shown(rest), ".");
    }
    return text_.take(close + 1).substr(1, close - 1);
  }

  const text_file* file_;
  scanner text_;
  std::vector<std::size_t> open_;  // The lines of the lists.
};

/// Passes what comes before the graph, such as `Creator`.
bool enter_graph(gml_cursor& cursor, std::size_t most_pairs) {
  gml_pair pair;
  for (std::size_t i = 0; i < most_pairs && cursor.next(pair); ++i) {
    if (pair.opens_list && same_word(pair.key, "graph")) {
      return true;
    }
    cursor.skip(pair);
  }
  return false;
}

class gml_reader {
 public:
  gml_reader(const text_file& file, const read_options& reading)
      : file_(&file),
        cursor_(file),
        builder_(file, reading, "GML"),
        vertices_(file, reading, builder_),
        weights_(file, reading) {}

  input_graph read() && {
    if (!enter_graph(cursor_, file_->text().size())) {
      file_->fail(1, "There is no 'graph [' in this file, so it is not GML. Pass --format.");
    }
    for (gml_pair pair; cursor_.next(pair);) {
      if (pair.opens_list && same_word(pair.key, "node")) {
        read_node(pair.line);
      } else if (pair.opens_list && same_word(pair.key, "edge")) {
        read_edge(pair.line);
      } else if (same_word(pair.key, "directed")) {
        directed_ = flag_in(pair);
      } else {
        cursor_.skip(pair);
      }
    }
    if (enter_graph(cursor_, file_->text().size())) {
      builder_.pass_other_graphs(0);
    }
    if (const std::size_t line = vertices_.undeclared_line()) {
      file_->fail(line, "There is no node with the id ", shown(vertices_.undeclared_id()), ".");
    }
    builder_.relabel(vertices_.labels());
    const std::string weights_from = std::move(weights_).finish(builder_);
    return std::move(builder_).finish(directed_, weights_from);
  }

 private:
  [[nodiscard]] bool flag_in(const gml_pair& pair) const {
    if (!is_among(pair.value, "0 1 false true")) {
      file_->fail(pair.line, "'directed' is ", shown(pair.value), ". It must be 0 or 1.");
    }
    return is_among(pair.value, "1 true");
  }

  /// The list's own values. Of the lists in it, `graphics` gives its values to `drawing_`.
  void read_values() {
    values_.clear();
    drawing_.clear();
    for (gml_pair pair; cursor_.next(pair);) {
      if (!pair.opens_list) {
        values_.push_back(pair);
      } else if (same_word(pair.key, "graphics")) {
        for (gml_pair inner; cursor_.next(inner); cursor_.skip(inner)) {
          drawing_.insert(drawing_.end(), inner.opens_list ? 0 : 1, inner);
        }
      } else {
        cursor_.skip(pair);
      }
    }
  }

  static value_type type_of(const gml_pair& pair) {
    return pair.is_quoted ? value_type::text : value_type::unknown;
  }

  [[nodiscard]] const gml_pair* value_of(std::string_view key) const {
    const auto found = std::ranges::find_if(
        values_, [&](const gml_pair& pair) { return same_word(pair.key, key); });
    return found == values_.end() ? nullptr : &*found;
  }

  [[nodiscard]] std::string id_in(std::string_view key, std::size_t line) const {
    const gml_pair* const pair = value_of(key);
    if (pair == nullptr) {
      file_->fail(line, "This list has no '", key, "'.");
    }
    return whole_spelling(pair->value).value_or(without_entities(pair->value));
  }

  void read_node(std::size_t line) {
    read_values();
    const vertex_id v = vertices_.declare(id_in("id", line), line);
    if (const gml_pair* const label = value_of(value_of("label") != nullptr ? "label" : "name")) {
      vertices_.label(v, without_entities(label->value));
    }
    for (const gml_pair& pair : drawing_) {
      builder_.describe_vertex(v, pair.key, without_entities(pair.value), type_of(pair));
    }
    for (const gml_pair& pair : values_) {
      if (!same_word(pair.key, "id")) {
        vertices_.describe(v, pair.key, without_entities(pair.value), type_of(pair));
      }
    }
  }

  void read_edge(std::size_t line) {
    read_values();
    const vertex_id source = vertices_.mention(id_in("source", line), line);
    builder_.add_edge(source, vertices_.mention(id_in("target", line), line));
    const gml_pair* const own = value_of("directed");  // Gephi writes it for each edge.
    if (own != nullptr) {
      builder_.direct(flag_in(*own));
    }
    for (const gml_pair& pair : values_) {
      weights_.offer(builder_.edge_count() - 1, pair.key, trimmed(pair.value), pair.line);
    }
    drawing_.insert(drawing_.end(), values_.begin(), values_.end());
    for (const gml_pair& pair : drawing_) {
      if (!is_among(pair.key, "source target directed")) {
        builder_.describe_edge(builder_.edge_count() - 1, pair.key, without_entities(pair.value),
                               type_of(pair));
      }
    }
  }

  const text_file* file_;
  gml_cursor cursor_;
  graph_builder builder_;
  declared_vertices vertices_;
  weight_attribute weights_;
  std::vector<gml_pair> values_;
  std::vector<gml_pair> drawing_;
  bool directed_ = false;
};

}  // namespace

bool looks_like_gml(const text_file& file) {
  try {
    gml_cursor cursor(file);
    return enter_graph(cursor, 20);
  } catch (const input_error&) {
    return false;
  }
}

input_graph read_gml(const text_file& file, const read_options& reading) {
  return gml_reader(file, reading).read();
}

}  // namespace labelprop::cli
