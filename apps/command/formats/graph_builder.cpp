#include "formats/graph_builder.hpp"

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "input/numbers.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {

graph_builder::graph_builder(const text_file& file, const read_options& reading, std::string format)
    : file_(&file), reading_(&reading) {
  graph_.source = file.name();
  graph_.format = file.sheet().empty() ? std::move(format) : "XLSX";
  graph_.sheet = file.sheet();
}

void graph_builder::pass_other_graphs(std::size_t line) const {
  if (!reading_->first_graph) {
    file_->fail(line,
                "The file has several graphs. Save the one that you want by itself, or pass "
                "--first-graph.");
  }
}

void graph_builder::show_progress() const {
  if (reading_->progress) {
    reading_->progress(concat("reading: ", edge_count(), " edges"));
  }
}

void graph_builder::add_edges(std::span<const plain_edge> edges, std::span<const double> weights) {
  const std::size_t before = edge_count();
  if (!weights.empty()) {
    graph_.weights.resize(before, 1);
    graph_.weights.insert(graph_.weights.end(), weights.begin(), weights.end());
    weighed_ += weights.size();
  }
  graph_.edges.insert(graph_.edges.end(), edges.begin(), edges.end());
  if (edge_count() / progress_edges > before / progress_edges) {
    show_progress();
  }
}

void graph_builder::expect_edges(std::size_t count, bool weighted) {
  if (graph_.edges.capacity() < edge_count() + (count / 8)) {
    const std::size_t room = edge_count() + std::max(count, edge_count() / 2);
    graph_.edges.reserve(room);
    graph_.weights.reserve(weighted ? room : 0);
    ask_for_huge_pages(graph_.edges.data(), graph_.edges.capacity() * sizeof(plain_edge));
    ask_for_huge_pages(graph_.weights.data(), graph_.weights.capacity() * sizeof(double));
  }
}

void graph_builder::check_declared(std::size_t line, std::size_t count,
                                   std::string_view what) const {
  const std::size_t limit =
      std::min<std::size_t>(reading_->unlisted + file_->text().size(), max_vertex_count);
  if (count > limit) {
    file_->fail(line, "This declares ", count, " ", what, ". The limit for a file of its size is ",
                limit, ".");
  }
}

void graph_builder::declare(std::size_t line, std::size_t count) {
  check_declared(line, count, "vertices");
  graph_.names = name_table::counting(1, count);
}

void graph_builder::declare_sides(std::size_t line, std::size_t left, std::size_t right) {
  for (const std::size_t count : {left, right, left + right}) {
    check_declared(line, count, "vertices");
  }
  graph_.names = {};
  for (std::size_t i = 0; i < left + right; ++i) {
    graph_.names.add(i < left ? concat("L", i + 1) : concat("R", i - left + 1));
  }
  graph_.has_side_marks = true;
  start_second_side(left);
}

void graph_builder::start_second_side(std::size_t first) {
  graph_.on_second_side.assign(first, false);
  graph_.on_second_side.resize(graph_.names.size(), true);
}

void graph_builder::name_sides(std::size_t left, std::vector<std::string> names) {
  name_table distinct;
  for (const std::string& name : names) {
    distinct.add(name);
  }
  const auto unnamed = static_cast<std::size_t>(std::ranges::count(names, ""));
  const bool clash = distinct.size() + unnamed - (unnamed > 0 ? 1 : 0) < names.size();
  const bool is_marked =
      clash || reading_->two_sides == true || unnamed > 0 || names.size() < graph_.names.size();
  for (std::size_t v = 0; v < names.size() && is_marked; ++v) {
    names[v].insert(0, names[v].empty() ? 0 : 1, v < left ? 'L' : 'R');
  }
  relabel(names);
  graph_.has_side_marks = is_marked;
}

vertex_id graph_builder::named(std::size_t line, std::string_view name) {
  if (name.empty()) {
    file_->fail(line, "The name of a vertex is missing.");
  }
  return graph_.names.add(name);
}

void graph_builder::drop_weights_of_one() {
  if (std::ranges::all_of(graph_.weights, [](double weight) { return weight == 1; })) {
    graph_.weights.clear();
    weighed_ = 0;
  }
}

