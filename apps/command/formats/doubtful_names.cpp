#include "formats/doubtful_names.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <ranges>
#include <unordered_map>

#include "input/words.hpp"
#include "tables/roles.hpp"

namespace labelprop::cli {
namespace {

/// More odd names than these are no slips, but the way that the vertices are named.
constexpr std::size_t max_slips = 3;

auto all_names(const name_table& names) {
  return std::views::iota(std::size_t{0}, names.size()) |
         std::views::transform([&names](std::size_t v) { return names[v]; });
}

std::optional<doubt> missing_value(const name_table& names) {
  std::vector<std::string_view> marks{"NULL", "null", "None", "NaN", "nan", "N/A"};
  marks.insert(marks.end(), tables::missing_marks.begin(), tables::missing_marks.end());
  // Among the codes of countries, NA is Namibia.
  if (!std::ranges::all_of(all_names(names), [](const std::string& name) {
        return name.size() == 2 && is_letter(name[0]);
      })) {
    marks.emplace_back("NA");
  }
  const auto found = std::ranges::find_if(
      marks, [&](std::string_view mark) { return names.find(mark).has_value(); });
  return found == marks.end()
             ? std::nullopt
             : std::optional(doubt{std::string(*found),
                                   "marks a missing value, and an edge needs two vertices"});
}

bool is_in_one_row(const input_graph& graph, vertex_id v) {
  const auto has_it = [v](plain_edge edge) { return edge.source == v || edge.target == v; };
  return std::ranges::count_if(graph.edges, has_it) == 1;
}

std::optional<doubt> row_of_sums(const input_graph& graph) {
  const std::string source = graph.names[graph.edges.back().source];
  const std::string target = graph.names[graph.edges.back().target];
  const vertex_id v =
      tables::names_a_sum(source) ? graph.edges.back().source : graph.edges.back().target;
  if (!tables::is_row_of_sums(source, target, graph.weights) || !is_in_one_row(graph, v)) {
    return std::nullopt;
  }
  return doubt{graph.names[v], "seems to name a row of sums"};
}

/// A few words in a column that has numbers otherwise.
std::optional<doubt> word_among_numbers(const input_graph& graph) {
  std::vector<vertex_id> words;
  for (vertex_id v = 0; v < graph.names.size() && words.size() <= max_slips; ++v) {
    words.insert(words.end(), whole_spelling(graph.names[v]) ? 0 : 1, v);
  }
  if (words.empty() || words.size() > max_slips || 4 * words.size() > graph.names.size()) {
    return std::nullopt;
  }
  for (const auto end : {&plain_edge::source, &plain_edge::target}) {
    const auto is_word = [&](vertex_id v) { return std::ranges::count(words, v) > 0; };
    const std::ptrdiff_t rows = std::ranges::count_if(graph.edges, is_word, end);
    if (rows > 0 && 2 * rows <= std::ssize(graph.edges)) {
      return doubt{graph.names[(*std::ranges::find_if(graph.edges, is_word, end)).*end],
                   "is a word, where the other vertices are numbers"};
    }
  }
  return std::nullopt;
}

/// A no-break space becomes a plain one, and a Latin letter with an accent becomes a mark. Without
/// `all`, that is only a letter whose accent is a character of its own.
std::string look_of(std::string_view name, bool all) {
  constexpr char accent_byte = '\xcc';
  std::string look;
  while (!name.empty()) {
    const bool is_accent = name.front() == accent_byte && !look.empty();
    const bool has_accent = all && name.front() >= '\xc3' && name.front() <= '\xc5';
    const std::size_t blank = is_ascii(name.front()) ? 0 : blank_length(name);
    look.resize(look.size() - (is_accent ? 1 : 0));
    look += is_accent || has_accent ? accent_byte : name.front();
    look.back() = blank > 0 ? ' ' : look.back();
    name.remove_prefix(
        std::min(name.size(), is_accent || has_accent ? 2 : std::max<std::size_t>(blank, 1)));
  }
  return look;
}

/// In lower case, without a final period, and with ASCII in place of its full-width forms.
std::string as_typed_plainly(std::string_view name) {
  std::string plain;
  for (name.remove_suffix(name.ends_with('.') ? 1 : 0); !name.empty();) {
    const bool is_wide = name.starts_with("\xef\xbc") || name.starts_with("\xef\xbd");
    plain +=
        is_wide ? static_cast<char>((name[2] & 0x3f) + (name[1] == '\xbc' ? ' ' : '`')) : name[0];
    name.remove_prefix(is_wide ? 3 : 1);
  }
  return lower_case(plain);
}

/// A name that one row spells in another way. Single letters, such as `a` and `A`, differ on
/// purpose.
std::optional<doubt> other_spelling(const input_graph& graph) {
  constexpr std::size_t max_typed_names = 100'000;  // Longer lists are made by programs.
  std::unordered_map<std::string, vertex_id> first;
  std::vector<plain_edge> twins;  // Each pair in both orders.
  for (vertex_id v = 0; v < graph.names.size() && graph.names.size() <= max_typed_names; ++v) {
    if (const auto [entry, is_new] = first.emplace(as_typed_plainly(graph.names[v]), v);
        !is_new && entry->first.size() > 1) {
      twins.insert(twins.end(), {{v, entry->second}, {entry->second, v}});
    }
  }
  for (const auto [odd, usual] : twins) {
    if (twins.size() <= 2 * max_slips && is_in_one_row(graph, odd)) {
      return doubt{graph.names[odd], concat("occurs only here, and may be ",
                                            shown(graph.names[usual]), " typed in another way")};
    }
  }
  return std::nullopt;
}

}  // namespace

void doubt::fail(const text_file& file, std::size_t line) const {
  file.fail(line, shown(name), " ", cause, ". If it is a vertex of its own, pass --literal-names.");
}

std::optional<doubt> unseen_difference(const name_table& names) {
  name_table looks;  // Of the names with a no-break space or an accent of its own.
  std::vector<std::string> odd;
  for (const std::string& name : all_names(names)) {
    if (!std::ranges::all_of(name, is_ascii) && look_of(name, false) != name &&
        looks.add(look_of(name, true)) == odd.size()) {
      odd.push_back(name);
    }
  }
  for (std::size_t v = 0; v < names.size() && !odd.empty(); ++v) {
    if (const auto twin = looks.find(look_of(names[v], true));
        twin && look_of(names[v], false) == names[v]) {
      return doubt{odd[*twin],
                   concat("looks like ", shown(names[v]),
                          ", but has a no-break space or another encoding of an accent")};
    }
  }
  return std::nullopt;
}

void refuse_doubtful_names(const text_file& file, const edge_table& table,
                           const input_graph& graph) {
  if (graph.names.all_integers() || graph.edges.empty()) {
    return;
  }
  for (const std::optional<doubt>& found :
       {missing_value(graph.names), row_of_sums(graph), word_among_numbers(graph),
        unseen_difference(graph.names), other_spelling(graph)}) {
    record_cursor cursor(file, table.separator, table.start);
    cursor.expect_width(table.width);
    for (record row; found && cursor.next(row);) {
      if (row[table.source] == found->name || row[table.target] == found->name) {
        found->fail(file, row.line);
      }
    }
  }
}

}  // namespace labelprop::cli
