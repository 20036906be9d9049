// The labels that a rank has met, and their global names.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/distributed/id_table.hpp"
#include "engine/rounds/run_state.hpp"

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

/// The engine works on labels of 32 bits, which differ from rank to rank. This table has the global
/// name of each. Label `v` is the one that began at the vertex or ghost `v`.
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

}  // namespace labelprop::detail
