// Three formats in which a vertex is followed by its neighbors: adjacency lists, SIF and LGL.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <span>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "input/lines.hpp"
#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/table.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"
#include "support/hash.hpp"

namespace labelprop::cli {
namespace {

/// The separator that splits most rows. Here many have one field, which `sample_table` takes amiss.
char list_separator(const text_file& file, char given) {
  for (const char each : {',', ';'}) {
    std::size_t split = 0;
    std::size_t rows = 0;
    for (const record& row : sample_table(file, blanks).rows) {
      const bool has_it = std::ranges::any_of(row.fields, [&](std::string_view field) {
        return field.find(each) != std::string_view::npos;
      });
      split += has_it ? 1U : 0U;
      rows += has_it || row.fields.size() > 1 ? 1U : 0U;
    }
    given = given == 0 && 2 * split > rows ? each : given;
  }
  return given != 0 ? given : blanks;
}

/// The vertex that a row is about. In `1: 2, 3` it shares a field with its first neighbor.
std::string_view take_head(record& row) {
  std::string_view& first = row.fields.front();
  const std::size_t colon = first.ends_with(':') ? first.size() - 1 : first.find(": ");
  const std::string_view head = first.substr(0, colon);
  first = colon == std::string_view::npos ? "" : trimmed(first.substr(colon + 1));
  if (row[1] == ":" || row[1] == "->") {
    row.fields[1] = "";
  }
  return head;
}

/// As Cytoscape decides it: tabs if there are any, since names may then have spaces.
char sif_separator(const text_file& file, char given) {
  const char usual = file.text().find('\t') == std::string_view::npos ? blanks : '\t';
  return given != 0 ? given : usual;
}

bool is_lgl_head(std::string_view line) {
  return take_word(line) == "#" && !take_word(line).empty() && take_word(line).empty();
}

}  // namespace

// No two rows are about one vertex. Either they differ in length and nearly every neighbor has a
// row, or each vertex has several neighbors that list it in turn.
bool looks_like_adjacency_list(const text_file& file) {
  const char separator = list_separator(file, 0);
  std::set<std::size_t> widths;
  const table_sample sample = sample_table(file, separator);
  for (const record& row : sample.rows) {
    widths.insert(row.fields.size());
  }
  const bool is_even = widths.size() < 3;
  if (is_even && (sample.rows.size() < 4 || *widths.begin() < 3)) {
    return false;
  }
  name_table heads;
  record row;
  std::size_t strangers = 0;
  std::size_t neighbors = 0;
  std::uint64_t unanswered = 0;  // The hashes of an edge from its two ends cancel out.
  try {
    for (record_cursor cursor(file, separator); cursor.next(row);) {
      if (const std::size_t count = heads.size(); heads.add(take_head(row)) != count) {
        return false;
      }
    }
    for (record_cursor cursor(file, separator); cursor.next(row);) {
      const std::uint32_t v = heads.add(take_head(row));
      std::erase(row.fields, "");
      neighbors += row.fields.size();
      for (const std::string_view name : row.fields) {
        const auto u = heads.find(name);
        strangers += u ? 0U : 1U;
        unanswered += u ? hash_pair(v, *u) - hash_pair(*u, v) : 0;
      }
    }
  } catch (const input_error&) {
    return false;
  }
  return is_even ? strangers == 0 && unanswered == 0 : 10 * strangers <= neighbors;
}

input_graph read_adjacency_list(const text_file& file, const read_options& reading) {
  graph_builder builder(file, reading, "adjacency list");
  (void)builder.takes_weights();
  name_table& names = builder.graph().names;
  // How often an edge has been listed from one end, and not yet from the other.
  std::unordered_map<std::uint64_t, std::size_t> unanswered;
  const auto key_of = [](std::uint64_t from, std::uint64_t to) { return (from << 32U) | to; };
  record_cursor cursor(file, list_separator(file, reading.separator));
  for (record row; cursor.next(row);) {
    const vertex_id v = builder.named(row.line, take_head(row));
    std::erase(row.fields, "");
    for (const std::string_view name : row.fields) {
      if (name.starts_with('{')) {
        file.fail(row.line,
                  "This has attributes in braces, as NetworkX's multiline adjacency list "
                  "does. Write an edge list or GraphML instead.");
      }
      const vertex_id u = names.add(name);
      const auto back =
          reading.directed == true || u == v ? unanswered.end() : unanswered.find(key_of(u, v));
      if (back != unanswered.end() && back->second > 0) {
        --back->second;
      } else {
        builder.add_edge(v, u);
        ++unanswered[key_of(v, u)];
      }
    }
  }
  return std::move(builder).finish(false, "");
}

// The second fields are a few words that name no vertex, and the fields around them are of one
// kind.
bool looks_like_sif(const text_file& file) {
  const table_sample sample = sample_table(file, sif_separator(file, 0));
  std::set<std::string_view> sources;
  std::set<std::string_view> relations;
  std::set<std::string_view> targets;
  std::size_t count = 0;
  for (const record& row : sample.rows) {
    if (row.fields.size() == 2 || named_ends(row.fields, naming::paired) ||
        (sources.empty() && tables::is_column_name(row[1]) &&
         named_ends(row.fields, naming::loose))) {
      return false;
    }
    sources.insert(row[0]);
    if (row.fields.size() > 2) {
      relations.insert(row[1]);
      targets.insert(row.fields.begin() + 2, row.fields.end());
      ++count;
    }
  }
  const bool are_words = std::ranges::all_of(relations, [&](std::string_view name) {
    return !name.empty() && is_letter(name[0]) && !sources.contains(name) &&
           !targets.contains(name);
  });
  const bool are_usual = std::ranges::all_of(relations, [](std::string_view name) {
    return is_among(name, "pp pd pr rc cr gl pm mp interacts interactswith interacts_with");
  });
  const bool ends_are_alike =
      std::ranges::none_of(targets, is_number) &&
      std::ranges::any_of(targets, [&](std::string_view name) { return sources.contains(name); });
  return count > 0 && are_words && (are_usual || (ends_are_alike && 3 * relations.size() <= count));
}

input_graph read_sif(const text_file& file, const read_options& reading) {
  graph_builder builder(file, reading, "SIF");
  (void)builder.takes_weights();
  record_cursor cursor(file, sif_separator(file, reading.separator));
  for (record row; cursor.next(row);) {
    if (builder.graph().names.size() == 0 &&
        (named_ends(row.fields) || column_called(row.fields, "interaction interactiontype"))) {
      continue;
    }
    if (row.fields.size() == 2) {
      file.fail(row.line,
                "A line of SIF has a vertex alone, or a vertex, a relation and its targets. "
                "This has two fields.");
    }
    const vertex_id source = builder.named(row.line, row[0]);
    for (std::size_t i = 2; i < row.fields.size(); ++i) {
      builder.add_edge(source, builder.named(row.line, row[i]));
      builder.describe_edge(builder.edge_count() - 1, "interaction", row[1], value_type::text);
    }
  }
  return std::move(builder).finish(false, "");
}

// Under a comment of one word an edge list may begin. But it has no rows of one field, no
// fractions for vertices, and no words with numbers under further such comments.
bool looks_like_lgl(const text_file& file) {
  line_cursor lines(file.text());
  std::size_t heads = 0;
  bool unlike_edges = false;
  for (std::string_view line; lines.number() < 200 && lines.next(line);) {
    if (is_lgl_head(line)) {
      ++heads;
    } else if (const std::string_view name = take_word(line); !name.empty()) {
      const std::string_view weight = take_word(line);
      if (heads == 0 || name.find_first_of("#,;|") != std::string_view::npos ||
          !take_word(line).empty() || (!weight.empty() && !is_number(weight))) {
        return false;
      }
      unlike_edges = unlike_edges || !whole_spelling(weight) || (heads > 2 && !is_number(name));
    }
  }
  return unlike_edges;
}

input_graph read_lgl(const text_file& file, const read_options& reading) {
  graph_builder builder(file, reading, "LGL");
  const bool weighted = builder.takes_weights();
  line_cursor lines(file.text());
  vertex_id head = 0;
  for (std::string_view line; lines.next(line);) {
    if (line = trimmed(line); line.starts_with('#')) {
      head = builder.named(lines.number(), trimmed(line.substr(1)));
    } else if (!line.empty()) {
      const std::string_view name = take_word(line);
      const std::string_view weight = take_word(line);
      if (builder.graph().names.size() == 0 || !line.empty()) {
        file.fail(lines.number(),
                  "LGL has '# VERTEX', and under it a neighbor and perhaps a weight on each line.");
      }
      builder.add_edge(head, builder.named(lines.number(), name));
      if (weighted && !weight.empty()) {
        builder.weigh(builder.weight_in(lines.number(), weight, reading.decimal_mark));
      }
    }
  }
  return std::move(builder).finish(false, "the second field");
}

}  // namespace labelprop::cli
