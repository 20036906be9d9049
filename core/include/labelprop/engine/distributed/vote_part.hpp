// A graph_part as the engine sees it, with the labels that the rank has met.
#pragma once

#include <labelprop/engine/distributed/graph_part.hpp>
#include <labelprop/engine/rounds/run_state.hpp>
#include <labelprop/engine/rounds/vote_graph.hpp>

namespace labelprop::detail {

/// Vertex ids and initial labels are below this. A label that began at a vertex is its id plus
/// this.
inline constexpr global_id from_vertex = global_id{1} << 63U;

/// What a community has from the initial labels.
struct label_origin {
  std::int64_t value = nameless;
  double weight = 0;     ///< The weight of the vertices that brought the value.
  bool reached = false;  ///< Whether some initial label reached it.
};

/// The engine works on labels of 32 bits, which differ from rank to rank. Here each has its global
/// name. Label `v` is the one that began at the known vertex `v`.
class label_names {
 public:
  explicit label_names(const id_table& vertices) : vertices_(&vertices) {}

  [[nodiscard]] std::size_t size() const { return vertices_->size() + others_.size(); }

  global_id operator()(std::size_t label) const {
    return label < vertices_->size() ? (*vertices_)[label] | from_vertex
                                     : others_[label - vertices_->size()];
  }

  [[gnu::always_inline]] void expect(global_id name) const {
    vertices_->expect(name ^ from_vertex);
  }

  label_id add(global_id name) {
    if (const vertex_id v = vertices_->find(name ^ from_vertex); v != id_table::absent) {
      return v;
    }
    const std::size_t label = vertices_->size() + others_.add(name);
    check_vertex_limit(label + 1);
    return static_cast<label_id>(label);
  }

  [[nodiscard]] label_origin origin_of(label_id label) const {
    if (!adopted.empty()) {
      return adopted[label];
    }
    const global_id name = (*this)(label);
    return name < from_vertex
               ? label_origin{.value = static_cast<std::int64_t>(name), .reached = true}
               : label_origin{};
  }

  /// The origin of each label, once clusters have taken the place of the initial labels.
  std::vector<label_origin> adopted;

 private:
  const id_table* vertices_;
  id_table others_;
};

class vote_part : public vote_graph {
 public:
  vote_part(const graph_part& part, label_names& names, const team& threads)
      : vote_graph(part.voters, part.listener_rows(), part.known_count() - part.own_count(),
                   part.weights, threads),
        part_(&part),
        names_(&names) {}

  /// A part of the engine's own making, whose weights stay in the unit that they are in.
  vote_part(const graph_part& part, label_names& names)
      : vote_graph(part.voters, part.listener_rows(), part.known_count() - part.own_count(),
                   std::nullopt, team(1)),
        part_(&part),
        names_(&names) {}

  /// Some of the arcs of `whole`.
  vote_part(const vote_part& whole, rows some, double unit = 1)
      : vote_graph(whole, std::move(some), unit), part_(whole.part_), names_(whole.names_) {}

  [[nodiscard]] const graph_part& part() const { return *part_; }
  [[nodiscard]] ranks& all() const { return *part_->all; }
  [[nodiscard]] label_names& names() const { return *names_; }

  /// Gives the ghosts the labels of their originals, or `no_label`.
  void share_labels(buffer<label_id>& labels) const {
    labels.resize(vertex_count());
    labels.resize(known_count(), no_label);
    messages<placed<global_id>> out(all().size());
    for (std::size_t v = 0; v < vertex_count(); ++v) {
      if (labels[v] != no_label) {
        part_->post_to_copies(out, v, names()(labels[v]));
      }
    }
    part_->deliver(out,
                   [&](vertex_id ghost, global_id name) { labels[ghost] = names_->add(name); });
  }

 private:
  const graph_part* part_;
  label_names* names_;
};

}  // namespace labelprop::detail
