#include "formats/edge_ends.hpp"

#include <labelprop/threads.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "input/words.hpp"

namespace labelprop::cli {

void edge_ends::add(std::string_view source, std::string_view target) {
  if (by_value_) {
    const auto from = plain_value(source);
    const auto to = plain_value(target);
    if (from && to) {
      builder_->add_edge(*from, *to);
      return;
    }
    turn_to_names();
  }
  name_table& names = builder_->graph().names;
  const vertex_id from = names.add(source);
  builder_->add_edge(from, names.add(target));
}

void edge_ends::turn_to_names() {
  by_value_ = false;
  input_graph& graph = builder_->graph();
  for (plain_edge& edge : graph.edges) {
    edge = {graph.names.add(std::to_string(edge.source)),
            graph.names.add(std::to_string(edge.target))};
  }
}

void edge_ends::finish() {
  if (!by_value_) {
    join_spellings();
    return;
  }
  vertex_id largest = 0;
  for (const plain_edge edge : builder_->graph().edges) {
    largest = std::max({largest, edge.source, edge.target});
  }
  if (largest / 64 <= builder_->edge_count()) {
    rank_values(largest);
  } else {
    turn_to_names();
  }
}

void edge_ends::rank_values(vertex_id largest) {
  input_graph& graph = builder_->graph();
  const auto bit = [](vertex_id value) { return std::uint64_t{1} << (value % 64); };
  std::vector<std::uint64_t> present((largest / 64) + 1);
  // Threads would take longer, since they would fight over the words.
  for (const plain_edge edge : graph.edges) {
    present[edge.source / 64] |= bit(edge.source);
    present[edge.target / 64] |= bit(edge.target);
  }
  std::vector<std::uint32_t> values;
  std::vector<vertex_id> before(present.size());
  for (std::uint32_t word = 0; word < present.size(); ++word) {
    before[word] = static_cast<vertex_id>(values.size());
    for (std::uint64_t rest = present[word]; rest != 0; rest &= rest - 1) {
      values.push_back((64 * word) + static_cast<std::uint32_t>(std::countr_zero(rest)));
    }
  }
  const auto renumber = [&](auto rank) {
    parallel_for(graph.edges.size(), builder_->threads(),
                 [rank, edges = graph.edges.data()](std::size_t i) {
                   edges[i] = {rank(edges[i].source), rank(edges[i].target)};
                 });
  };
  const vertex_id least = values.empty() ? 0 : values.front();
  if (largest - least >= values.size()) {  // There are gaps.
    renumber([&](vertex_id value) {
      return before[value / 64] +
             static_cast<vertex_id>(std::popcount(present[value / 64] & (bit(value) - 1)));
    });
  } else if (least > 0) {
    renumber([least](vertex_id value) { return value - least; });
  }
  graph.names = name_table(std::move(values));
}

/// `12.0` is `12` if all names are whole numbers.
void edge_ends::join_spellings() {
  input_graph& graph = builder_->graph();
  if (graph.names.all_integers()) {
    return;
  }
  for (std::size_t v = 0; v < graph.names.size(); ++v) {
    if (!whole_spelling(graph.names[v])) {
      return;
    }
  }
  name_table whole;
  std::vector<vertex_id> renumbered(graph.names.size());
  for (std::size_t v = 0; v < graph.names.size(); ++v) {
    renumbered[v] = whole.add(*whole_spelling(graph.names[v]));
  }
  for (plain_edge& edge : graph.edges) {
    edge = {renumbered[edge.source], renumbered[edge.target]};
  }
  graph.names = std::move(whole);
}

}  // namespace labelprop::cli