void graph_builder::describe_vertex(vertex_id v, std::string_view name, std::string_view text,
                                    value_type type) {
  if (reading_->attributes || is_among(name, "label name")) {
    graph_.vertex_attributes.set(v, name, text, type);
  }
}

void graph_builder::describe_edge(std::size_t edge, std::string_view name, std::string_view text,
                                  value_type type) {
  if (reading_->keeps_edge_attributes()) {
    graph_.edge_attributes.set(edge, name, text, type);
  }
}

vertex_id graph_builder::numbered(std::size_t line, std::string_view text,
                                  std::size_t count) const {
  const std::size_t number = read_count(*file_, line, text, "vertex");
  if (number == 0 || number > count) {
    file_->fail(line, "There is no vertex ", number, ": the file declares the vertices 1 to ",
                count, ".");
  }
  return static_cast<vertex_id>(number - 1);
}

void graph_builder::weigh_all(std::vector<double> weights) {
  weighed_ = weights.size();
  for (double& weight : weights) {
    weighed_ -= std::isnan(weight) ? 1U : 0U;
    weight = std::isnan(weight) ? 1 : weight;
  }
  graph_.weights = std::move(weights);
}

bool graph_builder::takes_weights() const {
  if (!reading_->weight.empty() && !is_among(reading_->weight, "none weight value 3")) {
    throw input_error(concat(file_->name(), " has no weights called ", shown(reading_->weight),
                             ". In ", graph_.format, " they have no names."));
  }
  return !reading_->ignores_weights();
}

void graph_builder::direct(bool one_way) {
  // An edge that states nothing goes with the one below it, or else with the last.
  one_way_.resize(edge_count(), one_way);
}

void graph_builder::relabel(const std::vector<std::string>& labels) {
  if (std::ranges::all_of(labels, &std::string::empty)) {
    return;
  }
  name_table named;
  for (std::size_t v = 0; v < graph_.names.size(); ++v) {
    const std::string name = v < labels.size() && !labels[v].empty() ? labels[v] : graph_.names[v];
    if (named.add(name) != v) {
      graph_.notes.push_back(
          concat("Several vertices have the label ", shown(name), ", so all go by their ids."));
      for (vertex_id each = 0; each < labels.size(); ++each) {
        describe_vertex(each, "label", labels[each]);
      }
      return;
    }
  }
  std::swap(graph_.names, named);
  if (!graph_.names.all_integers()) {
    graph_.ids = std::move(named);
  }
}

void graph_builder::settle_directions(bool directed) {
  if (reading_->directed || one_way_.empty()) {
    graph_.directed = reading_->directed.value_or(directed);
    return;
  }
  direct(one_way_.back());
  const auto arcs = static_cast<std::size_t>(std::count(one_way_.begin(), one_way_.end(), true));
  graph_.directed = arcs > 0;
  if (arcs > 0 && arcs < edge_count()) {
    one_way_.flip();
    graph_.two_way = std::move(one_way_);
  }
}

void graph_builder::add_numbered_vertices() {
  if (!graph_.names.all_integers()) {
    throw input_error(concat("--vertices needs numeric ids, but ", file_->name(),
                             " has vertices with other names."));
  }
  check_room_for_vertices(reading_->vertices);
  const std::size_t first = graph_.names.find("0") ? 0 : 1;
  for (std::size_t id = first; id < first + reading_->vertices; ++id) {
    graph_.names.add(concat(id));
  }
}

input_graph graph_builder::finish(bool directed, std::string_view weights_from) && {
  settle_directions(directed);
  if (weighed_ > 0) {
    graph_.weights.resize(edge_count(), 1);
    graph_.weights_from = concat(weights_from, unweighed_text(edge_count() - weighed_));
    if (std::ranges::all_of(graph_.weights, [](double weight) { return weight == 0; })) {
      file_->fail(0, "All weights are 0, so no edge counts. To ignore them, pass --weight none.");
    }
  }
  if (graph_.has_side_marks) {
    graph_.notes.emplace_back(
        "The names of the first side start with L, and those of the second with R.");
  }
  if (reading_->vertices > 0) {
    add_numbered_vertices();
  }
  sort_numbered_vertices(graph_);
  return std::move(graph_);
}

}  // namespace labelprop::cli
