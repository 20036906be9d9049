#include "formats/edge_list_facts.hpp"

#include <cstddef>
#include <string>
#include <string_view>

#include "input/lines.hpp"
#include "input/numbers.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// `% sym posweighted`
void read_konect_kind(std::string_view text, edge_list_facts& facts) {
  const std::string_view kind = take_word(text);
  const std::string_view weights = take_word(text);
  if (is_among(kind, "sym asym bip") &&
      (weights.empty() || is_among(weights,
                                   "unweighted positive posweighted signed multisigned "
                                   "weighted multiweighted dynamic multiposweighted"))) {
    facts = {.format = "KONECT",
             .directed = same_word(kind, "asym"),
             .two_sides = same_word(kind, "bip"),
             .unweighted = same_word(weights, "unweighted")};
  }
}

/// `% 254 77 77`
void read_konect_size(const text_file& file, std::size_t line, std::string_view text,
                      edge_list_facts& facts) {
  facts.size_line = line;
  facts.edges = read_count(file, line, take_word(text), "number of edges");
  for (auto* const count : {&facts.sources, &facts.targets}) {
    if (const std::string_view word = take_word(text); !word.empty()) {
      *count = read_count(file, line, word, "number of vertices");
    }
  }
}

/// `# Nodes: 5242 Edges: 28980`
void read_snap_size(std::size_t line, std::string_view text, edge_list_facts& facts) {
  if (take_word(text) == "Nodes:" && is_integer(take_word(text)) && take_word(text) == "Edges:") {
    facts = {.format = "SNAP edge list",
             .size_line = line,
             .edges = parse_number<std::size_t>(take_word(text))};
  }
}

}  // namespace

edge_list_facts read_edge_list_facts(const text_file& file) {
  edge_list_facts facts;
  line_cursor lines(file.text());
  std::size_t comments = 0;
  for (std::string_view line; lines.next(line);) {
    line = trimmed(line);
    if (line.empty()) {
      continue;
    }
    const std::string_view text = trimmed(line.substr(1));
    ++comments;
    if (line.front() == '#' && facts.format.empty()) {
      read_snap_size(lines.number(), text, facts);
    } else if (line.front() != '%' && line.front() != '#') {
      break;
    } else if (comments == 1) {
      read_konect_kind(text, facts);
    } else if (comments == 2 && facts.format == "KONECT" && !text.empty() &&
               text.find_first_not_of("0123456789 \t") == std::string_view::npos) {
      read_konect_size(file, lines.number(), text, facts);
    }
  }
  return facts;
}

void check_edge_count(const text_file& file, const edge_list_facts& facts, std::size_t found) {
  // SNAP has files that count an edge once and list it twice.
  if (facts.edges && (facts.format == "KONECT" || found < *facts.edges)) {
    check_count(file, facts.size_line, *facts.edges, found, "edges");
  }
}

}  // namespace labelprop::cli
