// Graphviz's DOT language.
#include <labelprop/graph/adjacency.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "formats/attributes.hpp"
#include "formats/dot_tokens.hpp"
#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "formats/scanner.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

struct dot_opening {
  bool strict = false;
  bool directed = false;
};

dot_opening read_dot_opening(dot_tokens& tokens) {
  const dot_opening opening{.strict = tokens.accept("strict"),
                            .directed = tokens.accept("digraph")};
  if (!opening.directed) {
    tokens.expect("graph");
  }
  if (tokens.at_id()) {
    tokens.expect_id();
  }
  tokens.expect("{");
  return opening;
}

class dot_reader {
 public:
  dot_reader(const text_file& file, const read_options& reading)
      : file_(&file),
        tokens_(file),
        opening_(read_dot_opening(tokens_)),
        builder_(file, reading, "DOT"),
        weights_(file, reading),
        keeps_all_(reading.keeps_edge_attributes()) {}

  input_graph read() && {
    read_body({}, 1);
    tokens_.accept(";");
    if (!tokens_.at_end()) {
      read_dot_opening(tokens_);
      builder_.pass_other_graphs(0);
    }
    const std::string weights_from = std::move(weights_).finish(builder_);
    return std::move(builder_).finish(opening_.directed, weights_from);
  }

 private:
  struct value {
    std::string text;
    std::size_t line;
  };

  /// The attributes that may be weights or labels, or all if an output wants them. Each subgraph
  /// shares those of the one around it.
  using attributes = std::map<std::string, std::shared_ptr<const value>>;
  using vertex_list = std::vector<vertex_id>;

  /// Up to its `}`. Returns the vertices in it, each once, unless it is the whole graph's.
  vertex_list read_body(attributes defaults, std::size_t depth) {
    check_nesting(*file_, tokens_.line(), depth);
    vertex_list members;
    while (!tokens_.at_end() && !tokens_.at("}")) {
      if (tokens_.accept("edge")) {
        read_attributes(&defaults);
      } else if (tokens_.accept("node") || tokens_.accept("graph")) {
        read_attributes(nullptr);
      } else if (!tokens_.accept(";")) {
        for (const vertex_list& each : read_statement(defaults, depth)) {
          members.insert(members.end(), each.begin(), depth > 1 ? each.end() : each.begin());
        }
      }
    }
    tokens_.expect("}");
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return members;
  }

  void read_attributes(attributes* kept) {
    while (tokens_.accept("[")) {
      while (!tokens_.accept("]")) {
        const std::size_t line = tokens_.line();
        const std::string name = tokens_.expect_id();
        std::string text = tokens_.accept("=") ? tokens_.expect_id() : "";
        if (kept != nullptr &&
            (weights_.wants(name) || name == "label" || (keeps_all_ && kept->size() < 100))) {
          (*kept)[lower_case(name)] = std::make_shared<value>(value{std::move(text), line});
        }
        tokens_.accept(tokens_.at(";") ? ";" : ",");
      }
    }
  }

  /// A chain such as `a -- {b c} -- d [weight=2]`, which may have a single link.
  std::vector<vertex_list> read_statement(const attributes& defaults, std::size_t depth) {
    const std::size_t line = tokens_.line();
    std::vector<vertex_list> chain{read_link(defaults, depth)};
    while (tokens_.at("--") || tokens_.at("->")) {
      tokens_.expect(opening_.directed ? "->" : "--");
      chain.push_back(read_link(defaults, depth));
    }
    attributes own;
    read_attributes(&own);
    for (const auto& [name, given] : own) {
      for (std::size_t i = 0; chain.size() == 1 && i < chain[0].size(); ++i) {
        builder_.describe_vertex(chain[0][i], name, given->text);
      }
    }
    for (std::size_t i = 1; i < chain.size(); ++i) {
      implied_ += chain[i - 1].size() * chain[i].size();
      builder_.check_declared(line, implied_, "edges");
      for (const vertex_id source : chain[i - 1]) {
        for (const vertex_id target : chain[i]) {
          add_edge(source, target, defaults, own);
        }
      }
    }
    return chain;
  }

  /// A subgraph or some vertices, or nothing for an assignment such as `size="5,5"`.
  vertex_list read_link(const attributes& defaults, std::size_t depth) {
    if (tokens_.accept("subgraph") || tokens_.at("{")) {
      if (tokens_.at_id()) {
        tokens_.expect_id();
      }
      tokens_.expect("{");
      return read_body(defaults, depth + 1);
    }
    vertex_list vertices;
    for (bool more = true; more; more = tokens_.accept(",")) {
      const std::string name = tokens_.expect_id();
      if (tokens_.accept("=")) {
        tokens_.expect_id();
        break;
      }
      vertices.push_back(builder_.graph().names.add(name));
      while (tokens_.accept(":")) {  // A port, and a side of it.
        tokens_.expect_id();
      }
    }
    return vertices;
  }

  /// In a strict graph, an edge that is there already only gets the new attributes.
  void add_edge(vertex_id source, vertex_id target, const attributes& defaults,
                const attributes& own) {
    std::size_t edge = builder_.edge_count();
    if (opening_.strict) {
      const bool swapped = !opening_.directed && source > target;
      const std::uint64_t ends =
          (std::uint64_t{swapped ? target : source} << 32U) | (swapped ? source : target);
      edge = known_edges_.try_emplace(ends, edge).first->second;
    }
    const auto offer = [&](const attributes& list) {
      for (const auto& [name, given] : list) {
        weights_.offer(edge, name, trimmed(given->text), given->line);
        builder_.describe_edge(edge, name, given->text);
      }
    };
    if (edge == builder_.edge_count()) {
      builder_.add_edge(source, target);
      offer(defaults);
    }
    offer(own);
  }

  const text_file* file_;
  dot_tokens tokens_;
  dot_opening opening_;
  graph_builder builder_;
  weight_attribute weights_;
  std::unordered_map<std::uint64_t, std::size_t> known_edges_;
  std::size_t implied_ = 0;
  bool keeps_all_;
};

}  // namespace

bool looks_like_dot(const text_file& file) {
  try {
    dot_tokens tokens(file);
    read_dot_opening(tokens);
    return true;
  } catch (const input_error&) {
    return false;
  }
}

input_graph read_dot(const text_file& file, const read_options& reading) {
  return dot_reader(file, reading).read();
}

}  // namespace labelprop::cli
