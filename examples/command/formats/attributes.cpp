#include "formats/attributes.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <exception>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {

bool weight_attribute::wants(std::string_view name) {
  if (reading_->ignores_weights()) {
    return false;
  }
  if (reading_->weight.empty()) {
    return same_word(name, "weight") || same_word(name, second_name_);
  }
  constexpr std::size_t enough = 12;
  if (others_.size() < enough && std::ranges::count(others_, shown(name)) == 0) {
    others_.push_back(shown(name));
  }
  return same_word(name, reading_->weight);
}

void weight_attribute::offer(std::size_t edge, std::string_view name, std::string_view text,
                             std::size_t line) {
  if (!wants(name) || text.empty()) {
    return;
  }
  candidate& it = candidates_[reading_->weight.empty() && same_word(name, second_name_) ? 1 : 0];
  it.name = name;
  it.any_number = it.any_number || read_number(text, '.');
  if (it.fault) {
    return;
  }
  try {
    it.weights.resize(std::max(it.weights.size(), edge + 1),
                      std::numeric_limits<double>::quiet_NaN());
    it.weights[edge] = read_weight(*file_, line, text, reading_->decimal_mark, {}, reading_->signs);
  } catch (const input_error&) {
    it.fault = std::current_exception();
  }
}

std::string weight_attribute::finish(graph_builder& builder) && {
  const bool by_value = candidates_[0].name.empty();
  candidate& chosen = candidates_[by_value ? 1 : 0];
  if (chosen.name.empty() && !reading_->weight.empty() && !reading_->ignores_weights()) {
    const std::vector<std::string_view> names(others_.begin(), others_.end());
    throw input_error(concat(file_->name(), " has no edge attribute ", shown(reading_->weight),
                             ". It has: ", names.empty() ? "none" : join(names), "."));
  }
  if (by_value && !chosen.any_number) {
    return {};  // Such a value is a description.
  }
  if (chosen.fault) {
    std::rethrow_exception(chosen.fault);
  }
  builder.weigh_all(std::move(chosen.weights));
  return "the attribute " + shown(chosen.name);
}

vertex_id declared_vertices::mention(std::string_view id, std::size_t line) {
  if (id.empty()) {
    file_->fail(line, "The id of a vertex is missing.");
  }
  const vertex_id v = graph_->names.add(id);
  waiting_since_.resize(graph_->names.size(), line);
  return v;
}

vertex_id declared_vertices::declare(std::string_view id, std::size_t line) {
  const vertex_id v = mention(id, line);
  if (std::exchange(waiting_since_[v], 0) == 0) {
    file_->fail(line, "The vertex ", shown(id), " is declared twice.");
  }
  return v;
}

void declared_vertices::label(vertex_id v, std::string_view text) {
  labels_.resize(graph_->names.size());
  labels_[v] = text;
}

void declared_vertices::note_undeclared() const {
  if (const std::size_t line = undeclared_line()) {
    builder_->note(concat("Some ends of edges are not declared as nodes, first ",
                          shown(undeclared_id()), " on line ", line, "."));
  }
}

void declared_vertices::describe(vertex_id v, std::string_view name, std::string_view text,
                                 value_type type) {
  builder_->describe_vertex(v, name, text, type);
  const std::size_t rank =
      reading_->groups ? group_rank_of(name, reading_->group_name) : std::string_view::npos;
  if (rank == std::string_view::npos || rank > group_rank_) {
    return;
  }
  if (std::exchange(group_rank_, rank) != rank) {
    graph_->groups.clear();
  }
  graph_->groups.resize(graph_->names.size());
  graph_->groups[v] = text;
}

std::size_t declared_vertices::first_undeclared() const {
  return static_cast<std::size_t>(
      std::ranges::find_if(waiting_since_, [](std::size_t line) { return line != 0; }) -
      waiting_since_.begin());
}

std::size_t declared_vertices::undeclared_line() const {
  return first_undeclared() < waiting_since_.size() ? waiting_since_[first_undeclared()] : 0;
}

std::string declared_vertices::undeclared_id() const { return graph_->names[first_undeclared()]; }

std::size_t group_rank_of(std::string_view name, std::string_view wanted) {
  if (!wanted.empty()) {
    return same_word(name, wanted) ? 0 : std::string_view::npos;
  }
  constexpr std::string_view likeliest_first =
      " community membership modularityclass cluster group class partition truth gt club value ";
  return likeliest_first.find(concat(" ", column_key(name), " "));
}

}  // namespace labelprop::cli
