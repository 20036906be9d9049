#pragma once

#include <labelprop/bgl/traits.hpp>
#include <labelprop/graph/adjacency.hpp>

#include <boost/range/iterator_range_core.hpp>

#include <algorithm>
#include <vector>

namespace labelprop::detail {

/// The vertices of a BGL graph as `0..n-1`, in the order of their indices. These may have gaps, as
/// in a filtered_graph.
template <class Graph, class IndexMap>
class vertex_numbering {
 public:
  using vertex = vertex_of<Graph>;

  vertex_numbering(const Graph& g, IndexMap index) : index_(index) {
    const auto bound = static_cast<std::size_t>(num_vertices(g));
    check_vertex_limit(bound);
    vertices_.reserve(bound);
    for (const vertex& v : boost::make_iterator_range(vertices(g))) {
      identity_ = identity_ && static_cast<std::size_t>(index_of(v)) == vertices_.size();
      vertices_.push_back(v);
    }
    if (!identity_) {
      sort_by_index(bound);
    }
  }

  [[nodiscard]] std::size_t size() const { return vertices_.size(); }
  [[nodiscard]] const vertex& operator[](std::size_t id) const { return vertices_[id]; }
  [[nodiscard]] value_of<IndexMap> index_of(const vertex& v) const { return value_at(index_, v); }

  [[nodiscard]] std::size_t id_of(const vertex& v) const {
    const value_of<IndexMap> index = index_of(v);
    if (identity_) {
      return static_cast<std::size_t>(index);
    }
    if (is_valid_vertex(index, table_.size())) {
      return table_[static_cast<std::size_t>(index)];
    }
    return static_cast<std::size_t>(std::lower_bound(indices_.begin(), indices_.end(), index) -
                                    indices_.begin());
  }

  /// The map's value for each vertex.
  template <class Value, class Map, when<std::is_arithmetic_v<readable<Map, vertex>>> = 0>
  [[nodiscard]] std::vector<Value> read(const Map& map) const {
    std::vector<Value> values;
    values.reserve(size());
    for (const vertex& v : vertices_) {
      values.push_back(static_cast<Value>(value_at(map, v)));
    }
    return values;
  }

 private:
  void sort_by_index(std::size_t bound) {
    std::sort(vertices_.begin(), vertices_.end(),
              [&](const vertex& a, const vertex& b) { return index_of(a) < index_of(b); });
    indices_ = read<value_of<IndexMap>>(index_);
    if (const auto twice = std::adjacent_find(indices_.begin(), indices_.end());
        twice != indices_.end()) {
      reject("Two vertices have the index ", *twice,
             ". Each needs its own: was vertex_index ever set?");
    }
    table_.resize(bound);
    for (vertex_id id = 0; id < size(); ++id) {
      if (is_valid_vertex(indices_[id], bound)) {
        table_[static_cast<std::size_t>(indices_[id])] = id;
      }
    }
  }

  IndexMap index_;
  std::vector<vertex> vertices_;
  bool identity_ = true;
  std::vector<vertex_id> table_;             // The id for each index below num_vertices.
  std::vector<value_of<IndexMap>> indices_;  // Sorted, to look up all others.
};

}  // namespace labelprop::detail
