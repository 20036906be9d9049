#include "formats/attributes.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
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

weight_attribute::attribute& weight_attribute::attribute_called(std::string_view name) {
  const std::size_t place = keys_.add(lower_case(name));
  if (place == attributes_.size()) {
    attribute& it = attributes_.emplace_back(attribute{std::string(name)});
    if (reading_->weight.empty()) {
      it.rank = !name.empty() && same_word(name, own_name_) ? 1 : tables::weight_rank(name);
    } else if (!reading_->ignores_weights() && same_word(name, reading_->weight)) {
      it.rank = 0;
    }
  }
  return attributes_[place];
}

std::optional<double> weight_attribute::read(attribute& it, std::string_view text,
                                             std::size_t line) try {
  if (text.empty() || reading_->ignores_weights()) {
    return std::nullopt;
  }
  it.is_given = true;
  it.any_number = it.any_number || read_real(text, '.');
  if (!it.rank || it.fault) {
    return std::nullopt;
  }
  return read_weight(*file_, line, text, reading_->decimal_mark, {}, reading_->signs);
} catch (const input_error&) {
  it.fault = std::current_exception();
  return std::nullopt;
}

void weight_attribute::offer(std::size_t edge, std::string_view name, std::string_view text,
                             std::size_t line, bool adds) {
  attribute& it = attribute_called(name);
  if (const auto weight = read(it, text, line)) {
    it.weights.resize(std::max(it.weights.size(), edge + 1),
                      std::numeric_limits<double>::quiet_NaN());
    const double sum = *weight + it.weights[edge];
    it.weights[edge] = adds && std::isfinite(sum) ? sum : *weight;
  }
}

void weight_attribute::offer_default(std::string_view name, std::string_view text,
                                     std::size_t line) {
  attribute& it = attribute_called(name);
  it.fallback = read(it, text, line);
}

std::string weight_attribute::finish(graph_builder& builder) && {
  attribute* chosen = nullptr;
  std::vector<std::string> names;
  for (attribute& it : attributes_) {
    const bool counts =
        it.rank && it.is_given &&
        (it.any_number || !reading_->weight.empty() || !tables::may_be_description(it.name));
    chosen = counts && (chosen == nullptr || it.rank < chosen->rank) ? &it : chosen;
    names.insert(names.end(), names.size() < 12 && (it.is_given || !it.rank) ? 1 : 0,
                 shown(it.name));
  }
  if (chosen == nullptr && !reading_->weight.empty() && !reading_->ignores_weights()) {
    throw input_error(concat(
        file_->name(), " has no edge attribute ", shown(reading_->weight), ". It has: ",
        names.empty() ? "none" : join(std::vector<std::string_view>(names.begin(), names.end())),
        "."));
  }
  for (const attribute& it : attributes_) {
    if (&it != chosen && it.any_number && reading_->weight.empty() &&
        !is_among(it.name, "source target id key")) {
      builder.graph().unused.push_back("the attribute " + shown(it.name));
    }
  }
  if (chosen == nullptr) {
    return {};
  }
  if (chosen->fault) {
    std::rethrow_exception(chosen->fault);
  }
  if (chosen->fallback) {
    chosen->weights.resize(builder.edge_count(), *chosen->fallback);
    std::ranges::replace_if(
        chosen->weights, [](double weight) { return std::isnan(weight); }, *chosen->fallback);
  }
  builder.weigh_all(std::move(chosen->weights));
  return "the attribute " + shown(chosen->name);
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
  if (default_group_) {
    take_group(v, default_group_->first, default_group_->second);
  }
  return v;
}

void declared_vertices::label(vertex_id v, std::string_view text) {
  labels_.resize(graph_->names.size());
  labels_[v] = text;
}

void declared_vertices::set_default(std::string_view name, std::string_view text) {
  const std::string& wanted = reading_->group_name;
  if (!default_group_ ||
      group_rank_of(name, wanted) < group_rank_of(default_group_->first, wanted)) {
    default_group_.emplace(name, text);
  }
}

void declared_vertices::check_ends() const {
  const auto is_declared = [&](plain_edge edge) {
    return waiting_since_[edge.source] == 0 || waiting_since_[edge.target] == 0;
  };
  if (!graph_->edges.empty() && std::ranges::count(waiting_since_, 0) > 0 &&
      std::ranges::none_of(graph_->edges, is_declared)) {
    file_->fail(undeclared_line(),
                "No edge ends at one of the nodes. The edges go by other ids, such as ",
                shown(undeclared_id()), ".");
  }
}

void declared_vertices::describe(vertex_id v, std::string_view name, std::string_view text,
                                 value_type type) {
  builder_->describe_vertex(v, name, text, type);
  take_group(v, name, text);
}

void declared_vertices::take_group(vertex_id v, std::string_view name, std::string_view text) {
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
