// What all readers do alike.
#pragma once

#include <labelprop/graph/adjacency.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/input_graph.hpp"
#include "input/numbers.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

class graph_builder {
 public:
  graph_builder(const text_file& file, const read_options& reading, std::string format);

  [[nodiscard]] input_graph& graph() { return graph_; }
  [[nodiscard]] std::size_t edge_count() const { return graph_.edges.size(); }

  /// For a file that has another graph at this line. Fails without --first-graph.
  void pass_other_graphs(std::size_t line) const;

  /// Fails if the file is far too short for so many vertices or edges, which are `what`.
  void check_declared(std::size_t line, std::size_t count, std::string_view what) const;

  /// The vertices 1 to `count`.
  void declare(std::size_t line, std::size_t count);

  /// Two sides that are each numbered from 1 become L1, L2... and then R1, R2...
  void declare_sides(std::size_t line, std::size_t left, std::size_t right);

  /// The vertices from `first` on are the second side.
  void start_second_side(std::size_t first);

  /// Gives such sides their own names, `left` of them and then the rest. Where a name is on both,
  /// all keep their L or R before it.
  void name_sides(std::size_t left, std::vector<std::string> names);

  /// The vertex of this name, which may be new. Fails if the name is empty.
  vertex_id named(std::size_t line, std::string_view name);

  /// One of the vertices 1 to `count`, as its place from 0.
  [[nodiscard]] vertex_id numbered(std::size_t line, std::string_view text,
                                   std::size_t count) const;

  void add_edge(vertex_id source, vertex_id target) {
    graph_.edges.push_back({source, target});
    if (edge_count() % progress_edges == 0) {
      show_progress();
    }
  }

  /// Many edges at once, with a weight for each or for none.
  void add_edges(std::span<const plain_edge> edges, std::span<const double> weights);

  /// Makes room for so many more edges, if there is none for an eighth of them.
  void expect_edges(std::size_t count, bool weighted);

  [[nodiscard]] int threads() const { return reading_->threads; }

  [[nodiscard]] bool accepts(double weight) const {
    return is_valid_weight(weight, reading_->signs);
  }

  /// Fails unless it `accepts` the weight.
  [[nodiscard]] double weight_in(std::size_t line, std::string_view text, char mark,
                                 const number_role& role = {}) const {
    return read_weight(*file_, line, text, mark, role, reading_->signs);
  }

  /// For the last edge. Those that get none weigh 1.
  void weigh(double weight) {
    if (graph_.weights.size() + 1 < edge_count()) {
      graph_.weights.resize(edge_count() - 1, 1);
    }
    graph_.weights.push_back(weight);
    ++weighed_;
  }

  /// For all edges. NaN stands for none.
  void weigh_all(std::vector<double> weights);

  /// For a matrix, whose ones only say where edges are.
  void drop_weights_of_one();

  /// Keeps an attribute, if an output wants it.
  void describe_vertex(vertex_id v, std::string_view name, std::string_view text,
                       value_type type = value_type::unknown);
  void describe_edge(std::size_t edge, std::string_view name, std::string_view text,
                     value_type type = value_type::unknown);

  /// For a format with one place for weights: whether --weight lets them count.
  [[nodiscard]] bool takes_weights() const;

  /// For the last edge, in a format where each may have its own.
  void direct(bool one_way);

  /// Names the vertices by their labels, if each has its own. An empty one is none.
  void relabel(const std::vector<std::string>& labels);

  /// `directed` is what the file says of the whole graph.
  input_graph finish(bool directed, std::string_view weights_from) &&;

 private:
  static constexpr std::size_t progress_edges = std::size_t{1} << 16;

  void show_progress() const;
  void settle_directions(bool directed);
  void add_numbered_vertices();

  const text_file* file_;
  const read_options* reading_;
  input_graph graph_;
  std::vector<bool> one_way_;
  std::size_t weighed_ = 0;
};

}  // namespace labelprop::cli
